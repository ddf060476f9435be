/*
 * Keeps a summary small. One error can come in many variants, which differ in their members, sources and conditions.
 * Past a bound a variant forgets those, and so stands for more: the error itself always stays.
 */

import { BOUNDS } from "../bounds.ts";
import { addTo, compareText } from "../../text/collections.ts";
import { ALWAYS, hull, implies } from "./condition.ts";
import { effectOfTerm, joinAll, withCondition, withFacts } from "./effect.ts";
import { factsOf, PLAIN, rankOf, textOfSource } from "./facts.ts";
import { compareTraces } from "./trace.ts";
import type { Effect, Term, Thrown } from "./types.ts";
import { textOfSet } from "./value-set.ts";

export function withFewVariants(effect: Effect): Effect {
  if (effect.size < 2) return effect;
  const groups = new Map<string, Term[]>();
  for (const term of effect.values()) addTo(groups, term.base, term);
  if (groups.size === effect.size) return effect;
  const kept = [...groups.values()].flatMap((group) => (group.length === 1 ? group : fewest(group)));
  return kept.length === effect.size && kept.every((term) => effect.get(term.key) === term)
    ? effect
    : joinAll(kept.map(effectOfTerm));
}

function fewest(variants: Term[]): Term[] {
  if (variants[0]!.kind !== "thrown") return withFewConditions(variants);
  const withMembers = inGroups(withFewMembers(variants as Thrown[]), ({ facts }) => facts.membersKey + facts.cause);
  return withMembers.flatMap((group) =>
    inGroups(withFewSources(group), ({ facts }) => facts.key).flatMap(withFewConditions),
  );
}

function inGroups<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()];
}

/** The member that varies most goes first: it is the least likely to be a status or a code. */
function withFewMembers(variants: readonly Thrown[]): readonly Thrown[] {
  const count = (keyOf: (term: Thrown) => unknown): number => new Set(variants.map(keyOf)).size;
  if (variants.length <= BOUNDS.memberVariants || count(({ facts }) => facts.membersKey) <= BOUNDS.memberVariants)
    return variants;
  const [[widest]] = [...new Set(variants.flatMap(({ facts }) => [...facts.members.keys()]))]
    .map(
      (name) =>
        [
          name,
          count(({ facts }) =>
            facts.members
              .get(name)
              ?.map((each) => each.when.key + textOfSet(each.values) + each.slot?.key)
              .join(),
          ),
        ] as const,
    )
    .sort(([a, m], [b, n]) => n - m || compareText(a, b)) as [[string, number]];
  return withFewMembers(
    variants.map((term) => {
      const { cause, from, members } = term.facts;
      return withFacts(term, factsOf(cause, from, new Map([...members].filter(([name]) => name !== widest))));
    }),
  );
}

function withFewSources(variants: readonly Thrown[]): readonly Thrown[] {
  if (variants.length <= BOUNDS.settledSourceVariants) return variants;
  const rank = ({ facts }: Thrown): number => (facts.from[0] ? rankOf(facts.from[0]) : Infinity);
  const text = ({ facts }: Thrown): string => facts.from.map(textOfSource).join();
  const kept = new Set<string>();
  let settled = 0;
  return variants
    .toSorted((a, b) => rank(a) - rank(b) || compareTraces(a.trace, b.trace) || compareText(text(a), text(b)))
    .map((term) => {
      const { facts } = term;
      if (facts === PLAIN || facts.from.length === 0 || kept.has(facts.key)) return term;
      const hasRoom = facts.from[0]!.parameter
        ? kept.size < BOUNDS.sourceVariants
        : settled++ < BOUNDS.settledSourceVariants;
      if (!hasRoom) return withFacts(term, factsOf(facts.cause, [], facts.members));
      kept.add(facts.key);
      return term;
    });
}

function withFewConditions(variants: Term[]): Term[] {
  if (variants.length === 1) return variants;
  const sorted = variants.toSorted((a, b) => compareTraces(a.trace, b.trace));
  const unconditional = sorted.find(({ when }) => when === ALWAYS);
  if (unconditional) return [unconditional];
  let kept: Term[] = [];
  for (const term of sorted) {
    if (kept.some(({ when }) => implies(term.when, when))) continue;
    kept = [...kept.filter(({ when }) => !implies(when, term.when)), term];
  }
  const rest = kept.splice(BOUNDS.conditionVariants - 1);
  return rest[0] ? [...kept, withCondition(rest[0], rest.map(({ when }) => when).reduce(hull))] : kept;
}
