import { A, B, C, SubA, a, b, pa, pb, flag } from "./prelude";

type Safe = () => number throws never;
type MayA = () => number throws A;
const safe: Safe = () => 1;
const unsafe: Safe = a; //! 18501
const inferred: MayA = () => b(); //! 18501
const subclass: MayA = () => { throw new SubA(); };
subclass(); //! 18063 A
const plain: () => number = a;
let assigned: MayA = safe;
assigned = b; //! 18501
declare function wants(f: MayA): void;
wants(flag ? a : b); //! 18501
function returns(): Safe { return a; } //! 18501
const list: Safe[] = [safe, a]; //! 18501
const record: Record<string, Safe> = { a }; //! 18501
declare const typed: MayA;
const converted: Safe = typed; //! 18501
const cast = a as Safe;
const satisfied = b satisfies MayA; //! 18501
const later: () => Promise<number> rejects A = pb; //! 18501
const asynchronous: () => Promise<number> rejects A = async () => a();
function forwards(f: () => number throws B) { wants(f); } //! 18501

interface Store { get(): number throws A; load(): Promise<number> rejects A; readonly size: number }
const literal: Store = {
  get() { return b(); }, //! 18501
  load: pa,
  size: 0,
};
const parts = { get: b, load: pa, size: 0 };
const whole: Store = parts; //! 18501
class Duck { get() { return b(); } load = pa; size = 0; }
const duck: Store = new Duck(); //! 18501
class Good implements Store { get() { return a(); } async load() { return a(); } size = 0; }
const good: Store = new Good();
class Bad implements Store {
  get() { return b(); } //! 18502
  async load() { return b(); } //! 18502
  size = 0;
}
const reportedOnce: Store = new Bad();
interface Wider extends Store { get(): number throws A | B } //! 18502

abstract class Shape { abstract area(): number throws A; name(): string { return ""; } }
class Square extends Shape { area() { return 1; } override name() { return `${b()}`; } }
class Cube extends Square { override area(): number throws C { return 1; } } //! 18502
declare const shape: Shape;
shape.area(); //! 18063 A
new Square().area();

function overloaded(x: string): void throws A;
function overloaded(x: number): void throws B;
function overloaded(x: unknown) { a(); b(); throw new C(); } //! 18502
overloaded(1); //! 18063 B

try { a(); } catch (e: A | B) { if (e instanceof B) e.kind satisfies "B"; }
try { a(); b(); } catch (e: A) {} //! 18504
try { a(); } catch (e: Error) { e.message; }
function rethrows() { try { a(); } catch (e: A | B) { throw e; } }
rethrows(); //! 18063 A | B

declare function undeclared(): void;
try { a(); } catch (e) { if (e instanceof B) {} } //! 18505
try { a(); } catch (e) { if (e instanceof SubA || e instanceof Error) {} }
try { a(); undeclared(); } catch (e) { if (e instanceof B) {} }
try { a(); } catch (e: unknown) { if (e instanceof B) {} }
function* yields() { try { a(); yield; } catch (e) { if (e instanceof B) {} } }

const handlers: MayA[] = [];
for (const each of handlers) each(); //! 18063 A
const some: MayA[] = [safe];
some[0]!(); //! 18063 A
some.forEach((each) => each()); //! 18063 A
const byName: Record<string, MayA> = { safe };
byName[String(flag)]!(); //! 18063 A
const byKey = new Map<string, MayA>();
byKey.get("")?.(); //! 18063 A
class Emitter {
  listeners: (() => void)[] | null = null;
  emit() { try { a(); for (const each of this.listeners ?? []) each(); } catch (e) { if (e instanceof B) {} } }
}

const more: MayA[] = [];
more.push(b); //! 18501
new Map<string, MayA>().set("", b); //! 18501
new Map<string, MayA>([["", b]]); //! 18501
interface Options { hooks: { onDone: Safe }[] }
declare function configure<T extends Options>(options: T): void;
declare const configureLater: () => (options: Options) => void;
configureLater()({ hooks: [{ onDone: a }] }); //! 18501
const indirect = configureLater();
indirect({ hooks: [{ onDone: a }] }); //! 18501
declare function provide(factory: () => Safe): void;
provide(() => a); //! 18501
const factories: { make(): Safe } = { make() { return flag ? safe : a; } }; //! 18501
class Holder { constructor(readonly f: Safe) {} }
class Heir extends Holder {}
new Holder(a); //! 18501
new Heir(a); //! 18501
declare function same<T>(value: T): T;
same<Safe>(a); //! 18501
declare function bounded<F extends Safe>(f: F): void;
bounded(a); //! 18501
bounded(() => 1);
bounded(() => b()); //! 18501

type Quiet = () => void throws never;
function* quietOnes(): Generator<Quiet> { yield () => {}; yield a; } //! 18501
const { fallback = a }: { fallback?: Quiet } = {}; //! 18501

interface Stepper { step(): void throws A }
class StepsWithA { step() { a(); } }
class StepsWithB { step() { b(); } }
class InheritsFine extends StepsWithA implements Stepper {}
class InheritsTooMuch extends StepsWithB implements Stepper {} //! 18502
class Replaces extends StepsWithB implements Stepper { step() {} }
