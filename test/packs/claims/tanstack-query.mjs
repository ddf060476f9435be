export default (isCurrent) => ({
  packages: ["@tanstack/query-core"],
  setUp: `import { QueryClient, QueryClientProvider, queryOptions, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { Window } from "happy-dom";
const window = new Window();
Object.assign(globalThis, { window, document: window.document });
const { createRoot } = await import("react-dom/client");
const { flushSync } = await import("react-dom");
console.error = () => {};
const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });
let count = 0;
const key = () => [++count];
let never = false;
/** Calls hooks in a component, as if the caller were that component. */
function inRender<T>(hooks: () => T): T {
  const results: unknown[] = [];
  const first = count;
  const Component = () => ((count = first), results.push(hooks()), null);
  flushSync(() => createRoot(document.createElement("div")).render(<QueryClientProvider client={client}><Component /></QueryClientProvider>));
  return never ? hooks() : (Reflect.get(results, 0) as T);
}`,
  fails: [
    [
      `(setTimeout(() => client.cancelQueries({}, { revert: false })), client.fetchQuery({ queryKey: key(), queryFn: () => new Promise(() => {}) }))`,
      "CancelledError",
    ],
  ],
  safe: `
    client.setQueryData(key(), 1); client.getQueryData(key()); await client.invalidateQueries(); new QueryClient().clear();
    const use = (): void throws never => { useQueryClient(); useQuery({ queryKey: [], queryFn: boom }).refetch(); useMutation({ mutationFn: boom }).mutate(undefined); }; void use;`,
  calls: [
    [`inRender(() => useQuery({ queryKey: key(), queryFn: ƒ })).refetch()`, "caught", "caught"],
    [`client.prefetchQuery({ queryKey: key(), queryFn: ƒ })`, "caught", "caught"],
    [`client.fetchQuery(queryOptions({ queryKey: key(), queryFn: ƒ }))`, "caller", "caller"],
    [`inRender(() => useMutation({ mutationFn: ƒ })).mutate(undefined)`, "caught", "caught"],
    [`inRender(() => useMutation({ mutationFn: ƒ })).mutateAsync(undefined)`, "caller", "caller"],
    [
      `(async () => { const { mutateAsync } = inRender(() => useMutation({ mutationFn: async () => 1, onSuccess: ƒ })); await mutateAsync(undefined); })()`,
      "caller",
      "caller",
    ],
    [
      `inRender(() => useMutation({ mutationFn: async () => 1 })).mutate(undefined, { onSuccess: ƒ })`,
      isCurrent && "nobody",
      "nobody",
    ],
    ...["onError", "onSettled"].map((name) => [
      `inRender(() => useMutation({ mutationFn: () => Promise.reject(1), ${name}: ƒ })).mutate(undefined)`,
      ...Array(2).fill(isCurrent ? "nobody" : "caught"),
    ]),
    [`client.setQueryData(key(), ƒ)`, "caller"],
  ],
});
