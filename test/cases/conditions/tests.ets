import { A, B, a, flag, pa } from "./prelude";

declare const text: string, count: number, anything: any, rows: { id: number }[];

// `typeof`, and several parameters.
function size(value: string | number) {
  if (typeof value !== "string") throw new A();
}
size(text);
size(count); //! 18063 A
function pair(left?: object, right?: object) {
  if (!left || right == null) throw new A();
}
pair(rows, {});
pair(rows); //! 18063 A
pair(undefined, rows); //! 18063 A

// Empty text and zero are falsy.
function need(value: unknown) {
  if (!value) throw new A();
}
need("a");
need(`id ${count}`);
need(text); //! 18063 A
need(count); //! 18063 A
need(0); //! 18063 A
declare const sized: { length: number };
need(sized); //! 18063 A

// Neither a cast nor an index is a declared type.
need(rows[0]); //! 18063 A
const [first] = rows;
need(first); //! 18063 A
need(anything as object); //! 18063 A
declare const maybe: object | undefined;
need(maybe!); //! 18063 A
if (maybe) need(maybe);

// TypeScript does not see the assignment in the callback.
function when(on: boolean) {
  if (on) throw new A();
}
let isOn = false;
rows.forEach(() => (isOn = true));
when(isOn); //! 18063 A

// Enums, constants, and cases that fall through.
enum Mode { Read, Write, Append }
const LOCKED = "locked";
function open(mode: Mode | "locked" | "free") {
  switch (mode) {
    case Mode.Write:
    case Mode.Append:
      a();
    case Mode.Read:
      return;
    case LOCKED:
      break;
    default:
      return;
  }
  throw new B();
}
open(Mode.Read);
open("free");
open(Mode.Write); //! 18063 A
open(LOCKED); //! 18063 B

// Defaults, also of the whole object.
function strictly(strict = true) {
  if (strict) throw new A();
}
strictly(false);
strictly(); //! 18063 A
strictly(undefined); //! 18063 A
function safely(options: { safe?: boolean } = { safe: true }) {
  if (!options.safe) throw new A();
}
safely();
safely({}); //! 18063 A
const settings = { safe: true };
safely(settings);
safely({ ...settings });
safely({ ...settings, safe: flag }); //! 18063 A
const viaSpread = (options: { safe?: boolean }) => safely({ safe: true, ...options });
viaSpread({ safe: true });
viaSpread({ safe: false }); //! 18063 A

// An object that is assigned to proves nothing, whoever does it.
const spoil = (options: { safe?: boolean }) => void (options.safe = false);
const spoiled = { safe: true };
spoil(spoiled);
safely(spoiled); //! 18063 A
function spoiling(options: { safe?: boolean }) {
  const alias = options;
  Object.assign(alias, anything);
  if (!options.safe) throw new A();
}
spoiling({ safe: true }); //! 18063 A
function counting(left: number) {
  left--;
  if (left === 0) throw new A();
}
counting(1); //! 18063 A

// An assertion is decided by the test that it is given.
const present = (value?: object) => need(value !== undefined);
present(rows);
present(maybe); //! 18063 A

// Promises, callbacks, closures and implementations.
const load = (remote: boolean) => (remote ? pa() : Promise.resolve(1));
await load(false);
await load(true); //! 18064 A
const settle = (fails: boolean) => new Promise((resolve, reject) => (fails ? reject(new A()) : resolve(1)));
await settle(false);
await settle(true); //! 18064 A
function maybeRun(runs: boolean, task: () => void) {
  if (runs) task();
}
maybeRun(false, a);
maybeRun(true, a); //! 18063 A
const checker = (strict: boolean) => () => when(strict);
checker(false)();
checker(true)(); //! 18063 A
interface Finder {
  find(must: boolean): void;
}
class Strict implements Finder {
  find(must: boolean) {
    when(must);
  }
}
declare const finder: Finder;
finder.find(false);
finder.find(true); //! 18063 A

// What one call stores, another call finds.
let cached: Promise<number> | undefined;
function once(remote: boolean) {
  cached ??= load(remote);
  return cached;
}
await once(false); //! 18064 A
let last = () => {};
function swap(fails: boolean) {
  last();
  last = () => when(fails);
}
swap(false); //! 18063 A
function flip(fails: boolean, depth: number) {
  when(fails);
  if (depth > 0) flip(!fails, depth - 1);
}
flip(false, 1); //! 18063 A

// A table's entry decides what its result does too.
const tools = { loud: () => ({ run: () => a() }), quiet: () => ({ run: () => 1 }) };
const tool = (kind: "loud" | "quiet") => tools[kind]();
tool("quiet").run();
tool("loud").run(); //! 18063 A
tool(flag ? "loud" : "quiet").run(); //! 18063 A
tool(anything).run(); //! 18063 A

// A clause answers for every argument.
export function promises(on: boolean): void throws never {
  when(on); //! 18063 A
}

// The keys of a table may be the members of an enum.
const openers = { [Mode.Read]: () => 1, [Mode.Write]: () => a(), [Mode.Append]: () => 2 };
const opened = (mode: Mode) => openers[mode]();
opened(Mode.Read);
opened(Mode.Write); //! 18063 A

// Constructors, methods and arrays.
class Pool {
  constructor(private size: number | number[], { isEager = false } = {}) {
    if (isEager || Array.isArray(size)) a();
  }
  take(wait?: "never") {
    if (wait === "never") throw new B();
  }
}
new Pool(count).take();
new Pool(count, { isEager: true }); //! 18063 A
new Pool([count]); //! 18063 A
new Pool(1).take("never"); //! 18063 B

// The rest of a pattern, and an option that may be an error of the caller's.
function findOne(options: { scope?: string; rejects?: boolean | B } = {}) {
  const { scope, ...rest } = options;
  if (flag && rest.rejects) throw rest.rejects instanceof B ? rest.rejects : new A();
  return scope;
}
findOne();
findOne({ scope: "a" });
findOne({ rejects: true }); //! 18063 A
findOne({ rejects: new B() }); //! 18063 A | B
