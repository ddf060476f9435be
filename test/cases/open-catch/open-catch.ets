import { A, a, type Same } from "./prelude";

declare function undeclared(): void;
declare function safe(): void throws never;
function reaches() { undeclared(); }

try { a(); safe(); Math.abs(1); } catch (e) { true satisfies Same<typeof e, A>; }
try { a(); undeclared(); } catch (e) { true satisfies Same<typeof e, unknown>; }
try { a(); reaches(); } catch (e) { true satisfies Same<typeof e, unknown>; }
function rethrows() { try { a(); undeclared(); } catch (e) { throw e; } }
rethrows(); //! 18063 A
function handles() { try { a(); undeclared(); } catch (e) { if (!(e instanceof A)) throw e; } }
handles();
