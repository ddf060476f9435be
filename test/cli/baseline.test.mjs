import { cpSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import errorscript from "../../dist/esbuild.js";
import { openProject } from "../../dist/index.js";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const CODE = `declare const a: string, b: string, c: string;\nJSON.parse(a);\nJSON.parse(b);\n`;
const CONFIG = tsconfig({ noEmit: true, lib: ["es5"] }, { errorscript: { checkTs: true, baseline: "known.json" } });

function recorded(files = {}) {
  const box = sandbox({ "tsconfig.json": CONFIG, "src/a.ts": CODE, ...files });
  expect(box.etsc("--updateBaseline")).toMatchObject({ status: 0, stdout: expect.stringContaining("'known.json'") });
  return box;
}

test("entries survive moved lines, a moved checkout and a rename to .ets", () => {
  const box = recorded();
  const entry = (at) => ({ code: 18063, message: "Unhandled thrown type: SyntaxError.", at, count: 1 });
  expect(JSON.parse(box.read("known.json"))).toEqual({
    format: "errorscript-baseline",
    version: 1,
    files: { "src/a.ts": [entry("JSON.parse(a)"), entry("JSON.parse(b)")] },
  });
  const moved = sandbox();
  cpSync(box.root, moved.root, { recursive: true });
  moved.write({ "src/a.ets": `\n\n${CODE.replace("parse(b)", "parse(c)")}` }).remove("src/a.ts");
  expect(moved.check()).toEqual([]);
  expect(moved.etsc("--updateBaseline").status).toBe(0);
  expect(Object.keys(JSON.parse(moved.read("known.json")).files)).toEqual(["src/a.ets"]);
});

test("one more of the same kind is new, and it is the one that is shown", () => {
  const box = recorded().replace("src/a.ts", "JSON.parse(a);", "JSON.parse(c);\nJSON.parse(a);");
  expect(brief(box.check())).toEqual(["a.ts:2 18063"]);
  expect(box.etsc().status).toBe(1);
});

test("a site may lose an error, and not gain one", () => {
  const code = (body) => `declare const s: string;\nfunction f() { ${body} }\nf();\n`;
  const box = recorded({ "src/a.ts": code("JSON.parse(s); decodeURI(s);") });
  expect(box.write({ "src/a.ts": code("decodeURI(s);") }).check()).toEqual([]);
  expect(brief(box.write({ "src/a.ts": code("decodeURI(s); throw new RangeError();") }).check())).toContain(
    "a.ts:3 18063",
  );
});

test("stale entries are a warning, and type errors are never hidden", () => {
  const box = recorded().replace("src/a.ts", "JSON.parse(b);", "");
  const before = box.read("known.json");
  expect(box.etsc()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/18531.*1 stale diagnostic.*src\/a.ts/),
  });
  expect(box.read("known.json")).toBe(before);
  box.write({ "src/b.ts": "const n: number = '';" }).etsc("--updateBaseline");
  expect(brief(box.check())).toEqual(["b.ts:1 2322"]);
});

test("a syntax error does not cost a file its entries", () => {
  const box = recorded().write({ "src/a.ts": `${CODE}const = ;` });
  const before = box.read("known.json");
  expect(box.etsc("--updateBaseline").status).toBe(1);
  expect(box.read("known.json")).toBe(before);
});

test.each([
  ["missing", undefined, "does not exist", true],
  ["cut off", `{ "format": "errorscript-baseline",\n"version": 1, "files": {`, "line 2 is not valid JSON", true],
  ["in conflict", `{ "format": "errorscript-baseline",\n<<<<<<< HEAD\n`, "merge conflict", true],
  ["wrong", `{ "format": "errorscript-baseline", "version": 1, "files": { "a.ts": [{}] } }`, "for 'a.ts'", true],
  ["newer", `{ "format": "errorscript-baseline", "version": 2 }`, "version 2", false],
  ["something else", `{ "name": "shop" }`, "is no baseline", false],
])("a file that is %s is refused", (_, text, cause, isReplaced) => {
  const box = sandbox({ "tsconfig.json": CONFIG, "src/a.ts": CODE, ...(text && { "known.json": text }) });
  const { status, stdout } = box.etsc();
  expect([status, stdout]).toEqual([2, expect.stringMatching(`TS18530.*'known.json'.*${cause}`)]);
  expect(text ? box.read("known.json") : box.list().includes("known.json")).toBe(text ?? false);
  expect(box.etsc("--updateBaseline").status).toBe(isReplaced ? 0 : 2);
  expect(box.read("known.json") === text).toBe(!isReplaced);
});

test("projects share a baseline under --build, and a change to it is noticed", () => {
  const part = tsconfig({ composite: true, lib: ["es5"], outDir: "dist" });
  const box = sandbox({
    "tsconfig.json": { files: [], references: [{ path: "a" }, { path: "b" }] },
    "a/tsconfig.json": part,
    "a/a.ets": CODE,
    "b/tsconfig.json": part,
    "b/b.ets": CODE,
  });
  expect(box.etsc("-b", "--updateBaseline").stdout).toContain("needs '--baseline <file>'");
  expect(box.etsc("-b", "--baseline", "known.json", "--updateBaseline").status).toBe(0);
  expect(box.etsc("-b", "--baseline", "known.json")).toMatchObject({ status: 0, stdout: "" });
  box.replace("known.json", "SyntaxError", "URIError");
  expect(box.etsc("-b", "--baseline", "known.json").status).toBe(1);
});

test("the plugins and the API take it as an option", async () => {
  const box = sandbox({ "tsconfig.json": tsconfig(), "a.ets": CODE });
  box.etsc("--noEmit", "--baseline", "ci/known.json", "--updateBaseline");
  const settings = { absWorkingDir: box.root, entryPoints: ["a.ets"], write: false, logLevel: "silent" };
  await expect(build({ ...settings, plugins: [errorscript()] })).rejects.toThrow("SyntaxError");
  expect((await build({ ...settings, plugins: [errorscript({ baseline: "ci/known.json" })] })).errors).toEqual([]);

  const project = openProject({ cwd: box.root, baseline: "ci/known.json" });
  try {
    project.update("a.ets", `${CODE}JSON.parse(c);`);
    expect(brief(project.check())).toEqual(["a.ets:4 18063"]);
  } finally {
    project.close();
  }
});
