import { A, B, C, SubA, a, b, pa, flag } from "./prelude";

function isA(e: unknown): e is A { if (!(e instanceof Error)) return false; return e instanceof A; }
function isEither(e: unknown) { return isA(e) || e instanceof B; }
function isQuietA(e: unknown): e is A { return e instanceof A && e.message === ""; }
const is = <T,>(e: unknown, kind: new () => T): e is T => e instanceof kind;
declare function declaredA(e: unknown): e is A;
class Errors { static isB(e: unknown): e is B { return e instanceof B; } }
function rethrowUnlessA(e: unknown): asserts e is A { if (!(e instanceof A)) throw e; }
declare function unreachable(value: never): never;

function both() { a(); b(); }
function nested(): void throws never { try { both(); } catch (e) { if (!isEither(e)) throw e; } }
function partial() { try { both(); } catch (e) { if (isQuietA(e)) return; throw e; } }
partial(); //! 18063 A | B
function kept() { try { both(); } catch (e) { if (isQuietA(e)) throw e; } }
kept(); //! 18063 A
function given() { try { both(); } catch (e) { if (is(e, A)) return; throw e; } }
given(); //! 18063 B
function bodiless() { try { both(); } catch (e) { if (declaredA(e)) return; throw e; } }
bodiless(); //! 18063 B
function method() { try { both(); } catch (e) { if (Errors.isB(e)) return; throw e; } }
method(); //! 18063 A
function asserted() { try { both(); } catch (e) { rethrowUnlessA(e); } }
asserted(); //! 18063 B
function parameter(guard: (e: unknown) => e is A) { try { a(); } catch (e) { if (guard(e)) return; throw e; } }
parameter(isQuietA); //! 18063 A
function named() { try { both(); } catch (e) { const known = e instanceof A; if (known) return; throw e; } }
named(); //! 18063 B
function alias() { try { both(); } catch (e) { const error = e as Error; if (e instanceof A) return; throw error; } }
alias(); //! 18063 B
function taken() { try { both(); } catch (e) { const { kind } = e; if (kind === "A") return; throw e; } }
taken(); //! 18063 B
function cast() { try { both(); } catch (e: any) { if (e?.kind === "B") return; throw e as C; } }
cast(); //! 18063 A
function listed(): void throws never { try { both(); } catch (e) { if (!["A", "B"].includes(e.kind)) throw e; } }
function bySwitch() {
  try { both(); } catch (e) { switch (true) { case e instanceof A: return; case flag: break; } throw e; }
}
bySwitch(); //! 18063 B
function falling() { try { both(); } catch (e) { switch (e.kind) { case "A": case "B": if (flag) break; return; } throw e; } }
falling(); //! 18063 A | B
function reassigned() { try { a(); } catch (e) { if (e instanceof A) e = new B(); throw e; } }
reassigned(); //! 18063 A | B

const Alias = A;
function constant(): void throws never { try { a(); } catch (e) { if (!(e instanceof Alias)) throw e; } }
const Narrower: typeof A = SubA;
function narrower() { try { a(); } catch (e) { if (e instanceof Narrower) return; throw e; } }
narrower(); //! 18063 A
declare const Unknown: typeof A;
function unknown() { try { a(); } catch (e) { if (e instanceof Unknown) return; throw e; } }
unknown(); //! 18063 A

const define = (name: string) => class extends Error { override name = name; };
const Gone = define("Gone");
const Lost = define("Lost");
function made() { try { throw flag ? new Gone() : new Lost(); } catch (e) { if (e instanceof Gone) return; throw e; } }
made(); //! 18063 Lost

// Where errors remain, the variable is not `never`, and code that uses it can run.
try { a(); } catch (e) { if (!isQuietA(e)) unreachable(e); } //! 2345
try { a(); } catch (e) {
  if (isQuietA(e)) console.log(1)
  else { console.log(2)
    e.kind.toLowerCase(); }
}
function wraps() { try { a(); } catch (e) { if (isQuietA(e)) return; throw new C("", { cause: e }); } }
wraps(); //! 18063 C
declare function library(): void;
function wrapsRest() { try { a(); library(); } catch (e) { if (e instanceof A) return; throw new C(String(e)); } }
wrapsRest(); //! 18063 C
await pa().catch((e) => { if (isQuietA(e)) return; throw e; }); //! 18064 A
await pa().catch((e: B) => { throw e; }); //! 18064 A | B
