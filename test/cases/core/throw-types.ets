import { A, B, SubA, flag, a } from "./prelude";

function number() { throw 123; }
number(); //! 18063 123
function text() { throw "a"; }
text(); //! 18063 "a"
function template(n: number) { throw `bad ${n}`; }
template(1); //! 18063 string
function anything(value: any) { throw value; }
declare const mystery: unknown;
anything(mystery); //! 18063 unknown
anything(1); //! 18063 1
function absorbed(value: unknown) { a(); throw value; }
absorbed(mystery); //! 18063 unknown
function nothing() { throw null; }
nothing(); //! 18063 null
function shape() { throw { code: 1 }; }
shape(); //! 18063 { code: 1; }
function arms() { throw flag ? new TypeError() : flag ? new RangeError() : 1; }
arms(); //! 18063 TypeError | RangeError | 1
function fallback(error?: TypeError) { throw error ?? new RangeError(); }
fallback(); //! 18063 TypeError | RangeError
function named() { const error = flag ? new TypeError() : new RangeError(); throw error; }
named(); //! 18063 TypeError | RangeError
function cast(value: unknown) { throw value as B; }
cast(1); //! 18063 B
function called() { throw Error("no new"); }
called(); //! 18063 Error
function family() { if (flag) throw new A(); throw new SubA(); }
family(); //! 18063 A | SubA
enum Code { One, Two }
function member() { throw Code.Two; }
member(); //! 18063 Code.Two
function make(): B { a(); return new B(); }
function inOperand() { throw make(); }
inOperand(); //! 18063 A | B
function impossible(value: never) { throw value; }
impossible(null as never);

if (flag) throw new A();
