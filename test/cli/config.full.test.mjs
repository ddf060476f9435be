import { describe, expect, test } from "vitest";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const RISKY = `export function risky() { throw new RangeError(); }\n`;
const BAD = `JSON.parse("");\n`;
const importing = (specifier) => `import { risky } from "${specifier}";\nrisky();\n`;
const filesOf = (box, ...args) => box.check(...args).map(({ file }) => file);

describe("which files", () => {
  const tree = (config) =>
    sandbox({
      "tsconfig.json": tsconfig({}, config),
      "a.ets": BAD,
      "src/b.ets": BAD,
      "src/b.test.ets": BAD,
      "src/v/c.etsx": BAD,
      "node_modules/p/d.ets": BAD,
    });

  test.each([
    [{}, ["a.ets", "src/b.ets", "src/b.test.ets", "src/v/c.etsx"]],
    [{ files: ["a.ets"] }, ["a.ets"]],
    [{ files: ["a.ets"], include: ["src/v"] }, ["a.ets", "src/v/c.etsx"]],
    [{ include: ["src/*.ets"] }, ["src/b.ets", "src/b.test.ets"]],
    [{ include: ["src/**/*.ts"] }, ["src/b.ets", "src/b.test.ets"]],
    [{ include: ["src"], exclude: ["**/*.test.ets", "src/v"] }, ["src/b.ets"]],
    [{ include: ["src/*"], exclude: ["**/*.test.ts"] }, ["src/b.ets"]],
  ])("%j", (config, files) => {
    expect(filesOf(tree(config))).toEqual(files);
  });

  test("extends gives files, compiler options and language options, from paths and packages", () => {
    const box = tree().write({
      "node_modules/base/package.json": { name: "base" },
      "node_modules/base/tsconfig.json": { errorscript: { unchecked: ["SyntaxError"], inference: "full" } },
      "configs/shared.json": tsconfig({}, { include: ["../src/v"] }),
      "tsconfig.json": `{ // a comment\n "extends": ["base", "./configs/shared",], }`,
    });
    expect(filesOf(box)).toEqual([]);
    box.write({ "tsconfig.json": { extends: ["base", "./configs/shared"], errorscript: { unchecked: [] } } });
    expect(filesOf(box)).toEqual(["src/v/c.etsx"]);
  });
});

describe("module resolution", () => {
  const manifest = {
    name: "app",
    type: "module",
    exports: { "./lib": "./src/lib.ets" },
    imports: { "#lib": "./src/lib.ets", "#js/*": "./src/*.js" },
  };

  test.each([
    [
      "bundler",
      [
        "./lib",
        "./lib.js",
        "./lib.ets",
        "./dir",
        "@/lib",
        "@/lib.js",
        "@/lib.ets",
        "lib",
        "#lib",
        "#js/lib",
        "app/lib",
      ],
    ],
    ["nodenext", ["./lib.js", "./lib.ets", "./dir/index.js", "@/lib.js", "lib", "#lib", "#js/lib", "app/lib"]],
  ])("%s", (moduleResolution, specifiers) => {
    const paths = { "@/*": ["./src/*"], lib: ["./src/lib.ets"] };
    const module = moduleResolution === "bundler" ? "preserve" : "nodenext";
    const users = specifiers.map((specifier, index) => [`src/use${index}.ets`, importing(specifier)]);
    const box = sandbox({
      "package.json": manifest,
      "tsconfig.json": tsconfig({ module, moduleResolution, paths }),
      "src/lib.ets": RISKY,
      "src/dir/index.ets": RISKY,
      ...Object.fromEntries(users),
    });
    expect(brief(box.check()).sort()).toEqual(specifiers.map((_, index) => `use${index}.ets:2 18063`).sort());
  });

  test("a symlinked workspace package", () => {
    const box = sandbox({
      "packages/core/package.json": { name: "core", exports: "./index.ets" },
      "packages/core/index.ets": `class Own extends Error { own = 1; }\nexport function risky() { throw new Own(); }`,
      "app/tsconfig.json": tsconfig(),
      "app/main.ets": `${importing("core")}try { risky(); } catch (e) { e.own; }`,
    });
    box.symlink("app/node_modules/core", "../../packages/core");
    expect(box.check("-p", "app")).toMatchObject([{ code: 18063, related: [{ file: "packages/core/index.ets" }] }]);
  });
});

