/* Reads and writes the members of objects. */

import { BOUNDS } from "../../bounds.ts";
import {
  anyOf,
  argsOf,
  constant,
  constantIn,
  DATA,
  given,
  loosen,
  memberPath,
  native,
  NO_ARGS,
  NONE,
  objectsOf,
  ownKeysOf,
  prototypesOf,
  RESPONSE,
  STRING,
  UNDEFINED,
  union,
  unionOf,
  unionOver,
  UNKNOWN,
  WORLD,
  type Args,
  type Atom,
  type Key,
  type HeapObject,
  type Value,
} from "./values.ts";
import { GLOBAL_OBJECT, globalNamed, METHODS, nativeAt, realAt } from "./platform.ts";
import { noteChange, type Reader } from "./reader.ts";
import { noteReplacement, stored } from "./scope.ts";

const PLATFORM_DATA = /^process\.(?:env|argv|execArgv|versions?|platform)$|^navigator\.|^\*/;

/** The key that a value is, if it is known. */
export function keyIn(value: Value): Key | undefined {
  const only = value.length === 2 && value[1]!.kind === "data" ? value[0] : undefined;
  if (only?.kind === "constant" && typeof only.value === "symbol") return only.value;
  const key = constantIn(value);
  return key && (typeof key.value === "symbol" ? key.value : String(key.value));
}

export function get(reader: Reader, object: Value, key: Key | undefined): Value {
  const value = unionOver(object, (atom) => memberOf(reader, atom, key));
  reader.spend(((object.length - 1) * (value.length + 4)) >> 2);
  return value;
}

function memberOf(reader: Reader, atom: Atom, key: Key | undefined): Value {
  const isMethod = typeof key === "string" && METHODS.any.has(key);
  if (key === Symbol.toPrimitive && atom.kind !== "object") return native("*.valueOf");
  if (key === Symbol.iterator && (atom.kind === "data" || atom.kind === "given")) return native("*.values");
  switch (atom.kind) {
    case "object":
      return union(
        key === undefined ? anyMemberOf(reader, atom) : memberOfThing(reader, atom, key),
        typeof key === "symbol" ? NONE : unionOver(atom.copies ?? NONE, (copied) => memberOf(reader, copied, key)),
      );
    case "native":
      if (typeof key !== "string") return atom.path === "process.env" ? WORLD : DATA;
      if (atom.path === GLOBAL_OBJECT) return globalNamed(key, reader.phase === 0);
      if (key === "call" || key === "apply" || key === "bind") return native(`*.${key}`);
      if (key === "default" || key === "__esModule") return key === "default" ? [atom] : UNDEFINED;
      if (atom.path === "process" && /^(?:browser|type|__nwjs)$/.test(key)) return UNDEFINED;
      // `NODE_ENV` chooses a build, and is nothing that can be missing.
      if (atom.path === "process.env" && key !== "NODE_ENV") return WORLD;
      return PLATFORM_DATA.test(atom.path) ? memberOf(reader, DATA[0]!, key) : nativeAt(`${atom.path}.${key}`);
    case "constant":
      if (atom.value === null || atom.value === undefined) return NONE;
      if (key === "length" && typeof atom.value === "string") return constant(atom.value.length);
      return isMethod ? union(native(`*.${key}`), DATA) : DATA;
    case "given":
      if (typeof key === "symbol") return native("*.valueOf");
      if (!isMethod) return given(memberPath(atom.path, key));
      // Such a member may also be the caller's own, which only the types can tell.
      return union(
        native(`*.${key}`),
        /^\d+$/.test(atom.path) && key !== "constructor" ? given(memberPath(atom.path, key)) : DATA,
      );
    default:
      if (isMethod) return union(native(`*.${key}`), DATA);
      return atom.kind === "data"
        ? DATA
        : atom === RESPONSE[0] && /^(?:ok|status)$/.test(String(key))
          ? WORLD
          : UNKNOWN;
  }
}

/** Whether a member is sure to be as we saw it last. */
function isSettled(reader: Reader, thing: HeapObject, key: Key, value: Value): boolean {
  if (reader.phase === 0 || (thing.phase === reader.phase && !thing.isChanged)) return true;
  const isCode = value.every((atom) => atom.kind === "native" || (atom.kind === "object" && atom.behaviour));
  const isNamespace =
    thing.phase === 0 &&
    /^[A-Z]/.test(String(key)) &&
    value.every((atom) => atom.kind === "object" && atom.phase === 0);
  return (
    isCode || isNamespace || (thing.phase === 0 && /^(?:[A-Z_\d]{2,}|default|prototype|__esModule)$/.test(String(key)))
  );
}

