/* Which errors pass a set of tests? */

import { uniqueBy } from "../../../text/collections.ts";
import { NO_EFFECT, NO_GUARD, pending, rewrite, throwing } from "../../model/effect.ts";
import { descendsFrom, type ErrorType } from "../../model/error-type.ts";
import type { Effect, Guard } from "../../model/types.ts";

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
  if (unless.some((each) => descendsFrom(error, each))) return undefined;
  if (!only || descendsFrom(error, only)) return error;
  // An interface says nothing of the class, so its values may be of any.
  const mayBeInstance =
    error.kind === "class"
      ? descendsFrom(only, error)
      : error.kind !== "other" || error.lineage.length > 0 || error.key === "object";
  return mayBeInstance ? only : undefined;
}

/** What is left of an effect after `instanceof` tests. For a callback's errors, the tests are kept for later. */
export function applyGuard(effect: Effect, guard: Guard): Effect {
  if (guard === NO_GUARD) return effect;
  return rewrite(effect, (entry) => {
    if (entry.kind === "open") return undefined;
    if (entry.kind === "pending") {
      const both = combine(entry.guard, guard);
      return both ? pending(entry.input, entry.use, both, entry.trace) : NO_EFFECT;
    }
    const narrowed = narrow(entry.error, guard);
    return narrowed === entry.error ? undefined : throwing(narrowed ? [narrowed] : [], entry.trace);
  });
}
