/* The platform's functions, as a package calls them. What they throw comes from the table of built-ins. */

import {
  agreed,
  anyOf,
  argsOf,
  argumentAt,
  argumentsFrom,
  constant,
  constantIn,
  DATA,
  fromVerdict,
  JSON_TEXT,
  loosen,
  native,
  NO_ARGS,
  NONE,
  objectsOf,
  ownKeysOf,
  UNDEFINED,
  unionOf,
  unionOver,
  UNKNOWN,
  UNKNOWN_ARGS,
  RESPONSE,
  WORLD,
  type Args,
  type Value,
} from "./values.ts";
import { BUILTINS } from "../../builtins/table.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import { errorModels, type Errors } from "../../packs/pack.ts";
import { GLOBAL_OBJECT, instanceAt, realAt } from "./platform.ts";
import { callLater, unknownCall, type Reader } from "./reader.ts";
import { SYSTEM_ERROR } from "../../builtins/node.ts";
import { addContent, arrayHolding, arrayOf, copyMembers, defineProperty, keyIn, keysIn, set } from "./members.ts";
import { argsFromArray, callEach, callMethod, platformError } from "./methods.ts";
import { hasKey, isNullish, truthOf } from "./operators.ts";
import { lookUpIn } from "../../builtins/look-up.ts";
import { newPromise, promiseFor, promisified, raiseValue } from "./promises.ts";
import { causeOf } from "../../builtins/causes.ts";
import { ARRAYS, FALSY, TRUTHY } from "../../model/value-set.ts";
import { ALWAYS, behind, testOf, whenIn } from "./conditions.ts";

type Model = (reader: Reader, first: Value, args: Args) => Value;

const second = (args: Args): Value => argumentAt(args, 1);
const itself: Model = (_, first) => first;

const keys: Model = (reader, first) => {
  const known = keysIn(reader, first);
  return known ? arrayOf(reader, argsOf(...known.map(constant))) : arrayHolding(reader, DATA);
};

const setPrototype: Model = (_, first, args) => {
  for (const thing of objectsOf(first))
    thing.prototype = second(args).filter(({ kind }) => kind !== "data" && kind !== "constant");
  return first;
};

const defineOne: Model = (reader, first, args) => {
  defineProperty(reader, first, keyIn(second(args)), argumentAt(args, 2));
  return first;
};

const defineMany: Model = (reader, first, args) => {
  for (const key of objectsOf(second(args)).flatMap(ownKeysOf))
    defineProperty(reader, first, key, reader.get(second(args), key));
  return first;
};

const allOf: Model = (reader, first) =>
  promiseFor(reader, () => arrayHolding(reader, reader.await(reader.iterate(first)), "results"));

