/* Which errors pass a set of tests? */

import { uniqueBy } from "../../../text/collections.ts";
import { NO_EFFECT, NO_GUARD, effectVariable, inPlaceOf, retyped, rewrite, unknownCode } from "../../model/effect.ts";
import { descendsFrom, type ErrorType } from "../../model/error-type.ts";
import type { Effect, Term, Guard } from "../../model/types.ts";

/** The guard that both give, or `undefined` if no error can pass them. */
export function combine(a: Guard, b: Guard): Guard | undefined {
  const only = a.only && b.only ? narrower(a.only, b.only) : (a.only ?? b.only);
  const unless = uniqueBy([...a.unless, ...b.unless], ({ key }) => key);
  if ((a.only && !only) || (only && unless.some((each) => descendsFrom(only, each)))) return undefined;
  return { only, unless };
}

function narrower(a: ErrorType, b: ErrorType): ErrorType | undefined {
  return descendsFrom(a, b) ? a : descendsFrom(b, a) ? b : undefined;
}

function narrow(error: ErrorType, { only, unless }: Guard): ErrorType | undefined {
  const isExcluded = (each: ErrorType): boolean => descendsFrom(error, each) || each.key === error.typeOf;
  if (unless.some(isExcluded)) return undefined;
  if (!only || descendsFrom(error, only)) return error;
  // An interface says nothing of the class, so its values may be of any.
  const mayBeInstance =
    error.kind === "class"
      ? descendsFrom(only, error)
      : !error.isUnit && (error.typeOf === undefined || error.typeOf === "object");
  return mayBeInstance ? only : undefined;
}

/** What is left of one term, or `undefined` if it passes as it is. */
export function guardTerm(term: Term, guard: Guard): Effect | undefined {
  if (term.kind === "variable") {
    const both = combine(term.guard, guard);
    return both ? inPlaceOf(term, effectVariable(term.input, term.use, both, term.trace)) : NO_EFFECT;
  }
  if (term.kind === "open") {
    const both = combine({ only: term.only, unless: [] }, guard);
    return !both
      ? NO_EFFECT
      : both.only === term.only
        ? undefined
        : inPlaceOf(term, unknownCode(term.trace, both.only));
  }
  const { error, source } = term;
  const narrowed = narrow(error, guard);
  if (!narrowed) return NO_EFFECT;
  if (!source) return narrowed === error ? undefined : retyped(term, [narrowed]);
  const both = combine(source.guard, guard);
  return both ? retyped(term, [narrowed], { ...source, guard: both }) : NO_EFFECT;
}

/** What is left of an effect after `instanceof` tests. For a callback's errors, the tests are kept for later. */
export function applyGuard(effect: Effect, guard: Guard): Effect {
  return guard === NO_GUARD ? effect : rewrite(effect, (term) => guardTerm(term, guard));
}
