import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { brief, ETSC, ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

const LIB = `export class A extends Error {}\nexport function deep() {\n  throw new A();\n}\nexport function shallow() {\n  deep();\n}\n`;
const MAIN = `import { shallow } from "./lib.ets";\n\n  shallow();\n`;
const unhandled = () => sandbox({ "tsconfig.json": tsconfig(), "src/lib.ets": LIB, "src/main.ets": MAIN });

describe("formats", () => {
  test("plain is the default off a terminal", () => {
    const stdout = "src/main.ets(3,3): error TS18063: Unhandled thrown type: A.\n";
    expect(unhandled().etsc("--noEmit")).toEqual({ status: 1, stdout, stderr: "" });
  });

  test("json has the place, the source and the call path", () => {
    expect(unhandled().check()).toEqual([
      {
        file: "src/main.ets",
        line: 3,
        column: 3,
        endLine: 3,
        endColumn: 12,
        code: 18063,
        source: "errorscript",
        severity: "error",
        message: "Unhandled thrown type: A.",
        related: [
          { file: "src/lib.ets", line: 6, column: 3, endLine: 6, endColumn: 9, message: "Comes from 'deep'." },
          { file: "src/lib.ets", line: 3, column: 3, endLine: 3, endColumn: 17, message: "Thrown here." },
        ],
      },
    ]);
  });

  test("pretty has a frame, the path, advice and a summary", () => {
    const { stdout } = unhandled().run(process.execPath, [ETSC, "--noEmit", "--pretty"], { env: {} });
    expect(stdout).toContain("\u001b[31m");
    expect(stripVTControlCharacters(stdout)).toMatchInlineSnapshot(`
      "src/main.ets:3:3 - error TS18063: Unhandled thrown type: A.

        2 |
      > 3 |   shallow();
          |   ^^^^^^^^^

        src/lib.ets:6:3 - Comes from 'deep'.
            deep();
        src/lib.ets:3:3 - Thrown here.
            throw new A();

        help: Catch it with try/catch.

      Found 1 error in 1 file.
      "
    `);
  });

  test("the shortest call path is given", () => {
    const box = unhandled().write({
      "src/main.ets": `import * as lib from "./lib";\nfunction f() { lib.shallow(); lib.deep(); }\nf();`,
    });
    expect(box.check()[0].related.map(({ message }) => message)).toEqual(["Comes from 'lib.deep'.", "Thrown here."]);
  });

  test("suggestions are for programs and editors", () => {
    const box = sandbox({ "a.ets": "export function f(): void throws RangeError {}\n// @ts-expect-exception\nf;" });
    expect(box.etsc("--noEmit")).toMatchObject({ status: 0, stdout: "" });
    expect(box.check().map(({ code, severity }) => `${code} ${severity}`)).toEqual([
      "18506 suggestion",
      "18507 suggestion",
    ]);
  });

  test.each(["plain", "pretty", "json"])("%s shows escape codes in the user's text as text", (format) => {
    const box = sandbox({
      "a.ets": `export function f() { throw "\u001b[2J\u009b\\u001b]0;x"; } /* \u001b[31m */ f();`,
    });
    const { stdout } = box.run(process.execPath, [ETSC, "--noEmit", "--format", format], { env: { NO_COLOR: "1" } });
    expect(stdout).toContain("18063");
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test("TypeScript's messages have the user's places and words", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ noUnusedLocals: true }),
      "lib.ets": `class Hidden extends Error {}\nexport function f(): void throws Hidden { throw new Hidden(); }\nexport function g() { throw { code: 1 }; }`,
      "a.ets": [
        `import { f, g, absent } from "./lib.ets"; import "./missing.ets"; void absent;`,
        `export function h(): void throws Missing { const n: number = f; return void n; }`,
        `try { f(); g(); } catch (e) { e.nothing; }`,
      ].join("\n"),
    });
    expect(box.etsc("--noEmit").stdout).toMatchInlineSnapshot(`
      "a.ets(1,16): error TS2305: Module '"./lib.ets"' has no exported member 'absent'.
      a.ets(1,50): error TS2882: Cannot find module or type declarations for side-effect import of './missing.ets'.
      a.ets(2,34): error TS2304: Cannot find name 'Missing'.
      a.ets(2,50): error TS2322: Type '() => void' is not assignable to type 'number'.
      a.ets(3,33): error TS2339: Property 'nothing' does not exist on type 'Hidden | { code: 1; }'.
        Property 'nothing' does not exist on type 'Hidden'.
        'Hidden' comes from 'f' on line 3.
        '{ code: 1; }' comes from 'g' on line 3.
      "
    `);
  });
});

