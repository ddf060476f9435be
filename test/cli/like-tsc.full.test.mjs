import { chmodSync, chownSync, linkSync, readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brief, ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";

const SOURCE = "export function f(): void throws never {}";
const project = (options, files) =>
  sandbox({
    "tsconfig.json": tsconfig({ lib: ["es2022"], rootDir: "src", outDir: "out", ...options }, { include: ["src"] }),
    "src/a.ets": SOURCE,
    ...files,
  });

describe("flags", () => {
  test("named files beside a config are compiled without it, with a warning", () => {
    const box = project();
    expect(box.etsc("src/a.ets")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning TS5112: .*'--ignoreConfig'/),
    });
    expect(box.list("src")).toEqual(["a.ets", "a.js"]);
    expect(box.etsc("--ignoreConfig", "src/a.ets")).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("null takes back an option of the config, and a flag without effect says so", () => {
    const box = project();
    expect(box.etsc("--outDir", "null", "--locale", "de", "--explainFiles")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /^warning .*'--locale' has no effect.*\nwarning .*'--explainFiles' has no effect.*\n$/,
      ),
    });
    expect(box.list()).toEqual(["src/a.ets", "src/a.js", "tsconfig.json"]);
  });

  test("--showConfig agrees with tsc, and prints a config that works", () => {
    const options = {
      jsx: "react-jsxdev",
      module: "nodenext",
      target: "esnext",
      newLine: "lf",
      paths: { "@/*": ["./src/*"] },
    };
    const box = project(options, { "src/b.ts": "" });
    const args = ["--showConfig", "--declarationDir", "types", "--declaration"];
    const { stdout } = box.etsc(...args, "--inference", "full");
    expect(JSON.parse(box.tsc(...args).stdout).compilerOptions).toMatchObject(JSON.parse(stdout).compilerOptions);
    expect(JSON.parse(stdout)).toMatchObject({
      compilerOptions: { ...options, declarationDir: "./types", lib: ["es2022"] },
      errorscript: { inference: "full" },
      files: ["./src/a.ets", "./src/b.ts"],
    });
    expect(box.write({ "shown.json": stdout }).check("-p", "shown.json")).toEqual([]);
  });

  test.each([[[]], [["--emit", "ts"]]])("--build --clean removes what a plain build wrote %j", (args) => {
    const box = project({ declaration: true, sourceMap: true }, { "out/mine.js": "" });
    const before = box.list();
    box.etsc(...args);
    expect(box.list("out")).toHaveLength(4);
    expect(box.etsc("--build", "--clean", ...args).status).toBe(0);
    expect(box.list()).toEqual(before);
  });
});

test("an unknown compiler option is reported, and the rest goes on", () => {
  const box = project({ stirct: true }, { "src/b.ets": `JSON.parse("");` });
  expect(box.etsc()).toMatchObject({ status: 2, stdout: expect.stringMatching(/TS18063[^]*'stirct'/) });
  expect(box.list("out")).toEqual(["a.js", "b.js"]);
});

test("a reference path can name an .ets file, which is then compiled", () => {
  const box = sandbox({
    "a.ets": `/// <reference path="./b.ets" />\n/// <reference path="./c.vue" />\nrisky();`,
    "b.ets": "function risky(): void throws RangeError { throw new RangeError(); }",
  });
  expect(box.etsc("a.ets").stdout).toMatch(
    /^a\.ets\(2,22\): error TS6054: .*are '\.ets', '\.etsx', '\.ts'.*\na\.ets\(3,1\): error TS18063.*\n$/,
  );
  expect(box.read("b.js")).toContain("function risky()");
});

test("--fix imports a file under the name that it has", () => {
  const box = project(
    { allowImportingTsExtensions: true, noEmit: true },
    {
      "src/error.ets": "export class E extends Error {}",
      "src/g.ets": `import { E } from "./error.ts"; export function g() { throw new E(); }`,
      "src/a.ets": `import { g } from "./g.ts";\nexport function f(): void throws never { g(); }`,
    },
  );
  expect(box.etsc("--fix").status).toBe(0);
  expect(box.read("src/a.ets")).toContain(`import type { E } from "./error.ets";`);
});

describe("nothing is lost", () => {
  const NARROW = `export function f(): void throws never { JSON.parse(""); }`;

  test("a legacy encoding is an error in code, and a warning in a comment", () => {
    const box = project(
      {},
      {
        "src/code.ets": Buffer.from(`// caf\xe9\nexport const a = "caf\xe9";`, "latin1"),
        "src/comment.ts": Buffer.from(`// caf\xe9`, "latin1"),
        "src/meant.ets": `export const a = "\ufffd";`,
      },
    );
    expect(box.check()).toMatchObject([
      { file: "src/code.ets", line: 2, column: 22, code: 18524, severity: "error" },
      { file: "src/comment.ts", line: 1, column: 7, code: 18524, severity: "warning" },
    ]);
  });

  test("a config in a legacy encoding is refused before it misnames a directory", () => {
    const box = project(
      {},
      { "tsconfig.json": Buffer.from(`{ "compilerOptions": { "outDir": "gr\xf6\xdfe" } }`, "latin1") },
    );
    expect(box.etsc()).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^tsconfig\.json\(1,37\): error TS18524/),
    });
    expect(box.list()).toEqual(["src/a.ets", "tsconfig.json"]);
  });

  test("--fix leaves what it may not write, fixes the rest, and keeps owners and hard links", () => {
    const latin = Buffer.from(`${NARROW} // caf\xe9`, "latin1");
    const box = project(
      {},
      { "src/latin.ets": latin, "src/locked.ets": NARROW, "src/linked.ets": NARROW, "src/owned.ets": NARROW },
    );
    chmodSync(box.path("src/locked.ets"), 0o444);
    linkSync(box.path("src/linked.ets"), box.path("link"));
    if (process.getuid() === 0) chownSync(box.path("src/owned.ets"), 1234, 5678);
    const { uid, gid } = statSync(box.path("src/owned.ets"));

    const { status, stdout } = box.etsc("--fix", "--noEmit");
    expect(status).toBe(2);
    expect(stdout).toMatch(
      /^Fixed clauses in 2 files.*\n.*latin\.ets': it is neither.*\n.*locked\.ets': it is read-only/,
    );
    expect([readFileSync(box.path("src/latin.ets")), box.read("src/locked.ets")]).toEqual([latin, NARROW]);
    for (const name of ["link", "src/linked.ets", "src/owned.ets"])
      expect(box.read(name)).toContain("throws SyntaxError");
    expect(statSync(box.path("src/owned.ets"))).toMatchObject({ uid, gid });
    expect(brief(box.check()).filter((each) => each.endsWith("18063"))).toEqual([
      "latin.ets:1 18063",
      "locked.ets:1 18063",
    ]);
  });

  test("running out of heap is said in words, with the flag that helps", () => {
    const functions = Array.from({ length: 20_000 }, (_, index) => `export function f${index}() { JSON.parse(""); }`);
    const box = project({}, { "src/a.ets": functions.join("\n") });
    expect(box.node("--max-old-space-size=32", ETSC, "--noEmit")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^etsc failed: Node ran out of .*--max-old-space-size=\d+\n$/),
    });
  });
});
