import { a, b } from "./prelude";

// An implementation need not be a method.
interface Scheduler { run(work: () => void): void }
export class Field implements Scheduler { run = (work: () => void) => void setTimeout(work, 1); }
export class Planner {
  constructor(readonly scheduler: Scheduler) {}
  plan() { this.scheduler.run(() => { a(); }); } //! 18063 A
}

// Two fields that are swapped, and one that is filled from a member of another type.
class Pair { left: () => void = () => {}; right: () => void = () => {}; }
export const custom: Pair = { left: () => { a(); }, right: () => { b(); } };
export function swap(from: Pair, to: Pair) { to.left = from.right; to.right = from.left; }
export function start(pair: Pair): void throws never { pair.left(); } //! 18063 A | B

// A key that is not written out can name an accessor.
const KEY = "computed";
class Lazy { get [KEY]() { return a(); } get plain() { return b(); } size = 1; }
declare const key: "plain" | "size";
new Lazy().computed; //! 18063 A
new Lazy()[key]; //! 18063 B

// What escapes a pattern is known by what it does.
declare const text: string;
const quoted = (raw: string) => raw.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const escapeRegExp = (raw: string) => raw.replace(/\./g, "\\.");
new RegExp(`^${quoted(text)}$`);
new RegExp(escapeRegExp(text)); //! 18063 SyntaxError
BigInt(new Map().size) + BigInt(text.length);

// Data has methods too.
export function untyped(): void throws never { (text as any).replace("a", () => a()); } //! 18508
const visit = (list: any) => list.forEach(() => a());
export function handedOn(): void throws never { visit([1]); } //! 18063 A
export function found(): void throws never { ({ run: () => a() } as any).run(); } //! 18063 A
export function stillUntyped(list: any): void throws never { visit(list.items); } //! 18508
