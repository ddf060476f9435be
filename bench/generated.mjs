/* Projects of any size, in the shapes that could make a solver quadratic. Each gives its files by name. */

const PER_FILE = 50;
const ERRORS = {
  "errors.ets": ["A", "B", "C"]
    .map((name) => `export class ${name} extends Error { readonly kind = "${name}"; }`)
    .join("\n"),
};

/** Functions `f0` to `f<size - 1>`, fifty to a file, and a call of the last. `call(n)` is a call of function `n`. */
function functions(size, bodyOf) {
  const files = { ...ERRORS };
  const fileOf = (index) => Math.floor(index / PER_FILE);
  for (let file = 0; file * PER_FILE < size; file++) {
    const imports = new Set();
    const call = (index) =>
      fileOf(index) === file ? `f${index}(n)` : (imports.add(fileOf(index)), `m${fileOf(index)}.f${index}(n)`);
    const lines = Array.from({ length: PER_FILE }, (_, each) => file * PER_FILE + each).map(
      (index) => `export function f${index}(n: number): void { ${bodyOf(index, call)} }`,
    );
    files[`m${file}.ets`] = [
      `import { A, B, C } from "./errors";`,
      ...[...imports].map((each) => `import * as m${each} from "./m${each}";`),
      ...lines,
    ].join("\n");
  }
  return { ...files, "main.ets": `import { f${size - 1} } from "./m${fileOf(size - 1)}";\nf${size - 1}(1);` };
}

const THROWS = "if (n > 1) throw new A(); if (n > 2) throw new B(); if (n > 3) throw new C();";

/** One interface with as many implementations as callers. Each caller has a clause, and so must look at all of them. */
export function implementations(size) {
  const files = { ...ERRORS, "port.ets": "export interface Port { run(n: number): void }" };
  for (let file = 0; file * PER_FILE < size; file++) {
    const lines = Array.from({ length: PER_FILE }, (_, each) => [
      `export class C${each} implements Port { run(n: number) { if (n > ${each}) throw new ${"ABC"[each % 3]}(); } }`,
      `export function f${each}(port: Port): void throws A | B | C { port.run(${each}); }`,
    ]);
    files[`m${file}.ets`] = [
      `import { A, B, C } from "./errors";\nimport type { Port } from "./port";`,
      ...lines.flat(),
    ].join("\n");
  }
  return files;
}

export const SHAPES = {
  wide: (size) =>
    functions(size, (index, call) =>
      index % 5 === 0 ? THROWS : `try { ${call(index - (index % 5))}; } catch (e) { console.log(e.kind); }`,
    ),
  "call chain": (size) => functions(size, (index, call) => (index === 0 ? THROWS : `${call(index - 1)};`)),
  "one cycle": (size) =>
    functions(size, (index, call) => `${index % 1000 === 0 ? THROWS : ""} if (n > 0) ${call((index + 1) % size)};`),
  "narrowed rethrows": (size) =>
    functions(size, (index, call) => {
      const test = index % 2 === 0 ? "e instanceof A" : `e.kind === "B"`;
      return index === 0
        ? THROWS
        : `try { ${call(index - 1)}; if (n > 4) throw new B(); } catch (e) { if (${test}) return; throw e; }`;
    }),
};

const CLAUSE = "export declare function last(): void throws RangeError;";
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Single files that are hard on a parser. */
export const AWKWARD = {
  "20 nested casts around a clause": `declare function g(x: unknown): unknown;
    export const x = ${"<any>(g(".repeat(20)}(): void throws never => {}${"))".repeat(20)};`,
  "1,000 methods, each clause on a line of its own": `export interface I {
    ${repeat(1000, (index) => `m${index}(): void\n  throws (RangeError | URIError)`)} }`,
  "1,500 `else if` and a clause": `export function f(n: number): number throws never {
    ${repeat(1500, (index) => `if (n === ${index}) return ${index}; else`)} return -1; }`,
  "5 MB and one clause": `${repeat(45_000, (index) => `export function f${index}(a: number, b: string): string {\n  const c = { a, b };\n  return c.b + (c.a * ${index});\n}`)}\n${CLAUSE}`,
};
