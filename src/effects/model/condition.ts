/* Conditions: what must hold of the arguments of a call for something to happen in it. */

import { BOUNDS } from "../bounds.ts";
import { compareText } from "../../text/collections.ts";
import { ANY_MEMBER, parameterKey } from "./keys.ts";
import type { Choice, Condition, Parameter, Slot, Test, Tested } from "./types.ts";
import { intersect, isEmpty, isEverything, isSubset, textOfSet, unite, type ValueSet } from "./value-set.ts";

export const ALWAYS: Condition<never> = { key: "", tests: [] };

/** One of these holds. None at all means never. */
export type Alternatives<S extends Tested = Slot> = readonly Condition<S>[];

export const NEVER: Alternatives<never> = [];
export const ANYWAY: Alternatives<never> = [ALWAYS];

export function keyOfAll(alternatives: Alternatives<Tested>): string {
  return alternatives.map(({ key }) => `(${key})`).join("");
}

export function slotOf(parameter: Parameter, member?: string): Slot {
  const key = parameterKey(parameter) + (member === undefined ? "" : `.${member}`);
  // Those of an inner function come first.
  return { key, member, order: parameter.index - parameter.owner.pos * 256, parameter };
}

function testOf<S extends Tested>(slot: S, values: ValueSet): Test<S> {
  return { key: `?${slot.key}=${textOfSet(values)}`, slot, values };
}

/** Leaving a test out only makes the condition hold more often. */
export function conditionOf<S extends Tested>(tests: readonly Test<S>[]): Condition<S> {
  if (tests.length === 0) return ALWAYS;
  const kept = tests.slice(0, BOUNDS.testsPerCondition).sort(inOrder);
  return { key: kept.map(({ key }) => key).join(""), tests: kept };
}

function inOrder({ slot: a }: Test<Tested>, { slot: b }: Test<Tested>): number {
  return a.order - b.order || compareText(a.member ?? "", b.member ?? "");
}

export function whenSlotIn<S extends Tested>(slot: S, values: ValueSet): Alternatives<S> {
  return isEmpty(values) ? NEVER : isEverything(values) ? ANYWAY : [conditionOf([testOf(slot, values)])];
}

function testOn<S extends Tested>({ tests }: Condition<S>, { key }: S): Test<S> | undefined {
  return tests.find(({ slot }) => slot.key === key);
}

/** `undefined` if they contradict each other. The tests of the first are kept first. */
export function both<S extends Tested>(a: Condition<S>, b: Condition<S>): Condition<S> | undefined {
  if (a === ALWAYS || b === ALWAYS || a.key === b.key) return a === ALWAYS ? b : a;
  const tests: Test<S>[] = [];
  for (const test of a.tests) {
    const other = testOn(b, test.slot);
    // Two tests of the elements of an array may be of different ones.
    const values = other && test.slot.member !== ANY_MEMBER ? intersect(test.values, other.values) : undefined;
    // Whoever else holds the object may change a member between two tests of it.
    if (values && isEmpty(values) && test.slot.member === undefined) return undefined;
    tests.push(values && !isEmpty(values) ? testOf(test.slot, values) : test);
  }
  return conditionOf([...tests, ...b.tests.filter(({ slot }) => !testOn(a, slot))]);
}

export function implies<S extends Tested>(a: Condition<S>, b: Condition<S>): boolean {
  return b.tests.every(({ slot, values }) => {
    const own = testOn(a, slot);
    return own !== undefined && isSubset(own.values, values);
  });
}

/** The strongest condition that holds whenever one of the two does. */
export function hull<S extends Tested>(a: Condition<S>, b: Condition<S>): Condition<S> {
  return conditionOf(
    a.tests.flatMap((test) => {
      const other = testOn(b, test.slot);
      const values = other && unite([test.values, other.values]);
      return values && !isEverything(values) ? testOf(test.slot, values) : [];
    }),
  );
}

/** Whether they differ in one test only, so that their hull holds no more often than they do. */
function areNeighbours<S extends Tested>(a: Condition<S>, b: Condition<S>): boolean {
  const others = a.tests.filter(({ key }) => !b.tests.some((test) => test.key === key));
  return a.tests.length === b.tests.length && others.length === 1 && testOn(b, others[0]!.slot) !== undefined;
}

export function anyOf<S extends Tested>(conditions: readonly Condition<S>[]): Alternatives<S> {
  if (conditions.length <= 1) return conditions;
  if (conditions.includes(ALWAYS)) return ANYWAY;
  let kept: Condition<S>[] = [];
  for (const condition of conditions) {
    if (kept.some((each) => implies(condition, each))) continue;
    const neighbour = kept.find((each) => areNeighbours(each, condition));
    const wider = neighbour ? hull(neighbour, condition) : condition;
    kept = [...kept.filter((each) => !implies(each, wider)), wider];
  }
  return kept.length > BOUNDS.alternatives ? [kept.reduce(hull)] : kept;
}

export function allOf<S extends Tested>(a: Alternatives<S>, b: Alternatives<S>): Alternatives<S> {
  if (a === ANYWAY || b === ANYWAY) return a === ANYWAY ? b : a;
  return anyOf(a.flatMap((first) => b.flatMap((second) => both(first, second) ?? [])));
}

/** The choices, where they also take one of some conditions. */
export function under(alternatives: Alternatives, choices: readonly Choice[]): Choice[] {
  return choices.flatMap((choice) => allOf([choice.when], alternatives).map((when) => ({ ...choice, when })));
}

/** What is left of the choices if the value is known to be in a set. */
export function within(choices: readonly Choice[], set: ValueSet): Choice[] {
  return choices
    .map((each) => ({ ...each, values: intersect(each.values, set) }))
    .filter(({ values }) => !isEmpty(values));
}

/** When can a value be in a set? This is where every condition is decided. */
export function whenIn(choices: readonly Choice[], set: ValueSet): Alternatives {
  return anyOf(
    within(choices, set).flatMap(({ when, values, slot }) => (slot ? allOf(whenSlotIn(slot, values), [when]) : when)),
  );
}

export function valuesIn(choices: readonly Choice[]): ValueSet {
  return unite(choices.map(({ values }) => values));
}

export function choiceOf(values: ValueSet, slot?: Slot): Choice[] {
  return [{ when: ALWAYS, values, slot }];
}
