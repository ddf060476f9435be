import { readFileSync } from "node:fs";
import * as esbuild from "esbuild";
import forRollup from "errorscript/rollup";
import forVite from "errorscript/vite";
import forWebpack from "errorscript/webpack";
import { watch } from "rollup";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { BUNDLERS, esbuildConfig, textsOf, webpackConfig } from "../support/bundlers.mjs";
import { checkersOf } from "../support/processes.mjs";
import { ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

const APP = {
  "tsconfig.json": tsconfig({ jsx: "react", jsxFactory: "h" }, { include: ["src"] }),
  "src/types.ets": `export interface Greeter { greet(): string }`,
  "src/my é/lib.ets": `export class Oops extends Error {}\n\nexport function fail(): never\n  throws Oops {\n  throw new Oops("boom");\n}\n`,
  "src/plain.ts": `export { fail } from "./my é/lib.js";\nexport enum Kind { One = 1 }`,
  "src/view/index.etsx": `const h = (tag: string) => tag;\ndeclare global { namespace JSX { interface IntrinsicElements { p: {} } } }\nexport const view = <p />;`,
  "src/main.ets": `import { fail, Kind } from "./plain";
import { view } from "./view";
import { Oops } from "./my é/lib.ets";
import type { Greeter } from "./types";
const greeter: Greeter = { greet: () => "hello" };
console.log(greeter.greet(), view, Kind.One);
try { fail(); } catch (e) { console.log(e instanceof Oops, e.stack); }
`,
};
const app = (files) => sandbox({ ...APP, ...files });
const breakTypes = (box) => box.replace("src/types.ets", "string", "string throws RangeError");
const mendTypes = (box) => box.write({ "src/types.ets": APP["src/types.ets"] });
const CLEAN = { errors: [], warnings: [] };

describe.each(Object.entries(BUNDLERS))("%s", (_, build) => {
  test("the bundle runs, its stack maps to the .ets line, and no process is left", async () => {
    const box = app();
    expect(await build(box)).toEqual(CLEAN);
    const { stdout } = box.node("--enable-source-maps", "out/main.mjs");
    expect(stdout).toMatch(/^hello p 1\ntrue \w+: boom\n.*lib\.ets:5:9/);
    expect(stdout).toContain("main.ets:7:7");
    await expect.poll(() => checkersOf(process.pid), { timeout: 1500 }).toEqual([]);
  });

  test("all errors fail the build, with their places and call paths", async () => {
    const box = breakTypes(app({ "src/typed.ts": `export const n: number = "";` }));
    const text = (await build(box)).errors.join("\n");
    expect(text).toMatch(/main\.ets:6:1[23]/);
    expect(text).toContain("TS18063: Unhandled thrown type: RangeError.");
    expect(text).toContain("Declared here.");
    expect(text).toContain("TS2322");
    expect(text).not.toMatch(/\bat .*dist\//);
    expect(box.list("out")).toEqual([]);
  });

  test("a syntax error is reported once", async () => {
    const { errors } = await build(
      app({ "src/view/index.etsx": "export const view = 1;\nexport function f(): void throws {}" }),
    );
    expect(errors.join().match(/TS18510/g)).toHaveLength(1);
  });

  test("diagnostics can warn or be off, and language options apply", async () => {
    const box = breakTypes(app());
    expect(await build(box, { diagnostics: "warn" })).toMatchObject({
      errors: [],
      warnings: [expect.stringContaining("TS18063")],
    });
    expect(await build(box, { diagnostics: "off" })).toEqual(CLEAN);
    expect(await build(box, { unchecked: ["RangeError"] })).toEqual(CLEAN);
  });

  test("without a config, the modules of the build are checked, and only they", async () => {
    const box = sandbox({
      "src/main.ets": `import { f } from "./lib";\nconsole.log(f());`,
      "src/lib.ets": "export const f = () => 1;",
      "src/other.ets": `JSON.parse("");`,
    });
    expect(await build(box)).toEqual(CLEAN);
    expect(
      (await build(box.write({ "src/lib.ets": `export const f = () => JSON.parse("");` }))).errors.join(),
    ).toContain("TS18063");
  });

  test("a broken config is named", async () => {
    const { errors } = await build(app({ "tsconfig.json": `{ "errorscript": { "inference": 1 } }` }));
    expect(errors.join()).toMatch(/tsconfig\.json:1:\d+/);
  });
});

// Vite itself cannot work in such a directory.
test.each(["rollup", "rolldown", "webpack", "rspack", "esbuild"])(
  "%s works in a directory with a # in its name",
  async (name) => {
    const box = app();
    const inner = Object.assign(Object.create(box), { root: box.path("C# 100%") }).write(APP);
    expect(await BUNDLERS[name](inner)).toEqual(CLEAN);
    expect((await BUNDLERS[name](breakTypes(inner))).errors.join()).toContain("TS18063");
  },
);

describe("options", () => {
  test("a wrong one is refused at once, with a suggestion", () => {
    expect(() => forVite({ tsconfg: "x" })).toThrow("Did you mean 'tsconfig'?");
  });

  test("tsconfig, include and exclude", async () => {
    const box = app({
      "src/legacy/old.ets": `JSON.parse("");`,
      "lax.json": { extends: "./tsconfig.json", errorscript: { unchecked: ["RangeError", "SyntaxError"] } },
    });
    expect((await BUNDLERS.esbuild(box)).errors).toHaveLength(1);
    expect(await BUNDLERS.esbuild(box, { tsconfig: "lax.json" })).toEqual(CLEAN);
    expect(await BUNDLERS.esbuild(box, { exclude: "src/legacy/**" })).toEqual(CLEAN);
    expect((await BUNDLERS.esbuild(box, { include: /main\.ets/ })).errors.join()).toContain("No loader is configured");
  });

  test("a root config that only has references leads to the one that has the file", async () => {
    const box = sandbox({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.node.json": tsconfig({ noEmit: true }, { include: ["tool.ts"] }),
      "tsconfig.app.json": tsconfig({ noEmit: true }, { include: ["src"], errorscript: { unchecked: ["URIError"] } }),
      "tool.ts": "const wrong: string = 1;",
      "src/main.ets": `decodeURI("");\nJSON.parse("");`,
    });
    expect((await BUNDLERS.vite(box)).errors.join().match(/error TS\d+: [^.]+/g)).toEqual([
      "error TS18063: Unhandled thrown type: SyntaxError",
    ]);
  });

  test.each(["vite", "webpack", "esbuild"])("%s can be required from CommonJS", (name) => {
    const { stdout } = sandbox()
      .link("errorscript")
      .node("-p", `const p = require("errorscript/${name}"); [typeof p, typeof p.default].join()`);
    expect(stdout).toBe("function,function\n");
  });
});

describe("esbuild", () => {
  test("messages are located natively, and rebuild follows a type-only file", async () => {
    const box = app();
    const context = await esbuild.context(esbuildConfig(box));
    onTestFinished(() => context.dispose());
    await context.rebuild();
    breakTypes(box);
    const { errors } = await context.rebuild().catch((failure) => failure);
    expect(errors).toMatchObject([
      {
        location: { file: "src/main.ets", line: 6, column: 12, length: 15 },
        notes: [{ location: { file: "src/types.ets" } }, {}],
      },
    ]);
    mendTypes(box);
    expect((await context.rebuild()).errors).toEqual([]);
  });

  test("path mappings lead to .ets files", async () => {
    const box = sandbox({
      "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
      "src/lib.ets": "export const n = 1;",
      "src/main.ets": `import { n } from "@/lib";\nimport { n as m } from "@/lib.js";\nconsole.log(n + m);`,
    });
    expect(await BUNDLERS.esbuild(box)).toEqual(CLEAN);
    expect(box.node("out/main.mjs").stdout).toBe("2\n");
  });
});

const WATCHERS = {
  async esbuild(box, report) {
    const config = esbuildConfig(box);
    config.plugins.push({
      name: "report",
      setup: (build) => build.onEnd(({ errors }) => report(errors.map(({ text }) => text))),
    });
    const context = await esbuild.context(config);
    await context.watch();
    return () => context.dispose();
  },
  webpack(box, report) {
    const watching = webpack(webpackConfig(box, forWebpack(), { mode: "development" })).watch({}, (_, stats) =>
      report(textsOf(stats).errors),
    );
    return () => new Promise((resolve) => watching.close(resolve));
  },
  rollup(box, report) {
    const watcher = watch({
      input: box.path("src/main.ets"),
      output: { file: box.path("out/main.mjs") },
      plugins: [forRollup()],
    });
    watcher.on("event", ({ code, error, result }) => {
      void result?.close();
      if (code === "ERROR" || code === "BUNDLE_END") report(error ? [error.message] : []);
    });
    return () => watcher.close();
  },
};

test.each(Object.entries(WATCHERS))(
  "%s in watch mode follows type-only files, syntax errors and the config",
  async (_, start) => {
    const box = app();
    let latest;
    const stop = await start(box, (errors) => (latest = errors.join()));
    const after = async (change, expected) => {
      // A watcher takes a moment to look at the files of the build that has just ended.
      await new Promise((resolve) => setTimeout(resolve, 300));
      latest = undefined;
      change();
      await expect.poll(() => latest).toEqual(expected ? expect.stringContaining(expected) : "");
    };
    await expect.poll(() => latest).toBe("");
    await after(() => breakTypes(box), "TS18063");
    await after(() => mendTypes(box), "");
    await after(() => box.replace("src/main.ets", "const greeter", "const = greeter"), "TS1134");
    await after(() => breakTypes(box.replace("src/main.ets", "const = greeter", "const greeter")), "TS18063");
    await after(
      () =>
        box.write({
          "tsconfig.json": { ...APP["tsconfig.json"], errorscript: { unchecked: ["RangeError", "SyntaxError"] } },
        }),
      "",
    );
    await stop();
    await expect.poll(() => checkersOf(process.pid)).toEqual([]);
  },
);

describe("webpack", () => {
  const plain = (files) => sandbox({ "tsconfig.json": tsconfig(), ...files });

  test("a warm filesystem cache neither hides an error nor keeps one", async () => {
    const box = plain({
      "src/types.ets": APP["src/types.ets"],
      "src/main.ets": `import type { Greeter } from "./types";\n(globalThis as unknown as Greeter).greet();`,
    });
    const build = () =>
      BUNDLERS.webpack(box, {}, { cache: { type: "filesystem", cacheDirectory: box.path(".cache") } });
    expect(await build()).toEqual(CLEAN);
    expect(box.list(".cache")).not.toEqual([]);
    breakTypes(box);
    expect([(await build()).errors.length, (await build()).errors.length]).toEqual([1, 1]);
    mendTypes(box);
    expect(await build()).toEqual(CLEAN);
  });

  test("binary assets, default extensions and the user's own TypeScript rule are left alone", async () => {
    const bytes = Buffer.from([0x89, 0xff, 0x00, 0xfe]);
    const box = plain({
      "src/image.png": bytes,
      "src/data.json": "7",
      "src/own.ts": "export default 'not compiled';",
      "src/loose.js": `import data from "./data";\nimport own from "./own.ts";\nimport "./image.png";\nconsole.log(data, own);`,
      "src/main.ets": `// @ts-ignore\nimport "./loose";`,
    });
    const rules = [
      { test: /\.png$/, type: "asset/resource", sideEffects: true, generator: { filename: "image.png" } },
      { test: /\.ts$/, type: "asset/source" },
    ];
    expect(
      await BUNDLERS.webpack(
        box,
        {},
        { mode: "development", module: { rules }, output: { path: box.path("out"), publicPath: "" } },
      ),
    ).toEqual(CLEAN);
    expect(readFileSync(box.path("out/image.png"))).toEqual(bytes);
    expect(box.node("out/main.js").stdout).toBe("7 export default 'not compiled';\n");
  });
});

describe("running .ets directly", () => {
  test("node --import errorscript/register", () => {
    const { stdout, stderr } = app().link("errorscript").node("--import", "errorscript/register", "src/main.ets");
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^hello p 1\ntrue \w+: boom\n.*lib\.ets:5:9/);
  });

  test("a syntax error has its place, and no stack of ours", () => {
    const { status, stderr } = sandbox({ "a.ets": "\nconst = 1;" })
      .link("errorscript")
      .node("--import", "errorscript/register", "a.ets");
    expect(status).toBe(1);
    expect(stderr).toContain("a.ets:2:7 - error TS1134");
    expect(stderr).not.toContain("dist/");
  });

  test("a string in a legacy encoding is refused, and a comment is not", () => {
    const run = (text) =>
      sandbox({ "a.ets": Buffer.from(text, "latin1") })
        .link("errorscript")
        .node("--import", "errorscript/register", "a.ets");
    expect(run(`console.log("caf\xe9");`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.ets:1:17 - error TS18524"),
    });
    expect(run(`console.log(1); // caf\xe9`)).toMatchObject({ status: 0, stdout: "1\n" });
  });

  test("Vitest runs .ets tests through the Vite plugin", () => {
    const box = sandbox({
      "vitest.config.mjs": `import errorscript from "errorscript/vite";\nexport default { plugins: [errorscript()], test: { include: ["*.test.ets"] } };`,
      "half.ets":
        "export function half(n: number): number throws RangeError {\n  if (n % 2) throw new RangeError('odd');\n  return n / 2;\n}",
      "half.test.ets": `import { expect, test } from "vitest";\nimport { half } from "./half";\ntest("even", () => expect(half(2)).toBe(1));\ntest("odd", () => half(1));`,
    }).link("errorscript", "vitest");
    const { stdout, stderr } = box.run(process.execPath, [`${ROOT}/node_modules/vitest/vitest.mjs`, "run"], {
      env: { NO_COLOR: "1" },
    });
    expect(stdout).toContain("1 failed | 1 passed");
    expect(stderr).toContain("half.ets:2:20");
  });
});
