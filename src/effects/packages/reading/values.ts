/* What a value in a package's JavaScript can be, as far as reading the code tells. */

import { BOUNDS } from "../../bounds.ts";
import type { Place } from "../summary.ts";
import type { Alternatives } from "../../model/condition.ts";
import { ANY_MEMBER } from "../../model/keys.ts";
import type { Tested } from "../../model/types.ts";
import type { ValueSet } from "../../model/value-set.ts";

export type Value = readonly Atom[];
export type Atom = Constant | Unconstrained | Given | Passed | Native | HeapObject | Guarded;
export type Key = string | symbol;
export type Primitive = string | number | boolean | symbol | null | undefined;

interface AtomBase {
  /** Equal for atoms that stand for the same. */
  readonly id: string | symbol;
}

export interface Constant extends AtomBase {
  readonly kind: "constant";
  readonly value: Primitive;
}

/** `data` is a value that has no code but the platform's. `unknown` is anything. */
export interface Unconstrained extends AtomBase {
  readonly kind: "data" | "unknown";
  readonly type?: "string";
  /** For an argument that is seen to be text. */
  readonly slot?: ArgumentSlot;
  /** For the result of a test of the caller's arguments, what it can be and when. */
  readonly outcomes?: readonly { readonly values: ValueSet; readonly when: Alternatives<ArgumentSlot> }[];
  /** Whether it comes from the environment, or is what a server answered. */
  readonly isOfWorld?: boolean;
}

/** An argument of the call in question, a member of it, or with `*` an element. Its key is that of a tag: `$1.strict`. */
export type ArgumentSlot = Tested;

/** Something that is thrown only for some arguments. It is never the value of a variable. */
export interface Guarded extends AtomBase {
  readonly kind: "guarded";
  readonly thrown: Atom;
  readonly when: Alternatives<ArgumentSlot>;
}

/** An argument of the call in question, or what is reached from it. */
export interface Given extends AtomBase {
  readonly kind: "given";
  /** Its index and the steps from there. */
  readonly path: string;
  readonly isFunction: boolean;
  /** Set if a condition can speak of it. */
  readonly slot: ArgumentSlot | undefined;
}

/** Whatever using an argument throws. */
export interface Passed extends AtomBase {
  readonly kind: "passed";
  readonly use: string;
}

/** A part of the platform, such as `JSON.parse` or `fs.readFileSync`. `*.name` is a method of any built-in value. */
export interface Native extends AtomBase {
  readonly kind: "native";
  readonly path: string;
}

export interface Args {
  readonly list: readonly Value[];
  /** What any number of further arguments can be. */
  readonly more: Value;
}

export type Behaviour = (self: Value, args: Args, newTarget: Value | undefined) => Value;

/** An object that the package makes. */
export interface HeapObject extends AtomBase {
  readonly kind: "object";
  type: "plain" | "array" | "collection" | "promise" | "generator";
  readonly place: Place;
  /** 0 if it was made while a module was loaded, and otherwise the number of the call. */
  readonly phase: number;
  readonly region: number;
  /** How many calls were under way when it was made. */
  readonly depth: number;
  readonly members: Map<Key, Value>;
  getters?: Map<Key, Value>;
  setters?: Map<Key, Value>;
  /** Its elements, what is stored under keys that are not known, or what a promise resolves to. */
  content: Value;
  /** The caller's objects whose members have been copied into it, as in `{ ...defaults, ...options }`. */
  copies?: Value;
  /** The elements one by one, for as long as they are known so. */
  list?: Value[];
  prototype: Value;
  /** Whether it has changed since it was written out. */
  isChanged: boolean;
  /** What awaiting or iterating it throws. */
  failures: Value;
  behaviour?: Behaviour;
  name?: string;
  /** For a prototype, its class. */
  owner?: HeapObject;
  /** For a module's namespace, its exports, which are loaded when they are needed. */
  exports?: { names(): string[]; get(name: string): Value | undefined };
  /** For the `resolve` or `reject` of a promise, that promise. */
  settles?: HeapObject;
  /** For an error that a built-in raises, its name in the table, and whether only a bug leads to it. */
  platformType?: string;
  isCheck?: boolean;
  /** For an error, whether a failure of the world leads to it. */
  isOfWorld?: boolean;
  /** For an instance that the call makes, what was last stored in each member. */
  latest?: Map<Key, Value>;
}

export const NONE: Value = [];
export const DATA: Value = [{ kind: "data", id: "data" }];
export const STRING: Value = [{ kind: "data", id: "string", type: "string" }];
export const UNKNOWN: Value = [{ kind: "unknown", id: "unknown" }];
/** An argument of a call on the way to the one in question, as in `wrap(value).read()`. */
export const EARLIER_ARGUMENT: Value = [{ kind: "unknown", id: "earlier argument" }];
export const JSON_TEXT: Value = [{ kind: "data", id: "json" }];
export const WORLD: Value = [{ kind: "data", id: "world", isOfWorld: true }];
export const RESPONSE: Value = [{ kind: "unknown", id: "response", isOfWorld: true }];
export const UNDEFINED: Value = constant(undefined);
export const NO_ARGS: Args = { list: [], more: NONE };
export const UNKNOWN_ARGS: Args = { list: [], more: UNKNOWN };