describe("compiler options", () => {
  test("an import that only a clause or a catch uses is used", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ noUnusedLocals: true, noUnusedParameters: true, verbatimModuleSyntax: true }),
      "errors.ets": "export class A extends Error {}\nexport class B extends Error {}\nexport class C extends Error {}",
      "a.ets": [
        `import type { A, B, C } from "./errors";`,
        `export function f() throws A {}`,
        `export declare class K { constructor() throws A; }`,
        `export declare function g<E>(): void throws E;`,
        `try { f(); } catch (unused) {}`,
        `try {} catch (e: B) {}`,
      ].join("\n"),
    });
    expect(box.check().filter(({ severity }) => severity === "error")).toMatchObject([
      { code: 6196, message: expect.stringContaining("'C'") },
    ]);
  });

  test("isolatedDeclarations", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ isolatedDeclarations: true, declaration: true, outDir: "out" }),
      "a.ets": `class A extends Error {}\nexport function f(): void { throw new A(); }\nexport function g(): void { try { f(); } catch (e) { e.message; } }`,
    });
    expect(box.etsc().stdout).toBe("");
    expect(box.read("out/a.d.ts")).toMatch(/declare class A[^]*@throws \{A\}/);
    expect(brief(box.write({ "b.ets": "export function h() throws never { return Math.random(); }" }).check())).toEqual(
      ["b.ets:1 9013"],
    );
  });

  test("allowJs infers JavaScript", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ allowJs: true, checkJs: true, outDir: "out" }),
      "lib.js": `class Own extends Error { own = 1; }\nexport function risky() { throw new Own(); }`,
      "a.ets": `${importing("./lib.js")}try { risky(); } catch (e) { e.own satisfies number; }`,
    });
    expect(box.etsc().stdout).toBe("a.ets(2,1): error TS18063: Unhandled thrown type: Own.\n");
    expect(box.read("out/lib.js")).not.toContain("__ets");
  });

  test("a catch is typed without strict", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ strict: false }),
      "a.ets": `try { JSON.parse(""); } catch (e) { e.nothing; }`,
    });
    expect(brief(box.check())).toEqual(["a.ets:1 2339"]);
  });

  test("JSON modules are checked and copied", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ outDir: "out" }),
      "data.json": { n: 1 },
      "a.ets": `import data from "./data.json";\ndata.m;`,
    });
    expect(box.etsc().stdout).toMatch(/^a\.ets\(2,6\): error TS2339/);
    expect(box.list("out")).toEqual(["a.js", "data.json"]);
  });
});

describe("--build", () => {
  const layer = (references) =>
    tsconfig({ composite: true, rootDir: "src", outDir: "dist" }, { include: ["src"], references });
  const monorepo = () =>
    sandbox({
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "core/tsconfig.json": layer([]),
      "core/src/index.ets": `class Own extends Error {}\nexport function risky() { throw new Own(); }\n`,
      "middle/tsconfig.json": layer([{ path: "../core" }]),
      "middle/src/index.ets": `import * as core from "../../core/src/index.ets";\nexport function risky() { core.risky(); }\n`,
      "app/tsconfig.json": layer([{ path: "../middle" }]),
      "app/src/main.ets": `import { risky } from "../../middle/src";\ntry { risky(); } catch {}\n`,
    });
  const built = (box, ...args) =>
    [...box.etsc("-b", "--verbose", ...args).stdout.matchAll(/Building project '(\w+)/g)].map(([, name]) => name);

  test("effects cross references", () => {
    const box = monorepo().write({ "app/src/main.ets": importing("../../middle/src") });
    const outcome = { status: 1, stdout: "app/src/main.ets(2,1): error TS18063: Unhandled thrown type: Own.\n" };
    expect(box.etsc("--build")).toMatchObject(outcome);
    expect(box.etsc("--build")).toMatchObject(outcome);
    expect(box.etsc("-p", "app")).toMatchObject(outcome);
  });

  test("skips what is up to date", () => {
    const box = monorepo();
    expect(built(box)).toEqual(["core", "middle", "app"]);
    expect(built(box)).toEqual([]);
    expect(built(box.replace("core/src/index.ets", "new Own()", `new Own("same effects")`))).toEqual(["core"]);
    expect(built(box.replace("core/src/index.ets", "new Own(", "new RangeError("))).toEqual(["core", "middle", "app"]);
    expect(built(box.write({ "app/src/new.ets": "" }))).toEqual(["app"]);
    box.remove("middle/dist/index.js");
    expect(built(box)).toEqual(["middle"]);
    expect(built(box, "--force")).toHaveLength(3);
  });

  test("--dry writes nothing, and --clean removes what was written", () => {
    const box = monorepo();
    const before = box.list();
    expect(box.etsc("-b", "--dry").stdout).toContain("Would build");
    expect(box.list()).toEqual(before);
    box.etsc("-b");
    box.etsc("-b", "--clean");
    expect(box.list()).toEqual(before);
  });

  test("a cycle is named", () => {
    const box = monorepo().write({ "core/tsconfig.json": layer([{ path: "../app" }]) });
    expect(box.etsc("-b")).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("app/tsconfig.json -> middle/tsconfig.json -> core"),
    });
  });
});