const MODELS: Readonly<Record<string, Model>> = {
  ...modelFor("Object Object.freeze Object.seal Object.preventExtensions util.deprecate", itself),
  ...modelFor("Object.keys Object.getOwnPropertyNames Reflect.ownKeys", keys),
  ...modelFor("Object.setPrototypeOf Reflect.setPrototypeOf", setPrototype),
  ...modelFor("Object.defineProperty Reflect.defineProperty", defineOne),
  ...modelFor("Promise.all Promise.any", allOf),
  "Object.defineProperties": defineMany,
  "Object.getOwnPropertySymbols": (reader) => arrayOf(reader, NO_ARGS),
  "Object.hasOwn": (reader, first, args) => fromVerdict(hasKey(reader, first, second(args))),
  "Object.values": (reader, first) => arrayHolding(reader, reader.get(first, undefined)),
  "Object.entries"(reader, first) {
    const pairs = keysIn(reader, first)?.map((key) => arrayOf(reader, argsOf(constant(key), reader.get(first, key))));
    return pairs
      ? arrayOf(reader, argsOf(...pairs))
      : arrayHolding(reader, arrayOf(reader, argsOf(DATA, reader.get(first, undefined)), "pair"));
  },
  "Object.fromEntries"(reader, first) {
    const object = [reader.allocate("plain")];
    set(reader, object, undefined, reader.get(reader.iterate(first), "1"));
    return object;
  },
  "Object.assign"(reader, first, args) {
    for (const source of [...args.list.slice(1), args.more]) copyMembers(reader, first, source);
    return first;
  },
  "Object.create"(reader, first, args) {
    const object = setPrototype(reader, [reader.allocate("plain")], argsOf(NONE, first));
    return defineMany(reader, object, args);
  },
  ...modelFor("Object.getPrototypeOf Reflect.getPrototypeOf", (_, first) =>
    unionOver(first, (atom) => (atom.kind === "object" && atom.prototype.length > 0 ? atom.prototype : DATA)),
  ),
  "Object.getOwnPropertyDescriptor"(reader, first, args) {
    const descriptor = reader.allocate("plain");
    const key = keyIn(second(args));
    const getter = key === undefined ? undefined : objectsOf(first)[0]?.getters?.get(key);
    set(reader, [descriptor], getter ? "get" : "value", getter ?? reader.get(first, key));
    for (const flag of ["enumerable", "writable", "configurable"]) set(reader, [descriptor], flag, constant(true));
    return keysIn(reader, first) ? [descriptor] : loosen([descriptor]);
  },
  ...modelFor("IntlObject.prototype.format IntlObject.prototype.formatToParts", (reader) => {
    reader.raise(platformError(reader, "RangeError", true));
    return DATA;
  }),
  "IntlObject.prototype.resolvedOptions": () => DATA,
  // reflect-metadata adds these. What they keep is not followed.
  ...modelFor("Reflect.getMetadata Reflect.getOwnMetadata", () => UNKNOWN),
  ...modelFor("Reflect.defineMetadata Reflect.hasMetadata Reflect.hasOwnMetadata", () => DATA),
  "Reflect.get": (reader, first, args) => reader.get(first, keyIn(second(args))),
  "Reflect.apply": (reader, first, args) =>
    reader.call(first, second(args), argsFromArray(reader, argumentAt(args, 2))),
  "Reflect.construct": (reader, first, args) =>
    reader.construct(first, argsFromArray(reader, second(args)), args.list[2]),
  "Array.isArray"(_, first) {
    const verdict = agreed(first, (atom) =>
      atom.kind === "object" ? atom.type === "array" : atom.kind === "constant" ? false : undefined,
    );
    return verdict === undefined ? testOf(first, ARRAYS) : constant(verdict);
  },
  Boolean: (_, first) => testOf(first, TRUTHY),
  "fs.existsSync": () => WORLD,
  "Reflect.set"(reader, first, args) {
    set(reader, first, keyIn(second(args)), argumentAt(args, 2));
    return DATA;
  },
  "Array.from": (reader, first, args) =>
    callMethod(
      reader,
      args.list[1] ? "map" : "slice",
      arrayHolding(reader, reader.iterate(first), "source"),
      argumentsFrom(args, 1),
    ),
  ...modelFor("Array Array.of", (reader, _, args) => arrayHolding(reader, anyOf(args))),
  Symbol: () => constant(Symbol()),
  "Symbol.for": (_, first) => (typeof keyIn(first) === "string" ? constant(Symbol.for(keyIn(first) as string)) : DATA),
  "Promise.resolve": (reader, first) => promiseFor(reader, () => first),
  "Promise.race": (reader, first) => promiseFor(reader, () => reader.iterate(first)),
  "Promise.allSettled": (reader) => promiseFor(reader, () => arrayHolding(reader, UNKNOWN, "results")),
  "Promise.reject": (reader, first) =>
    promiseFor(reader, () => {
      raiseValue(reader, first);
      return NONE;
    }),
  "util.promisify": promisified,
  ...modelFor("util.debuglog util.debug", () => native("console.error")),
  "async_hooks.AsyncLocalStorage.prototype.getStore": () => UNKNOWN,
  "async_hooks.AsyncLocalStorage.prototype.run": (reader, _, args) =>
    reader.call(second(args), UNDEFINED, argumentsFrom(args, 2)),
  "util.inherits": (reader, first, args) =>
    setPrototype(reader, reader.get(first, "prototype"), argsOf(NONE, reader.get(second(args), "prototype"))),
  "module.createRequire": (reader) => reader.requireFrom(reader.place.file),
  // `Function("return this")()` is how old code finds the global object.
  Function(reader, first, args) {
    if (constantIn(first)?.value !== "return this") return unknownCall(reader, args);
    return [Object.assign(reader.allocate("plain"), { behaviour: () => native(GLOBAL_OBJECT) })];
  },
};

function modelFor(names: string, model: Model): Record<string, Model> {
  return Object.fromEntries(names.split(" ").map((name) => [name, model]));
}

const IS_ERROR = /^(?:\w*Error|DOMException)$/;
const RUNS_LATER =
  /^(?:(?:timers\.)?set(?:Timeout|Interval|Immediate)|queueMicrotask|process\.nextTick)$|\.(?:on|once|addListener|addEventListener)$/;
/** In a package these fail on what it has made itself, unless they parse what the caller gave. */
const ONLY_CHECKS = /^(?:new )?(?:RegExp|BigInt|structuredClone|btoa|atob)$|^fs\.(?:write|fsync|close)Sync$/;
const PARSES = /RegExp|BigInt|atob/;
const HAS_RANGE = /^(?:new )?(?:Intl\.|String\.fromCodePoint|Buffer\.(?:from|alloc)|TextDecoder)/;

