import { createRequire } from "node:module";
import { join } from "node:path";
import forRollup from "errorscript/rollup";
import forVite from "errorscript/vite";
import { rollup } from "rollup";
import { createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUNDLERS } from "../support/bundlers.mjs";
import { installedPackage, nodeBinary } from "../support/packages.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";
import { specifierApp, SPECIFIERS } from "../support/specifiers.mjs";

const EXPECTED = { ets: SPECIFIERS, ts: SPECIFIERS };
const printed = ({ stdout, stderr }) => (stderr ? stderr : JSON.parse(stdout));

test("the checker accepts the table", () => {
  expect(specifierApp().check()).toEqual([]);
});

test.each(Object.entries(BUNDLERS))("%s builds the table", async (_, build) => {
  const box = specifierApp();
  expect(await build(box, { diagnostics: "off" })).toEqual({ errors: [], warnings: [] });
  expect(printed(box.node("out/main.mjs"))).toEqual(EXPECTED);
});

test("so does Rollup 5, which needs a newer Node, and it fails on an unhandled error", () => {
  const box = specifierApp()
    .link("errorscript")
    .write({
      "rollup.config.mjs": `import errorscript from "errorscript/rollup";
      export default { input: "src/main.ets", output: { file: "out/main.mjs" }, plugins: [errorscript()] };`,
    });
  const build = () => box.run(nodeBinary(24), [join(installedPackage("rollup", "5"), "dist/bin/rollup"), "-c"]);
  expect(build()).toMatchObject({ status: 0 });
  expect(printed(box.node("out/main.mjs"))).toEqual(EXPECTED);
  box.write({ "src/main.ets": `JSON.parse("");` });
  expect(build()).toMatchObject({ status: 1, stderr: expect.stringContaining("TS18063") });
});

test.each([
  ["alone", async () => ({})],
  ["with resolve.tsconfigPaths", async () => ({ resolve: { tsconfigPaths: true } })],
  [
    "with vite-tsconfig-paths",
    async () => ({
      plugins: [(await import(join(installedPackage("vite-tsconfig-paths", "6"), "dist/index.js"))).default()],
    }),
  ],
])("Vite's dev server loads the table, %s", async (_, configure) => {
  const { plugins = [], ...config } = await configure();
  const server = await createServer({
    root: specifierApp().root,
    configFile: false,
    logLevel: "silent",
    server: { middlewareMode: true, ws: false },
    plugins: [...plugins, forVite({ diagnostics: "off" })],
    ...config,
  });
  onTestFinished(() => server.close());
  for (const file of ["from-ets.ets", "from-ts.ts"]) {
    expect((await server.ssrLoadModule(`/src/${file}`)).found).toEqual(SPECIFIERS);
    expect((await server.transformRequest(`/src/${file}`)).code).toContain("/generated/second.ets");
  }
});

test.each([
  ["for JavaScript only", {}, "plain"],
  ["for TypeScript too", { extensions: [".js", ".ts"] }, "babel"],
])("Rollup with Babel %s", async (_, settings, expected) => {
  const { babel } = createRequire(import.meta.url)(installedPackage("@rollup/plugin-babel", "6"));
  const box = sandbox({
    "main.ets": `export { word } from "./plain"; export { typed } from "./typed.js";`,
    "plain.ts": `export const word = "plain";`,
    "typed.ts": `import { T } from "./absent"; export const typed: T = 1;`,
  });
  const mark = { visitor: { StringLiteral: ({ node }) => void (node.value === "plain" && (node.value = "babel")) } };
  const plugins = [babel({ babelHelpers: "bundled", plugins: [mark], exclude: /typed/, ...settings })];
  const bundle = await rollup({ input: box.path("main.ets"), plugins: [forRollup({ diagnostics: "off" }), plugins] });
  await bundle.write({ file: box.path("out.mjs") });
  expect({ ...(await import(box.path("out.mjs"))) }).toEqual({ word: expected, typed: 1 });
});

describe.each([20, 24, 26])("Node %i", (major) => {
  const run = (box, entry) =>
    box.link("errorscript").run(nodeBinary(major), ["--import", "errorscript/register", entry]);

  test("imports the table, without a warning", () => {
    expect(printed(run(specifierApp(), "src/main.ets"))).toEqual(EXPECTED);
  });

  test("requires the table", () => {
    // `require` has no queries, and takes the other condition.
    const names = Object.keys(SPECIFIERS).filter((name) => !name.includes("?") && name !== "@shop/exports");
    const box = specifierApp().write({
      "src/main.cjs": `console.log(JSON.stringify(${JSON.stringify(names)}.map((name) => require(name).file)));`,
    });
    expect(printed(run(box, "src/main.cjs"))).toEqual(names.map((name) => SPECIFIERS[name]));
  });

  test("reads specifiers as URLs, runs CommonJS as CommonJS, and maps stacks", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig(),
      "C#/a.ets": "export default import.meta.url.split('/').slice(-2).join('/');",
      "old.ts": `const { fail } = require("./lib"); const n: number = 1; module.exports = { n, fail, name: __filename.slice(-6) };`,
      "lib.ets": `export function fail(): never\n  throws Error {\n  throw new Error();\n}`,
      "c.cts": `import path = require("node:path"); export = path.basename("a/c");`,
      "main.ets": `import a from "./C%23/a.js"; import b from "./C#/a"; import c from "./C%23/a?x=1#part";
        import old from "./old.js"; import d from "./c.cjs";
        try { old.fail(); } catch (e) { console.log(JSON.stringify([a, b, c, d, old.n, old.name, /lib\\.ets[:\\d]+/.exec(e.stack)[0]])); }`,
    });
    expect(printed(run(box, "main.ets"))).toEqual([
      "C%23/a.ets",
      "C%23/a.ets",
      "C%23/a.ets?x=1#part",
      "c",
      1,
      "old.ts",
      "lib.ets:3:9",
    ]);
  });

  test("runs a CommonJS entry, and places a syntax error", () => {
    const box = sandbox({
      "main.ts": `console.log(require.main === module); require("./bad");`,
      "bad.ets": "\nconst = 1;",
    });
    const { stdout, stderr, status } = run(box, "main.ts");
    expect({ stdout, status }).toEqual({ stdout: "true\n", status: 1 });
    expect(stderr).toContain("bad.ets:2:7 - error TS1134");
  });
});
