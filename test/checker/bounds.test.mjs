import { afterAll, beforeAll, expect, test } from "vitest";
import { BOUNDS } from "../../src/effects/bounds.ts";
import { AT_BOUNDS } from "../support/bounds.mjs";
import { brief, PRELUDE, sandbox, Sandbox, tsconfig } from "../support/sandbox.mjs";

const CONFIG = tsconfig({ noUnusedLocals: false }, { errorscript: { strictErrors: true } });
const HEADER = `import { A, a, B, flag } from "./prelude"; declare const count: number, text: string;`;
const [UNHANDLED, UNDECLARED, UNKNOWN_CODE, OVER_BUDGET] = [18063, 18068, 18508, 18525];

/** At each bound, just past it, and well past it. */
const CASES = Object.entries(AT_BOUNDS).flatMap(([bound, make]) =>
  [0, 1, 5].map((past) => ({ bound, size: BOUNDS[bound] + past, name: `${bound}${past}`.toLowerCase(), make })),
);

function filesOf({ name, size, make }) {
  const made = make(size);
  const { library, modules = {}, type = "(key: number) => void", use = "fail(count);" } = made;
  const [declarations, body] = library ? [`import { fail } from "${name}";`, use] : made;
  return {
    [`${name}.ets`]: `export function run(): void throws never { ${body} }\n${HEADER}\n${declarations}`,
    ...(library && {
      [`node_modules/${name}/package.json`]: { name, type: "module", main: "index.js" },
      [`node_modules/${name}/index.js`]: `export class A extends Error {}\n${library}`,
      [`node_modules/${name}/index.d.ts`]: `export class A extends Error {} export const fail: ${type};`,
    }),
    ...Object.fromEntries(Object.entries(modules).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
  };
}

let box;
let diagnostics;
beforeAll(() => {
  box = new Sandbox(Object.assign({ "tsconfig.json": CONFIG, "prelude.ets": PRELUDE }, ...CASES.map(filesOf)));
  diagnostics = box.check().filter(({ severity }) => severity !== "suggestion");
});
afterAll(() => box.remove());

test.each(CASES)("$bound loses no error at $size", ({ name, make }) => {
  const own = diagnostics.filter(({ file }) => file === `${name}.ets`);
  const codes = own.map(({ code }) => code);
  expect(own.filter(({ source, code }) => source === "typescript" && code < 18_000)).toEqual([]);
  const allowed = make.mayBeUnknown ? [UNHANDLED, UNKNOWN_CODE, OVER_BUDGET] : [UNHANDLED, UNDECLARED];
  expect(
    codes.filter((code) => allowed.includes(code)),
    JSON.stringify(own),
  ).not.toEqual([]);
});

test("code that would take for ever is given up as unknown, and named", () => {
  const level = (index) =>
    `const f${index + 1} = (g: () => void) => { f${index}(() => { g(); g(); }); f${index}(() => g()); };`;
  const tree = (depth) => (depth === 0 ? "leaf" : `{ l: t${depth - 1}, r: t${depth - 1} }`);
  const box = sandbox({
    "tsconfig.json": CONFIG,
    "prelude.ets": PRELUDE,
    "growing.ets": `${HEADER}
      class Wrapped<T> extends Error { constructor(readonly inner: T) { super(); } }
      function grow<T>(value: T): void { if (flag) throw new Wrapped(value); grow([value]); }
      export function run(): void throws never { grow(1); }`,
    "doubling.ets": `${HEADER}
      const f0 = (g: () => void) => g(); ${Array.from({ length: 40 }, (_, index) => level(index)).join(" ")}
      export function run(): void throws never { f40(() => { a(); }); }`,
    "shared.ets": `${HEADER}
      interface Job { run(): void throws never } type Tree = { l: Tree; r: Tree } | Job; const leaf = { run() { a(); } };
      ${Array.from({ length: 40 }, (_, depth) => `const t${depth} = ${tree(depth)};`).join(" ")}
      export const all: Tree = t39;`,
  });
  const found = brief(box.check());
  expect(found).toContain("growing.ets:4 18063");
  expect(found).toContain("doubling.ets:3 18063");
  expect(found).toContain("shared.ets:4 18525");
});
