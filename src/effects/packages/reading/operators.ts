/* Decides tests and operators, where all that the operands can be gives the same result. */

import { BOUNDS } from "../../bounds.ts";
import {
  agreed,
  constant,
  constantIn,
  DATA,
  fromVerdict,
  objectsOf,
  prototypesOf,
  WORLD,
  type Atom,
  type Primitive,
  type Value,
} from "./values.ts";
import { GLOBAL_OBJECT, realAt } from "./platform.ts";
import type { Reader } from "./reader.ts";
import { keyIn, keysIn } from "./members.ts";
import * as sets from "../../model/value-set.ts";
import { isOfWorld, testOf } from "./conditions.ts";

export function truthOf(value: Value): boolean | undefined {
  return agreed(value, (atom) => {
    if (atom.kind === "constant") return Boolean(atom.value);
    const type = typeOf(atom);
    return type === "object" || type === "function" ? true : undefined;
  });
}

export function isNullish(value: Value): boolean | undefined {
  return agreed(value, (atom) =>
    atom.kind === "constant" ? atom.value === null || atom.value === undefined : typeOf(atom) ? false : undefined,
  );
}

const ALWAYS_THERE = new Set([GLOBAL_OBJECT, "process", "util.types"]);

export function typeOf(atom: Atom): string | undefined {
  switch (atom.kind) {
    case "constant":
      return typeof atom.value;
    case "object":
      return atom.behaviour ? "function" : "object";
    case "native": {
      const real = realAt(atom.path);
      return real ? typeof real.value : ALWAYS_THERE.has(atom.path) ? "object" : undefined;
    }
    case "given":
      return atom.isFunction ? "function" : undefined;
    case "passed":
    case "guarded":
      return undefined;
    default:
      return atom.type;
  }
}

function areSame(a: Atom, b: Atom, isLoose: boolean): boolean | undefined {
  if (a.kind === "constant" && b.kind === "constant") {
    if (isLoose && (isNullish([a]) || isNullish([b]))) return isNullish([a]) === isNullish([b]);
    return isLoose && typeof a.value !== typeof b.value ? undefined : a.value === b.value;
  }
  if (a.kind === "object" && b.kind === "object") return a.phase === 0 || b.phase === 0 ? a === b : undefined;
  if (a.kind === "native" && a.id === b.id) return true;
  const [first, second] = [typeOf(a), typeOf(b)];
  if (!first || !second) return undefined;
  return isNullish([a]) || isNullish([b]) || (!isLoose && first !== second) ? false : undefined;
}

export function equality(a: Value, b: Value, isLoose = false): boolean | undefined {
  return agreed(a, (left) => agreed(b, (right) => areSame(left, right, isLoose)));
}

function isInstance(reader: Reader, value: Value, constructor: Value): boolean | undefined {
  const prototypes = reader.get(constructor, "prototype").filter(({ kind }) => kind !== "data");
  const [prototype] = prototypes;
  return agreed(value, (atom) => {
    if (atom.kind === "constant") return false;
    if (atom.kind !== "object" || prototypes.length !== 1) return undefined;
    const chain = prototypesOf(atom);
    if (chain.some(({ id }) => id === prototype!.id)) return true;
    if (prototype!.kind === "object") return chain.some(({ kind }) => kind === "unknown") ? undefined : false;
    const isError = chain.some((each) => each.kind === "native" && each.path.endsWith("Error.prototype"));
    return isError && prototype!.kind === "native" && prototype!.path === "Error.prototype" ? true : undefined;
  });
}

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => Primitive>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const INSTANCES = sets.unite([sets.OBJECTS, sets.FUNCTIONS]);
const OF_CLASS = new Map<Atom["id"], sets.ValueSet>([
  ["native Function", sets.FUNCTIONS],
  ["native Array", sets.ARRAYS],
]);

function comparison(operator: string, left: Value, right: Value): Value {
  const [tested, other] = constantIn(right) ? [left, constantIn(right)] : [right, constantIn(left)];
  if (!other || typeof other.value === "symbol") return DATA;
  const { value } = other;
  const passing = (outcome: boolean): sets.ValueSet =>
    sets.comparedWith(value, operator.length === 2, outcome === operator.startsWith("="));
  return testOf(tested, passing(true), sets.complementOf(passing(false)));
}

export function operate(reader: Reader, operator: string, left: Value, right: Value): Value {
  if (/^[=!]==?$/.test(operator)) {
    const isEqual = equality(left, right, operator.length === 2);
    return isEqual === undefined ? comparison(operator, left, right) : constant(isEqual === operator.startsWith("="));
  }
  if (operator === "instanceof") {
    const verdict = isInstance(reader, left, right);
    const kind = right.length === 1 ? OF_CLASS.get(right[0]!.id) : undefined;
    return verdict === undefined ? testOf(left, kind ?? INSTANCES, kind ?? sets.NO_VALUE) : constant(verdict);
  }
  if (operator === "in") return fromVerdict(hasKey(reader, right, left));
  const [a, b] = [constantIn(left)?.value, constantIn(right)?.value];
  const isPlain = (value: Primitive): boolean =>
    typeof value === "number" || (typeof value === "string" && value.length < BOUNDS.textLength);
  return isPlain(a) && isPlain(b) && Object.hasOwn(ARITHMETIC, operator)
    ? constant(ARITHMETIC[operator]!(a as number, b as number))
    : isOfWorld(left)
      ? WORLD
      : DATA;
}

export function hasKey(reader: Reader, object: Value, key: Value): boolean | undefined {
  const name = keyIn(key);
  const keys = typeof name === "string" ? keysIn(reader, object) : undefined;
  if (!keys) return undefined;
  return keys.includes(name as string) || (objectsOf(object)[0]!.prototype.length === 0 ? false : undefined);
}
