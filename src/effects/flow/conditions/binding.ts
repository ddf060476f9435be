/* What do the conditions, sources and members of a summary become at one call? */

import type { Node } from "typescript/ast";
import { getOrCreate } from "../../../text/collections.ts";
import { BOUNDS } from "../../bounds.ts";
import {
  allOf,
  ALWAYS,
  ANYWAY,
  choiceOf,
  conditionOf,
  slotOf,
  under,
  valuesIn,
  whenIn,
  within,
  type Alternatives,
} from "../../model/condition.ts";
import { behind, effectOfTerm, NO_EFFECT, rewrite, withCondition, withFacts } from "../../model/effect.ts";
import { factsOf, PLAIN } from "../../model/facts.ts";
import type { Choice, Condition, Effect, Facts, Frame, Parameter, Slot, Term } from "../../model/types.ts";
import * as sets from "../../model/value-set.ts";
import { contains } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { ABSENT, ANYTHING, Evaluator } from "./evaluate.ts";
import { SourceFinder } from "./sources.ts";

/** The arguments of one call, each looked at only when a term depends on it, and only once. */
export class Binding {
  readonly #arguments = new Map<string, readonly Choice[]>();
  readonly #conditions = new Map<string, Alternatives>();

  constructor(
    readonly flow: Flow,
    readonly frame: Frame,
  ) {}

  #binds(parameter: Parameter | undefined): boolean {
    return parameter?.owner === this.frame.callee && parameter.path === this.frame.path;
  }

  #argument({ key, parameter, member }: Slot): readonly Choice[] {
    return getOrCreate(this.#arguments, key, () => {
      const operand = this.frame.args.operandAt?.(parameter.index);
      if (!operand) return ANYTHING;
      const { node, standIn, frames } = operand;
      if (standIn) return choiceOf(sets.ANY_VALUE, slotOf(standIn, member));
      const own = node ? new Evaluator(this.flow).typed(node, member) : ABSENT;
      return frames.reduce((choices, frame) => new Binding(this.flow, frame).choices(choices), own);
    });
  }

  condition(when: Condition): Alternatives {
    if (!when.tests.some(({ slot }) => this.#binds(slot.parameter))) return when === ALWAYS ? ANYWAY : [when];
    return getOrCreate(this.#conditions, when.key, () =>
      when.tests.reduce<Alternatives>((all, test) => {
        if (all.length === 0) return all;
        if (!this.#binds(test.slot.parameter)) return allOf(all, [conditionOf([test])]);
        return allOf(all, whenIn(this.#argument(test.slot), test.values));
      }, ANYWAY),
    );
  }

  choices(choices: readonly Choice[]): readonly Choice[] {
    return choices.flatMap(({ when, values, slot }) =>
      under(
        this.condition(when),
        slot && this.#binds(slot.parameter) ? within(this.#argument(slot), values) : choiceOf(values, slot),
      ),
    );
  }

  members(members: Facts["members"]): Facts["members"] {
    return members.size === 0
      ? members
      : keptMembers(Array.from(members, ([name, choices]) => [name, this.choices(choices)]));
  }

  #facts(facts: Facts): Facts {
    const { cause, from, members } = facts;
    if (!from.some(({ parameter }) => this.#binds(parameter)) && !hasParameters(members)) return facts;
    return factsOf(cause, new SourceFinder(this.flow).substitute(from, this.frame), this.members(members));
  }

  /** What is left of a term, given what takes its place but for its condition. `undefined` if it stays as it is. */
  apply(term: Term, replace: (term: Term) => Effect | undefined): Effect | undefined {
    const alternatives = this.condition(term.when);
    if (alternatives.length === 0) return NO_EFFECT;
    const facts = term.kind === "thrown" ? this.#facts(term.facts) : undefined;
    const isSame = term.kind !== "thrown" || facts === term.facts;
    // A member that waits for TypeScript would otherwise leave a variant without it in a cycle for good.
    if (!isSame && this.flow.isWaiting) return NO_EFFECT;
    const bare = withCondition(isSame ? term : withFacts(term, facts!), ALWAYS);
    const replacement = replace(bare);
    if (!replacement && isSame && alternatives[0] === term.when) return undefined;
    return behind(alternatives, replacement ?? effectOfTerm(bare));
  }
}

function hasParameters(members: Facts["members"]): boolean {
  for (const choices of members.values()) if (choices.some(({ when, slot }) => slot || when !== ALWAYS)) return true;
  return false;
}

/** Whether a term has anything that a call can decide. */
export function isDependent(term: Term): boolean {
  return (
    term.when !== ALWAYS ||
    (term.kind === "thrown" &&
      term.facts !== PLAIN &&
      (term.facts.from[0]?.parameter !== undefined || hasParameters(term.facts.members)))
  );
}

/** Only members that are one of a few short literals are kept, and those that a caller may yet make so. */
export function keptMembers(members: readonly (readonly [string, readonly Choice[]])[]): Facts["members"] {
  const isFew = (values: sets.ValueSet): boolean => {
    const literals = sets.primitivesIn(values);
    return (
      !!literals &&
      literals.length <= BOUNDS.choices &&
      literals.every((each) => String(each).length <= BOUNDS.memberLength)
    );
  };
  const isKept = (choices: readonly Choice[]): boolean =>
    choices.length > 0 &&
    choices.length <= BOUNDS.choices &&
    choices.every(({ values, slot }) => slot || isFew(values));
  return new Map(
    members.flatMap(([name, choices]) => {
      if (!isKept(choices)) return [];
      return [
        [
          name,
          choices.some(({ when, slot }) => slot || when !== ALWAYS) ? choices : choiceOf(valuesIn(choices)),
        ] as const,
      ];
    }),
  );
}

/** Forgets the tests of the parameters that are not kept: the errors behind them count whatever those are. */
export function withoutTests(effect: Effect, isKept: (parameter: Parameter) => boolean): Effect {
  const isKeptIn = ({ tests }: Condition): boolean => tests.every(({ slot }) => isKept(slot.parameter));
  const keep = (when: Condition): Condition =>
    isKeptIn(when) ? when : conditionOf(when.tests.filter(({ slot }) => isKept(slot.parameter)));
  const isWhole = ({ when, slot }: Choice): boolean => isKeptIn(when) && (!slot || isKept(slot.parameter));
  return rewrite(effect, (term) => {
    let result = term.when === ALWAYS ? term : withCondition(term, keep(term.when));
    if (result.kind === "thrown" && hasParameters(result.facts.members)) {
      const { cause, from, members } = result.facts;
      const closed = Array.from(
        members,
        ([name, choices]) => [name, choices.every(isWhole) ? choices : choiceOf(valuesIn(choices))] as const,
      );
      result = withFacts(result, factsOf(cause, from, keptMembers(closed)));
    }
    return result.key === term.key ? undefined : effectOfTerm(result);
  });
}

/** A test speaks of one call of its function, and so means nothing outside that. */
export function withTestsInScope(node: Node, effect: Effect): Effect {
  return withoutTests(effect, ({ owner }) => contains(owner, node));
}
