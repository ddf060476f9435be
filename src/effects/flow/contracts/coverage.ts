/* Does a declared error type allow a thrown one? */

import { thrownIn } from "../../model/effect.ts";
import { descendsFrom, type ErrorType } from "../../model/error-type.ts";
import type { Effect, Facts, Thrown } from "../../model/types.ts";
import { isAssignable, membersOfIntersection, type MemberValues } from "../../questions/errors.ts";
import type { Flow } from "../flow.ts";
import { valuesOfMember } from "../../model/facts.ts";
import { lastStepOf, type Trace } from "../../model/trace.ts";
import { ANY_VALUE, isSubset, only, primitivesIn } from "../../model/value-set.ts";

/**
 * Whether a declared type allows a thrown one. Classes compare by descent, because to TypeScript most error classes
 * are the same type. `undefined` while TypeScript is being asked.
 */
export function covers(flow: Flow, declared: ErrorType, thrown: ErrorType): boolean | undefined {
  if (declared.key === thrown.key || declared.kind === "unknown" || declared.kind === "unresolved") return true;
  if (thrown.kind === "unknown") return false;
  if (declared.kind === "class" && (thrown.kind === "class" || descendsFrom(thrown, declared))) {
    if (!descendsFrom(thrown, declared)) return false;
    // Type arguments that only a call has filled in, or that none has, cannot be put to TypeScript.
    if (!declared.hasTypeArguments || !thrown.origin || !declared.origin) return true;
  }
  if (declared.kind === "class" && thrown.parameter) {
    const results = thrown.parameter.constraint.map((bound) => covers(flow, declared, bound));
    return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
  }
  if (thrown.hasTypeArguments && !thrown.origin && declared.kind === "other")
    return declared.hasTypeArguments === true || declared.lineage.length > 0 || declared.key === "object";
  if (thrown.primitive && (declared.primitive || declared.kind === "class")) return false;
  return thrown.primitive === declared.key || flow.ask(isAssignable, { source: thrown, target: declared });
}

/** An open question counts as covered, so that nothing is claimed too early. */
export function isCovered(flow: Flow, declared: readonly ErrorType[], thrown: ErrorType): boolean {
  if (declared.some(({ key }) => key === thrown.key)) return true;
  if (declared.some((each) => covers(flow, each, thrown) !== false)) return true;
  return thrown.parameter?.constraint.every((bound) => isCovered(flow, declared, bound)) ?? false;
}

export function isUnchecked({ language }: Flow, { lineage, isCheck }: ErrorType): boolean {
  if (isCheck) return true;
  return language.unchecked.length > 0 && lineage.some(({ name }) => language.unchecked.includes(name));
}

/** The errors of an effect that someone must still answer for. */
export function uncovered(flow: Flow, effect: Effect, declared: readonly ErrorType[] = []): Thrown[] {
  return thrownIn(effect).filter(
    (term) =>
      isChecked(flow, term) && !isCovered(flow, declared, term.error) && !isCoveredByMembers(flow, declared, term),
  );
}

/** Whether an error is reported at all. */
export function isChecked(flow: Flow, { error, facts, trace }: Thrown): boolean {
  const { uncheckedCauses, strictErrors } = flow.language;
  return (
    !isUnchecked(flow, error) && !(strictErrors && uncheckedCauses.includes(facts.cause) && hasCause(facts, trace))
  );
}

/** A clause says nothing of causes, and what it lists is there to be handled. */
function hasCause({ cause }: Facts, trace: Trace | undefined): boolean {
  return cause !== "own" || lastStepOf(trace)?.role !== "clause";
}

/** The values that a type such as `ApiError & { status: 404 }` wants of the members of an error of its class. */
export function membersWantedOf(flow: Flow, declared: readonly ErrorType[], error: ErrorType): MemberValues[] {
  return declared
    .flatMap((each) =>
      each.kind === "class" && each.text.includes(" & ") && descendsFrom(error, each)
        ? [flow.ask(membersOfIntersection, each) ?? []]
        : [],
    )
    .filter((wanted) => wanted !== "unknown");
}

/** `new ApiError(found ? 403 : 404)` may take two members of the clause. */
function isCoveredByMembers(flow: Flow, declared: readonly ErrorType[], { error, facts }: Thrown): boolean {
  const isAllowed = (wanted: readonly MemberValues[], [name, ...rest]: readonly string[]): boolean => {
    if (name === undefined || wanted.length === 0) return wanted.length > 0;
    const stored = valuesOfMember(facts, name) ?? ANY_VALUE;
    return (primitivesIn(stored)?.map(only) ?? [stored]).every((values) =>
      isAllowed(
        wanted.filter((each) => each.every((member) => member.name !== name || isSubset(values, member.values))),
        rest,
      ),
    );
  };
  const wanted = facts.members.size > 0 ? membersWantedOf(flow, declared, error) : [];
  return isAllowed(wanted, [...new Set(wanted.flat().map(({ name }) => name))]);
}
