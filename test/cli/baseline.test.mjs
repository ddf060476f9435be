import { cpSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import errorscript from "../../dist/esbuild.js";
import { openProject } from "../../dist/index.js";
import { brief, ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";
import { fullTest } from "../support/suite.mjs";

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

test("a long union is recorded whole, and one that was recorded short still hides", () => {
  const names = "Auth Billing Cart Delivery Email Files Geo History Invoice Jobs Keys Ledger Mail Zone".split(" ");
  const code = (list) => `${list.map((name) => `class ${name}ServiceError extends Error { ${name} = 1 }`).join("\n")}
    function f(n: number) { ${list.map((name) => `if (n) throw new ${name}ServiceError();`).join(" ")} }
    f(1);`;
  const box = recorded({ "src/a.ts": code(names) });
  expect(box.write({ "src/a.ts": code(names.toSpliced(10, 1)) }).check()).toEqual([]);
  const [{ message }] = box.write({ "src/a.ts": code(names.with(10, "Kaboom")) }).check();
  expect(message).toMatch(/^(?!.*Kaboom).* more \.\.\./);
  const files = { "src/a.ts": [{ code: 18063, message, at: "f(1)", count: 1 }] };
  expect(box.write({ "known.json": { format: "errorscript-baseline", version: 1, files } }).check()).toEqual([]);
});

function sharing(...names) {
  const config = { ...CONFIG, errorscript: { checkTs: true, baseline: "../known.json" } };
  const files = names.flatMap((name) => [
    [`${name}/tsconfig.json`, config],
    [`${name}/m.ts`, CODE],
  ]);
  return sandbox(Object.fromEntries(files));
}

fullTest("updates at the same time lose nothing, even after one was killed", async () => {
  const names = ["a", "b", "c", "d"];
  const box = sharing(...names).write({ ".known.json.lock": "left behind" });
  const runs = names.map((name) => box.start(ETSC, "-p", name, "--updateBaseline").exited);
  expect(await Promise.all(runs)).toEqual([0, 0, 0, 0]);
  expect(Object.keys(JSON.parse(box.read("known.json")).files)).toEqual(names.map((name) => `${name}/m.ts`));
  expect(box.list()).not.toContain(".known.json.lock");
});

test("an update keeps other projects' entries from both sides of a conflict, and from a file that is cut off", () => {
  const box = sharing("a");
  const entry = (at, count = 1) => ({ code: 18063, message: "Unhandled thrown type: A.", at, count });
  const text = (files) => JSON.stringify({ format: "errorscript-baseline", version: 1, files }, undefined, 2);
  const updated = (baseline) => {
    box.write({ "b.ts": "", "c.ts": "", "known.json": baseline });
    expect(box.etsc("-p", "a", "--updateBaseline").status).toBe(0);
    return JSON.parse(box.read("known.json")).files;
  };
  box.write({
    ours: text({ "b.ts": [entry("both", 2), entry("ours")] }),
    base: text({ "b.ts": [entry("both"), entry("gone")] }),
    theirs: text({ "b.ts": [entry("both", 3), entry("theirs")], "c.ts": [entry("c")] }),
  });
  for (const style of [[], ["--diff3"]]) {
    const { stdout } = box.run("git", ["merge-file", "-p", ...style, "ours", "base", "theirs"]);
    expect(stdout).toContain("<<<<<<<");
    expect(updated(stdout.replaceAll("\n", "\r\n"))).toEqual({
      "a/m.ts": expect.any(Array),
      "b.ts": [entry("both", 3), entry("ours"), entry("theirs")],
      "c.ts": [entry("c")],
    });
  }
  expect(updated(box.read("theirs").slice(0, -40))["b.ts"]).toEqual([entry("both", 3), entry("theirs")]);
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