describe("inputs", () => {
  test("without a config, all files here are compiled", () => {
    const box = sandbox({
      "a.ets": `import { b } from "./b.js";\nconsole.log(b);`,
      "b.ts": "export const b = 1;",
      "package.json": { type: "module" },
    });
    expect(box.etsc().status).toBe(0);
    expect(box.node("a.js").stdout).toBe("1\n");
  });

  test("the config is found upwards, or given with -p", () => {
    const box = unhandled();
    expect(box.run(process.execPath, [ETSC, "--noEmit"], { cwd: box.path("src") }).stdout).toMatch(/^main\.ets\(3,3\)/);
    expect(brief(box.check("-p", "."))).toEqual(["main.ets:3 18063"]);
    expect(brief(box.check("--project", "tsconfig.json"))).toEqual(["main.ets:3 18063"]);
  });

  test("named files are the only inputs", () => {
    expect(unhandled().check("src/lib.ets")).toEqual([]);
  });

  test("one broken file does not hide the others", () => {
    const box = unhandled().write({
      "src/broken.ets": "function f(): void throws Error {\n  const = 1;\n}\n",
      "src/typed.ts": "let n: number = '';",
    });
    expect([...new Set(brief(box.check()))]).toEqual(["broken.ets:2 1134", "main.ets:3 18063", "typed.ts:1 2322"]);
  });

  test("--listFilesOnly lists the program as tsc does, under the real names", () => {
    const box = unhandled();
    const listed = box.etsc("--listFilesOnly").stdout.trim().split("\n");
    expect(listed).toContainEqual(expect.stringMatching(/lib\.es5\.d\.ts$/));
    expect(listed.filter((path) => !/\/lib\.[\w.]+\.d\.ts$/.test(path))).toEqual([
      box.path("src/lib.ets"),
      box.path("src/main.ets"),
    ]);
  });

  test("a file that a composite project does not list is reported with the project", () => {
    const box = unhandled().write({
      "tsconfig.json": { compilerOptions: { composite: true }, files: ["src/main.ets"] },
    });
    expect(box.etsc("--noEmit").stdout).toContain(
      `lib.ets' is not listed within the file list of project '${box.path("tsconfig.json")}'`,
    );
  });

  test("a config that has only references passes, as with tsc, and points to --build", () => {
    const box = unhandled().write({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": tsconfig({ noEmit: true }),
    });
    expect(box.etsc()).toMatchObject({ status: 0, stdout: expect.stringContaining("'etsc --build'") });
    expect(brief(box.check("--build"))).toEqual(["main.ets:3 18063"]);
  });

  test("--noCheck reports syntax errors only", () => {
    const box = unhandled().write({ "src/bare.ets": "declare function f(): void throws;" });
    expect(brief(box.check("--noCheck"))).toEqual(["bare.ets:1 18510"]);
  });

  test("language flags override the config", () => {
    const box = unhandled();
    expect(box.check("--checkedErrors", "false")).toEqual([]);
    expect(box.check("--unchecked", "B,A")).toEqual([]);
    box.write({ "tsconfig.json": tsconfig({ checkedErrors: false }) });
    expect(box.check()).toEqual([]);
    expect(box.check("--checkedErrors=true")).toHaveLength(1);
  });

  test("checking never runs the project's code", () => {
    const trap = `require("node:fs").writeFileSync(__dirname + "/../../ran", "");`;
    const box = sandbox({
      "tsconfig.json": tsconfig({ plugins: [{ name: "trap" }] }, { contentMappers: [{ package: "trap" }] }),
      "node_modules/trap/package.json": {
        name: "trap",
        version: "1.0.0",
        typescript: { contentMapper: { exec: ["node", "index.js"], extensions: [".trap"] } },
      },
      "node_modules/trap/index.js": trap,
      "a.trap": "",
      "a.ets": `import "trap";\nimport "./a.trap";`,
    });
    box.etsc("--noEmit");
    expect(box.list()).not.toContain("ran");
  });
});

