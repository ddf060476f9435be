import { A, B, a, b, pa, pb, flag, type Same } from "./prelude";

interface G<E> { m(): void throws E } type Fn<E> = () => void throws E; interface P<E> { f: Fn<E>; g: Fn<A>; h: () => void throws E }
class P1 implements P<A> { f() { a(); } g = () => { a(); }; h() { a(); } }
class P2 implements P<A> { f() { b(); } g() {} h() {} } //! 18502
class P3 implements P<B> { f() {} g() { b(); } h() {} } //! 18502
class Base<E> implements G<E> { m() {} } class D1 extends Base<A> { m() { a(); } }
class D2 extends Base<A> { m() { b(); } } //! 18502
class Own<E> implements G<E> { constructor(readonly e: E) {} m() { throw this.e; } }
class Own2<X extends Error> implements G<X | A> { constructor(readonly e: X) {} m(): void throws X | A { a(); throw this.e; } }
abstract class AB<E = A> { abstract m(): void throws E; } class AB1 extends AB { m() { a(); } }
class AB2 extends AB<B> { m() { a(); } } //! 18502
interface G2<F> extends G<F | A> {} class G3 implements G2<B> { m() { a(); b(); } }
interface G4 extends G<A> { m(): void throws A }
interface GD<E = never> { m(): void throws E } class GD1 implements GD { m() { a(); } } //! 18502
type GA<E> = { m(): void throws E }; class GA1 implements GA<A> { m() { a(); } }
class GA2 implements GA<A> { m() { b(); } } //! 18502
type GB = G<A>; class GB1 implements GB { m() { a(); } }
const lit: G<A> = { m() { a(); } };
const lit2: G<A> = { m() { b(); } }; //! 18501
const lit3: P<A> = { f: a, g: a, h: a };
const lit4: P<A> = { f: b, g: a, h: a }; //! 18501
const lit5: P<B> = { f: b, g: a, h: b };
const lit6: P<B> = { f: b, g: b, h: b }; //! 18501
declare const p: P<B>; p.f(); //! 18063 B
p.g(); //! 18063 A
p.h(); //! 18063 B
const { f: df, g: dg } = p; df(); //! 18063 B
dg(); //! 18063 A
declare const ps: P<B>[]; ps.forEach((x) => x.f()); //! 18063 B
declare const gs: Map<string, Fn<A>>; gs.get("")?.(); //! 18063 A
declare const fs: Fn<A>[]; for (const f of fs) f(); //! 18063 A
fs.forEach((f) => f()); //! 18063 A
fs[0]!(); //! 18063 A
function useG<E>(g: G<E>) { g.m(); } useG(lit); //! 18063 A
useG({ m() { b(); } }); //! 18063 B
function useG2<E>(g: G<E>): void throws E { g.m(); } useG2(lit); //! 18063 A
useG2({ m() { b(); } }); //! 18063 B
useG2({ m() {} });
function callFn<E>(f: Fn<E>): void throws E { f(); } callFn(a); //! 18063 A
declare function mkG<E>(f: Fn<E>): G<E>; mkG(a).m(); //! 18063 A
declare function mkP(): Promise<G<A>>; (await mkP()).m(); //! 18063 A
mkP().then((g) => g.m()); //! 18064 A
interface Repo<T, E> { load(): Promise<T> rejects E } class R1 implements Repo<number, A> { async load() { return pa(); } }
class R2 implements Repo<number, A> { load() { return pb(); } } //! 18502
class Holder<E> { constructor(private g: G<E>) {} run() { this.g.m(); } } new Holder(lit).run(); //! 18063 A
new Holder<B>({ m: b }).run(); //! 18063 B
new Holder({ m: b }).run(); //! 18063 B
function ret(): G<A> { return { m: b }; } //! 18501
function ret2(): Fn<A> { return a; } ret2()(); //! 18063 A
declare function ex<T, E>(f: () => T throws E): T throws Exclude<E, TypeError>; ex(() => { throw flag ? new TypeError() : new RangeError(); }); //! 18063 RangeError
function viaEx(f: () => void) { ex(f); } viaEx(() => { throw flag ? new TypeError() : new RangeError(); }); //! 18063 RangeError
declare function ex2<E>(f: () => void throws E): void throws Exclude<E, "x">; ex2(() => { throw flag ? "x" : "y"; }); //! 18063 "y"
try { ex(a); } catch (e) { true satisfies Same<typeof e, A>; }
