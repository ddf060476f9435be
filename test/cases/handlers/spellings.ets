import { A, B, C, SubA, a, b, pa, pb, flag } from "./prelude";
declare function unreachable(value: never): never;
class Keeper { last: unknown; run() { try { a(); } catch (e) { this.last = e; } } rethrow() { throw this.last; } }
new Keeper().rethrow(); //! 18063 A
function boxed() { const state: { error?: unknown } = {}; try { a(); } catch (e) { state.error = e; } throw state.error; }
if (flag) boxed(); //! 18063 A
function looped() { const errs: unknown[] = []; try { a(); } catch (e) { errs.push(e); } for (const e of errs) throw e; }
looped(); //! 18063 A
const same = (e: unknown) => e;
function through() { try { a(); } catch (e) { throw same(e); } }
through(); //! 18063 A
function toError(e: unknown) { return e instanceof Error ? e : new Error(String(e)); }
function norm() { try { a(); } catch (e) { throw toError(e); } }
norm(); //! 18063 Error
class Log { static fail(e: unknown): never { throw e; } pass = (e: unknown) => { throw e; }; }
await pa().catch(Log.fail); //! 18064 A
await pa().then(undefined, new Log().pass); //! 18064 A
const ctx = (label: string) => (e: unknown) => { console.log(label); throw e; };
await pa().catch(ctx("x")); //! 18064 A
await new Promise((_, reject) => { try { a(); } catch (e) { reject(e); } }); //! 18064 A
async function second(label: string, e: unknown) { throw e; }
await pa().catch((e) => second("", e)); //! 18064 A
function dflt(e: unknown, opts = {}) { throw e; }
try { a(); } catch (e) { dflt(e); } //! 18063 A
function wrapObj({ error }: { error: unknown }) { throw error; }
try { a(); } catch (error) { wrapObj({ error }); } //! 18063 unknown
const KNOWN = [A, B];
function some() { try { a(); } catch (e) { if (KNOWN.some((K) => e instanceof K)) return; throw e; } }
some(); //! 18063 A
const ns = { A };
function viaNs(): void throws never { try { a(); } catch (e) { if (e instanceof ns.A) return; throw e; } }
function tern() { try { a(); b(); } catch (e) { return e instanceof A ? 1 : Promise.reject(e); } }
await tern(); //! 18064 B
function inner() { try { a(); b(); } catch (e) { try { if (e instanceof A) return; } finally { console.log(); } throw e; } }
inner(); //! 18063 B
function hasCode(e: unknown, code: string): e is NodeJS.ErrnoException { return (e as any)?.code === code; }
function hc() { try { a(); } catch (e) { if (hasCode(e, "X")) return; console.log(e.kind); throw e; } }
hc(); //! 18063 A
class Coded extends Error { declare code: "busy" | "gone"; } declare function coded(): void throws Coded;
function hc2(): void throws never { try { coded(); } catch (e) { if (hasCode(e, "busy") || hasCode(e, "gone")) return; throw e; } }
function sw(): void throws never { try { coded(); } catch (e) { switch (e.code) { case "busy": case "gone": return; default: throw e; } } }
function nm(): void throws never { try { JSON.parse(""); } catch (e) { if (e instanceof Error) return; throw e; } }
enum K { X, Y } function en(k: K) { switch (k) { case K.X: case K.Y: return; default: throw new A(`${k as string}`); } } en(K.X);
function an(k: "x") { if (k === "x") return; const _e: never = k; void _e; throw new A(); } an("x");
function th(this: void, o: { t: "x" }) { switch (o.t) { case "x": return; default: throw new A(o.t); } } th({ t: "x" });
async function rj(k: "x") { if (k === "x") return; return Promise.reject(new A(k)); } await rj("x");
function fin() { try { a(); } catch { b(); } finally { return 1; } } fin();
async function fin2() { try { await pa(); } finally { return 1; } } await fin2();
export async function fa(ids: string[]) {
  const p = pa(); //! 18064 A
  console.log("x" + p);
  while (!pa()) break; //! 18064 A
  const ok = Boolean(pb()); //! 18064 B
  if (typeof pa() === "object") return ok; //! 18064 A
  console.log([...ids.map(pa)]); //! 18064 A
  ids.map(async () => { await pa(); }); //! 18064 A
  return { ...pb() }; //! 18064 B
}
const steps = new Set([a, b]); for (const s of steps) s(); //! 18063 A | B
const pairs = [["a", a], ["b", b]] as const; new Map<string, () => number>(pairs).get("")?.(); //! 18063 A | B
for (const [, f] of Object.entries({ a, b })) f(); //! 18063 A | B
function lit(): void throws { code: 404 } { const e = { code: 404 } as const; throw e; }
try { throw { kind: "x", n: 1 }; } catch (e) { e.kind satisfies "x"; }
try { a(); } catch (e) { const m = (e as Error)?.message ?? "x"; if (!e) throw m; const o = <string>e; if (e == null || e === 1) m; }
try { a(); } catch (e) { if (Array.isArray(e)) e.length; else if (typeof e === "function") e(); }
