import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const FILES = {
  "package.json": { type: "module" },
  "src/lib.ets": `export class Oops extends Error {}

export const fail = (n: number): number
  throws
    Oops => {
  if (n > 0) throw new Oops("from lib"); // line 6
  return n;
};
`,
  "src/plain.ts": `export { fail } from "./lib.ets";\n`,
  "src/main.ets": `import { fail } from "./plain.js";
import { type Oops } from './lib.ets';

/** Kept. */
function run(): void throws Oops /* too */ { fail(1); }
try { run(); } catch (e) { console.log(e.stack); }
try { run(); } catch (e) { console.log(String(e)); }
try { (await import("./lib.ets")).fail(1); } catch (e: Oops) { console.log(e.message); }
`,
};

const project = (options, files) =>
  sandbox({
    ...FILES,
    "tsconfig.json": tsconfig({ module: "nodenext", rootDir: "src", outDir: "out", ...options }),
    ...files,
  });

describe("JavaScript", () => {
  test.each([{ sourceMap: true }, { inlineSourceMap: true, inlineSources: true }])(
    "runs, and %j maps to the .ets",
    (options) => {
      const box = project(options);
      expect(box.etsc()).toEqual({ status: 0, stdout: "", stderr: "" });
      const { stdout } = box.node("--enable-source-maps", "out/main.js");
      expect(stdout).toContain("src/lib.ets:6:20");
      expect(stdout).toContain("src/main.ets:5:46");
      expect(stdout).toMatch(/Error: from lib\nfrom lib\n$/);
    },
  );

  test("a map holds the text that the user wrote", () => {
    const box = project({ sourceMap: true, inlineSources: true });
    box.etsc();
    expect(JSON.parse(box.read("out/main.js.map"))).toMatchObject({
      sources: ["../src/main.ets"],
      sourcesContent: [FILES["src/main.ets"]],
    });
  });

  test("CommonJS, an old target and JSX", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ module: "commonjs", target: "es2017", jsx: "react", jsxFactory: "h", outDir: "out" }),
      "view.etsx": `const h = (tag: string) => tag;\ndeclare global { namespace JSX { interface IntrinsicElements { p: {} } } }\nexport const view = <T,>(x?: T[]): unknown throws never => x?.length ?? <p />;`,
      "main.ets": `import { view } from "./view.etsx";\nconsole.log(view());`,
    });
    expect(box.etsc().stdout).toBe("");
    expect(box.node("out/main.js").stdout).toBe("p\n");
    expect(box.read("out/view.js")).not.toContain("??");
    box.etsc("--jsx", "preserve");
    expect(box.read("out/main.js")).toContain('require("./view.jsx")');
  });

  test("is written despite errors, unless noEmitOnError", () => {
    const box = project({}, { "src/bad.ets": `JSON.parse("");` });
    expect(box.etsc("--noEmitOnError").status).toBe(1);
    expect(box.list("out")).toEqual([]);
    expect(box.etsc().status).toBe(1);
    expect(box.list("out")).toEqual(["bad.js", "lib.js", "main.js", "plain.js"]);
  });

  test("a typed catch is no error to noEmitOnError", () => {
    const box = project({ noEmitOnError: true, declaration: true });
    expect(box.etsc().status).toBe(0);
    expect(box.list("out")).toHaveLength(6);
  });

  test("output beside the sources does not become input", () => {
    const box = project({ outDir: undefined, declaration: true, allowJs: true });
    box.remove("src/plain.ts");
    box.replace("src/main.ets", "./plain.js", "./lib.js");
    expect([box.etsc().stdout, box.etsc().stdout]).toEqual(["", ""]);
  });

  test("is the same wherever the checkout lies", () => {
    const options = { sourceMap: true, declaration: true, declarationMap: true, composite: true };
    const [first, second] = [project(options), project(options)].map((box) => {
      box.etsc("--build");
      return [...box.list("out").map((name) => box.read(`out/${name}`)), box.read("tsconfig.etsbuildinfo")];
    });
    expect(first).toHaveLength(13);
    expect(first).toEqual(second);
  });
});

