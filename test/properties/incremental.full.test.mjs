import { openProject } from "errorscript";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { checkersOf } from "../support/processes.mjs";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const SEED = Number(process.env.SEED ?? 20_26);

/** Files as lists of slots. Each slot has the texts that it can hold; `null` deletes the file. */
const SLOTS = {
  "errors.ets": [
    [
      "export class A extends Error { a = 1; }",
      "export class A extends RangeError { a = 'one'; }",
      "export class A extends Error { a = 1; /* x */ }",
    ],
    ["export class B extends Error { b = 1; }", "export class B extends A { b = 1; }", ""],
    ["class Hidden extends Error { h = 1; }", "class Hidden extends A { h = 2; }"],
    ["export function hide(): void {", "export function hide() {", "export function hide(): void throws A {"],
    ["throw new Hidden();", "", "throw new A();", "throw { h: 1 };", "throw new Hidden(", "hide();  throw 1;"],
    ["}"],
  ],
  "types.d.ts": [
    [
      "declare function ambient(): void;",
      "declare function ambient(): void throws TypeError;",
      "/** @throws {URIError} */ declare function ambient(): void;",
      null,
    ],
  ],
  "plain.ts": [
    [`import { A } from "./errors";`],
    ["export function plain() {", "\n\nexport function plain() {", "export async function plain() {"],
    ["return 1;", "return 'one';", "throw new A();", "return () => { throw new A(); };", "return () => {};"],
    ["}"],
    ["export const box = { get value() { return JSON.parse(''); } };", "export const box = { value: 1 };"],
  ],
  "middle.ets": [
    [`import { A, B, hide } from "./errors.js";\nimport { plain } from "./plain";`],
    [
      "export function middle(f: () => void) {",
      "export function middle(f: () => void throws never) {",
      "export function middle(f: () => void): void throws A {",
    ],
    [
      "try { hide(); ambient(); } catch (e) {",
      "try { plain(); } catch (e) {",
      "try { hide(); } catch (e: A) {",
      "try { f(); } catch (e) {",
    ],
    [
      "throw e;",
      "if (e instanceof A) return; throw e;",
      "e.h;",
      "return e;",
      "if ('h' in e) return; throw e;",
      "middle(f); throw new B();",
    ],
    ["}"],
    ["", "f();", "setTimeout(f);"],
    ["}"],
    ["export declare function attempt<T, E>(f: () => T throws E): { error: E };"],
    [
      "export const result = attempt(hide);",
      "export const result = attempt(plain);",
      "export const result = { error: 1 };",
    ],
  ],
  "extra.ets": [["export const extra = () => 1;", "export const extra = () => decodeURI('');", null]],
  "main.ets": [
    [
      `import { middle, result } from "./middle.ets";\nimport { box, plain } from "./plain";\nimport { hide } from "./errors";`,
    ],
    [`import { extra } from "./extra";\nextra();`, ""],
    [
      "middle(hide);",
      "middle(() => {});",
      "// @ts-expect-exception\nmiddle(hide);",
      "const got: undefined = middle(hide);",
    ],
    ["result.error.h;", "box.value;", "plain()();", "const n: number = plain();"],
    [
      "try { middle(hide); } catch (e) { e.a satisfies number; }",
      "void Promise.resolve().then(hide).catch((e) => e.h);",
    ],
  ],
  "tsconfig.json": [
    ["standard", "full"].map((inference) => JSON.stringify(tsconfig({}, { errorscript: { inference } }))),
  ],
};

/** An interface, its callers, and implementations that they do not import. */
const WIRED_SLOTS = {
  "tsconfig.json": [[JSON.stringify(tsconfig({}, { errorscript: { strictErrors: true } }))]],
  "port.ets": [
    [
      "export interface Port { run(): void }",
      "export interface Port { run: () => void }",
      "export interface Port { run(): void throws URIError }",
    ],
    ["export class Bus { #all: (() => void)[] = []; on(f: () => void) { this.#all.push(f); }"],
    ["emit() { for (const f of this.#all) f(); } }", "emit() {} }"],
  ],
  "adapter.ets": [
    [`import type { Port } from "./port";`],
    ["export class Adapter implements Port {", "export class Adapter {"],
    ["run() { decodeURI(''); }", "run() {}", "\nrun() { JSON.parse(''); }", "run = () => { throw new EvalError(); };"],
    ["}"],
    ["", "export const port: Port = new Adapter();", "export function make(): Port { return { run() { throw 1; } }; }"],
  ],
  "other.ets": [
    [
      null,
      `import type { Port } from "./port"; export const other: Port = { run() { throw new RangeError(); } };`,
      `import { Bus } from "./port"; new Bus().on(() => { throw new TypeError(); });`,
    ],
  ],
  "caller.ets": [
    [`import type { Bus, Port } from "./port";\ndeclare const port: Port, bus: Bus;`],
    [
      "port.run();",
      "try { port.run(); } catch (e) { e satisfies never; }",
      "export function f(p: Port): void throws never { p.run(); }",
    ],
    ["bus.emit();", "export function g(): void throws never { bus.emit(); }"],
  ],
};

