import { A, a, b, flag } from "./prelude";

function self(): void { if (flag) self(); a(); }
self(); //! 18063 unknown
function even(n: number): boolean { return n === 0 || odd(n - 1); }
function odd(n: number): boolean { return n !== 0 && even(n - 1); }
even(2);
function outside() { self(); }
outside(); //! 18063 unknown
function declared(): void throws A { through(); }
function through(): void { declared(); a(); }
through(); //! 18063 A
function caughtInside(): void { try { b(); } catch { caughtInside(); } }
caughtInside();
function unverified(): void throws A { self(); } //! 18063 unknown
async function poll(): Promise<void> { a(); return poll(); }
await poll(); //! 18064 unknown
function walk(items: unknown[][]): void { items.forEach((item) => walk([item])); b(); }
walk([]); //! 18063 unknown
function schedules() { a(); return () => schedules(); }
schedules(); //! 18063 A
