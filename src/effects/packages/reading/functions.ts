/* Makes the functions of a package, and reads their calls. */

import type * as t from "@babel/types";
import { BOUNDS } from "../../bounds.ts";
import { callLater, newActivation, noteChange, unknownCall, type Activation, type Reader } from "./reader.ts";
import {
  anyOf,
  given,
  loosen,
  mayBeFunction,
  NO_ARGS,
  NONE,
  objectsOf,
  passed,
  UNDEFINED,
  union,
  unionOver,
  UNKNOWN,
  UNKNOWN_ARGS,
  type Args,
  type Atom,
  type Behaviour,
  type HeapObject,
  type Value,
} from "./values.ts";
import { Scope } from "./scope.ts";
import { addContent, arrayOf, define } from "./members.ts";
import { bindList } from "./patterns.ts";
import { callNative } from "./natives.ts";
import { getOrCreate } from "../../../text/collections.ts";
import { namesIn, usageIn, usesOfName } from "./syntax.ts";
import { promiseFor } from "./promises.ts";
import { joinThrown } from "./conditions.ts";

/** The reading of a function for one kind of arguments. */
interface Reading {
  readonly activation: Activation;
  readonly scope: Scope;
  result: Value;
  thrown: Value;
  version: number;
  replacements: number;
  count: number;
  isUnderWay: boolean;
  isRecursive: boolean;
  /** The `id`s of all that each parameter has been given. */
  readonly seen: Map<string, Set<Atom["id"]>>;
}

export interface FunctionParts {
  /** What `super.name` reads from, and `super()` calls. */
  readonly home?: HeapObject;
  readonly awaitsYields?: boolean;
}

export function makeFunction(reader: Reader, node: t.Function, outer: Scope, parts: FunctionParts = {}): HeapObject {
  const made = reader.allocate("plain", node);
  if (made.behaviour) return made;
  made.name = "id" in node ? node.id?.name : undefined;
  made.behaviour = behaviourOf(reader, node, outer, made, parts);
  if (node.type === "FunctionDeclaration" || node.type === "FunctionExpression") givePrototype(reader, made);
  return made;
}

export function givePrototype(reader: Reader, constructor: HeapObject): HeapObject {
  const prototype = reader.allocate("plain", constructor);
  define(prototype, "constructor", [constructor]);
  define(constructor, "prototype", [prototype]);
  return prototype;
}

function keyOf(self: Value, { list, more }: Args): string {
  const name = (atom: Atom): string =>
    atom.kind === "constant" && (typeof atom.value === "number" || String(atom.id).length > 24) ? "" : String(atom.id);
  return [self, ...list, more].map((value) => value.map(name).join()).join(";");
}

function behaviourOf(
  reader: Reader,
  node: t.Function,
  outer: Scope,
  made: HeapObject,
  parts: FunctionParts,
): Behaviour {
  const readings = reader.mutable(new Map<string, Reading>());
  const newReading = (): Reading => ({
    activation: newActivation(parts.awaitsYields),
    scope: new Scope(outer.file, node, outer),
    result: NONE,
    thrown: NONE,
    version: -1,
    replacements: -1,
    count: 0,
    isUnderWay: false,
    isRecursive: false,
    seen: new Map(),
  });
  let underWay = 0;

  return (self, args, newTarget) => {
    if (reader.isSpent || reader.depth > BOUNDS.packageCallDepth || (reader.phase === 0 && underWay > 8)) {
      reader.hasSkippedLoading ||= reader.phase === 0 && reader.isSpent;
      reader.raise(UNKNOWN);
      noteChange(reader, anyOf(args));
      return UNKNOWN;
    }
    const read = (reading: Reading): void => {
      const { activation, scope } = reading;
      underWay++;
      reading.isUnderWay = true;
      const thrown = reader.catching(() =>
        reader.inside(activation, () => {
          enter(reader, node, scope, { made, self, args, newTarget, ...parts });
          if (reading.count > 0 && (isNew || reading.isRecursive)) scope.loosenAll();
          reading.result = union(
            reading.result,
            watchingSettlers(node, scope, () => resultOfBody(reader, node, scope)),
          );
        }),
      );
      underWay--;
      Object.assign(reading, {
        thrown: joinThrown(reading.thrown, thrown),
        version: reader.version,
        replacements: reader.replacements,
        isUnderWay: false,
      });
      reading.count++;
    };

    const exact = reader.phase === 0 ? "" : `${reader.phase} ${keyOf(self, args)}`;
    const key =
      readings.has(exact) || (readings.size < BOUNDS.activations && underWay === 0) ? exact : String(reader.phase);
    const reading = reader.phase === 0 ? newReading() : getOrCreate(readings, key, newReading);
    const isNew = noteArguments(reading, self, args);
    if (reading.isUnderWay) {
      reading.isRecursive = true;
      reader.inside(reading.activation, () =>
        enter(reader, node, reading.scope, { made, self, args, newTarget, ...parts }),
      );
      return loosen(reading.result);
    }
    const hasGrown = reading.version !== reader.version && reading.count < BOUNDS.readings;
    if (isNew || hasGrown || reading.replacements !== reader.replacements) {
      read(reading);
      if (reading.isRecursive && reading.count < BOUNDS.readings) read(reading);
    }
    reader.raise(reading.thrown);
    return reading.result;
  };
}

