import { chmodSync, existsSync, statSync } from "node:fs";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { LanguageClient } from "../support/language-client.mjs";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { brief, ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";

const CONFIG = tsconfig({}, { errorscript: { strictErrors: true } });

const SOURCE = `
  import { readFileSync, writeFileSync } from "node:fs";
  export class ParseError extends Error { constructor(line) { super("bad"); this.line = line; } }
  class HiddenError extends ParseError {}
  export class ClosedError extends Error {}
  if (process.env.NEVER_SET === undefined) writeFileSync("ran", "");

  const fail = (line) => { throw new ParseError(line); };
  const rules = { a: (text) => text.trim(), b: (text) => fail(text.length) };
  export function parse(text) { if (typeof text !== "string") throw new TypeError("text"); return rules[text[0]](text); }
  export function tryParse(text) { try { return parse(text); } catch (e) { if (e instanceof ParseError) return null; throw e; } }
  export function hidden() { throw new HiddenError(1); }
  export function lookUp(key, options = {}) { if (options.required) fail(0); return key; }
  export const load = async (path) => parse(readFileSync(path, "utf8"));
  export const later = (ms) => new Promise((resolve, reject) => setTimeout(() => (ms > 9 ? reject(new ClosedError()) : resolve()), ms));
  export function each(list, visit) { for (const item of list) visit(item); }
  export function quietly(work) { try { work(); } catch {} }
  export function compile(code) { return new Function(code)(); }
  export class Channel {
    constructor() { this.isOpen = true; }
    close() { this.isOpen = false; }
    send() { if (!this.isOpen) throw new ClosedError(); }
  }
  export const createClient = () => ({ ping: () => 1, get: async () => fail(0) });
  class Color { constructor(text) { this.text = text; } isDark() { return this.text === "black"; } check() { fail(0); } }
  export const color = (given) => (given instanceof Color ? given : new Color(given));
  export function configured(options) { const all = { onEnd() {}, ...options }; all.onEnd(); all.onStart?.(); }
  export function compiled(list) {
    if (!list) throw new TypeError("Invalid attempt to spread non-iterable instance." + list);
    return list[Symbol.iterator]().next().value;
  }`;

const TYPES = `
  export class ParseError extends Error { line: number }
  export class ClosedError extends Error {}
  export function parse(text: string): string;
  export function tryParse(text: string): string | null;
  export function hidden(): void;
  export function lookUp(key: string, options?: { required?: boolean; other?: boolean }): string;
  export const load: (path: string) => Promise<string>;
  export function later(ms: number): Promise<void>;
  export function each<T>(list: T[], visit: (item: T) => void): void;
  export function quietly(work: () => void): void;
  export function compile(code: string): unknown;
  export class Channel { close(): void; send(): void }
  export function createClient(): { ping(): number; get(): Promise<string> };
  export function color(given: unknown): { isDark(): boolean; check(): void };
  export function configured(options: { onStart?(): void; onEnd?(): void }): void;
  export function compiled(list: unknown): void;`;

const USE = `
  import { parse, tryParse, hidden, lookUp, load, later, each, quietly, compile, Channel, createClient, color, compiled, configured, ParseError } from "tool";
  parse("x"); //! 18063 ParseError
  ["x"].map(parse); //! 18063 ParseError
  tryParse("x");
  hidden(); //! 18063 ParseError
  lookUp("x", { other: true });
  lookUp("x", { required: true }); //! 18063 ParseError
  const find = (required: boolean) => lookUp("x", { required });
  find(false);
  find(true); //! 18063 ParseError
  await load("x"); //! 18064 Error | ParseError
  await later(1); //! 18064 ClosedError
  each([1], () => { throw new URIError(); }); //! 18063 URIError
  quietly(() => { throw new URIError(); });
  new Channel().send(); //! 18063 ClosedError
  export function injected(channel: Channel): void throws never { channel.close(); channel.send(); } //! 18063 ClosedError
  const client = createClient();
  await client.get(); //! 18064 ParseError
  export function safe(): void throws never { tryParse("x"); client.ping(); }
  export function unknown(): void throws never { compile(""); } //! 18508
  declare const input: string;
  declare const anything: any;
  export function idioms(): void throws never { color(anything).isDark(); compiled(anything); }
  const loud = { onEnd() { throw new URIError(); } };
  configured(loud); //! 18063 URIError
  color(anything).check(); //! 18063 ParseError
  try { parse(input); } catch (e) { e.line; }
  try { parse(anything); } catch (e) { if (e instanceof ParseError) e.line; else e satisfies TypeError; }
  try { parse(anything); } catch (e) { e.line; } //! 2339`;

const built = (options) =>
  buildSync({ stdin: { contents: SOURCE }, bundle: true, platform: "node", write: false, ...options }).outputFiles[0]
    .text;

function installed(code, directory = "node_modules/tool", manifest = {}) {
  return {
    [`${directory}/package.json`]: {
      name: "tool",
      version: "1.0.0",
      main: "lib/main.js",
      types: "types.d.ts",
      ...manifest,
    },
    [`${directory}/lib/main.js`]: code,
    [`${directory}/types.d.ts`]: TYPES,
  };
}

const project = (files, use = USE) =>
  sandbox({ "tsconfig.json": { ...CONFIG, files: ["main.ets"] }, "main.ets": use, ...files });

function expectAllFound(box) {
  expect(foundIn(USE, "main.ets", box.check())).toEqual(expectedIn(USE));
  expect(existsSync(box.path("ran"))).toBe(false);
}

describe("the same package gives the same reports", () => {
  test("as ESM", () => expectAllFound(project(installed(SOURCE))));
  test("as CommonJS", () => expectAllFound(project(installed(built({ format: "cjs" })))));
  test("minified", () => expectAllFound(project(installed(built({ format: "cjs", minify: true })))));
  test("compiled for an older language", () =>
    expectAllFound(project(installed(built({ format: "cjs", target: "es2016" })))));

  test("behind `exports`, with its types in @types", () => {
    const { "node_modules/tool/types.d.ts": types, ...code } = installed(SOURCE, undefined, {
      main: undefined,
      types: undefined,
      exports: { ".": { require: "./absent.cjs", import: "./lib/main.js" } },
    });
    const box = project({ ...code, "node_modules/@types/tool/index.d.ts": types });
    expectAllFound(box.write({ "node_modules/@types/tool/package.json": { name: "@types/tool", version: "1.0.0" } }));
  });

  test.each(["node_modules/.pnpm/tool@1.0.0/node_modules/tool", "packages/tool"])("linked from %s", (directory) => {
    const box = project(installed(SOURCE, directory));
    expectAllFound(box.symlink("node_modules/tool", box.path(directory)));
  });
});

test("a package that makes a logger is unknown, and draws no report", () => {
  const use = `import { logger } from "tool";
    logger();
    export function quiet(): void throws never { logger(); } //! 18508`;
  const box = project(
    {
      ...installed(`exports.logger = () => require("pino")();`),
      "node_modules/tool/types.d.ts": "export function logger(): void;",
      "node_modules/pino/package.json": { name: "pino", version: "10.0.0", main: "index.js" },
      "node_modules/pino/index.js": `module.exports = (file) => require("fs").openSync(file ?? process.env.LOG);`,
    },
    use,
  );
  expect(foundIn(use, "main.ets", box.check())).toEqual(expectedIn(use));
});

test("classes that are written with prototypes, assertions and generators", () => {
  const code = `var assert = require("assert");
    function E() { Error.call(this); }
    require("util").inherits(E, Error);
    module.exports = function (text) { if (!text) throw new E(); };
    module.exports.Gone = E;
    module.exports.check = function (value) { assert(value); };
    module.exports.rows = function* () { yield 1; throw new E(); };`;
  const types = `declare function tool(text: string): void;
    declare namespace tool { class Gone extends Error {} function check(value: unknown): void; function rows(): Iterable<1> }
    export = tool;`;
  const use = `import tool from "tool";
    tool(""); //! 18063 Gone
    tool("a");
    tool.check(1);
    tool.check(0); //! 18063 AssertionError
    const rows = tool.rows();
    for (const row of rows) row; //! 18063 Gone`;
  const config = tsconfig({ types: ["node"] }, { errorscript: { strictErrors: true }, files: ["main.ets"] });
  const box = project({ ...installed(code), "node_modules/tool/types.d.ts": types, "tsconfig.json": config }, use);
  expect(foundIn(use, "main.ets", box.link("@types/node").check())).toEqual(expectedIn(use));
});

test("an assertion below the called function, and a remote error of the platform's, are unknown", () => {
  const chain = Array.from({ length: 10 }, (_, index) => `function f${index}(text) { f${index + 1}(text); }`);
  const code = `import assert from "node:assert";
    function inner(state) { assert(state.isOpen); }
    export function run(state) { inner(state); }
    ${chain.join("\n")}
    function f10(text) { if (!text) throw new SyntaxError(); }
    export { f0 as far, f9 as near };`;
  const types =
    "export function run(state: {}): void; export function far(text: string): void; export function near(text: string): void;";
  const use = `import { far, near, run } from "tool";
    export function ran(): void throws never { run({}); } //! 18508
    try { run({}); } catch (e) { e satisfies Error; }
    near(""); //! 18063 SyntaxError
    export function remote(): void throws never { far(""); } //! 18508`;
  const config = tsconfig({ types: ["node"] }, { errorscript: { strictErrors: true }, files: ["main.ets"] });
  const box = project({ ...installed(code), "node_modules/tool/types.d.ts": types, "tsconfig.json": config }, use);
  expect(foundIn(use, "main.ets", box.link("@types/node").check())).toEqual(expectedIn(use));
});

test("the objects of the platform that a package uses are known, and data is not taken for a callback", () => {
  const code = `import { createHash, createDecipheriv } from "node:crypto";
    import { stat } from "node:fs/promises";
    export const say = (text) => void process.stdout.write(JSON.stringify({ text }));
    export const digest = (text) => createHash("sha1").update(text).digest("hex");
    export const year = (date) => new Intl.DateTimeFormat("en").format(date);
    export const oldest = () => new Map([[1, 2]]).keys().next().value;
    export const isFile = async (path) => (await stat(path)).isFile();
    export function link(base) { const url = new URL(base); url.searchParams.append("a", "b"); return url.href; }
    export const open = (key) => createDecipheriv("aes-256-gcm", key, key).final();
    export const show = (value) => JSON.stringify(value, () => { throw new URIError(); });`;
  const names = ["say", "digest", "year", "oldest", "link", "open", "show"];
  const types = `export function isFile(path: string): Promise<boolean>;
    ${names.map((name) => `export function ${name}(text: string): string;`).join("\n")}`;
  const use = `import * as tool from "tool";
    export function safe(): void throws never { tool.say(""); tool.digest(""); tool.year(""); tool.oldest(""); }
    export function link(): void throws never { tool.link(""); } //! 18508
    export async function file(): Promise<void> rejects never {
      await tool.isFile(""); //! 18064 ErrnoException
    }
    export function open(): void throws never { tool.open(""); } //! 18508
    tool.show(""); //! 18063 URIError`;
  const config = tsconfig({ types: ["node"] }, { errorscript: { strictErrors: true }, files: ["main.ets"] });
  const box = project({ ...installed(code), "node_modules/tool/types.d.ts": types, "tsconfig.json": config }, use);
  expect(foundIn(use, "main.ets", box.link("@types/node").check())).toEqual(expectedIn(use));
});

const PLAIN = `import { readFileSync } from "node:fs";
  import { useEffect, useMemo, useState } from "react";
  const isText = (value) => typeof value === "string";
  export class HttpError extends Error { constructor(status) { super(); this.status = status; } }
  export function size(value) { if (!isText(value) && !Array.isArray(value)) throw new TypeError(); return value.length; }
  export function trim(value) {
    if (value.constructor.name !== "String" || Object.prototype.toString.call(value) !== "[object String]") throw new TypeError();
  }
  export function open(mode, options) {
    options = options || {};
    switch (mode) { case "read": if (!options.lock) return; case "write": throw new HttpError(423); }
  }
  export function reset(options) { options.lock = true; if (options.lock) throw new HttpError(423); }
  export const names = (list = []) => list.map((each) => { if (each == null) throw new HttpError(400); return each; });
  export function pad(text) { if (text.length > 9) throw new RangeError(); }
  export function must(value) { if (!value) throw new Error(); }
  export function key() { if (!process.env.KEY) throw new Error(); }
  export function settings() { try { return readFileSync("a"); } catch { throw new Error(); } }
  export async function ping() { if (!(await fetch("/")).ok) throw new Error(); }
  export const copy = (value) => { const text = JSON.stringify(value); return JSON.parse(text); };
  export function useLater(task) { useEffect(() => { task(); }); return useState(0)[0]; }
  export const useNow = (task) => useMemo(task);
  export class Store { get size() { return 1; } get last() { throw new HttpError(404); } }`;

const PLAIN_TYPES = `export class HttpError extends Error { constructor(status: number); status: number }
  export function size(value: unknown): number;
  export function trim(value: unknown): void;
  export function open(mode: string, options?: { lock?: boolean }): void;
  export function reset(options: { lock?: boolean }): void;
  export function names(list?: unknown[]): void;
  export function pad(text: string): void;
  export function must(value: unknown): asserts value;
  export function key(): void;
  export function settings(): void;
  export function ping(): Promise<void>;
  export function copy(value: {}): {};
  export function useLater(task: () => void): number;
  export function useNow(task: () => void): void;
  export class Store { get size(): number; get last(): number }`;

test("an error is judged by what leads to it", () => {
  const use = `import * as tool from "tool";
    declare const text: string, count: number, options: { lock?: false };
    const fail = () => { throw new URIError(); };
    export function ruledOut(): void throws never {
      tool.size(text); tool.size([count]); tool.trim(text); tool.open("read"); tool.open("read", options); tool.open("append");
      tool.names([text, count]); tool.must("a"); tool.copy({}); tool.useLater(fail); new tool.Store().size;
    }
    tool.open("read", { lock: true }); //! 18063 HttpError
    tool.open(text); //! 18063 HttpError
    tool.reset(options); //! 18063 HttpError
    tool.names([text, null]); //! 18063 HttpError
    tool.useNow(fail); //! 18063 URIError
    new tool.Store().last; //! 18063 HttpError

    tool.size(count); tool.pad(text);
    export function notRuledOut(): void throws never { tool.size(count); } //! 18508
    export function notText(): void throws never { tool.trim(count); } //! 18508
    try { tool.pad(text); } catch (e) { if (e instanceof RangeError) e.message; }
    tool.must(text); //! 18063 Error
    tool.key(); //! 18063 Error
    tool.settings(); //! 18063 Error
    await tool.ping(); //! 18064 Error | TypeError

    export function locked(): void throws tool.HttpError & { status: 400 | 423 } {
      tool.open(text);
      throw new tool.HttpError(400);
    }`;
  const box = project({ ...installed(PLAIN), "node_modules/tool/types.d.ts": PLAIN_TYPES }, use);
  expect(foundIn(use, "main.ets", box.check())).toEqual(expectedIn(use));
});

describe("the builds that may run are the ones that are read", () => {
  const MANIFESTS = {
    fields: { main: "node.cjs", module: "module.mjs", browser: "browser.mjs" },
    exported: {
      exports: { browser: "./browser.mjs", custom: "./custom.mjs", import: "./module.mjs", require: "./node.cjs" },
    },
    sync: { exports: { "module-sync": "./module.mjs", default: "./node.cjs" } },
  };
  const ERRORS = {
    "node.cjs": "URIError",
    "module.mjs": "SyntaxError",
    "browser.mjs": "EvalError",
    "custom.mjs": "AggregateError",
  };
  const files = Object.entries(MANIFESTS).flatMap(([name, manifest]) => [
    [`node_modules/${name}/package.json`, { name, ...manifest }],
    [`node_modules/@types/${name}/package.json`, { name: `@types/${name}`, types: "index.d.ts" }],
    [`node_modules/@types/${name}/index.d.ts`, "export function run(): void;"],
    ...Object.entries(ERRORS).map(([file, error]) => [
      `node_modules/${name}/${file}`,
      `${file.endsWith(".cjs") ? "exports.run" : "export const run"} = () => { throw new ${error}(); };`,
    ]),
  ]);
  const use = Object.keys(MANIFESTS).map((name) => `import * as ${name} from "${name}"; ${name}.run();`);

  test.each([
    [{ module: "nodenext" }, "commonjs", ["URIError", "URIError", "SyntaxError | URIError"]],
    [{ module: "nodenext" }, "module", ["URIError", "SyntaxError", "SyntaxError | URIError"]],
    [
      { module: "nodenext", customConditions: ["custom"] },
      "module",
      ["URIError", "AggregateError", "SyntaxError | URIError"],
    ],
    [{ lib: ["es2022", "dom"], types: [] }, "module", ["EvalError", "EvalError", "URIError"]],
    [{ lib: ["es2022"] }, "module", ["SyntaxError | URIError", "SyntaxError", "SyntaxError | URIError"]],
  ])("%j in a package of type %s", (options, type, errors) => {
    const config = tsconfig(options, { errorscript: { strictErrors: true }, files: ["main.ets"] });
    const box = project(
      { ...Object.fromEntries(files), "package.json": { type }, "tsconfig.json": config },
      use.join("\n"),
    );
    expect(box.check().map(({ message }) => /: (.*)\.$/.exec(message)?.[1])).toEqual(errors);
  });
});

const ONE_CALL = `import { parse } from "tool";\nexport function f(): void throws never {\n  parse("x");\n}`;
const CACHE = "node_modules/.cache/errorscript";

test("the path ends in the package, and says how it is known", () => {
  const [{ related }] = project(installed(SOURCE), ONE_CALL).check();
  expect(related.at(-1)).toMatchObject({ file: "node_modules/tool/lib/main.js", line: 8 });
  expect(related.at(-1).message).toContain("installed JavaScript of 'tool'");
});

const UNREADABLE = {
  broken: "export function parse( {",
  binary: Buffer.from([0, 255, 254, 0, 1]),
  huge: `export function parse() {}\n${"// padding\n".repeat(500_000)}`,
  deep: `export function parse() { return ${"[".repeat(20_000)}${"]".repeat(20_000)}; }`,
  endless: `let f = () => {}; for (let i = 0; i < 300; i++) { const g = f; f = () => { g(); g(); }; } f(); exports.parse = f;`,
  "without the export": "module.exports = {};",
};

test.each(Object.keys(UNREADABLE))("a package that is %s is unknown", (kind) => {
  expect(brief(project(installed(UNREADABLE[kind]), ONE_CALL).check())).toEqual(["main.ets:2 18508"]);
});

test("a @throws tag counts beside what is read", () => {
  const types = TYPES.replace("export function parse", "/** @throws {URIError} */ export function parse");
  const [report] = project({ ...installed(SOURCE), "node_modules/tool/types.d.ts": types }, ONE_CALL).check();
  expect(report.message).toContain("ParseError | URIError");
});

describe("the cache", () => {
  const filled = () => {
    const box = project(installed(SOURCE), ONE_CALL);
    return { box, first: box.check(), file: `${CACHE}/${box.list(CACHE)[0]}` };
  };

  test("notices a patched file", () => {
    const { box, first } = filled();
    expect(brief(first)).toEqual(["main.ets:3 18063"]);
    expect(
      box
        .replace("node_modules/tool/lib/main.js", "throw new ParseError(line);", "return /*                 */;")
        .check(),
    ).toEqual([]);
  });

  test("is not written again for a package that requires a folder with a slash at its end", () => {
    const box = project(installed(`require("helper/");\n${built({ format: "cjs" })}`), ONE_CALL);
    box.write({ "node_modules/helper/package.json": { name: "helper" }, "node_modules/helper/index.js": "" });
    box.check();
    const identity = () => statSync(box.path(`${CACHE}/${box.list(CACHE)[0]}`)).ino;
    const first = identity();
    box.check();
    expect(identity()).toBe(first);
  });

  test("notices that a dependency's link has moved, as it does when pnpm patches it", () => {
    const version = (name, code) => ({
      [`node_modules/.pnpm/${name}/package.json`]: { name: "inner", type: "module" },
      [`node_modules/.pnpm/${name}/index.js`]: `export * from "./lib.js";`,
      [`node_modules/.pnpm/${name}/lib.js`]: `export function parse(text) { ${code} }`,
    });
    const files = { ...version("old", ""), ...version("patched", "JSON.parse(text);") };
    const box = project({ ...installed(`export * from "inner";`), ...files }, ONE_CALL);
    expect(box.symlink("node_modules/inner", ".pnpm/old").check()).toEqual([]);
    box.remove("node_modules/inner");
    expect(brief(box.symlink("node_modules/inner", ".pnpm/patched").check())).toEqual(["main.ets:3 18063"]);
  });

  test("may be deleted, cut short, altered or closed to writing", () => {
    const { box, first, file } = filled();
    const whole = box.read(file);
    for (const text of ["", whole.slice(0, 200), whole.replaceAll("ParseError", "OtherError"), "null"]) {
      expect(box.write({ [file]: text }).check()).toEqual(first);
      expect(box.read(file)).toBe(whole);
    }
    box.remove(CACHE);
    // Even root cannot make a directory where a file is.
    chmodSync(box.write({ [CACHE]: "" }).path(CACHE), 0o444);
    expect(box.check()).toEqual(first);
  });

  test("is shared by runs at the same time", async () => {
    const box = project(installed(SOURCE), ONE_CALL);
    const runs = [1, 2, 3].map(() => box.start(ETSC, "--noEmit"));
    expect(await Promise.all(runs.map(({ exited }) => exited))).toEqual([1, 1, 1]);
    await expect.poll(() => new Set(runs.map(({ output }) => output)).size).toBe(1);
    expect(box.list(CACHE)).toHaveLength(1);
  });
});

test("an editor notices an install", async () => {
  const box = project({ ...installed(SOURCE), "node_modules/.package-lock.json": "{}" }, ONE_CALL);
  const client = await LanguageClient.start(box);
  await client.type("main.ets");
  await expect.poll(() => client.codes("main.ets")).toEqual(["3:18063"]);
  box.write({
    "node_modules/tool/lib/main.js": "export function parse() {}",
    "node_modules/.package-lock.json": "{ }",
  });
  await expect.poll(() => client.codes("main.ets")).toEqual([]);
});

test("under Plug'n'Play, a missing package is explained", () => {
  const box = project({ ".pnp.cjs": "" }, ONE_CALL);
  expect(box.etsc("--noEmit", "--format", "pretty").stdout).toContain("nodeLinker");
  const { stdout, stderr } = box.etsc("--report", "errors.json");
  expect(stdout + stderr).toContain("nodeLinker");
});

test("a spread of the caller's options, and Babel's way to extend Error, leave nothing unknown", () => {
  const source = `
    function _wrapNativeSuper(Class) { return new Function("return " + Class.name)(); }
    export class ClosedError extends _wrapNativeSuper(Error) {}
    export function hidden() { throw new ClosedError(); }
    export function configured(options) { ({ ...options }).onStart?.(); }`;
  const use = `import { ClosedError, configured, hidden } from "tool";
    const quiet = { onStart() {} };
    export function run(): void throws ClosedError { hidden(); configured(quiet); }`;
  expect(project(installed(source), use).check()).toEqual([]);
});