function memberOfThing(reader: Reader, thing: HeapObject, key: Key): Value {
  if (key === "__proto__") return thing.prototype;
  const { list } = thing;
  if (list && typeof key === "string" && (key === "length" || /^\d+$/.test(key))) {
    const value = key === "length" ? constant(list.length) : (list[Number(key)] ?? UNDEFINED);
    return isSettled(reader, thing, key, DATA) ? value : loosen(value);
  }
  const found = lookUp(reader, thing, key, [thing], 0);
  if (found) return isSettled(reader, thing, key, found) ? found : loosen(found);
  const methods = thing.behaviour ? METHODS.function : METHODS[thing.type];
  if (typeof key === "string" && methods.has(key)) return native(`*.${key}`);
  // The iterator that `keys()` or `values()` gives is read as an array.
  if (key === "next" && thing.type === "array") return native("*.next");
  if (key === Symbol.iterator && thing.type !== "plain") return native("*.values");
  if (key === "name" && thing.behaviour) return STRING;
  const isElement = thing.type === "plain" || (thing.type === "array" && /^\d+$/.test(String(key)));
  const isAbsent = thing.type === "plain" && thing.prototype.length === 0 && thing.content.length === 0;
  const isFixed = thing.phase === 0 && !thing.isChanged && thing.members.size > 0;
  return isAbsent && (isFixed || isSettled(reader, thing, key, DATA))
    ? UNDEFINED
    : loosen(isElement ? thing.content : NONE);
}

function lookUp(reader: Reader, thing: HeapObject, key: Key, self: Value, depth: number): Value | undefined {
  const getter = thing.getters?.get(key);
  if (getter) return reader.call(getter, self, NO_ARGS);
  const own = thing.members.get(key) ?? (typeof key === "string" ? thing.exports?.get(key) : undefined);
  if (own || depth > BOUNDS.prototypes) return own;
  const inherited = thing.prototype.flatMap((atom): Value[] => {
    const found =
      atom.kind === "object" ? lookUp(reader, atom, key, self, depth + 1) : inheritedFromOther(reader, atom, key);
    return found ? [found] : [];
  });
  return inherited.length > 0 ? unionOf(inherited) : undefined;
}

function inheritedFromOther(reader: Reader, prototype: Atom, key: Key): Value | undefined {
  if (prototype.kind !== "native") return prototype.kind === "unknown" ? UNKNOWN : undefined;
  const real = realAt(`${prototype.path}.${String(key)}`);
  return real && typeof real.value !== "function"
    ? undefined
    : union(memberOf(reader, prototype, key), real ? NONE : DATA);
}

function anyMemberOf(reader: Reader, thing: HeapObject): Value {
  const holders = thing.type === "plain" ? [thing, ...objectsOf(prototypesOf(thing))] : [];
  const keys = holders.flatMap(ownKeysOf).filter((key) => key !== "constructor");
  reader.spend(keys.length);
  if (keys.length > 200) return UNKNOWN;
  const all = unionOf([thing.content, ...keys.map((key) => lookUp(reader, thing, key, [thing], 0) ?? NONE)]);
  return all.filter(({ kind }) => kind === "native").length > BOUNDS.natives ? UNKNOWN : loosen(all);
}

export function set(reader: Reader, object: Value, key: Key | undefined, value: Value): void {
  const things = objectsOf(object);
  reader.spend((things.length * value.length) >> 2);
  noteChange(reader, object, typeof key === "string" ? key : undefined);
  const write = (): void => things.forEach((thing) => setMember(reader, thing, key, value));
  if (object.length > 1) reader.conditionally(write);
  else write();
  noteEscape(value);
}

/** Whoever finds a stored `reject` can call it, with anything. */
function noteEscape(value: Value): void {
  for (const { settles } of objectsOf(value)) if (settles) settles.failures = union(settles.failures, UNKNOWN);
}

function setMember(reader: Reader, thing: HeapObject, key: Key | undefined, value: Value): void {
  const setter =
    key !== undefined && [thing, ...objectsOf(prototypesOf(thing))].find(({ setters }) => setters?.has(key));
  if (setter) return void reader.call(setter.setters!.get(key)!, [thing], argsOf(value));
  thing.isChanged = true;
  if (key === undefined) thing.latest = undefined;
  else
    thing.latest?.set(key, thing.region === reader.region ? value : union(thing.latest.get(key) ?? UNDEFINED, value));
  // `all[key] = options[key]`, as the helpers for a spread have it.
  if (key === undefined && thing.type === "plain") noteCopies(reader, thing, unionOver(value, ownerOfAnyMember));
  if (key === "__proto__") thing.prototype = value;
  else if (key === undefined || (thing.type === "array" && /^\d+$|^length$/.test(String(key))))
    addContent(reader, thing, value);
  else {
    const before =
      thing.members.get(key) ??
      (reader.phase === 0 && !value.every(({ kind }) => kind === "object") ? UNDEFINED : NONE);
    const after = stored(reader, thing.region, before, value);
    noteReplacement(reader, before, after);
    define(thing, key, after);
  }
}

