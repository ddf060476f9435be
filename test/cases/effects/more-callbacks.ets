import { A, B, C, a, b, pa, pb, flag, type Same } from "./prelude";

function run<T>(f: () => T) { return f(); }
function twice<T>(f: () => T) { run(f); return run(() => f()); }
function thrice<T>(f: () => T) { return twice(f); }
thrice(() => 1);
thrice(b); //! 18063 B
await run(pa); //! 18064 A
run(pa); //! 18064 A
await run(async () => { await pb(); }); //! 18064 B
function second(f: () => void, g: () => void) { g(); return f; }
second(a, b); //! 18063 B
function all(...fs: (() => unknown)[]) { for (const f of fs) f(); }
all(a, () => 1, b); //! 18063 A | B
function options({ onDone }: { onDone?: () => void }) { onDone?.(); }
options({});
options({ onDone: a }); //! 18063 A
function visitor(v: { enter(): void; leave(): void }) { v.enter(); }
visitor({ enter() { a(); }, leave() { b(); } }); //! 18063 A
function byDefault(f: () => number = a) { f(); }
byDefault(); //! 18063 A
byDefault(() => 1);
function exceptA(f: () => void) { try { f(); } catch (e) { if (e instanceof A) return; throw e; } }
exceptA(a);
exceptA(() => a() + b()); //! 18063 B
function translate(f: () => void) { try { f(); } catch { throw new C(); } }
translate(a); //! 18063 C
function cleanup(f: () => void) { try { f(); } finally { console.log(); } }
cleanup(a); //! 18063 A
async function retry<T>(f: () => Promise<T>) { for (let i = 0; ; i++) try { return await f(); } catch (e) { if (i > 2) throw e; } }
await retry(pa); //! 18064 A
await retry(async () => 1);
function repeat(n: number, f: () => void): void { if (n > 0) { f(); repeat(n - 1, f); } }
repeat(2, () => {});
function logged<Args extends unknown[], R>(f: (...args: Args) => R) { return (...args: Args) => f(...args); }
const loggedA = logged(a);
loggedA(); //! 18063 A
logged(() => 1)();
function compose(f: () => number, g: (n: number) => number) { return () => g(f()); }
compose(a, b)(); //! 18063 A | B
function stores(f: () => void) { return { f }; }
stores(a);
stores(a).f(); //! 18063 A
class Runner { constructor(f: () => void) { f(); } go(f: () => void) { f(); } }
new Runner(a); //! 18063 A
new Runner(() => {}).go(b); //! 18063 B
function gives(use: (risky: () => number) => void) { use(a); }
gives((risky) => risky()); //! 18063 A
gives(() => {});

[1].sort(a); //! 18063 A
[1].reduce(b, 0); //! 18063 B
"x".replace(/x/, () => `${a()}`); //! 18063 A
Array.from([1], b); //! 18063 B
new Map([[1, 1]]).forEach(a); //! 18063 A
["1"].map((text) => JSON.parse(text)); //! 18063 SyntaxError
["%"].map(decodeURIComponent); //! 18063 URIError
[1].filter(Boolean).map(String);

try { setTimeout(a); } catch {} //! 18063 A
setInterval(async () => { await pa(); }); //! 18064 A
queueMicrotask(() => { b(); }); //! 18063 B
addEventListener("click", () => a()); //! 18063 A
document.body.addEventListener("click", pb); //! 18064 B
document.addEventListener("click", { handleEvent() { a(); } }); //! 18063 A
document.body.onclick = () => { a(); }; //! 18063 A
setTimeout(() => { try { a(); } catch {} });
function defer(f: () => void) { setTimeout(f); }
defer(() => {});
defer(a); //! 18063 A
function fire(f: () => unknown) { f(); }
fire(pa); //! 18064 A

function exact(f: () => void throws A) { f(); }
exact(() => {}); //! 18063 A
function declares(f: () => void): void throws A { f(); }
declares(() => {}); //! 18063 A
declare function opaque(f: () => void): void;
opaque(a);

Object.entries({ one: () => a() }).map(([, each]) => each()); //! 18063 A
for (const [, each] of [() => b()].entries()) each(); //! 18063 B
Object.entries({ one: () => a() }).map(([key]) => key.trim());

function transaction(work: (db: { query(): void; close(): void }) => void) { work({ query() { b(); }, close() {} }); }
transaction((db) => db.query()); //! 18063 B
transaction((db) => db.close());
