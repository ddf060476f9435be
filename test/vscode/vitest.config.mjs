import { defineConfig } from "vitest/config";

// `npm run test:vscode`. It is too heavy for `npm run test:all`.
export default defineConfig({
  test: {
    include: ["test/vscode/*.check.mjs"],
    testTimeout: 300_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 60_000, interval: 200 } },
  },
});