export function callNative(reader: Reader, path: string, self: Value, args: Args, newTarget?: Value): Value {
  const method =
    /^(?:\*|(?:Object|Function|Array|String|Number|RegExp|Date|Map|Set|WeakMap|Promise|Buffer|\w+Array)\.prototype)\.(\w+)$/.exec(
      path,
    )?.[1];
  if (method) return callMethod(reader, method, self, args);
  const first = argumentAt(args, 0);
  const made = objectsOf(newTarget ? self : NONE);
  if (IS_ERROR.test(path)) {
    // Compiled classes call `Error` on their own instance, and go on with that if they get nothing back.
    return newTarget || objectsOf(self).length > 0 ? UNDEFINED : reader.construct(native(path), args);
  }
  if (path === "Promise" && made[0]) return newPromise(reader, first, made[0]);
  if (/^(?:Weak)?(?:Map|Set)$/.test(path)) {
    const element = isNullish(first) ? NONE : reader.iterate(first);
    for (const thing of made)
      addContent(
        reader,
        Object.assign(thing, { type: "collection" }),
        path.endsWith("Map") ? reader.get(element, "1") : element,
      );
    return UNDEFINED;
  }
  if (path === "JSON.parse" && first.length === 1 && first[0] === JSON_TEXT[0] && !args.list[1]) return DATA;
  if (path === "Proxy") return UNKNOWN;
  if (Object.hasOwn(MODELS, path)) return MODELS[path]!(reader, first, args);
  if (RUNS_LATER.test(path)) {
    const isListener = path.includes(".") && !/^(?:process\.nextTick|timers\.)/.test(path);
    callLater(
      reader,
      isListener ? second(args) : first,
      isListener ? UNKNOWN_ARGS : argumentsFrom(args, /nextTick|Immediate/.test(path) ? 1 : 2),
    );
    return instanceAt(`${path}()`) ?? DATA;
  }
  if (path.endsWith(".emit") && (constantIn(first)?.value ?? "error") !== "error") return DATA;
  return byTable(reader, path, args, newTarget !== undefined);
}

/** The table names a function by its declaration, and code by the way to it. */
const TABLE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^fs\.promises\./, "fs/promises."],
  [/^util\.types\./, "util/types."],
  [/^crypto\.webcrypto\./, "crypto."],
  [/^assert(?:[./]strict)?$/, "assert.ok"],
  [/^assert[./]strict\./, "assert."],
  [/^AbortSignal\.(?!prototype)/, "AbortSignal.static."],
  [/^process\.hrtime/, "HRTime"],
  [/^process\./, "Process."],
  [/^(?:perf_hooks\.)?performance\./, "Performance."],
  [/^events(?:\.EventEmitter)?(?=$|\.prototype)/, "EventEmitter"],
  [/^(?:url|buffer|util|stream|string_decoder|async_hooks)\.(?=[A-Z])/, ""],
  [/\.prototype\./, "."],
];

function entryFor(path: string, isNew: boolean): Builtin | undefined {
  const name = TABLE_NAMES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), path);
  const entry = lookUpIn(BUILTINS, isNew || name === "EventEmitter" ? `new ${name}` : name)?.model;
  return entry?.unknown ? undefined : (entry ?? (realAt(path) ? {} : undefined));
}

function byTable(reader: Reader, path: string, args: Args, isNew: boolean): Value {
  const entry = entryFor(path, isNew);
  if (!entry || entry.iterates) return unknownCall(reader, args);
  const name = isNew ? `new ${path}` : path;
  const isGiven =
    argumentAt(args, 0).some((atom) => atom.kind === "given" && /^\d+$/.test(atom.path)) && reader.depth <= 2;
  const errorsOf = (errors: Errors, isLater = false): Value =>
    unionOf(
      errorModels(errors).map((error) =>
        platformError(
          reader,
          error.type,
          error.check || (ONLY_CHECKS.test(name) && !(isGiven && PARSES.test(name))),
          causeOf(error, isLater) === "world",
        ),
      ),
    );
  const isValid = entry.tryConstants && args.list.every((each) => constantIn(each));
  const asserts = /^assert(?:[./]strict)?(?:\.ok)?$/.test(path);
  const fails = asserts ? whenIn(argumentAt(args, 0), FALSY) : ALWAYS;
  const passes = asserts && truthOf(argumentAt(args, 0));
  if (!isValid && !passes)
    behind(reader, fails, () =>
      reader.raise(errorsOf([...(entry.throws ?? []), ...Object.values(entry.throwsFor ?? {})])),
    );
  if (HAS_RANGE.test(name)) reader.raise(platformError(reader, "RangeError", true));
  const { at, when } = entry.calls ?? {};
  if (when === "now")
    callEach(reader, /^\$\d+$/.test(at!) ? argumentAt(args, Number(at!.slice(1))) : anyOf(args), [
      { list: [], more: DATA },
    ]);
  else if (entry.calls)
    callLater(reader, anyOf(args), {
      list: [path.startsWith("fs.") ? loosen(errorsOf([SYSTEM_ERROR])) : UNKNOWN],
      more: UNKNOWN,
    });
  const result = path === "JSON.stringify" ? JSON_TEXT : instanceAt(`${path}()`);
  if (!entry.rejects) return result ?? (isNew && !realAt(path) ? UNDEFINED : DATA);
  return promiseFor(reader, () => {
    reader.raise(errorsOf(entry.rejects!, true));
    return path === "fetch" ? RESPONSE : (result ?? DATA);
  });
}
