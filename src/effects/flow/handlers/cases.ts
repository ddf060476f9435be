/* What can a caught value still be after some tests? Each possibility is a case, which a test keeps or rules out. */

import type { ClassTest } from "./tested-classes.ts";
import type { Effect, Term, Guard, Thrown } from "../../model/types.ts";
import type { ErrorType } from "../../model/error-type.ts";
import type { Flow } from "../flow.ts";
import { guardTerm } from "./guards.ts";
import { typesOfMember } from "../../questions/errors.ts";
import { uniqueBy } from "../../../text/collections.ts";
import { within } from "../../model/condition.ts";
import { withFacts } from "../../model/effect.ts";
import { factsOf, literalsOf, valuesOfMember } from "../../model/facts.ts";
import { intersect, meets, primitivesIn, type ValueSet } from "../../model/value-set.ts";

/** One error, with one choice of type for each member of it that has been tested. */
export interface Case {
  readonly term: Term;
  readonly members: ReadonlyMap<string, ErrorType>;
}

export type Cases = readonly Case[];

/** Whether a test is true for all values of a type, false for all, or with `undefined` neither. */
export type Verdict = (type: ErrorType) => boolean | undefined;

const UNTESTED: Case["members"] = new Map();

export function casesOf(effect: Effect, members: Case["members"] = UNTESTED): Cases {
  return Array.from(effect.values(), (term) => ({ term, members }));
}

export function effectOfCases(cases: Cases): Effect {
  return new Map(cases.map(({ term }) => [term.key, term]));
}

export function either(...alternatives: readonly Cases[]): Cases {
  const keyOf = ({ term, members }: Case): string =>
    term.key + Array.from(members, ([name, { key }]) => ` ${name}=${key}`).join("");
  return uniqueBy(alternatives.flat(), keyOf);
}

export function passing(cases: Cases, guard: Guard): Cases {
  return cases.flatMap((each) => {
    const rest = guardTerm(each.term, guard);
    return rest ? casesOf(rest, each.members) : each;
  });
}

export function afterClassTest(cases: Cases, test: ClassTest | undefined, outcome: boolean): Cases {
  if (!test) return [];
  if (!outcome) return test.sure.length > 0 ? passing(cases, { only: undefined, unless: test.sure }) : cases;
  return test.passing ? either(...test.passing.map((only) => passing(cases, { only, unless: [] }))) : cases;
}

/**
 * The cases in which a test of the value, or with `name` of one of its members, can have the outcome.
 * `passing` gives the values that have it, for a member that the constructor has stored.
 */
export function afterTest(
  flow: Flow,
  cases: Cases,
  name: string | undefined,
  verdict: Verdict,
  outcome: boolean,
  passing?: () => ValueSet | undefined,
): Cases {
  return cases.flatMap((each): Case | Cases => {
    const { term, members } = each;
    if (term.kind !== "thrown") return each;
    const stored = name === undefined ? undefined : valuesOfMember(term.facts, name);
    const passes = stored && passing?.();
    if (passes) return meets(stored, passes) ? withMemberIn(each, term, name!, intersect(stored, passes)) : [];
    const tested = name === undefined ? term.error : members.get(name);
    if (tested) return verdict(tested) === !outcome ? [] : each;
    const types = flow.ask(typesOfMember, { error: term.error, name: name! });
    if (types === null || types?.length === 0) return each;
    return (types ?? [])
      .filter((type) => verdict(type) !== !outcome)
      .map((type) => ({ term, members: new Map(members).set(name!, type) }));
  });
}

/** The cases in which a member can be a number that passes a test such as `>= 500`. */
export function afterOrder(cases: Cases, name: string, passes: (value: number) => boolean): Cases {
  return cases.filter(({ term }) => {
    const stored = term.kind === "thrown" ? literalsOf(term.facts).get(name) : undefined;
    return !stored || stored.some((value) => typeof value !== "number" || passes(value));
  });
}

function withMemberIn({ members }: Case, term: Thrown, name: string, values: ValueSet): Case {
  const { cause, from, members: stored } = term.facts;
  const narrowed = new Map(stored).set(name, within(stored.get(name)!, values));
  return {
    term: primitivesIn(valuesOfMember(term.facts, name)!) ? withFacts(term, factsOf(cause, from, narrowed)) : term,
    members,
  };
}

const NULLISH = new Set(["null", "undefined"]);

/** `=== value`, or with `isLoose`, `== value`. */
export function equals(value: ErrorType, isLoose: boolean): Verdict {
  return (type) => {
    if (type.key === value.key) return true;
    if (!type.typeOf) return undefined;
    if (NULLISH.has(value.key)) return isLoose && NULLISH.has(type.key);
    if (type.typeOf !== value.typeOf) return isLoose ? undefined : false;
    // A member of an enum may have the value of a literal, or of a member of another enum.
    const familyOf = ({ key, primitive, typeOf }: ErrorType): string =>
      primitive ?? (typeOf === "boolean" ? typeOf : key.slice(0, key.lastIndexOf(".")));
    return type.isUnit && familyOf(type) === familyOf(value) ? false : undefined;
  };
}

export function hasTypeOf(name: string): Verdict {
  return ({ typeOf }) => (typeOf === undefined ? undefined : typeOf === name);
}

export const isTruthy: Verdict = ({ key, typeOf, primitive, isUnit }) => {
  if (/^(?:null|undefined|false|""|0n?)$/.test(key)) return false;
  return typeOf === "object" || key === "true" || (isUnit && primitive) ? true : undefined;
};
