/* The methods of built-in values, which are known by their names alone. */

import {
  anyOf,
  argsOf,
  argumentAt,
  argumentsFrom,
  constant,
  constantIn,
  DATA,
  fromVerdict,
  loosen,
  mayBeFunction,
  native,
  NO_ARGS,
  NONE,
  objectsOf,
  UNDEFINED,
  union,
  unionOf,
  unionOver,
  UNKNOWN_ARGS,
  type Args,
  type Primitive,
  type Value,
} from "./values.ts";
import { callLater, noteChange, unknownCall, type Reader } from "./reader.ts";
import { addContent, arrayHolding, arrayOf, elementsOf, listIn, set } from "./members.ts";
import { hasKey, isNullish } from "./operators.ts";
import { chain, promiseFor, raiseValue } from "./promises.ts";
import { classNameOf } from "./conditions.ts";

const VISITS = /^(?:forEach|some|every|find\w*|filter|sort|toSorted|map|flatMap|reduce(?:Right)?)$/;
const STORES = /^(?:push|unshift|splice|fill|add|set)$/;
const GIVES_ONE = /^(?:pop|shift|at|get|find(?:Last)?)$/;
const GIVES_MANY = /^(?:slice|splice|filter|sort|toSorted|reverse|toReversed|values|keys|flat|concat|fill)$/;
const FOLDS = /^(?:split|toUpperCase|toLowerCase|slice|substring|substr|charAt|trim|indexOf|startsWith)$/;
/** They refuse a value that is out of range, such as a date that is not valid. */
const HAS_RANGE =
  /^(?:toISOString|toLocale(?:Date|Time)?String|(?:read|write)(?:Big)?(?:U?Int|Float|Double)\w*|[gs]et(?:Big)?(?:Uint|Int|Float)\d+)$/;

/** An error that a built-in raises. */
export function platformError(reader: Reader, type: string, isCheck = false, isOfWorld = false): Value {
  const error = reader.allocate("plain", `${reader.place.line} ${type} ${isCheck} ${isOfWorld}`);
  error.prototype = native(`${/^\w+$/.test(type) ? type : "Error"}.prototype`);
  return [Object.assign(error, { platformType: type, isCheck, isOfWorld })];
}

export function argsFromArray(reader: Reader, array: Value): Args {
  const list = listIn(reader, array) ?? (isNullish(array) ? [] : undefined);
  return list ? argsOf(...list) : { list: [], more: union(reader.iterate(array), DATA) };
}

function bind(reader: Reader, target: Value, args: Args): Value {
  const bound = reader.allocate("plain");
  const first = argumentsFrom(args, 1);
  // In a call this may be the same object again, which then stands for both.
  const earlier = bound.behaviour;
  bound.behaviour = (self, rest, newTarget) => {
    const all =
      first.more.length > 0
        ? { list: first.list, more: union(first.more, anyOf(rest)) }
        : { list: [...first.list, ...rest.list], more: rest.more };
    const result = newTarget ? reader.construct(target, all) : reader.call(target, argumentAt(args, 0), all);
    return union(result, earlier?.(self, rest, newTarget) ?? NONE);
  };
  bound.settles = objectsOf(target)[0]?.settles;
  return [bound];
}

export function callMethod(reader: Reader, name: string, self: Value, args: Args): Value {
  const [first, second] = [argumentAt(args, 0), argumentAt(args, 1)];
  switch (name) {
    case "call":
      if (self.length === 1 && self[0]!.id === "native Object.prototype.toString") return classNameOf(first, true);
      return reader.call(self, first, argumentsFrom(args, 1));
    case "apply":
      return reader.call(self, first, argsFromArray(reader, second));
    case "bind":
      return bind(reader, self, args);
    case "then":
      return chain(reader, self, first, second);
    case "catch":
      return chain(reader, self, UNDEFINED, first);
    case "finally":
      return promiseFor(reader, () => {
        reader.await(reader.call(first, UNDEFINED, NO_ARGS));
        return chain(reader, self, UNDEFINED, UNDEFINED);
      });
    case "addEventListener":
      callLater(reader, second, UNKNOWN_ARGS);
      return UNDEFINED;
    case "dispatchEvent":
      return unknownCall(reader, args);
    case "hasOwnProperty":
      return fromVerdict(hasKey(reader, self, first));
    case "replace":
    case "replaceAll":
      callEach(reader, second, [{ list: [], more: DATA }]);
      return DATA;
    case "next":
    case "throw":
      return stepOf(reader, self, name === "throw" ? first : NONE);
    case "constructor":
    case "valueOf":
      return DATA;
    default:
      if (HAS_RANGE.test(name)) reader.raise(platformError(reader, "RangeError", true));
      return fold(reader, name, self, args) ?? ofCollection(reader, name, self, args);
  }
}

