/* TanStack Query. A hook turns errors into state, unless it is told to throw them. */

import { each, type Builtin } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const RETHROWS = "throwOnError useErrorBoundary suspense";
const queries: Builtin = { callback: { at: "all", members: "queryFn", when: "caught", entry: "query" } };

export const TANSTACK_QUERY: Pack = {
  package: "@tanstack/query-core",
  versions: ["4", "5"],
  declaredIn: ["@tanstack/query-core", "@tanstack/react-query"],
  functions: {
    ...each("", "useQuery useInfiniteQuery", { ...queries, unless: RETHROWS }),
    ...each("", "usePrefetch*Query QueryClient.prefetch*", { ...queries, rejects: [] }),
    ...each(
      "QueryClient.",
      "query infiniteQuery fetchQuery fetchInfiniteQuery ensureQueryData ensureInfiniteQueryData",
      {
        rejects: ["@tanstack/query-core:CancelledError"],
        callback: { at: "all", members: "queryFn", when: "awaited" },
      },
    ),
    useMutation: {
      unless: RETHROWS,
      callback: { at: "all", members: "mutationFn onMutate onSuccess onSettled", when: "kept", entry: "mutation" },
    },
    MutateFunction: { rejects: [], over: "receiver", drains: "orUnknown" },
    UseMutateFunction: { callback: { at: "all", members: "onSuccess onError onSettled", when: "later" } },
    ...each("", "queryOptions infiniteQueryOptions mutationOptions", { over: 0, returns: "argument" }),
    ...each("", "QueryClient.* *ObserverBaseResult.*", { rejects: [], unless: RETHROWS }),
    ...each("QueryClient.", "setQueryData setQueriesData", { callback: { at: "all", when: "now" } }),
    ...each("", "useQueryClient useIsFetching useIsMutating", {}),
    ...each("new ", "QueryClient QueryCache MutationCache", {}),
  },
};
