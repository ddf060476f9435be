import { expect, test } from "vitest";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

/* A single run lets TypeScript read the disk by itself. These are the ways to a file that it could not see then. */

const RISKY = "export function risky(): void throws RangeError { throw new RangeError(); }";
const DECLARED = "export declare function risky(): void;";
const PACKAGE = "node_modules/lib";

test.each([
  ["a relative path", "../other/lib.js", { "other/lib.ets": RISKY }],
  ["its own output beside it", "../other/lib", { "other/lib.ets": RISKY, "other/lib.d.ts": DECLARED }],
  [
    "an unlisted .ts file",
    "../other/via",
    { "other/via.ts": `export * from /* here */ "./lib";`, "other/lib/index.ets": RISKY },
  ],
  ["paths", "~/lib", { "other/lib.ets": RISKY }],
  ["a directory with a manifest", "../other", { "other/package.json": { main: "a.ets" }, "other/a.ets": RISKY }],
  ["imports", "#lib", { "package.json": { imports: { "#lib": "./other/lib.js" } }, "other/lib.ets": RISKY }],
  [
    "the package's own name",
    "app",
    { "package.json": { name: "app", exports: "./src/lib.ets" }, "src/lib.ets": RISKY },
  ],
  [
    "a package of sources",
    "lib",
    { [`${PACKAGE}/package.json`]: { exports: "./src/a.js" }, [`${PACKAGE}/src/a.ets`]: RISKY },
  ],
  [
    "a package's declarations",
    "lib",
    {
      [`${PACKAGE}/index.d.ts`]: `export * from "deep";`,
      "node_modules/deep/package.json": { types: "a.ets" },
      "node_modules/deep/a.ets": RISKY,
    },
  ],
  [
    "a package of mixed sources",
    "lib",
    { [`${PACKAGE}/index.ts`]: `export * from "./a.js";`, [`${PACKAGE}/a.ets`]: RISKY },
  ],
  [
    "a clause in a package's declarations",
    "lib",
    { [`${PACKAGE}/index.d.ts`]: DECLARED.replace(";", " throws RangeError;") },
  ],
])("errors arrive through %s", (_, specifier, files) => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ lib: ["es2022"], paths: { "~/*": ["./other/*"] } }, { include: ["src"] }),
    "src/main.ets": `import { risky } from "${specifier}";\nrisky();`,
    ...files,
  });
  expect(brief(box.check())).toEqual(["main.ets:2 18063"]);
});