/** Whether a call brings anything that a reading has not had. A few texts or records in one parameter stand for all. */
function noteArguments({ seen }: Reading, self: Value, { list, more }: Args): boolean {
  let isNew = false;
  [self, more, ...list].forEach((value, index) => {
    for (const atom of value) {
      const isPlain =
        atom.kind === "object"
          ? !atom.behaviour && atom.prototype.length === 0
          : atom.kind === "constant" && !!atom.value;
      const known = getOrCreate(seen, `${index} ${isPlain}`, () => new Set());
      isNew ||= !known.has(atom.id) && (!isPlain || known.size < BOUNDS.readings);
      known.add(atom.id);
    }
  });
  return isNew;
}

interface Call extends FunctionParts {
  readonly made: HeapObject;
  readonly self: Value;
  readonly args: Args;
  readonly newTarget: Value | undefined;
}

function enter(reader: Reader, node: t.Function, scope: Scope, { made, self, args, newTarget, home }: Call): void {
  const { hoisted, assignedLate, usesArguments } = usageIn(node);
  const parameters = node.params.flatMap(namesIn);
  if (node.type !== "ArrowFunctionExpression") {
    scope.define(reader, "this", self);
    scope.define(reader, "new.target", newTarget ?? UNDEFINED);
    if (home) scope.define(reader, "super", [home]);
    if (usesArguments) scope.define(reader, "arguments", arrayOf(reader, args, "arguments"));
  }
  const own = node.type === "FunctionExpression" ? node.id?.name : undefined;
  if (own && !hoisted.has(own) && !parameters.includes(own)) scope.define(reader, own, [made]);
  for (const name of hoisted) scope.declare(reader, name);
  for (const name of parameters)
    scope.declare(reader, name).defaultedIn = assignedLate.has(name) || hoisted.has(name) ? undefined : node;
  bindList(reader, node.params, args, scope);
}

/** A use of `resolve` or `reject` that reading the function did not reach lies in a callback that runs unseen. */
function watchingSettlers(node: t.Function, scope: Scope, read: () => Value): Value {
  const watched = node.params.flatMap((parameter) => {
    const variable = parameter.type === "Identifier" ? scope.find(parameter.name) : undefined;
    const promise = variable && objectsOf(variable.value)[0]?.settles;
    return promise
      ? [{ name: (parameter as t.Identifier).name, readers: (variable.readers ??= new Set()), promise }]
      : [];
  });
  const result = read();
  for (const { name, readers, promise } of watched) {
    if (usesOfName(node.body, name).some((use) => !readers.has(use)))
      promise.failures = union(promise.failures, UNKNOWN);
  }
  return result;
}

function resultOfBody(reader: Reader, node: t.Function, scope: Scope): Value {
  const { activation } = reader;
  const run = (): Value => {
    const { body } = node;
    if (body.type !== "BlockStatement") return reader.evaluate(body, scope);
    const ends = reader.execute(body.body, scope);
    return union(activation.returned, ends ? UNDEFINED : NONE);
  };
  if (!node.generator || activation.awaitsYields)
    return node.async || activation.awaitsYields ? promiseFor(reader, run, node) : run();
  const generator = reader.allocate("generator", node);
  const failures = reader.catching(() =>
    addContent(reader, generator, union(reader.conditionally(run), activation.yielded)),
  );
  generator.failures = union(generator.failures, failures);
  return [generator];
}

export function call(reader: Reader, callee: Value, self: Value, args: Args, newTarget?: Value): Value {
  const callees = callee.filter(mayBeFunction);
  // What is called must be a function, so if none is known, one has been put there unseen.
  if (callees.length === 0) return callee.length === 0 ? NONE : unknownCall(reader, args);
  const callOne = (atom: Atom): Value => {
    if (reader.isSpent && reader.phase > 0) return unknownCall(reader, NO_ARGS);
    if (atom.kind === "object") return atom.behaviour!(self, args, newTarget);
    if (atom.kind === "native") return callNative(reader, atom.path, self, args, newTarget);
    if (atom.kind !== "given") return unknownCall(reader, args);
    reader.raise(passed(`${atom.path}()`));
    noteChange(reader, anyOf(args));
    callLater(reader, anyOf(args), UNKNOWN_ARGS);
    // The built-in method of the same name stands beside it, and gives the result.
    return callees.some(({ kind }) => kind === "native") ? NONE : given(`${atom.path}()`);
  };
  return callees.length === 1 ? callOne(callees[0]!) : reader.conditionally(() => unionOver(callees, callOne));
}

export function construct(reader: Reader, callee: Value, args: Args, newTarget?: Value): Value {
  const classes = callee.filter(({ kind }) => kind !== "data" && kind !== "constant");
  if (classes.length === 0) return reader.call(callee, UNDEFINED, args);
  const { place } = reader;
  return unionOver(classes, (atom) => {
    if (atom.kind !== "object" && atom.kind !== "native") return reader.call([atom], UNDEFINED, args);
    reader.place = place;
    const target = newTarget ?? [atom];
    const made = reader.allocate("plain", `${place.line} ${place.column} ${String(target[0]?.id)}`);
    made.prototype = reader.get(target, "prototype").filter(({ kind }) => kind !== "data" && kind !== "constant");
    if (reader.phase > 0 && !made.isChanged) made.latest = new Map();
    const result = reader.call([atom], [made], args, target);
    const replaced = result.filter(({ kind }) => kind !== "constant");
    return replaced.length === result.length && replaced.length > 0 ? replaced : union([made], replaced);
  });
}
