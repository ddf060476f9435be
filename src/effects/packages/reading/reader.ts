/*
 * The interface through which the parts of the reader reach each other. The reader follows a package's code with
 * descriptions in place of values: it takes both sides of a test that it cannot decide, and runs nothing.
 *
 * While a module loads, it follows each assignment exactly, which is what untangles exports and prototypes. In a call
 * it only adds to what a variable or member can be, and trusts no constant that other code could have changed.
 */

import type * as t from "@babel/types";
import {
  anyOf,
  NONE,
  objectsOf,
  UNKNOWN,
  UNKNOWN_ARGS,
  type Args,
  type Key,
  type HeapObject,
  type Value,
} from "./values.ts";
import { Files } from "../files.ts";
import type { Place } from "../summary.ts";
import { Scope, type Progress } from "./scope.ts";
import type { Conditions } from "../resolve.ts";

export interface Reader extends Progress {
  readonly files: Files;
  readonly conditions: Conditions;
  readonly modules: Map<string, () => Value>;
  /** The innermost call or `new` that is being read. */
  place: Place;
  activation: Activation;
  readonly depth: number;
  /** Whether the budget of steps is spent, so that calls are no longer followed. */
  readonly isSpent: boolean;
  /** Whether a module was not read to its end, so that nothing can be said to be complete. */
  hasSkippedLoading: boolean;
  /** The paths of the arguments, and of their members, that the package may store in. */
  readonly changed: Set<string>;
  /** Whether what is thrown here is thrown because of the world. */
  readonly isLedByWorld: boolean;

  spend(steps: number): void;
  raise(errors: Value): void;
  /** Gives what the action raises, which then goes no further. */
  catching(action: () => void): Value;
  conditionally<T>(action: () => T): T;
  /** Reads a handler of the world's failures, a branch on the world's state, or a branch on something else. */
  ledBy<T>(lead: "failure" | "world" | "test", action: () => T): T;
  inside<T>(activation: Activation, action: () => T): T;
  loading<T>(action: () => T): T;
  /** In a call, each place in a function makes one object, however often it is reached. */
  allocate(type: HeapObject["type"], site?: unknown): HeapObject;

  evaluate(node: t.Node, scope: Scope): Value;
  /** Whether the statements can come to their end. */
  execute(statements: readonly t.Node[], scope: Scope): boolean;
  get(object: Value, key: Key | undefined): Value;
  call(callee: Value, self: Value, args: Args, newTarget?: Value): Value;
  construct(callee: Value, args: Args, newTarget?: Value): Value;
  await(value: Value): Value;
  iterate(value: Value): Value;
  /** The `require` function of a file. */
  requireFrom(file: string): Value;
}

/** A function as it is called with arguments of one kind, or a module. */
export interface Activation {
  readonly allocated: Map<unknown, HeapObject>;
  readonly scopes: Map<t.Node, Scope>;
  returned: Value;
  yielded: Value;
  /** How many `return`, `break` and `continue` statements have been read, and how many of them were not `return`. */
  exits: number;
  jumps: number;
  /** Whether `yield` stands for `await`, as in code that was compiled for an older language. */
  readonly awaitsYields: boolean;
}

export function newActivation(awaitsYields = false): Activation {
  return { allocated: new Map(), scopes: new Map(), returned: NONE, yielded: NONE, exits: 0, jumps: 0, awaitsYields };
}

/** A call that cannot be followed. It may call its callbacks at any time. */
export function unknownCall(reader: Reader, args: Args): Value {
  reader.raise(UNKNOWN);
  noteChange(reader, anyOf(args));
  callLater(reader, anyOf(args), UNKNOWN_ARGS);
  return UNKNOWN;
}

/** What such a callback throws does not reach our caller, but it may settle a promise. */
export function callLater(reader: Reader, callbacks: Value, args: Args): void {
  const own = reader.phase === 0 ? [] : objectsOf(callbacks).filter(({ behaviour }) => behaviour);
  if (own.length > 0)
    reader.catching(() => handling(reader, args.list[0] ?? NONE, () => reader.call(own, UNKNOWN, args)));
}

/** Reads a handler, or a callback that may be given an error. */
export function handling<T>(reader: Reader, errors: Value, action: () => T): T {
  const isFailure = objectsOf(errors).some(({ isOfWorld }) => isOfWorld);
  return reader.conditionally(() => (isFailure ? reader.ledBy("failure", action) : action()));
}

/** Notes that the members of what the caller gave may have changed, so that no test of them proves anything. */
export function noteChange(reader: Reader, object: Value, member?: string): void {
  for (const atom of object)
    if (atom.kind === "given") reader.changed.add(member === undefined ? atom.path : `${atom.path}.${member}`);
}

/** A handler's tests can be decided for one error at a time. */
export function eachError(errors: Value): Value[] {
  return errors.length > 0 && errors.length <= 6 ? errors.map((error) => [error]) : [errors];
}
