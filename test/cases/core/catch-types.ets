import { A, B, C, SubA, a, b, pa, pb, flag, type Same } from "./prelude";

class Coded extends Error { constructor(readonly code: "x" | "y") { super(); } }
declare function tagged(): void throws { tag: "l"; left: 1 } | { tag: "r"; right: 2 };

try { a(); } catch ({ kind }) { true satisfies Same<typeof kind, "A">; }
try { throw "text"; } catch (e) { true satisfies Same<typeof e, "text">; }
try { a(); } catch (e: any) { e.whatever; }
try { a(); } catch (e) { e = 1; }
try { a(); } catch (unused) {}
try { await pa(); pb().catch(() => {}); } catch (e) { true satisfies Same<typeof e, A>; }
try { try { a(); } finally { b(); } } catch (e) { true satisfies Same<typeof e, A | B>; }
try { try { a(); } catch { b(); } } catch (e) { true satisfies Same<typeof e, B>; }
try { JSON.parse(""); } catch (e) { true satisfies Same<typeof e, SyntaxError>; }
try { tagged(); } catch (e) { if (e.tag === "l") e.left; else e.right; }
try { a(); } catch (e) { const later = () => e.kind; later(); }

function local() { class Local extends B {} throw new Local(); }
try { local(); } catch (e) { e.kind satisfies "B"; }
function own() { class Own extends Error { own = 1; } try { throw new Own(); } catch (e) { e.own; } }

function byKind() { try { a(); b(); } catch (e) { if (e.kind === "A") return; throw e; } }
byKind(); //! 18063 B
function bySwitch() { try { a(); b(); } catch (e) { switch (e.kind) { case "B": return; default: throw e; } } }
bySwitch(); //! 18063 A
function byTag() { try { tagged(); } catch (e) { if (e.tag === "l") return; throw e; } }
byTag(); //! 18063 { tag: "r"; right: 2; }
function byTypeof() { try { if (flag) throw "s"; a(); } catch (e) { if (typeof e === "string") return; throw e; } }
byTypeof(); //! 18063 A
function isA(value: unknown): value is A { return value instanceof A; }
function byGuard() { try { a(); b(); } catch (e) { if (isA(e)) return; throw e; } }
byGuard(); //! 18063 B
function partly() { try { throw new Coded("x"); } catch (e) { if (e.code === "x") return; throw e; } }
partly(); //! 18063 Coded
function subclassOnly() { try { a(); } catch (e) { if (e instanceof SubA) return; throw e; } }
subclassOnly(); //! 18063 A
function wrapped() { try { a(); } catch (e) { throw new C("wrapped", { cause: e }); } }
wrapped(); //! 18063 C
function fromMember() { try { throw { inner: new B() }; } catch (e) { throw e.inner; } }
fromMember(); //! 18063 B
function kept() { let last: unknown; try { a(); } catch (e) { last = e; } throw last; }
if (flag) kept(); //! 18063 A
function returned() { try { a(); } catch (e) { return e; } throw new B(); }
true satisfies Same<ReturnType<typeof returned>, A>;
function exits(): never { throw new C(); }
function afterNever() { try { a(); b(); } catch (e) { if (e instanceof A) exits(); throw e; } }
if (flag) afterNever(); //! 18063 B | C

function first() { try { a(); b(); exits(); } catch (e) { if (e.kind !== "A") throw e; } }
function second() { try { first(); } catch (e) { if (e.kind !== "B") throw e; } }
function third() { try { second(); } catch (e) { true satisfies Same<typeof e, C>; } }

void pa().catch(e => e.kind satisfies "A");
void pa().then(() => b()).catch(function (e) { true satisfies Same<typeof e, A | B>; });
void pa().catch(({ kind }) => kind satisfies "A");
void pa().catch((e: unknown) => e);
void pa().catch(async e => e.missing); //! 2339
await pa().then(() => pb()).catch((e) => { if (e instanceof A) return; throw e; }); //! 18064 B
const recovered = await pa().catch((e) => e);
true satisfies Same<typeof recovered, number | A>;
