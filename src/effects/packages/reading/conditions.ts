/*
 * Under which tests of the caller's arguments is something thrown? The reader only notes them. Each call in the project
 * decides them, as it does those of the project's own functions.
 */

import { allOf, anyOf, ANYWAY, keyOfAll, NEVER, whenSlotIn, type Alternatives } from "../../model/condition.ts";
import * as sets from "../../model/value-set.ts";
import type { ValueSet } from "../../model/value-set.ts";
import type { Reader } from "./reader.ts";
import { DATA, NONE, union, WORLD, type ArgumentSlot, type Atom, type Guarded, type Value } from "./values.ts";

export type When = Alternatives<ArgumentSlot>;

export const ALWAYS: When = ANYWAY;

export function isAlways(when: When): boolean {
  return when[0]?.tests.length === 0;
}

/** When a value can be in a set. */
export function whenIn(value: Value, set: ValueSet): When {
  if (!value.some(isDependent)) return ALWAYS;
  return anyOf(value.flatMap((atom) => whenAtomIn(atom, set)));
}

function isDependent(atom: Atom): boolean {
  return atom.kind === "given" ? atom.slot !== undefined : atom.kind === "data" && !!(atom.outcomes ?? atom.slot);
}

function whenAtomIn(atom: Atom, set: ValueSet): When {
  if (atom.kind === "given") return atom.slot ? whenSlotIn(atom.slot, set) : ALWAYS;
  if (atom.kind === "data" && atom.slot)
    return sets.isSubset(sets.STRINGS, set) ? ALWAYS : whenSlotIn(atom.slot, sets.intersect(set, sets.STRINGS));
  if (atom.kind === "data" && atom.outcomes)
    return anyOf(atom.outcomes.flatMap(({ values, when }) => (sets.meets(values, set) ? when : NEVER)));
  return sets.meets(valuesOf(atom), set) ? ALWAYS : NEVER;
}

export function valuesOf(atom: Atom): ValueSet {
  if (atom.kind === "constant")
    return typeof atom.value === "symbol" ? sets.withTypeOf("symbol") : sets.only(atom.value);
  if (atom.kind === "object")
    return atom.behaviour ? sets.FUNCTIONS : atom.type === "array" ? sets.ARRAYS : sets.OBJECTS;
  return atom.kind === "data" && atom.type ? sets.STRINGS : sets.ANY_VALUE;
}

/** The result of a test that the arguments may decide. */
export function testResult(whenTrue: When, whenFalse: When, isBoolean = true): Value {
  if (isAlways(whenTrue) && isAlways(whenFalse)) return DATA;
  const outcomes = [
    { values: isBoolean ? sets.only(true) : sets.TRUTHY, when: whenTrue },
    { values: isBoolean ? sets.only(false) : sets.FALSY, when: whenFalse },
  ];
  return [{ kind: "data", id: `${isBoolean} ${keyOfAll(whenTrue)} else ${keyOfAll(whenFalse)}`, outcomes }];
}

/** Whether a value is in a set. `passing` may have more than `sure`, if the set is not known exactly. */
export function testOf(value: Value, passing: ValueSet, sure: ValueSet = passing): Value {
  return isOfWorld(value) ? WORLD : testResult(whenIn(value, passing), whenIn(value, sets.complementOf(sure)));
}

export function isOfWorld(value: Value): boolean {
  return value.some((atom) => (atom.kind === "data" || atom.kind === "unknown") && atom.isOfWorld);
}

const TYPE_NAMES = "undefined boolean string number bigint symbol object function".split(" ");

export function typeNameOf(value: Value): Value {
  if (!value.some(isDependent)) return DATA;
  const outcomes = TYPE_NAMES.map((name) => ({ values: sets.only(name), when: whenIn(value, sets.withTypeOf(name)) }));
  return [{ kind: "data", id: `typeof ${value.map(({ id }) => String(id)).join()}`, type: "string", outcomes }];
}

const CLASS_NAMES = Object.entries({ String: sets.STRINGS, Number: sets.NUMBERS, Boolean: sets.BOOLEANS });
const NOT_NAMED = sets.complementOf(sets.unite(CLASS_NAMES.map(([, values]) => values)));

/** `x.constructor.name`, or with `isTag`, `Object.prototype.toString.call(x)`: the older ways to ask for a type. */
export function classNameOf(value: Value, isTag: boolean): Value {
  if (!value.some(isDependent)) return DATA;
  const outcomes = [
    ...CLASS_NAMES.map(([name, values]) => ({
      values: sets.only(isTag ? `[object ${name}]` : name),
      when: whenIn(value, values),
    })),
    { values: sets.ANY_VALUE, when: whenIn(value, NOT_NAMED) },
  ];
  return [{ kind: "data", id: `class ${isTag} ${value.map(({ id }) => String(id)).join()}`, outcomes }];
}

function guarded(thrown: Atom, when: When): Atom {
  return isAlways(when) ? thrown : { kind: "guarded", id: `${String(thrown.id)} if ${keyOfAll(when)}`, thrown, when };
}

export function partsOf(atom: Atom): Pick<Guarded, "thrown" | "when"> {
  return atom.kind === "guarded" ? atom : { thrown: atom, when: ALWAYS };
}

/** The errors themselves, as a handler gets them. */
export function unguarded(thrown: Value): Value {
  return thrown.some(({ kind }) => kind === "guarded")
    ? thrown.reduce((all, atom) => union(all, [partsOf(atom).thrown]), NONE)
    : thrown;
}

/** The union of what is thrown, with one atom for each error. */
export function joinThrown(a: Value, b: Value): Value {
  if (a.length === 0 || b.length === 0 || a === b) return a.length === 0 ? b : a;
  let result = a;
  for (const atom of b) {
    const { thrown, when } = partsOf(atom);
    const index = result.findIndex((each) => isSame(each.kind === "guarded" ? each.thrown : each, thrown));
    const known = result[index];
    if (!known) result = union(result, [atom]);
    else if (known.kind === "guarded" && known.id !== atom.id)
      result = result.with(index, guarded(thrown, anyOf([...known.when, ...when])));
  }
  return result;
}

function isSame(a: Atom, b: Atom): boolean {
  return a === b || (a.kind !== "object" && a.kind === b.kind && a.id === b.id);
}

/** Reads code that runs only under a condition. */
export function behind<T>(reader: Reader, when: When, action: () => T): T {
  if (isAlways(when)) return action();
  let result: T;
  const thrown = reader.catching(() => void (result = action()));
  reader.raise(
    thrown.flatMap((atom) => {
      const parts = partsOf(atom);
      const both = allOf(parts.when, when);
      return both.length > 0 ? guarded(parts.thrown, both) : [];
    }),
  );
  return result!;
}

/** Reads one side of a test that is not decided. */
export function inBranch<T>(reader: Reader, test: Value, set: ValueSet, action: () => T): T {
  return reader.conditionally(() =>
    reader.ledBy(isOfWorld(test) ? "world" : "test", () => behind(reader, whenIn(test, set), action)),
  );
}