function stepOf(reader: Reader, iterator: Value, thrown: Value): Value {
  raiseValue(reader, thrown);
  const step = reader.allocate("plain");
  set(reader, [step], "value", reader.iterate(iterator));
  set(reader, [step], "done", DATA);
  return [step];
}

function fold(reader: Reader, name: string, self: Value, { list }: Args): Value | undefined {
  const text = constantIn(self)?.value;
  const values = list.map((each) => constantIn(each)?.value);
  const arePlain = values.every((each) => typeof each === "string" || typeof each === "number");
  if (reader.phase > 0 || typeof text !== "string" || !FOLDS.test(name) || !arePlain) return undefined;
  const result = (text[name as "slice"] as (...parts: Primitive[]) => Primitive | string[])(...values);
  return Array.isArray(result) ? arrayOf(reader, argsOf(...result.map(constant))) : constant(result);
}

export function callEach(reader: Reader, callback: Value, calls: readonly Args[]): Value[] {
  const callees = callback.filter(mayBeFunction);
  return callees.length > 0 ? calls.map((args) => reader.call(callees, UNDEFINED, args)) : [];
}

function ofCollection(reader: Reader, name: string, self: Value, args: Args): Value {
  if (STORES.test(name)) noteChange(reader, self);
  if (STORES.test(name)) store(reader, name, self, args);
  if (!VISITS.test(name) && !GIVES_ONE.test(name) && !GIVES_MANY.test(name) && name !== "entries")
    return name === "set" || name === "add" ? self : DATA;
  const found = unionOver(self, (atom) => (atom.kind === "object" ? elementsOf(reader, atom) : reader.iterate([atom])));
  const element = loosen(found);
  if (VISITS.test(name)) {
    const results = visit(
      reader,
      name,
      self,
      found.length > 0 && found.every(({ kind }) => kind === "given") ? found : element,
      args,
    );
    if (results) return results;
  }
  if (GIVES_ONE.test(name)) return element;
  if (name === "entries") return arrayHolding(reader, arrayHolding(reader, element, "pair"));
  const added = name === "concat" ? anyOf(args) : name === "flat" ? element : NONE;
  const list = name === "slice" ? listIn(reader, self) : undefined;
  const start = constantIn(argumentAt(args, 0));
  if (list && start && args.list.length < 2) return arrayOf(reader, argsOf(...list.slice(Number(start.value ?? 0))));
  const arrays = added.filter((atom) => atom.kind !== "object" || atom.type === "array");
  if (!GIVES_MANY.test(name)) return DATA;
  // Text has some of these methods too.
  const text = self.every(({ kind }) => kind === "object") ? NONE : DATA;
  return union(arrayHolding(reader, unionOf([element, added, reader.iterate(arrays)])), text);
}

function store(reader: Reader, name: string, self: Value, args: Args): void {
  for (const thing of objectsOf(self)) {
    const isExact = name === "push" && reader.phase === 0 && thing.region === reader.region && args.more.length === 0;
    const list = isExact && thing.list ? [...thing.list, ...args.list] : undefined;
    addContent(reader, thing, anyOf(name === "set" ? argumentsFrom(args, 1) : args));
    Object.assign(thing, { list, isChanged: true });
  }
}

/** Calls the callback for the elements. It gives the result, if that comes from the callback. */
function visit(reader: Reader, name: string, self: Value, element: Value, args: Args): Value | undefined {
  const callback = argumentAt(args, 0);
  const list = reader.phase === 0 && (name === "forEach" || name === "map") ? listIn(reader, self) : undefined;
  if (list) {
    const results = callEach(
      reader,
      callback,
      list.map((each, index) => argsOf(each, constant(index), self)),
    );
    return arrayOf(reader, argsOf(...results));
  }
  const run = (...values: Value[]): Value =>
    unionOf(reader.conditionally(() => callEach(reader, callback, [argsOf(...values, DATA, self)])));
  if (name.startsWith("reduce")) {
    const start = loosen(args.list[1] ?? element);
    return union(start, run(union(start, run(start, element)), element));
  }
  const result = /sort/i.test(name) ? run(element, element) : run(element);
  if (name === "flatMap")
    return arrayHolding(
      reader,
      union(result, reader.iterate(objectsOf(result).filter(({ type }) => type === "array"))),
    );
  return name === "map" ? arrayHolding(reader, result) : undefined;
}
