import { A, B, C, a, b, pa, flag } from "./prelude";

class Box {
  get value() { return a(); }
  set value(next) { b(); }
  static get shared() { return a(); }
  get #secret() { return b(); }
  reveal() { return this.#secret; }
}
const box = new Box();
box.value; //! 18063 A
box.value = 1; //! 18063 B
box.value += 1; //! 18063 A | B
box.value++; //! 18063 A | B
box["value"]; //! 18063 A
box?.value; //! 18063 A
Box.shared; //! 18063 A
box.reveal(); //! 18063 B
const { value } = box; //! 18063 A
let target: number;
({ value: target } = box); //! 18063 A
[box.value] = [1]; //! 18063 B
function takes({ value }: Box) { return value; }
takes(box); //! 18063 A
const literal = { get size() { return a(); } };
literal.size; //! 18063 A
({ ...literal }); //! 18063 A
type Value = typeof box.value;

class Base { constructor() { a(); } method() { b(); } }
class Implicit extends Base {}
new Implicit(); //! 18063 A
class Explicit extends Base { field = b(); constructor() { super(); } }
new Explicit(); //! 18063 A | B
class Declared extends Base { constructor() throws B { super(); } } //! 18063 A
class Fields { field = b(); constructor() throws A {} } //! 18063 B
class Calls extends Base { override method() { super.method(); } }
declare const calls: Calls;
calls.method(); //! 18063 B
class Statics { static field = a(); static { b(); } } //! 18063 A ;; 18063 B
class Handlers { onClick = () => a(); }
new Handlers().onClick(); //! 18063 A
const Expression = class { constructor() { b(); } };
new Expression(); //! 18063 B
function mixin<T extends new (...args: any[]) => object>(Parent: T) { return class extends Parent {}; }
new (mixin(Base))(); //! 18063 A

function defaults(n = a()) { return n; }
defaults(); //! 18063 A
function tag(strings: TemplateStringsArray) { return b(); }
tag`x`; //! 18063 B
declare const optional: (() => void throws A) | undefined;
optional?.(); //! 18063 A
a.call(null); //! 18063 A
a.apply(null, []); //! 18063 A
const bound = a.bind(null);
bound(); //! 18063 A
Reflect.apply(a, null, []); //! 18063 A
const alias = a;
const holder = { a, nested: { b } };
alias(); //! 18063 A
holder.a(); //! 18063 A
holder.nested.b(); //! 18063 B
(flag ? a : b)(); //! 18063 A | B
(optional ?? b)(); //! 18063 A | B
(0, a)(); //! 18063 A ;; 2695
for (const each of [a, b]) each(); //! 18063 A | B
const table = { first: a, second: b };
declare const key: keyof typeof table;
table[key](); //! 18063 A | B
let changing = () => 0;
if (flag) changing = b;
changing(); //! 18063 B

class Resource { [Symbol.dispose]() { a(); } }
function uses() { using resource = new Resource(); }
uses(); //! 18063 A
class Later { async [Symbol.asyncDispose]() { b(); } }
{ await using later = new Later(); } //! 18064 B

function* numbers() { yield a(); }
const started = numbers();
for (const n of numbers()) {} //! 18063 A
[...started]; //! 18063 A
const [first] = numbers(); //! 18063 A
started.next(); //! 18063 A
Array.from(numbers()); //! 18063 A
new Set(numbers()); //! 18063 A
Math.max(...numbers()); //! 18063 A
function* delegates() { yield* numbers(); }
delegates().next(); //! 18063 A
function* promised(): Generator<number> throws A | B { yield a(); throw new C(); } //! 18068
promised();
[...promised()]; //! 18063 A | B
async function* stream() { yield b(); }
for await (const n of stream()) {} //! 18064 B
await stream().next(); //! 18064 B
for await (const n of [pa()]) {} //! 18064 A
class Bag { *[Symbol.iterator]() { yield b(); } }
for (const n of new Bag()) {} //! 18063 B
function drain(items: Iterable<number>) { for (const item of items) {} }
drain([1]);
drain(numbers()); //! 18063 A
drain(new Bag()); //! 18063 B

function overloaded(x: string): void;
function overloaded(x: number): void;
function overloaded(x: unknown) { a(); }
overloaded(1); //! 18063 A

const guarded = { get first() { return a(); }, get second() { return b(); } };
const { ...copied } = guarded; //! 18063 A | B
const { ...plain } = { first: 1 };
function withoutFirst() { const { first = 0, ...others } = { first: 1, get second() { return b(); } }; }
withoutFirst(); //! 18063 B