describe("files as people save them", () => {
  const lines = [
    `function f(): void throws RangeError { throw new RangeError("é"); }`,
    `/* 😀 */\tf();`,
    `try { f(); } catch (e) { "😀"; e.nothing; }`,
  ];
  const text = lines.join("\n");
  const places = (diagnostics) =>
    diagnostics.map(({ line, column, endColumn, code }) => [line, column, endColumn, code]);

  test.each([
    ["a.ets", text],
    ["bom.ets", `\ufeff${text}`],
    ["crlf.ets", lines.join("\r\n")],
    ["cr.ets", lines.join("\r")],
    ["le.ets", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["be.ets", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["with space/C#/größe 100%.ets", text],
  ])("%s", (name, content) => {
    const box = sandbox({ "tsconfig.json": `\ufeff${JSON.stringify(tsconfig())}`, [name]: content, "empty.ets": "" });
    const diagnostics = box.check();
    expect(places(diagnostics)).toEqual([
      [2, 10, 13, 18063],
      [3, 34, 41, 2339],
    ]);
    expect(diagnostics[0].file).toBe(name);
  });

  test("a shebang stays first", () => {
    const box = sandbox({ "a.ets": `#!/usr/bin/env node\n${text}` });
    expect(places(box.check())[0]).toEqual([3, 10, 13, 18063]);
    box.etsc();
    expect(box.read("a.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  });
});

describe("limits", () => {
  test.each([
    ["brackets", `export const a = ${"[".repeat(50_000)}${"]".repeat(50_000)};`],
    ["size", `// ${"x".repeat(32_000_001)}`],
  ])("past the limit on %s, one file is refused", (_, text) => {
    expect(brief(sandbox({ "a.ets": text, "b.ets": BAD }).check())).toEqual(["a.ets:1 18520", "b.ets:1 18063"]);
  });

  test.each([
    ["nested calls", `${"String(".repeat(100)}f()${")".repeat(100)};`],
    ["nested callbacks", `${"[1].map(() => ".repeat(100)}f()${")".repeat(100)};`],
    ["a sum", `${"1 + ".repeat(5000)}f();`],
    ["a chain of calls", `f()${".valueOf()".repeat(1000)};`],
    ["a chain of members", `declare const o: any;\no${".p".repeat(3000)}(f());`],
    ["else if", `declare const n: number;\n${"if (n > 1) {} else ".repeat(1000)}f();`],
  ])("%s within the limits", (_, code) => {
    const box = sandbox({ "a.ets": `declare function f(): number throws RangeError;\n${code}` });
    expect(box.check().map(({ code: found }) => found)).toEqual([18063]);
  });

  test("plain code nests up to the limit", () => {
    const box = sandbox({ "a.ets": `${"[1].map(() => ".repeat(390)}JSON.parse("")${")".repeat(390)};` });
    expect(brief(box.check())).toEqual(["a.ets:1 18063"]);
  });

  test.each([
    ["arrows", `export const a = ${"() => ".repeat(20_000)}1;`],
    ["negations", `export const a = ${"!".repeat(100_000)}1;`],
    ["members", `declare const o: any;\no${".p".repeat(10_000)}();`],
  ])("endless %s are checked or refused, and the other files checked", (_, code) => {
    const box = sandbox({ "a.ets": `declare function f(): void throws Error;\n${code}`, "b.ets": BAD });
    expect(brief(box.check()).filter((each) => !each.endsWith("18520"))).toEqual(["b.ets:1 18063"]);
  });
});
