/*
 * Sets of JavaScript values, as far as a test can tell them apart. A test is the set that passes it, and an argument is
 * the set that it can be, so the project's code and packages decide a condition alike: do the two sets meet?
 */

type Literal = string | number;
export type Primitive = Literal | boolean | null | undefined;

export interface ValueSet {
  /** A bit for each of `KINDS` whose values it has. */
  readonly kinds: number;
  /** The strings and numbers that it lacks though it has their kind, or has though it lacks their kind. */
  readonly exceptions: readonly Literal[];
}

const KINDS = "undefined null true false string number 0n bigint symbol object array function".split(" ");

function ofKinds(...names: string[]): ValueSet {
  return { kinds: names.reduce((bits, name) => bits | (1 << KINDS.indexOf(name)), 0), exceptions: [] };
}

export const NO_VALUE: ValueSet = ofKinds();
export const ANY_VALUE: ValueSet = ofKinds(...KINDS);
export const UNDEFINED: ValueSet = ofKinds("undefined");
export const NULLISH: ValueSet = ofKinds("undefined", "null");
export const BOOLEANS: ValueSet = ofKinds("true", "false");
export const STRINGS: ValueSet = ofKinds("string");
export const NUMBERS: ValueSet = ofKinds("number");
export const ARRAYS: ValueSet = ofKinds("array");
export const OBJECTS: ValueSet = ofKinds("object", "array");
export const RECORDS: ValueSet = ofKinds("object");
export const FUNCTIONS: ValueSet = ofKinds("function");
export const FALSY: ValueSet = { ...ofKinds("undefined", "null", "false", "0n"), exceptions: ["", 0, NaN] };
export const TRUTHY: ValueSet = complementOf(FALSY);

const BY_TYPE_OF = new Map([
  ["undefined", UNDEFINED],
  ["boolean", BOOLEANS],
  ["string", STRINGS],
  ["number", NUMBERS],
  ["bigint", ofKinds("0n", "bigint")],
  ["symbol", ofKinds("symbol")],
  ["object", ofKinds("object", "array", "null")],
  ["function", FUNCTIONS],
]);

/** The values of which `typeof` says a name. */
export function withTypeOf(name: Primitive): ValueSet {
  return BY_TYPE_OF.get(name as string) ?? NO_VALUE;
}

export function only(value: Primitive): ValueSet {
  const isLiteral = typeof value === "string" || typeof value === "number";
  return isLiteral ? { kinds: 0, exceptions: [value] } : ofKinds(String(value));
}

function has({ kinds, exceptions }: ValueSet, literal: Literal): boolean {
  const kind = typeof literal === "string" ? STRINGS : NUMBERS;
  return ((kinds & kind.kinds) !== 0) !== exceptions.includes(literal);
}

export function complementOf({ kinds, exceptions }: ValueSet): ValueSet {
  return { kinds: ANY_VALUE.kinds & ~kinds, exceptions };
}

export function intersect(a: ValueSet, b: ValueSet): ValueSet {
  if (a === b || b === ANY_VALUE) return a;
  if (a === ANY_VALUE) return b;
  const plain = { kinds: a.kinds & b.kinds, exceptions: [] };
  if (a.exceptions.length + b.exceptions.length === 0) return plain;
  const candidates = [...new Set([...a.exceptions, ...b.exceptions])];
  return { ...plain, exceptions: candidates.filter((each) => (has(a, each) && has(b, each)) !== has(plain, each)) };
}

export function without(a: ValueSet, b: ValueSet): ValueSet {
  return intersect(a, complementOf(b));
}

export function unite(sets: readonly ValueSet[]): ValueSet {
  return complementOf(sets.reduce(without, ANY_VALUE));
}

export function isEmpty({ kinds, exceptions }: ValueSet): boolean {
  return kinds === 0 && exceptions.length === 0;
}

export function isEverything({ kinds, exceptions }: ValueSet): boolean {
  return kinds === ANY_VALUE.kinds && exceptions.length === 0;
}

export function meets(a: ValueSet, b: ValueSet): boolean {
  return !isEmpty(intersect(a, b));
}

export function isSubset(a: ValueSet, b: ValueSet): boolean {
  return a === b || isEmpty(without(a, b));
}

const UNITS = [undefined, null, true, false];

/** The values of a set, if they can be listed. */
export function primitivesIn({ kinds, exceptions }: ValueSet): Primitive[] | undefined {
  return kinds >> UNITS.length ? undefined : [...UNITS.filter((_, bit) => kinds & (1 << bit)), ...exceptions];
}

/** The values for which `x === value`, or with `isLoose` `x == value`, can have an outcome. */
export function comparedWith(value: Primitive, isLoose: boolean, outcome: boolean): ValueSet {
  const isAbsent = value === undefined || value === null;
  const equal = isLoose && isAbsent ? NULLISH : Number.isNaN(value) ? NO_VALUE : only(value);
  if (!outcome) return complementOf(equal);
  // `==` converts values of other types, in too many ways to list.
  return isLoose && !isAbsent ? unite([equal, without(complementOf(NULLISH), withTypeOf(typeof value))]) : equal;
}

/** One word that a JSDoc tag can hold. */
function literalText(literal: Literal): string {
  if (typeof literal === "number") return String(literal);
  return `"${literal.replace(/[^\w.:+-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

const ABBREVIATIONS = new Map([
  [spelledOut(TRUTHY), "truthy"],
  [spelledOut(FALSY), "falsy"],
  [spelledOut(ANY_VALUE), "any"],
]);

function spelledOut(set: ValueSet): string {
  const exceptions = set.exceptions.map((each) => (has(set, each) ? "" : "!") + literalText(each));
  return [...KINDS.filter((_, bit) => set.kinds & (1 << bit)), ...exceptions.sort()].join("|");
}

/** `null|"read"`, `not:undefined`, `string|!""`, `truthy`. Equal sets have the same text. */
export function textOfSet(set: ValueSet): string {
  const [text, opposite] = [spelledOut(set), spelledOut(complementOf(set))];
  return ABBREVIATIONS.get(text) ?? (opposite.length < text.length ? `not:${opposite}` : text);
}

/** The set that `textOfSet` wrote. Anything else is every value, which rules nothing out. */
export function readSet(text: string): ValueSet {
  if (text === "truthy" || text === "falsy") return text === "truthy" ? TRUTHY : FALSY;
  const parts = text.replace(/^not:/, "").split("|");
  const literals = parts.filter((part) => !KINDS.includes(part)).map((part) => part.replace(/^!/, ""));
  const isString = (literal: string): boolean => /^"(?:[\w.:+-]|\\u[\da-f]{4})*"$/.test(literal);
  if (!literals.every((each) => isString(each) || String(Number(each)) === each)) return ANY_VALUE;
  const set = {
    ...ofKinds(...parts.filter((part) => KINDS.includes(part))),
    exceptions: literals.map((each): Literal => (isString(each) ? JSON.parse(each) : Number(each))),
  };
  return text.startsWith("not:") ? complementOf(set) : set;
}