describe("TypeScript", () => {
  test("keeps formatting, comments and line numbers, and stock tsc accepts it", () => {
    const box = project();
    expect(box.etsc("--emit", "ts").status).toBe(0);
    expect(box.read("out/lib.ts")).toMatchInlineSnapshot(`
      "export class Oops extends Error {}

      export const fail = (n: number): number =>

        {
        if (n > 0) throw new Oops("from lib"); // line 6
        return n;
      };
      "
    `);
    expect(box.read("out/main.ts")).toMatchInlineSnapshot(`
      "import { fail } from "./plain.js";
      import { type Oops } from './lib.js';

      /** Kept. */
      function run(): void /* too */ { fail(1); }
      try { run(); } catch (e: any) { console.log(e.stack); }
      try { run(); } catch (e) { console.log(String(e)); }
      try { (await import("./lib.js")).fail(1); } catch (e: any) { console.log(e.message); }
      "
    `);
    box.write({ "out/tsconfig.json": tsconfig({ module: "nodenext" }) });
    expect(box.tsc("-p", "out").stdout).toBe("");
    expect(box.node("out/main.js").stdout).toContain("from lib");
  });

  test("with source maps", () => {
    const box = project({ sourceMap: true });
    box.etsc("--emit", "ts");
    expect(JSON.parse(box.read("out/main.ts.map")).sources).toEqual(["../src/main.ets"]);
    expect(box.read("out/main.ts")).toMatch(/\n\/\/# sourceMappingURL=main\.ts\.map\n$/);
  });

  test("beside the source, it can be written again", () => {
    const box = sandbox({ "a.ets": "export const a = 1;\n" });
    box.etsc("--emit", "ts");
    box.write({ "a.ets": "export const a = 2;\n" });
    expect(box.etsc("--emit", "ts").status).toBe(0);
    expect(box.read("a.ts")).toContain("a = 2");
  });
});

describe("nothing is lost", () => {
  const twins = () =>
    sandbox({ "tsconfig.json": tsconfig(), "a.ets": "export const ours = 1;", "a.ts": "export const theirs = 1;" });

  test.each([[[]], [["a.ets"]]])("--emit ts onto a hand-written file is refused: %j", (args) => {
    const box = twins();
    expect(box.etsc("--emit", "ts", ...args)).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^a\.ets.*TS18522: Cannot write 'a\.ts'/),
    });
    expect(box.read("a.ts")).toBe("export const theirs = 1;");
  });

  test.each([[[]], [["--outDir", "out"]], [["--outDir", "out", "--emit", "ts"]]])(
    "two inputs with one output are refused: %j",
    (args) => {
      const box = twins();
      expect(box.etsc(...args)).toMatchObject({
        status: 2,
        stdout: expect.stringMatching(/^a\.e?ts.*TS18522.*'a\.e?ts' has the same output\.\n$/),
      });
      expect(box.list()).toEqual(["a.ets", "a.ts", "tsconfig.json"]);
    },
  );

  test("both are still checked", () => {
    const box = twins().write({
      "b.ets": `import { ours } from "./a.ets";\nimport { theirs } from "./a.js";\nlet s: string = ours + theirs;`,
    });
    expect(brief(box.check())).toEqual(["b.ets:3 2322"]);
  });

  test("a write that fails names the file, and leaves no part of it", () => {
    const box = project();
    mkdirSync(box.path("out/main.js"), { recursive: true });
    expect(box.etsc()).toMatchObject({
      status: 2,
      stderr: "",
      stdout: expect.stringContaining("Cannot write 'out/main.js'"),
    });
    expect(box.list("out").filter((name) => name.includes("main"))).toEqual([]);
  });
});
