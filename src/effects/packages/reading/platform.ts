/* Which globals and methods the platform has. The language's own are looked up in the engine that we run on. */

import { getOrCreate } from "../../../text/collections.ts";
import { constant, DATA, native, UNDEFINED, union, type Primitive, type HeapObject, type Value } from "./values.ts";

const LANGUAGE = new Set(
  `Object Function Array String Number Boolean Symbol BigInt Math Date RegExp JSON Reflect Promise Proxy Map Set WeakMap
  WeakSet WeakRef ArrayBuffer SharedArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array
  Int32Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array Intl Error TypeError RangeError
  SyntaxError URIError EvalError ReferenceError AggregateError parseInt parseFloat isNaN isFinite encodeURI decodeURI
  encodeURIComponent decodeURIComponent escape unescape NaN Infinity undefined console Buffer setTimeout clearTimeout
  setInterval clearInterval setImmediate queueMicrotask URL URLSearchParams TextEncoder TextDecoder`.split(/\s+/),
);

/** While a module loads it is taken to be in Node, which is what picks a branch of a universal wrapper. */
const NOT_IN_NODE = new Set(["define", "window", "self", "document", "Deno", "Bun", "System"]);

export const GLOBAL_OBJECT = "globalThis";

/** The real thing behind a path such as `Object.keys`, if that is part of the language. Only its type is used. */
export function realAt(path: string): Real | undefined {
  return getOrCreate(reals, path, findReal) ?? undefined;
}

interface Real {
  readonly value: unknown;
}

const reals = new Map<string, Real | null>();

function findReal(path: string): Real | null {
  const names = path.split(".");
  if (!LANGUAGE.has(names[0]!)) return null;
  let value: unknown = globalThis;
  try {
    for (const name of names) value = (value as Record<string, unknown> | undefined)?.[name];
  } catch {
    return null;
  }
  return { value };
}

/** The classes of the platform's objects, by the way to them. A call ends in `()`. */
const INSTANCES: readonly (readonly [RegExp, string])[] = [
  [/^process\.std(?:out|err)$|^ChildProcess\.prototype\.stdin$/, "Writable"],
  [/^process\.stdin$|^ChildProcess\.prototype\.std(?:out|err)$/, "Readable"],
  [/^child_process\.(?:spawn|fork)\(\)$/, "ChildProcess"],
  [/^fs(?:[./]promises)?\.[fl]?stat(?:Sync)?\(\)$/, "Stats"],
  [/^(?:crypto\.create(?:Hash|Hmac)|Hash\.prototype\.update)\(\)$/, "Hash"],
  [/^(?:timers\.)?set(?:Timeout|Interval)\(\)$/, "Timeout"],
  [/^(?:url\.)?(?:URL|pathToFileURL)\(\)$/, "URL"],
  [/^(?:url\.)?(?:URLSearchParams\(\)|URL\.prototype\.searchParams)$/, "URLSearchParams"],
  [/^AbortSignal\.(?:timeout|any|abort)\(\)$|^AbortController\.prototype\.signal$/, "AbortSignal"],
  [/^(?:Request|Response)\.prototype\.headers$/, "Headers"],
  [/^Intl\.[A-Z]\w+\(\)$/, "IntlObject"],
];

/** An object whose methods can be looked up in the table of built-ins. Its other members are data. */
export function instanceAt(path: string): Value | undefined {
  const name = INSTANCES.find(([pattern]) => pattern.test(path))?.[1];
  return name === undefined ? undefined : union(native(`${name}.prototype`), DATA);
}

export function nativeAt(path: string): Value {
  const instance = instanceAt(path);
  if (instance) return instance;
  const real = realAt(path);
  const isPrimitive = real && typeof real.value !== "function" && typeof real.value !== "object";
  return isPrimitive ? constant(real.value as Primitive) : native(path);
}

export function globalNamed(name: string, isLoading: boolean): Value {
  if (name === "global" || name === GLOBAL_OBJECT) return native(GLOBAL_OBJECT);
  return isLoading && NOT_IN_NODE.has(name) ? UNDEFINED : nativeAt(name);
}

function methodsOf(...classes: { prototype: object }[]): Set<string> {
  return new Set(
    classes.flatMap(({ prototype }) =>
      Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, { value }]) =>
        typeof value === "function" ? name : [],
      ),
    ),
  );
}

export const METHODS: Readonly<Record<HeapObject["type"] | "function" | "any", ReadonlySet<string>>> = {
  plain: methodsOf(Object),
  function: methodsOf(Object, Function),
  array: methodsOf(Object, Array),
  collection: methodsOf(Object, Map, Set),
  promise: methodsOf(Object, Promise),
  generator: new Set(["next", "throw", "return"]),
  // A value that is not followed is taken to be a built-in one if it is asked for a method of this name.
  any: methodsOf(
    Object,
    Function,
    Array,
    Map,
    Set,
    Promise,
    String,
    Number,
    RegExp,
    Date,
    DataView,
    EventTarget,
    Buffer,
    TextEncoder,
    TextDecoder,
    Object.getPrototypeOf(Uint8Array) as { prototype: object },
  ),
};
