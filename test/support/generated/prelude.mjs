/* The module that all generated programs import. It has no clauses, so stock `tsc` reads it too. */

/** `C` and `Twin` have the shape of `Error`, and `SameAsA` has that of `A`. */
export const CLASSES = ["A", "B", "C", "SubA", "Twin", "SameAsA"];

export const PRELUDE = `
export class A extends Error { readonly kind = "a"; }
export class B extends Error { readonly kind = "b"; }
export class C extends Error {}
export class Twin extends Error {}
export class SubA extends A { readonly sub = 1; }
export class SameAsA extends Error { readonly kind = "a"; }
export class Coded extends Error { constructor(readonly code: "busy" | "gone") { super(code); } }

export const world = { tosses: [false], tossed: 0, fuel: 0, caught: [] as { site: number; value: unknown }[] };
export function coin(): boolean { return world.tosses[world.tossed++ % world.tosses.length]; }
export function hasFuel(): boolean { return world.fuel-- > 0; }
export interface Caught<Site, Type> { site: Site; value: Type }
export function caught<Site extends number, Type>(site: Site, value: Type): Caught<Site, Type> {
  world.caught.push({ site, value });
  return { site, value };
}

export function run<T>(f: () => T) { return f(); }
export function runTwice<T>(f: () => T) { run(f); return run(() => f()); }
export function wrap<T>(f: () => T) { return () => f(); }
export function swallow(f: () => void) { try { f(); } catch {} }
export function exceptA(f: () => void) { try { f(); } catch (e) { if (!(e instanceof A)) throw e; } }
export function visit(visitor: { enter(): void }) { visitor.enter(); }
export function each(items: Iterable<unknown>) { for (const item of items) void item; }
export async function retry<T>(f: () => Promise<T>) { try { return await f(); } catch { return await f(); } }

export function isA(e: unknown): e is A { return e instanceof A; }
export const isC = (e: unknown): e is C => e instanceof C;
export const isB = (e: unknown) => e instanceof B;
export function isAOrB(e: unknown): e is A | B { return isA(e) || e instanceof B; }
export function isNotA(e: unknown): boolean { return !isA(e); }
export function isTwin(e: unknown): e is Twin { if (e instanceof Twin) return true; return false; }
export function isSomeA(e: unknown): e is A { return e instanceof A && coin(); }
export function isSomeB(e: unknown): e is B { if (coin()) return false; return e instanceof B; }
export function isAOrAny(e: unknown): e is A { return e instanceof A || coin(); }
export const isSubAAsA = (e: unknown): e is A => e instanceof SubA;
export const isAbort = (e: unknown): e is Error => e instanceof Error && e.name === "AbortError";
export const hasKind = (e: unknown): e is { kind: string } => typeof e === "object" && e !== null && "kind" in e;
export const hasCode = (e: unknown): e is Error & { code: string } => e instanceof Error && "code" in e;
export const looksLikeA = (e: unknown): e is A => hasKind(e) && e.kind === "a";
export function isInstance<T>(e: unknown, kind: new (...args: never[]) => T): e is T { return e instanceof kind; }
export class Guards {
  static isB(e: unknown): e is B { return e instanceof B; }
  static isBusy(e: unknown): e is Coded { return e instanceof Coded && e.code === "busy"; }
}

export function log(value: unknown): void { void value; }
export function rethrow(e: unknown): never { throw e; }
export const logAndRethrow = (e: unknown) => { log(e); throw e; };
export function passOn(e: unknown) { if (coin()) rethrow(e); }
export function unlessA(e: unknown) { if (!(e instanceof A)) throw e; }
export function unlessC(e: unknown) { if (isC(e)) return; throw e; }
export function unlessSomeA(e: unknown) { if (isSomeA(e)) return; throw e; }
export function onlyB(e: unknown) { if (e instanceof B) throw e; }
export function unless(kind: new () => Error, e: unknown) { if (!(e instanceof kind)) throw e; }
export function assertA(e: unknown): asserts e is A { if (!(e instanceof A)) throw e; }
export function ignoring(kind: new () => Error, f: () => void) {
  try { f(); } catch (e) { if (e instanceof kind) return; throw e; }
}
export function tolerating(test: (e: unknown) => boolean, f: () => void) {
  try { f(); } catch (e) { if (!test(e)) throw e; }
}
export async function retryKeepingLast<T>(f: () => Promise<T>) {
  let last: unknown;
  for (let i = 0; i < 2; i++) { try { return await f(); } catch (e) { last = e; } }
  throw last;
}
export type Code = "busy" | "gone";
export interface Options { x?: unknown; y?: unknown }
export const someText = (): string => (coin() ? "" : "a");
export const someNumber = (): number => (coin() ? 0 : 1);
export const someObject = (): object | undefined => (coin() ? undefined : {});
export const anything = (): any => (coin() ? someText() : coin() ? someNumber() : coin() ? someObject() : coin());
export function spoiled(options?: Options) { if (options) options.x = anything(); return options; }
export const coded = (code: Code) => new Coded(code);
export function recode(error: { code: Code }) { error.code = coin() ? "busy" : "gone"; }
export function failWithKind() { if (coin()) throw new A(); if (coin()) throw new B(); if (coin()) throw new SameAsA(); }
`;

const EXPORTS = new Set([...PRELUDE.matchAll(/^export (?:async )?\w+ (\w+)/gm)].map(([, name]) => name));

/** The text behind one line that imports what it uses. */
export function withImports(text) {
  const used = [...new Set(text.match(/\w+/g))].filter((word) => EXPORTS.has(word));
  return `import { ${used.join(", ")} } from "./prelude";\n${text}`;
}