export function constant(value: Primitive): Value {
  return [{ kind: "constant", id: typeof value === "symbol" ? value : `${typeof value} ${value}`, value }];
}

export function native(path: string): Value {
  return [{ kind: "native", id: `native ${path}`, path }];
}

/** `isElement` tells `[]` for an element that exists from `[]` for any key. */
export function given(path: string, isFunction = false, isElement = false): Value {
  if (path.split(/[.(:[]/).length > 4) return UNKNOWN;
  const [, index, name] = (isElement ? /^(\d+)(\[\])$/ : /^(\d+)(?:\.([\w$]+))?$/).exec(path) ?? [];
  const slot =
    index === undefined ? undefined : { key: `$${path}`, member: isElement ? ANY_MEMBER : name, order: Number(index) };
  return [{ kind: "given", id: `$${path}${isElement ? "!" : ""}`, path, isFunction, slot }];
}

export function givenText(index: number): Value {
  return [
    { kind: "data", id: `text $${index}`, type: "string", slot: { key: `$${index}`, member: undefined, order: index } },
  ];
}

/** The path to a member of an argument, as tags write it. */
export function memberPath(path: string, key: string | undefined): string {
  return path + (key === undefined || /[^\w$]|^\d/.test(key) ? "[]" : `.${key}`);
}

export function passed(use: string): Value {
  return [{ kind: "passed", id: `!${use}`, use }];
}

export function argsOf(...list: Value[]): Args {
  return { list, more: NONE };
}

export function argumentAt({ list, more }: Args, index: number): Value {
  return list[index] ?? union(more, UNDEFINED);
}

export function argumentsFrom({ list, more }: Args, index: number): Args {
  return { list: list.slice(index), more };
}

export function anyOf({ list, more }: Args): Value {
  return unionOf([...list, more]);
}

/** The first value itself, if the second adds nothing to it. */
export function union(a: Value, b: Value): Value {
  if (a.length === 0) return b;
  if (b.length === 0 || a === b) return a;
  const added = b.filter((atom) => !has(a, atom));
  if (added.length === 0) return a;
  if (a.length + added.length <= BOUNDS.atoms) return [...a, ...added];
  const [kept, more] = [loosen(a), loosen(added)];
  if (kept.length + more.length < BOUNDS.atoms) return union(kept, more);
  return a.includes(UNKNOWN[0]!) ? a : [...kept.slice(0, BOUNDS.atoms), ...UNKNOWN];
}

/** Objects are equal only to themselves, which is much quicker to see than that two texts differ. */
function has(value: Value, atom: Atom): boolean {
  if (value.includes(atom)) return true;
  return atom.kind !== "object" && value.some(({ kind, id }) => kind === atom.kind && id === atom.id);
}

export function unionOf(values: readonly Value[]): Value {
  return values.reduce(union, NONE);
}

export function unionOver(value: Value, map: (atom: Atom) => Value): Value {
  return value.length === 1 ? map(value[0]!) : unionOf(value.map(map));
}

/** The value of something that other code may have changed: it keeps its objects, and no test of it is decided. */
export function loosen(value: Value): Value {
  const kept = value.filter(
    (atom) => (atom.kind !== "data" || atom.isOfWorld) && (atom.kind !== "constant" || typeof atom.value === "symbol"),
  );
  return kept.length === 0 ? DATA : [...kept, ...DATA];
}

export function objectsOf(value: Value): HeapObject[] {
  return value.filter((atom) => atom.kind === "object");
}

export function mayBeFunction(atom: Atom): boolean {
  return atom.kind === "object" ? !!atom.behaviour : atom.kind !== "constant" && atom.kind !== "data";
}

export function constantIn(value: Value): Constant | undefined {
  return value.length === 1 && value[0]!.kind === "constant" ? value[0] : undefined;
}

/** The answer that all of a value's atoms give, if they agree. */
export function agreed<T>(value: Value, ask: (atom: Atom) => T | undefined): T | undefined {
  const first = value[0] && ask(value[0]);
  return value.every((atom) => ask(atom) === first) ? first : undefined;
}

export function fromVerdict(verdict: Primitive): Value {
  return verdict === undefined ? DATA : constant(verdict);
}

/** All that an object inherits from, the nearest first. */
export function prototypesOf({ prototype }: HeapObject): Atom[] {
  const chain = new Set(prototype);
  for (const atom of chain) if (atom.kind === "object") for (const next of atom.prototype) chain.add(next);
  return [...chain];
}

export function ownKeysOf({ members, getters, exports }: HeapObject): string[] {
  const keys = [...members.keys(), ...(getters?.keys() ?? []), ...(exports?.names() ?? [])];
  return [...new Set(keys)].filter((key): key is string => typeof key === "string" && key !== "prototype");
}
