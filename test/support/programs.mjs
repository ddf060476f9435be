import fc from "fast-check";

/* Random programs from the supported constructs. Each function calls only earlier ones, or itself with less fuel. */

const CLASSES = ["A", "B", "C", "SubA", "Twin"];

export const HEAD = `
export class A extends Error { readonly a = 1; }
export class B extends Error { readonly b = 1; }
export class C extends Error {}
export class Twin extends Error {}
export class SubA extends A { readonly sub = 1; }
export const world = { coin: (): boolean => false };
const coin = (): boolean => world.coin();
function run<T>(f: () => T) { return f(); }
function runTwice<T>(f: () => T) { run(f); return run(() => f()); }
function wrap<T>(f: () => T) { return () => f(); }
function swallow(f: () => void) { try { f(); } catch {} }
function exceptA(f: () => void) { try { f(); } catch (e) { if (!(e instanceof A)) throw e; } }
function visit(visitor: { enter(): void }) { visitor.enter(); }
function each(items: Iterable<unknown>) { for (const item of items) void item; }
async function retry<T>(f: () => Promise<T>) { try { return await f(); } catch { return await f(); } }
`;

/** Code around one block, and around two. */
const AROUND_ONE = [
  (x) => `if (coin()) { ${x} }`,
  (x) => `for (let i = 0; i < 2; i++) { ${x} }`,
  (x) => `run(() => { ${x} });`,
  (x) => `runTwice(function () { ${x} });`,
  (x) => `wrap(() => { ${x} })();`,
  (x) => `swallow(() => { ${x} });`,
  (x) => `exceptA(() => { ${x} });`,
  (x) => `visit({ enter() { ${x} } });`,
  (x) => `[1, 2].forEach(() => { ${x} });`,
  (x) => `"a".replace(/a/, () => { ${x} return ""; });`,
  (x) => `{ const f = () => { ${x} }; const o = { f }; o.f.call(null); }`,
  (x) => `{ const f = () => { ${x} }; f.bind(null)(); }`,
  (x) => `{ const o = { get p() { ${x} return 1; } }; const { p } = o; }`,
  (x) => `{ class K { set p(_: number) { ${x} } } new K().p = 1; }`,
  (x) => `{ class K { constructor() { ${x} } } class L extends K {} new L(); }`,
  (x) => `{ class K { field = (() => { ${x} })(); } new K(); }`,
  (x) => `{ class K { static { ${x} } } }`,
  (x) => `{ const f = (n = run(() => { ${x} })) => n; f(); }`,
  (x) => `{ const tag = (_: TemplateStringsArray) => { ${x} }; tag\`\`; }`,
  (x) => `{ const g = function* () { ${x} yield 1; }; [...g()]; }`,
  (x) => `{ const g = function* () { yield 1; ${x} }; each(g()); }`,
  (x) => `{ using r = { [Symbol.dispose]() { ${x} } }; }`,
  (x) => `try { ${x} } catch (e) { throw e; }`,
  (x) => `try { ${x} } catch (e: unknown) { if (coin()) throw e; }`,
  ...CLASSES.map((name) => (x) => `try { ${x} } catch (e) { if (!(e instanceof ${name})) throw e; }`),
  ...CLASSES.map((name) => (x) => `try { ${x} } catch (e) { if (e instanceof ${name}) throw e; }`),
];
const AROUND_TWO = [
  (x, y) => `${x} ${y}`,
  (x, y) => `try { ${x} } catch { ${y} }`,
  (x, y) => `try { ${x} } finally { ${y} }`,
  (x, y) => `(coin() ? () => { ${x} } : () => { ${y} })();`,
  (x, y) => `for (const f of [() => { ${x} }, () => { ${y} }]) f();`,
  (x, y) => `{ let f = () => { ${x} }; if (coin()) f = () => { ${y} }; f(); }`,
];
const PROMISES = [
  (x) => `(async () => { ${x} })()`,
  (x) => `new Promise<void>((resolve) => { ${x} resolve(); })`,
  (x) => `new Promise<void>((resolve, reject) => { try { ${x} resolve(); } catch (e) { reject(e); } })`,
  (x) => `Promise.resolve().then(() => { ${x} })`,
  (x) => `Promise.all([1, 2].map(async () => { ${x} }))`,
  (x) => `(async () => { for await (const n of (async function* () { ${x} yield 1; })()); })()`,
];
const CHAINS = [
  (p, x) => `${p}.then(() => { ${x} })`,
  (p, x) => `${p}.catch(() => { ${x} })`,
  (p, x) => `${p}.finally(() => { ${x} })`,
  (p, x) => `${p}.then(() => { ${x} }, (e) => { if (!(e instanceof B)) throw e; })`,
  (p, x) => `retry(() => { ${x} return ${p}; })`,
  (p, x) => `(async () => { try { await ${p}; } catch { ${x} } })()`,
  (p, x) => `(async () => { ${x} const held = { p: ${p} }; try { return held.p; } catch {} })()`,
  (p) => `Promise.race([${p}])`,
  (p) => `Promise.any([${p}])`,
  (p) => `Promise.allSettled([${p}])`,
];

const from = (templates, ...parts) =>
  fc.tuple(fc.constantFrom(...templates), ...parts).map(([template, ...rest]) => template(...rest));

function blocks(leaf, depth) {
  if (depth === 0) return leaf;
  const inner = blocks(leaf, depth - 1);
  return fc.oneof(leaf, from(AROUND_ONE, inner), from(AROUND_ONE, inner), from(AROUND_TWO, inner, inner));
}

/** Functions `f0`, `f1`, ..., of which every third is async. With `throws` off, the program has no `throw` of its own. */
export function programs({ size, throws }) {
  const functions = Array.from({ length: size }, (_, index) => {
    const earlier = Array.from({ length: index }, (__, each) => each)
      .filter((each) => each % 3 !== 2)
      .slice(-6);
    const leaf = fc.oneof(
      fc.constantFrom(...(throws ? CLASSES.map((name) => `if (coin()) throw new ${name}();`) : ["coin();"])),
      fc.constantFrom(
        ...earlier.map((each) => `if (fuel > 0) f${each}(fuel - 1);`),
        index % 3 === 2 ? "" : `if (fuel > 0) f${index}(fuel - 1);`,
      ),
    );
    const block = blocks(leaf, 3);
    if (index % 3 !== 2) return block.map((body) => `export function f${index}(fuel: number): void { ${body} }`);
    const promise = from(PROMISES, block);
    const chained = fc.oneof(promise, from(CHAINS, promise, block), from(CHAINS, from(CHAINS, promise, leaf), leaf));
    return chained.map((value) => `export async function f${index}(fuel: number) { await ${value}; }`);
  });
  return fc.tuple(...functions).map((lines) => HEAD + lines.join("\n"));
}
