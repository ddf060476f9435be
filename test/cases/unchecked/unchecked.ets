import { A, a, flag, type Same } from "./prelude";

class Bug extends Error { readonly bug = true; }
class Unreachable extends Bug {}
function check() { if (flag) throw new Unreachable(); }
check();
function range() { throw new RangeError(); }
if (flag) range();
function mixed() { check(); a(); }
mixed(); //! 18063 A
function declared(): void throws never { check(); throw new Bug(); }
const safe: () => void throws never = check;
async function later() { check(); }
later();
setTimeout(check);
try { mixed(); } catch (e) { true satisfies Same<typeof e, A | Unreachable>; }
try { mixed(); } catch (e: A) {}
try { a(); } catch (e) { if (e instanceof Bug) {} }
