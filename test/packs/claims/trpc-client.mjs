import query from "./tanstack-query.mjs";

export default (isCurrent) =>
  isCurrent && {
    packages: ["@trpc/client"],
    setUp: `${query(true).setUp.replace("<Component />", "<trpc.Provider client={plain} queryClient={client}><Component /></trpc.Provider>")}
import { createTRPCClient, httpLink } from "@trpc/client";
import { createTRPCReact } from "@trpc/react-query";
import { initTRPC } from "@trpc/server";
const t = initTRPC.create();
const router = t.router({ read: t.procedure.query(() => 1), save: t.procedure.mutation(() => 1) });
const plain = createTRPCClient<typeof router>({ links: [httpLink({ url: NO_SERVER })] });
const trpc = createTRPCReact<typeof router>();
const utils = inRender(() => trpc.useUtils());`,
    fails: [
      [`plain.read.query()`, "TRPCClientError"],
      [`utils.read.fetch()`, "TRPCClientError"],
      [`inRender(() => trpc.save.useMutation()).mutateAsync()`, "TRPCClientError"],
    ],
    safe: `await inRender(() => trpc.read.useQuery()).refetch(); await utils.read.invalidate(); await utils.read.prefetch(); utils.read.getData();`,
    calls: [
      [`utils.read.setData(undefined, ƒ)`, "caller"],
      [`inRender(() => trpc.save.useMutation({ onMutate: ƒ })).mutateAsync()`, "caller"],
      [`inRender(() => trpc.save.useMutation({ onError: ƒ })).mutate()`, "nobody", "nobody"],
    ],
  };
