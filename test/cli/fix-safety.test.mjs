import fc from "fast-check";
import { expect, test } from "vitest";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";
import { fullTest } from "../support/suite.mjs";

const project = (files, options) =>
  sandbox({
    "tsconfig.json": tsconfig(
      {
        lib: ["es2022"],
        moduleDetection: "legacy",
        noUnusedLocals: true,
        removeComments: true,
        outDir: "out",
        ...options,
      },
      { include: ["*"], errorscript: { checkTs: true } },
    ),
    "package.json": { dependencies: { queue: "1" } },
    "errors.ts": `export class Own extends Error { own = 1 }
      export function own(): void { throw new Own(); }
      declare global { const ambient: {
        /** @throws {Own} */
        run(): void } }`,
    "node_modules/queue/package.json": { name: "queue" },
    "node_modules/queue/index.d.ts": `import { Nested } from "orm"; import { Hoisted } from "driver";
      export class Direct extends Error { direct: 1 }
      /** @throws {Direct} */ export function direct(): void;
      /** @throws {Nested} */ export function nested(): void;
      /** @throws {Hoisted} */ export function hoisted(): void;`,
    "node_modules/queue/node_modules/orm/index.d.ts": "export class Nested extends URIError { nested: 1 }",
    "node_modules/driver/index.d.ts": "export class Hoisted extends Error { hoisted: 1 }",
    ...files,
  });

test("a type is written so that the file stays what it was", () => {
  const narrow = (call) => `/** @throws {RangeError} */\nexport function f(): void { ${call}; }`;
  const fromQueue = (name) => `import { ${name} } from "queue"; export function f(): void throws never {\n${name}(); }`;
  const box = project({
    "comment.ts": `function accept(): void { throw "*/*"; }\n${narrow("accept()")}`,
    "unused.ts": `import { own } from "./errors.js";\n${narrow("own()")}`,
    "script.ets": "function f(): void throws never { ambient.run(); }",
    "client.ets": `// A note.\n"use client";\nexport function f(): void throws never { ambient.run(); }`,
    "one-line.ets": `import "queue"; export function f(): void throws never {\nambient.run(); }`,
    ...Object.fromEntries(["direct", "nested", "hoisted"].map((name) => [`${name}.ets`, fromQueue(name)])),
  });
  const { status, stdout } = box.etsc("--fix", "--noEmit");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^Fixed clauses in 8 files.\nWrote 'Error' at hoisted.ets:1.\n.*uncheckedCauses.*\n$/),
  ]);
  expect(box.read("comment.ts")).toContain(String.raw`@throws {RangeError | "*\/*"}`);
  expect(box.read("unused.ts")).toMatch(/^import { own } .*\n.*{RangeError \| import\(".\/errors.js"\).Own}/);
  expect(box.read("script.ets")).toMatch(/^function f\(\): void throws import\(".\/errors(.js)?"\).Own /);
  expect(box.read("client.ets")).toMatch(/^\/\/ A note.\n"use client";\nimport type { Own }/);
  expect(box.read("direct.ets")).toContain(`import { direct, type Direct } from "queue";`);
  expect(box.read("nested.ets")).toBe(fromQueue("nested").replace("never", "URIError"));
  expect(box.read("hoisted.ets")).toBe(fromQueue("hoisted").replace("never", "Error"));
});

test("a fix that would cause a diagnostic is not made, and the reason is given", () => {
  const parsing = (name) => `export function ${name}(): void throws RangeError { JSON.parse(""); }`;
  const files = {
    "chain.ets": `${parsing("inner")}\nexport function outer(): void throws never { try { inner(); } catch (e) { if (!(e instanceof RangeError)) throw e; } }\nouter();`,
    "typed.ets": `export class Coded extends Error { code = 1 }\nexport function f(): void throws Coded { JSON.parse(""); throw new Coded(); }`,
    "user.ets": `import { f } from "./typed.js";\ntry { f(); } catch (e) { e.code; }`,
  };
  const box = project({ ...files, "fine.ets": parsing("f") });
  const before = brief(box.check());
  const lines = box.etsc("--fix", "--noEmit").stdout.split("\n");
  expect(lines.slice(0, 4).sort()).toEqual([
    "Fixed clauses in 1 file.",
    expect.stringMatching(/^Not made at chain.ets:1: Widen.*'SyntaxError', because it would cause chain.ets\(2,/),
    expect.stringMatching(/^Not made at chain.ets:2: .* would cause chain.ets\(3,1\): error TS18063/),
    expect.stringMatching(/^Not made at typed.ets:2: .* would cause user.ets\(2,28\): error TS2339/),
  ]);
  for (const [name, text] of Object.entries(files)) expect(box.read(name)).toBe(text);
  expect(brief(box.check())).toEqual(before.filter((each) => each !== "fine.ets:1 18063"));
});

const ORIGINS = [
  ["", `throw { accept: "*/*", note: "} @x" }`],
  ["", "ambient.run()"],
  ["", "class Local extends Error {} throw new Local()"],
  ["", "JSON.parse('')"],
  [`import { own } from "./errors.js";`, "own()"],
  ...["direct", "nested", "hoisted"].map((name) => [`import { ${name} } from "queue";`, `${name}()`]),
];

const file = fc.record({
  origin: fc.constantFrom(...ORIGINS),
  isPlain: fc.boolean(),
  isExported: fc.boolean(),
  afterImport: fc.constantFrom("\n", " ", " // note\r\n"),
  use: fc.constantFrom(
    "",
    "try { ƒ(); } catch (e) { if (!(e instanceof RangeError)) throw e; }",
    "try { ƒ(); } catch {}",
  ),
  hasCaller: fc.boolean(),
});

function textOf({ origin: [head, body], isPlain, isExported, afterImport, use, hasCaller }, index) {
  const declare = (name, code) => {
    const start = `${isExported || head ? "export " : ""}function ${name}${index}(): void`;
    return isPlain
      ? `/** @throws {RangeError} */\n${start} {\n${code};\n}\n`
      : `${start} throws RangeError {\n${code};\n}\n`;
  };
  const functions = declare("f", body) + (hasCaller ? declare("g", `f${index}()`) : "");
  return [
    `m${index}.${isPlain ? "ts" : "ets"}`,
    head + afterImport + functions + use.replace("ƒ", (hasCaller ? "g" : "f") + index),
  ];
}

fullTest.each([{}, { noUnusedLocals: false, verbatimModuleSyntax: true }])(
  "after --fix there is no new diagnostic, also from tsc, and the JavaScript is the same: %j",
  (options) => {
    const files = fc.sample(file, { numRuns: 60, seed: Number(process.env.SEED ?? 1) }).map(textOf);
    const box = project(Object.fromEntries(files), options);
    const kinds = ({ stdout }) =>
      stdout.split("\n").flatMap((line) => /^(\S+)\(.*?(TS\d+)/.exec(line)?.slice(1).join(" ") ?? []);
    const state = () => ({
      found: [...kinds(box.etsc()), ...kinds(box.tsc("--noEmit"))],
      javaScript: box.list("out").map((name) => box.read(`out/${name}`)),
    });
    const before = state();
    const { stdout } = box.etsc("--fix", "--noEmit");
    const after = state();
    expect(after.javaScript).toEqual(before.javaScript);
    expect(before.found).toEqual(expect.arrayContaining(after.found));
    // Each file is either right, or has a reason.
    for (const each of after.found) expect(stdout).toContain(`Not made at ${each.split(" ")[0]}:`);
    expect(after.found.length).toBeLessThan(before.found.length / 2);
  },
);
