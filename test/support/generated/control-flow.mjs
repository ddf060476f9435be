import { CLASSES } from "./prelude.mjs";

/* The ways in which an error travels: templates of statements around blocks `x` and `y`, and around a promise `p`. */

/** Starts each handler. `programs` turns it into code that records the value of `e`, and has the checker print its type. */
export const PROBE = "PROBE;";

export const AROUND_ONE = [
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
  (x) => `try { ${x} } catch (e) { ${PROBE} throw e; }`,
  (x) => `try { ${x} } catch (e: unknown) { ${PROBE} if (coin()) throw e; }`,
  ...CLASSES.map((name) => (x) => `try { ${x} } catch (e) { ${PROBE} if (!(e instanceof ${name})) throw e; }`),
  ...CLASSES.map((name) => (x) => `try { ${x} } catch (e) { ${PROBE} if (e instanceof ${name}) throw e; }`),
];
export const AROUND_TWO = [
  (x, y) => `${x} ${y}`,
  (x, y) => `try { ${x} } catch { ${y} }`,
  (x, y) => `try { ${x} } finally { ${y} }`,
  (x, y) => `(coin() ? () => { ${x} } : () => { ${y} })();`,
  (x, y) => `for (const f of [() => { ${x} }, () => { ${y} }]) f();`,
  (x, y) => `{ let f = () => { ${x} }; if (coin()) f = () => { ${y} }; f(); }`,
];
export const PROMISES = [
  (x) => `(async () => { ${x} })()`,
  (x) => `new Promise<void>((resolve) => { ${x} resolve(); })`,
  (x) => `new Promise<void>((resolve, reject) => { try { ${x} resolve(); } catch (e) { ${PROBE} reject(e); } })`,
  (x) => `Promise.resolve().then(() => { ${x} })`,
  (x) => `Promise.all([1, 2].map(async () => { ${x} }))`,
  (x) => `(async () => { for await (const n of (async function* () { ${x} yield 1; })()); })()`,
];
export const CHAINS = [
  (p, x) => `${p}.then(() => { ${x} })`,
  (p, x) => `${p}.catch(() => { ${x} })`,
  (p, x) => `${p}.finally(() => { ${x} })`,
  (p, x) => `${p}.then(() => { ${x} }, (e) => { ${PROBE} if (!(e instanceof B)) throw e; })`,
  (p, x) => `retry(() => { ${x} return ${p}; })`,
  (p, x) => `(async () => { try { await ${p}; } catch { ${x} } })()`,
  (p, x) => `(async () => { ${x} const held = { p: ${p} }; try { return held.p; } catch {} })()`,
  (p) => `Promise.race([${p}])`,
  (p) => `Promise.any([${p}])`,
  (p) => `Promise.allSettled([${p}])`,
];

export const COLLECTIONS = [
  (x, y) => `new Map([["x", () => { ${x} }], ["y", () => { ${y} }]]).get(coin() ? "x" : "y")?.();`,
  (x, y) =>
    `{ const steps = new Map<string, () => void>([["x", () => { ${x} }], ["y", () => { ${y} }]]); for (const step of steps.values()) step(); }`,
  (x, y) => `for (const [, step] of new Map([[1, () => { ${x} }], [2, () => { ${y} }]])) step();`,
  (x, y) => `for (const step of new Set([() => { ${x} }, () => { ${y} }])) step();`,
  (x, y) => `new Set([() => { ${x} }, () => { ${y} }]).forEach((step) => step());`,
  (x, y) => `Object.fromEntries([["x", () => { ${x} }], ["y", () => { ${y} }]])[coin() ? "x" : "y"]();`,
  (x, y) => `for (const step of Object.values({ x() { ${x} }, y() { ${y} } })) step();`,
  (x, y) => `new Map(Object.entries({ x() { ${x} }, y() { ${y} } })).get(coin() ? "x" : "y")?.();`,
  (x, y) => `{ const steps = [() => { ${x} }, () => { ${y} }]; steps[coin() ? 0 : 1](); }`,
  (x, y) => `{ const first = [() => { ${x} }]; [...first, () => { ${y} }].forEach((step) => step()); }`,
];
