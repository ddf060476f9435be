import { renameSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const SAFE = "export function f(): void {}";
const RISKY = "export function f(): void throws RangeError { throw new RangeError(); }";
const DECLARED = "export declare function f(): void;";
const TAGGED = `/** @throws {RangeError} */\n${DECLARED}`;
const RECORD = "out/tsconfig.etsbuildinfo";

const project = () =>
  sandbox({
    "base.json": tsconfig({ lib: ["es2022"], types: ["*"], paths: { "~/*": ["./first/*", "./second/*"] } }),
    "tsconfig.json": {
      extends: "./base.json",
      compilerOptions: { incremental: true, outDir: "out" },
      include: ["src"],
    },
    "src/main.ets": ["./own", "~/mapped", "lib", "linked"]
      .map((name, index) => `import * as m${index} from "${name}"; m${index}.f();`)
      .concat(`JSON.parse("");`)
      .join("\n"),
    "src/own.ets": SAFE,
    "second/mapped.ets": SAFE,
    "node_modules/lib/package.json": { types: "a.d.ts" },
    "node_modules/lib/a.d.ts": DECLARED,
    "node_modules/lib/b.d.ts": TAGGED,
    "store/1/index.d.ts": DECLARED,
    "store/2/index.d.ts": TAGGED,
  }).symlink("node_modules/linked", "../store/1");

/** The record is replaced by each run that checks. */
function run(box) {
  const identity = () => statSync(box.path(RECORD), { throwIfNoEntry: false, bigint: true })?.ctimeNs;
  const before = identity();
  const { stdout, status } = box.etsc("--format", "json");
  const { diagnostics } = JSON.parse(stdout);
  return { diagnostics, status, hasChecked: identity() !== before };
}

test("a second run repeats the first without a check, also after a move", () => {
  const box = project();
  const first = run(box);
  expect([brief(first.diagnostics), first.status, first.hasChecked]).toEqual([["main.ets:5 18063"], 1, true]);
  expect(run(box)).toEqual({ ...first, hasChecked: false });
  expect(box.read(RECORD)).not.toContain(box.root);
  const moved = sandbox();
  renameSync(box.root, moved.root);
  expect(run(moved)).toEqual({ ...first, hasChecked: false });
});

test("each change that matters is noticed", () => {
  const box = project();
  const lines = () => run(box).diagnostics.map(({ line }) => line);
  expect(lines()).toEqual([5]);
  box.write({ "src/own.ets": RISKY });
  expect(lines()).toEqual([1, 5]);
  box.write({ "first/mapped.ets": RISKY });
  expect(lines()).toEqual([1, 2, 5]);
  box.write({ "node_modules/lib/package.json": { types: "b.d.ts" } });
  expect(lines()).toEqual([1, 2, 3, 5]);
  box.remove("node_modules/linked");
  box.symlink("node_modules/linked", "../store/2");
  expect(lines()).toEqual([1, 2, 3, 4, 5]);
  box.write({ "node_modules/lib/b.d.ts": DECLARED });
  expect(lines()).toEqual([1, 2, 4, 5]);
  box.write({ "src/node_modules/linked/index.d.ts": DECLARED });
  expect(lines()).toEqual([1, 2, 5]);
  box.write({ "node_modules/@types/new/index.d.ts": `interface JSON { parse(text: ""): 1 }` });
  expect(run(box).hasChecked).toBe(true);
  box.write({ "base.json": { ...JSON.parse(box.read("base.json")), errorscript: { unchecked: ["Error"] } } });
  expect(lines()).toEqual([]);
  box.remove("out/src/own.js");
  run(box);
  expect(box.list("out")).toContain("src/own.js");
  expect(run(box).hasChecked).toBe(false);
});

test("so is a file that comes where an import was sought", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ lib: ["es2022"], incremental: true, outDir: "out" }, { include: ["*.ets"] }),
    "main.ets": ["lib/sub/u", "unbuilt", "./data.json"]
      .map((name, index) => `import { f as f${index} } from "${name}"; f${index}();`)
      .join("\n"),
    "node_modules/lib/sub/u/index.d.ts": DECLARED,
    "node_modules/unbuilt/package.json": { exports: { types: "./dist/types/main.d.ts" } },
  });
  const after = (files) => brief(run(box.write(files)).diagnostics);
  expect(after({})).toEqual(["main.ets:2 2307", "main.ets:3 2307"]);
  expect(after({ "node_modules/unbuilt/dist/types/main.d.ts": DECLARED })).toEqual(["main.ets:3 2307"]);
  expect(after({ "data.json": { f: 1 } })).toEqual(["main.ets:3 2349"]);
  expect(after({ "node_modules/lib/sub/u.d.ts": TAGGED })).toEqual(["main.ets:1 18063", "main.ets:3 2349"]);
});

test("outputs beside the sources cost no second check", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({
      lib: ["es2022"],
      declaration: true,
      incremental: true,
      tsBuildInfoFile: "out/tsconfig.tsbuildinfo",
    }),
    "main.ets": `import "./own";`,
    "own.ets": SAFE,
  });
  expect([run(box).hasChecked, run(box).hasChecked]).toEqual([true, false]);
});

test("a change to a package's JavaScript is noticed, whether its summary was cached or not", () => {
  const throwing = (name) => `export function f() { throw new ${name}(); }`;
  const box = sandbox({
    "tsconfig.json": tsconfig(
      { lib: ["es2022"], incremental: true, outDir: "out" },
      { errorscript: { strictErrors: true } },
    ),
    "main.ets": `import { f } from "lib";\nf();`,
    "node_modules/lib/package.json": { name: "lib", version: "1.0.0", type: "module" },
    "node_modules/lib/index.d.ts": DECLARED,
    "node_modules/lib/index.js": `export * from "./inner.js";`,
  });
  const messages = () => run(box).diagnostics.map(({ message }) => message);
  expect(messages()).toEqual([]);
  box.write({ "node_modules/lib/inner.js": throwing("URIError") });
  expect(messages()).toEqual(["Unhandled thrown type: URIError."]);
  box.remove(RECORD);
  expect([run(box).hasChecked, run(box).hasChecked]).toEqual([true, false]);
  box.write({ "node_modules/lib/inner.js": throwing("SyntaxError") });
  expect(messages()).toEqual(["Unhandled thrown type: SyntaxError."]);
});

test("a damaged record, or one of the first format, costs a check and nothing else", () => {
  const box = project();
  const first = run(box);
  const record = box.read(RECORD);
  const { settings, inputs, outputs } = JSON.parse(record);
  const released = JSON.stringify({ settings, isClean: true, inputs, outputs: { ...outputs, "out/old.js": "x" } });
  for (const text of [record.slice(0, 100), "null", record.replace("SyntaxError", "URIError"), released]) {
    expect(run(box.write({ [RECORD]: text }))).toEqual(first);
  }
  box.write({ [RECORD]: released, "out/old.js": "" }).etsc("--build", "--clean");
  expect(box.list("out")).toEqual([]);
});