describe("bad usage gets one message and status 2", () => {
  test.each([
    [["--nonsense"], "Unknown compiler option '--nonsense'"],
    [["--outdri", "x"], "Did you mean 'outDir'?"],
    [["--inferense", "full"], "Did you mean 'inference'?"],
    [["--inference", "exact"], "'standard' or 'full'"],
    [["--checkedErrors", "maybe"], "true or false"],
    [["--emit"], "'js' or 'ts'"],
    [["--format", "xml"], "'pretty' or 'plain' or 'json'"],
    [["--target", "es1"], "Argument for '--target'"],
    [["--force"], "only be used with '--build'"],
    [["-p", "nowhere"], "nowhere/tsconfig.json"],
    [["-p", ".", "src/lib.ets"], "cannot be mixed"],
    [["missing.ets"], "missing.ets' not found"],
    [["--explain", "1"], "not a code"],
    [["--init"], "exists already"],
  ])("%j", (args, message) => {
    const { status, stdout, stderr } = unhandled().etsc(...args);
    expect({ status, stderr }).toEqual({ status: 2, stderr: "" });
    expect(stdout.match(/error TS/g)).toHaveLength(1);
    expect(stdout).toContain(message);
  });

  test.each([
    ['{\n  "compilerOptions": { "strict": tru }\n}', /^tsconfig\.json\(2,\d+\): error TS\d+/],
    ['{\n  "compilerOptions": { "strict": true }\n', /^tsconfig\.json\(3,1\): error TS1005: '}' expected\.\n$/],
    ['{\n  "compilerOptions": { "strict": true "noEmit": true }\n}', /^tsconfig\.json\(2,39\): error TS1005/],
    ["```json\n{}\n```", /^tsconfig\.json\(1,1\): error TS1005/],
    ["[]", /^tsconfig\.json\(1,1\): error TS5092.*\n$/],
    ['{\n  "compilerOptions": { "stirct": true }\n}', /^tsconfig\.json\(2,24\).*Did you mean 'strict'\?/],
    ['{\n  "errorscript": { "inferance": "full" }\n}', /^tsconfig\.json\(2,20\).*Did you mean 'inference'\?/],
    ['{\n  "errorscript": { "unchecked": "A" }\n}', /^tsconfig\.json\(2,20\).*list of class names/],
    ['{\n  "compilerOptions": { "target": "es5" }\n}', /^tsconfig\.json\(2,24\): error TS5108/],
    ['{\n  "compilerOptions": { "paths": { "a": ["b"] } }\n}', /^tsconfig\.json\(2,24\): error TS5090/],
    ['{ "extends": "./absent.json" }', /absent\.json/],
    ['{ "include": ["absent"] }', /No inputs were found/],
    ['{\n  "compilerOptions": { "module": "nodenext", "moduleResolution": "bundler" }\n}', /^tsconfig\.json\(2,\d+\)/],
  ])("%s", (config, message) => {
    const { status, stdout, stderr } = sandbox({ "tsconfig.json": config, "a.ets": "" }).etsc("--noEmit");
    expect({ status, stderr }).toEqual({ status: 2, stderr: "" });
    expect(stdout).toMatch(message);
  });

  test("an empty directory", () => {
    expect(sandbox().etsc()).toMatchObject({ status: 2, stdout: expect.stringContaining("no source file") });
  });

  test("it is JSON if that was asked for", () => {
    expect(sandbox().check("--nonsense")).toMatchObject([{ file: null, code: 5023, source: "typescript" }]);
  });
});

describe("commands", () => {
  test("--init writes a config that compiles and runs", () => {
    const box = sandbox({ "src/a.ets": "async function f() { await Promise.resolve(); console.log(1); }\nvoid f();" });
    expect(box.etsc("--init").status).toBe(0);
    expect(JSON.parse(box.read("tsconfig.json")).errorscript).toEqual({ strictErrors: true });
    expect(box.etsc()).toMatchObject({ status: 0, stdout: "" });
    expect(box.node("dist/a.js").stdout).toBe("1\n");
  });

  test("--version and --help", () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(sandbox().etsc("-v").stdout).toContain(version);
    expect(sandbox().etsc("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--checkedErrors") });
  });
});

describe("--fix", () => {
  const chain = [
    `import { shallow } from "./lib.ets";`,
    `function one(): void throws TypeError { shallow(); }`,
    `export function two(): void throws never { one(); }`,
    `export const three = async (n = 1) => { await Promise.reject(new RangeError()); return n; };`,
    `// @ts-expect-exception`,
    `export function silenced(): void throws never { shallow(); }`,
    `shallow();`,
    ``,
  ];

  test("widens and adds clauses to a fixed point, and leaves the rest", () => {
    const box = unhandled().write({ "src/main.ets": chain.join("\n") });
    const { status, stdout } = box.etsc("--fix", "--noEmit");
    expect(box.read("src/main.ets")).toMatchInlineSnapshot(`
      "import { shallow, type A } from "./lib.ets";
      function one(): void throws TypeError | A { shallow(); }
      export function two(): void throws TypeError | A { one(); }
      export const three = async (n = 1): Promise<number> rejects RangeError => { await Promise.reject(new RangeError()); return n; };
      // @ts-expect-exception
      export function silenced(): void throws never { shallow(); }
      shallow();
      "
    `);
    expect({ status, stdout }).toEqual({
      status: 1,
      stdout: "Fixed clauses in 1 file.\nsrc/main.ets(7,1): error TS18063: Unhandled thrown type: A.\n",
    });
    expect(box.etsc("--fix", "--noEmit").stdout).toContain("in 0 files");
  });

  test.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("keeps %s, CRLF and the file's mode", (_, encode) => {
    const box = unhandled().write({ "src/plain.ets": chain.join("\n"), "src/main.ets": encode(chain.join("\r\n")) });
    chmodSync(box.path("src/main.ets"), 0o755);
    box.etsc("--fix", "--noEmit");
    expect(readFileSync(box.path("src/main.ets"))).toEqual(encode(box.read("src/plain.ets").replaceAll("\n", "\r\n")));
    expect(statSync(box.path("src/main.ets")).mode & 0o777).toBe(0o755);
  });

  test("refuses a file that it could not write back as it was", () => {
    const bytes = Buffer.from(`// caf\xe9\n${chain.join("\n")}`, "latin1");
    const box = unhandled().write({ "src/main.ets": bytes });
    expect(box.etsc("--fix", "--noEmit")).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("neither UTF-8 nor UTF-16"),
    });
    expect(readFileSync(box.path("src/main.ets"))).toEqual(bytes);
  });
});
