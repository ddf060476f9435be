import { configDefaults, defineConfig } from "vitest/config";

// The tests drive the built package, with real checkers, bundlers and browsers, which take their time.
export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.mjs"],
    exclude: [...configDefaults.exclude, ...(mode === "quick" ? ["**/*.full.test.mjs"] : [])],
    env: { SUITE: mode === "quick" ? "quick" : "full" },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    server: { deps: { external: [/\/dist\//] } },
  },
}));
