export default (isCurrent) => ({
  setUp: isCurrent && `import { toast } from "sonner"; import { toast as hot } from "react-hot-toast";`,
  safe: `toast("a"); toast.success("a"); toast.error("a", { duration: 1 }); toast.dismiss();
    toast.promise(Promise.reject(new Boom()), { error: "a" });
    hot("a"); hot.success("a"); hot.error("a"); hot.dismiss(hot.loading("a"));`,
});