/** Statements that leave the types of later ones alone, among look-alikes that do not. */
const STATEMENT_SLOTS = {
  "tsconfig.json": WIRED_SLOTS["tsconfig.json"],
  "main.ets": [
    [
      `class Disk { kind = "disk" as const; run() { JSON.parse(""); } }
      class Net { kind = "net" as const; run() { decodeURI(""); } }
      declare function log(...values: unknown[]): void;
      declare function fail(value: unknown): never;
      declare function check(value: unknown): asserts value;
      declare const flag: boolean, net: Net, disk: Disk;
      export function f(port: Disk | Net): void throws never {
        const all = [];`,
    ],
    ["log(1);", "log(2);", "", "// note", "log(port.run());", "check(port.kind === 'net');", "check(flag);"],
    ["log(3);", "log((port = disk));", "all.push(net);", "all.push(disk);", "log(4), check(port.kind === 'disk');"],
    ["if (port.kind === 'disk') {"],
    ["log(5);", "fail(5);", "", "return;"],
    ["}"],
    ["\nport.run();\nall[0].run();\n}"],
  ],
};

const SEQUENCES = [SLOTS, SLOTS, SLOTS, WIRED_SLOTS, STATEMENT_SLOTS];

const choicesIn = (files) =>
  Object.entries(files).flatMap(([file, slots]) =>
    slots.flatMap((texts, slot) => (texts.length > 1 ? texts.map((text) => ({ file, slot, text })) : [])),
  );

function open(box) {
  const project = openProject({ cwd: box.root });
  onTestFinished(() => project.close());
  return project;
}

test.each([...SEQUENCES.keys()])("after any edits, a check equals a fresh one: sequence %i", (sequence) => {
  const files = SEQUENCES[sequence];
  const state = Object.fromEntries(Object.entries(files).map(([file, slots]) => [file, slots.map(([first]) => first)]));
  const box = sandbox(Object.fromEntries(Object.entries(state).map(([file, texts]) => [file, texts.join("\n")])));
  const project = open(box);
  const steps = fc.sample(fc.array(fc.constantFrom(...choicesIn(files)), { minLength: 1, maxLength: 2 }), {
    seed: SEED + sequence,
    numRuns: 35,
  });
  const results = new Set();
  for (const edits of steps) {
    for (const { file, slot, text } of edits) {
      state[file][slot] = text;
      if (text === null) box.remove(file);
      else box.write({ [file]: state[file].join("\n") });
      project.update(file);
    }
    const fresh = openProject({ cwd: box.root });
    const expected = fresh.check();
    fresh.close();
    expect(project.check(), JSON.stringify({ edits, state })).toEqual(expected);
    results.add(JSON.stringify(expected));
  }
  expect(results.size).toBeGreaterThan(15);
});

test("an unsaved text stands in for a file until it is taken back", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig(),
    "a.ets": `import { f } from "./b";\nf();`,
    "b.ets": "export function f() {}",
  });
  const project = open(box);
  expect(project.check()).toEqual([]);
  project.update("b.ets", `export { f } from "./new";`);
  project.update("new.ets", "export function f() { throw 1; }");
  expect(project.check()).toMatchObject([{ file: box.path("a.ets"), code: 18063 }]);
  project.update("b.ets");
  expect(project.check()).toEqual([]);
});

test("a checker that dies is restarted, and that is said once", async () => {
  const box = sandbox({ "tsconfig.json": tsconfig(), "a.ets": "" });
  await expect.poll(() => checkersOf(process.pid)).toEqual([]);
  const project = open(box);
  project.check();
  process.kill(checkersOf(process.pid)[0], "SIGKILL");
  project.update("a.ets", `JSON.parse("");`);
  expect(project.check()).toMatchObject([{ code: 18523, severity: "warning", file: null }, { code: 18063 }]);
  expect(brief(project.check())).toEqual(["a.ets:1 18063"]);
  project.close();
  await expect.poll(() => checkersOf(process.pid)).toEqual([]);
  expect(() => project.check()).toThrow("closed");
});