/** Gives an object that is being made a member. */
export function define(thing: HeapObject, key: Key, value: Value): void {
  thing.members.set(key, value);
  if (key === "prototype") for (const prototype of objectsOf(value)) prototype.owner ??= thing;
  noteEscape(value);
}

export function addContent(reader: Reader, thing: HeapObject, value: Value): void {
  thing.list = undefined;
  thing.content = stored(reader, -1, thing.content, value);
  noteEscape(value);
}

export function arrayOf(reader: Reader, { list, more }: Args, site?: unknown): Value {
  const array = reader.allocate("array", site);
  const isFirst = array.content.length === 0 && !array.isChanged;
  addContent(reader, array, anyOf({ list, more }));
  if (isFirst && more.length === 0) array.list = [...list];
  return [array];
}

export function arrayHolding(reader: Reader, content: Value, site?: unknown): Value {
  return arrayOf(reader, { list: [], more: union(content, DATA) }, site);
}

/** The elements of an array one by one, where those are known. */
export function listIn(reader: Reader, value: Value): readonly Value[] | undefined {
  const [only] = value.length === 1 ? objectsOf(value) : [];
  return only && isSettled(reader, only, "length", DATA) ? only.list : undefined;
}

/** The keys of an object, where all of them are known. */
export function keysIn(reader: Reader, value: Value): string[] | undefined {
  const [only] = value.length === 1 ? objectsOf(value) : [];
  const isKnown = only?.type === "plain" && only.content.length === 0 && reader.phase === 0;
  return isKnown ? ownKeysOf(only).filter((key) => key !== "__esModule") : undefined;
}

/** `Object.assign(target, source)` */
export function copyMembers(reader: Reader, target: Value, source: Value): void {
  for (const atom of source) {
    if (atom.kind === "constant") continue;
    const keys = atom.kind === "object" ? ownKeysOf(atom) : [];
    reader.spend(keys.length);
    const copy = (): void => keys.forEach((key) => set(reader, target, key, reader.get([atom], key)));
    if (source.length > 1) reader.conditionally(copy);
    else copy();
    const rest = atom.kind === "object" ? atom.content : atom.kind === "data" || atom.kind === "given" ? DATA : UNKNOWN;
    if (rest.length > 0) set(reader, target, undefined, rest);
    const copied = atom.kind === "object" ? (atom.copies ?? NONE) : atom.kind === "given" ? [atom] : NONE;
    for (const thing of objectsOf(target)) noteCopies(reader, thing, copied);
  }
}

function noteCopies(reader: Reader, thing: HeapObject, sources: Value): void {
  if (sources.length > 0) thing.copies = stored(reader, -1, thing.copies ?? NONE, sources);
}

function ownerOfAnyMember(atom: Atom): Value {
  return atom.kind === "given" && /^\d+\[\]$/.test(atom.path) && !atom.slot ? given(atom.path.slice(0, -2)) : NONE;
}

/** `Object.defineProperty(target, key, descriptor)` */
export function defineProperty(reader: Reader, target: Value, key: Key | undefined, descriptor: Value): void {
  const part = (name: string): Value => unionOf(objectsOf(descriptor).map(({ members }) => members.get(name) ?? NONE));
  const value = objectsOf(descriptor).length === 0 ? UNKNOWN : part("value");
  if (key === undefined) return set(reader, target, key, part("get").length > 0 ? UNKNOWN : value);
  if (value.length > 0) set(reader, target, key, value);
  for (const thing of objectsOf(target)) {
    if (objectsOf(part("get")).length > 0) (thing.getters ??= new Map()).set(key, part("get"));
    else thing.getters?.delete(key);
    if (objectsOf(part("set")).length > 0) (thing.setters ??= new Map()).set(key, part("set"));
  }
}

/** An empty array that stands in for a missing argument adds nothing to the elements of that argument. */
export function elementsOf(reader: Reader, thing: HeapObject): Value {
  return reader.phase > 0 && listIn(reader, [thing])?.length === 0 ? NONE : loosen(thing.content);
}

export function iterate(reader: Reader, value: Value): Value {
  reader.spend(value.length);
  const elements = unionOver(value, (atom) => {
    if (atom.kind === "given") return given(`${atom.path}[]`, false, true);
    if (atom.kind !== "object") return atom.kind === "unknown" ? UNKNOWN : DATA;
    if (atom.type !== "plain") {
      reader.raise(atom.failures);
      return atom.type === "collection"
        ? union(atom.content, arrayHolding(reader, atom.content, atom))
        : elementsOf(reader, atom);
    }
    const method = union(reader.get([atom], Symbol.iterator), reader.get([atom], Symbol.asyncIterator));
    if (objectsOf(method).length === 0) return UNKNOWN;
    const iterator = reader.call(objectsOf(method), [atom], NO_ARGS);
    return reader.get(reader.await(reader.call(reader.get(iterator, "next"), iterator, NO_ARGS)), "value");
  });
  return elements.length > 0 || value.length === 0 ? elements : DATA;
}
