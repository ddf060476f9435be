export default (isCurrent) =>
  isCurrent && {
    packages: ["@trpc/server"],
    setUp: `import { initTRPC } from "@trpc/server";
const t = initTRPC.create();
const caller = t.router({ fail: t.procedure.query(() => void boom()) }).createCaller({});`,
    fails: [[`caller.fail()`, "TRPCError"]],
    safe: `t.createCallerFactory(t.router({ a: t.procedure.use(t.middleware(({ next }) => next())).input(String).mutation(boom) }))({});`,
  };
