import { A, B, a, b, pa, pb, both, flag } from "./prelude";

async function quiet() { a(); }
quiet(); //! 18064 A
async function loud() { await pa(); } //! 18064 A
async function operand() { await both(); } //! 18063 A ;; 18064 B
async function passes() { return pa(); }
await passes(); //! 18064 A
function plain() { return flag ? pa() : pb(); }
await plain(); //! 18064 A | B
async function unawaited() { try { return pa(); } catch { return 0; } }
await unawaited(); //! 18064 A
async function awaited() { try { return await pa(); } catch { return 0; } }
await awaited();
async function covered(): Promise<void> rejects A | B { await both(); a(); }
async function partial(): Promise<void> rejects A { await both(); } //! 18064 B
async function calls(): Promise<void> rejects A { b(); } //! 18063 B
async function returns(): Promise<number> rejects A { return pb(); } //! 18069
function split(): Promise<number> throws A { a(); return pb(); }
await split(); //! 18063 A ;; 18064 B
function wrongChannel(): Promise<number> rejects A { a(); return pa(); }
void wrongChannel(); //! 18063 A
try { pa(); } catch {} //! 18064 A
try { both(); } catch {} //! 18064 B
both().catch(() => {}); //! 18063 A
flag && pa(); //! 18064 A
flag ? pa() : void pb(); //! 18064 A
(async () => { try { await pa(); } catch {} })();
(async () => { throw new B(); })(); //! 18064 B
try { await pa(); } finally {} //! 18064 A
await Promise.reject(); //! 18064 undefined
async function fine() { await Promise.resolve(1); await 1; }
fine();
