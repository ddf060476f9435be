import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { useProjects } from "../support/packed.mjs";
import { tsconfig } from "../support/sandbox.mjs";

const project = useProjects();

function bun(box, ...args) {
  // The package `bun` would copy this in an install script.
  const [platform] = readdirSync(box.path("node_modules/@oven"));
  const env = { ...process.env, DO_NOT_TRACK: "1", NO_COLOR: "1" };
  return box.run(box.path(`node_modules/@oven/${platform}/bin/bun`), args, { env, timeout: 60_000 });
}

const APP = {
  "bunfig.toml": `preload = ["errorscript/bun"]\n[test]\npreload = ["errorscript/bun"]\n`,
  "tsconfig.json": tsconfig({ jsx: "react-jsx", paths: { "@/*": ["./src/*"] } }),
  "src/main.ets": `import { parse } from "./parse.js";
import { View } from "@/view";
import { plain } from "./plain";
try { parse("{"); } catch (e: SyntaxError) { console.log(e.name, View().type, plain); }`,
  "src/parse.ets": `export const parse = (text: string): unknown
  throws SyntaxError => JSON.parse(text);
export function fail(): never throws RangeError { throw new RangeError("here"); }`,
  "src/view.etsx": "export const View = (): { type: unknown } throws never => <p />;",
  "src/plain.ts": `export { one as plain } from "./numbers";`,
  "src/numbers/index.ets": "export const one = ((): number throws never => 1)();",
};

test("Bun runs .ets files, with stacks on the right lines, and tests that import them", () => {
  const box = project({
    ...APP,
    "crash.ts": `import { fail } from "./src/parse.ets";\nfail();`,
    "parse.test.ts": `import { expect, test } from "bun:test";
      import { parse } from "./src/parse";
      test("parses", () => expect(parse("1")).toBe(1));`,
  });
  expect(bun(box, "src/main.ets")).toEqual({ status: 0, stdout: "SyntaxError p 1\n", stderr: "" });
  expect(bun(box, "crash.ts").stderr).toMatch(/at fail \(.*src\/parse\.ets:3:/);
  expect(bun(box, "test")).toMatchObject({ status: 0, stderr: expect.stringContaining("1 pass") });
});

test("Bun builds .ets files", () => {
  const box = project({
    ...APP,
    "bunfig.toml": "",
    "build.ts": `import errorscript from "errorscript/bun";
      await Bun.build({ entrypoints: ["src/main.ets"], outdir: "out", target: "node", plugins: [errorscript] });`,
  });
  expect(bun(box, "build.ts")).toMatchObject({ status: 0, stderr: "" });
  expect(box.node("out/main.js").stdout).toBe("SyntaxError p 1\n");
  box.write({ "src/parse.ets": "export function parse() throws {}" });
  expect(bun(box, "build.ts")).toMatchObject({ status: 1, stderr: expect.stringContaining("src/parse.ets:1:25") });
});

test("a bad clause, and what cannot work under Bun, are explained", () => {
  const box = project({
    ...APP,
    "bad.ets": "function f() throws {}",
    "api.ts": `import { transform } from "errorscript";
      try { transform("1"); } catch (error) { console.log(error.message); }`,
  });
  const { status, stderr } = bun(box, "bad.ets");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/bad\.ets:1:14 - error TS\d+: A throws clause needs a type/),
  ]);
  expect(stderr).not.toContain("errorscript/dist");
  const sentence = "ErrorScript's checker and compiler need Node. Under Bun, only errorscript/bun works.\n";
  expect(bun(box, "api.ts").stdout).toBe(sentence);
  expect(bun(box, "--bun", "node_modules/.bin/etsc")).toMatchObject({ status: 2, stderr: `etsc failed: ${sentence}` });
});
