export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import { createMemoryHistory, createRootRoute, createRouter } from "@tanstack/react-router";
    const routerWith = (loader: () => unknown) => createRouter({ routeTree: createRootRoute({ loader }), history: createMemoryHistory(), isServer: false, origin: SERVER });
    const router = routerWith(() => { throw new Error(); });`,
  safe: `await router.navigate({ to: "/" }); await router.navigate({ href: text("/absent") }); router.history.go(-9); router.history.push(text("%"));`,
});
