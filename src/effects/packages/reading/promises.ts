/* Promises in a package's code. Their callbacks are read at once, since only what they can do matters, and not when. */

import {
  argsOf,
  argumentAt,
  given,
  loosen,
  NONE,
  objectsOf,
  passed,
  prototypesOf,
  UNDEFINED,
  union,
  unionOf,
  unionOver,
  UNKNOWN,
  type HeapObject,
  type Value,
} from "./values.ts";
import { eachError, handling, type Reader } from "./reader.ts";
import { addContent } from "./members.ts";
import { truthOf } from "./operators.ts";
import { stored } from "./scope.ts";
import { unguarded } from "./conditions.ts";

export function awaitValue(reader: Reader, value: Value): Value {
  return unionOver(value, (atom) => {
    if (atom.kind === "unknown") reader.raise(UNKNOWN);
    if (atom.kind === "given") {
      if (atom.path.endsWith(":await")) return [atom];
      reader.raise(passed(`${atom.path}:await`));
      return given(`${atom.path}:await`);
    }
    if (atom.kind !== "object") return [atom];
    if (atom.type === "promise") {
      reader.raise(atom.failures);
      return loosen(atom.content);
    }
    const isThenable = [atom, ...objectsOf(prototypesOf(atom))].some(({ members }) => members.has("then"));
    if (!isThenable) return [atom];
    reader.raise(UNKNOWN);
    return UNKNOWN;
  });
}

/** The promise of what an action gives or raises. */
export function promiseFor(reader: Reader, action: () => Value, site?: unknown): Value {
  const promise = reader.allocate("promise", site);
  settle(reader, promise, action);
  return [promise];
}

function settle(reader: Reader, promise: HeapObject, action: () => Value): void {
  const failures = reader.catching(() => addContent(reader, promise, reader.await(action())));
  promise.failures = stored(reader, -1, promise.failures, failures);
}

/** `resolve` and `reject` */
export function settlersOf(reader: Reader, promise: HeapObject): [Value, Value] {
  const settler = (label: string, action: (value: Value) => Value): Value => {
    const thing = reader.allocate("plain", `${String(promise.id)} ${label}`);
    thing.settles = promise;
    thing.behaviour = (_, args) => {
      settle(reader, promise, () => action(argumentAt(args, 0)));
      return UNDEFINED;
    };
    return [thing];
  };
  const reject = (reason: Value): Value => {
    raiseValue(reader, reason);
    return NONE;
  };
  return [settler("resolve", (value) => value), settler("reject", reject)];
}

/** `throw value`. What stands beside an object only because a variable may have changed is no error of its own. */
export function raiseValue(reader: Reader, value: Value): void {
  const errors = value.filter(({ kind }) => kind !== "data" && kind !== "constant");
  if (reader.isLedByWorld) for (const error of objectsOf(errors)) if (!error.platformType) error.isOfWorld = true;
  reader.raise(errors.length > 0 ? errors : value.length > 0 ? UNKNOWN : NONE);
}

export function newPromise(reader: Reader, executor: Value, promise: HeapObject = reader.allocate("promise")): Value {
  promise.type = "promise";
  settle(reader, promise, () => {
    reader.call(executor, UNDEFINED, argsOf(...settlersOf(reader, promise)));
    return NONE;
  });
  return [promise];
}

function isCallable(value: Value): boolean {
  return value.some(({ kind }) => kind !== "constant" && kind !== "data");
}

export function chain(reader: Reader, source: Value, onValue: Value, onError: Value): Value {
  return promiseFor(reader, () => {
    let value = NONE;
    const isFollowed = source.some(({ kind }) => kind === "object" || kind === "given");
    const errors = union(
      reader.catching(() => void (value = reader.await(source))),
      isFollowed ? NONE : UNKNOWN,
    );
    const handle = (handler: Value, argument: Value): Value =>
      handling(reader, argument, () => reader.call(handler, UNDEFINED, argsOf(argument)));
    if (!isCallable(onError) || truthOf(onError) !== true) reader.raise(errors);
    const recovered = isCallable(onError) ? eachError(unguarded(errors)).map((error) => handle(onError, error)) : [];
    return unionOf([isCallable(onValue) ? handle(onValue, value) : value, ...recovered]);
  });
}

/** `util.promisify(original)` */
export function promisified(reader: Reader, original: Value): Value {
  const wrapper = reader.allocate("plain");
  wrapper.behaviour = (self, { list, more }) =>
    promiseFor(reader, () => {
      let errors = UNKNOWN;
      const callback = reader.allocate("plain", wrapper);
      callback.behaviour = (_, args) => {
        const given = argumentAt(args, 0).filter(({ kind }) => kind !== "constant" && kind !== "data");
        errors = union(errors === UNKNOWN ? NONE : errors, [...given]);
        return UNDEFINED;
      };
      reader.call(
        original,
        self,
        more.length > 0 ? { list, more: union(more, [callback]) } : argsOf(...list, [callback]),
      );
      reader.raise(errors);
      return UNKNOWN;
    });
  return [wrapper];
}
