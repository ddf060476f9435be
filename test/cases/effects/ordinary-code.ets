import { A, B, C, SubA, a, b, pa, pb, both, flag, type Same } from "./prelude";

const svc = { run() { a(); }, go() { this.run(); } };
svc.go(); //! 18063 A
class K { private h = { m: () => a() }; go() { this.h.m(); } static s() { b(); } t() { K.s(); } }
new K().go(); //! 18063 A
new K().t(); //! 18063 B

class Inj { constructor(private f: () => void) {} go() { this.f(); } }
new Inj(a).go();

async function w1(): Promise<void> rejects A { await Promise.all([1].map(async () => { await pb(); })); } //! 18064 B

async function w2() { const p = pa(); try { await p; } catch {} }
w2();
async function w3() { const p = pa(); const q = pb(); try { await Promise.all([p, q]); } catch (e) { true satisfies Same<typeof e, A | B>; } }

void both(); //! 18063 A

const sp = pa();
sp.then(() => {}); //! 18064 A

declare function th(): PromiseLike<number> rejects A;
await th(); //! 18064 A
th().then(() => 1); //! 18064 A
th().then(() => 1, () => 2);

type P = Promise<number>;
declare function al(): P rejects A;
await al(); //! 18064 A
declare function un(): Promise<number> | number rejects A;
await un(); //! 18064 A

declare const u: (() => void throws A) | (() => void throws B);
u(); //! 18063 A | B
declare const o: { m(): void throws A } | { m(): void throws B };
o.m(); //! 18063 A | B
declare const inter: { m(): void throws A } & { x: 1 };
inter.m(); //! 18063 A

interface St { get(): string throws A; put(): void }
declare const ro: Readonly<St>; ro.get(); //! 18063 A
declare const pk: Pick<St, "get">; pk.get(); //! 18063 A
declare const pt: Partial<St>; pt.get?.(); //! 18063 A
declare const ix: St["get"]; ix(); //! 18063 A
function viaParam(s: St) { s.get(); }
viaParam({ get: () => "", put() {} }); //! 18063 A
function viaIndexed(g: St["get"]) { g(); }
viaIndexed(() => ""); //! 18063 A
function gen<T extends St>(s: T) { s.get(); }
declare const st: St; gen(st); //! 18063 A
const { get } = st; get(); //! 18063 A

declare function mk(): () => void throws A;
mk();
mk()(); //! 18063 A

function nest() { try { a(); } catch (e) { return () => { throw e; }; } return () => {}; }
nest()(); //! 18063 A

function sw() { try { a(); b(); } catch (e) { switch (true) { case e instanceof A: return; default: throw e; } } }
sw(); //! 18063 B

function assertB(e: unknown): asserts e is B { if (!(e instanceof B)) throw new C(); }
function asr() { try { a(); b(); } catch (e) { assertB(e); throw e; } }
if (flag) asr(); //! 18063 B | C

class X extends Error {} class Y extends Error {}
function xy() { throw flag ? new X() : new Y(); }
function never(x: never): never { throw new C(); }
function ex() { try { xy(); } catch (e) { if (e instanceof X) return; if (e instanceof Y) return; never(e); } }
ex();
function ex2() { try { xy(); } catch (e) { if (e instanceof X) return; never(e); } } //! 2345

function pc() { try { a(); throw new SubA(); } catch (e) { if (e instanceof SubA) return; throw e; } }
pc(); //! 18063 A
function er() { try { a(); throw new Error(); } catch (e) { if (e instanceof A) return; throw e; } }
er(); //! 18063 Error

class G { get x(): number throws A { return 1; } set x(v) throws B {} }
const g = new G(); g.x; //! 18063 A
g.x ??= 1; //! 18063 A | B

declare const Ctor: new () => object throws A; new Ctor(); //! 18063 A
class Sub extends Ctor {} new Sub(); //! 18063 A

pa().catch(() => {}).finally(() => {});

pa().then(async () => { try { await pb(); } catch {} }).catch(() => {});

const [r1, r2] = await Promise.all([pa(), 1]); //! 18064 A

void (async () => { await pa(); })(); //! 18064 A

const ar = (): number throws never => a(); //! 18063 A
const ar2 = (): Promise<number> rejects never => pa(); //! 18069
const ar3 = async (): Promise<number> rejects never => pa(); //! 18069

function unk(e: unknown): void throws A { throw e; } //! 18070
async function unk2(e: any): Promise<void> rejects A { throw e; } //! 18071
function rethrowUnknown(): void throws A { try { a(); } catch (e: unknown) { throw e; } }

export const ready = pa();

const holder = { p: pa() };

console.log(pa()); //! 18064 A

let later: Promise<number>; later = pa();

function tm(): void throws A { setTimeout(a); } //! 18063 A

function so() { try { throw flag ? 1 : "s"; } catch (e) { if (typeof e === "number") return; throw e; } }
so(); //! 18063 "s"
function eq() { try { throw flag ? "x" : "y"; } catch (e) { if (e === "x") return; throw e; } }
eq(); //! 18063 "y"

function walk(n: number, f: (n: number) => void): void { f(n); if (n) walk(n - 1, f); }
walk(1, () => a()); //! 18063 A

const mod = await import("./prelude"); mod.a(); //! 18063 A
(await import("./prelude")).b(); //! 18063 B
import("./prelude").then((m) => m.a()); //! 18064 A
import("./prelude").then(({ b }) => b()); //! 18064 B

Object.values({ a, b }).forEach((f) => f()); //! 18063 A | B
for (const [, f] of Object.entries({ a })) f(); //! 18063 A
new Map([["k", a]]).get("k")!(); //! 18063 A

function once<T>(f: () => T) { let v: T; return () => (v ??= f()); }
once(a)(); //! 18063 A
function debounce(f: () => void) { return () => { setTimeout(f, 1); }; }
debounce(a); //! 18063 A

declare function id<T>(x: T): T;
id(a)(); //! 18063 A
declare function wrap<F extends Function>(f: F): F;
wrap(() => b())(); //! 18063 B

const h = (e: unknown) => { throw e; };
await pa().catch(h); //! 18064 A
