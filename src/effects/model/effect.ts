/* Builds, joins and takes apart effects: the sets of things that can go wrong. */

import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { depthOfViews, EffectView } from "./effect-view.ts";
import type { ErrorType } from "./error-type.ts";
import { ALWAYS, ANYWAY, both, type Alternatives } from "./condition.ts";
import { PLAIN } from "./facts.ts";
import { operationKey } from "./keys.ts";
import { compareTraces, step, type Trace } from "./trace.ts";
import type {
  Condition,
  Effect,
  Facts,
  Term,
  Guard,
  Input,
  Open,
  Operation,
  EffectVariable,
  Rethrow,
  Thrown,
} from "./types.ts";

export const NO_EFFECT: Effect = new Map();
export const OPEN: Effect = unknownCode(undefined);
export const NO_GUARD: Guard = { only: undefined, unless: [] };

export function effectOfTerm(term: Term): Effect {
  return new Map<string, Term>().set(term.key, term);
}

export function throwing(
  errors: readonly ErrorType[],
  trace: Trace | undefined,
  source?: Rethrow,
  facts: Facts = PLAIN,
  when: Condition = ALWAYS,
): Effect {
  if (errors.length === 0) return NO_EFFECT;
  const suffix = source ? `<${source.input.key}${guardKey(source.guard)}` : "";
  const effect = new Map<string, Term>();
  for (const error of errors) {
    const base = `!${error.key}${suffix}`;
    const key = base + facts.key + when.key;
    if (error.kind !== "unresolved") effect.set(key, { kind: "thrown", key, base, when, error, facts, trace, source });
  }
  return effect;
}

/** The same error, known by other types. */
export function retyped({ trace, facts, when }: Thrown, errors: readonly ErrorType[], source?: Rethrow): Effect {
  return throwing(errors, trace, source, facts, when);
}

/** Whatever unknown code throws, or with `only` the part of that which is of one class. */
export function unknownCode(trace: Trace | undefined, only?: ErrorType): Effect {
  const key = `open${only?.key ?? ""}`;
  return effectOfTerm({ kind: "open", key, base: key, when: ALWAYS, trace, only });
}

export function guardKey({ only, unless }: Guard): string {
  const own = only?.key ?? "";
  if (unless.length === 0) return own;
  const excluded = unless.map((error) => `-${error.key}`);
  return own + excluded.sort().join("");
}

export function effectVariable(input: Input, use: Operation, guard: Guard = NO_GUARD, trace?: Trace): Effect {
  const key = `${input.key}>${operationKey(use)}${guardKey(guard)}`;
  return effectOfTerm({ kind: "variable", key, base: key, when: ALWAYS, input, use, guard, trace });
}

/** The union, with the better trace for each term. */
export function join(...effects: readonly Effect[]): Effect {
  return joinAll(effects);
}

export function joinAll(effects: Iterable<Effect>): Effect {
  let result = NO_EFFECT;
  let own: Map<string, Term> | undefined;
  for (const effect of effects) {
    if (effect.size === 0 || effect === result) continue;
    if (result.size === 0) {
      result = effect;
      continue;
    }
    for (const term of effect.values()) {
      const known = result.get(term.key);
      if (known && !isBetter(term, known)) continue;
      result = own ??= new Map(result);
      own.set(term.key, term);
    }
  }
  return result;
}

function isBetter(term: Term, known: Term): boolean {
  if (term.kind === "open" && !(term.trace && known.trace)) return term.trace !== undefined;
  return compareTraces(term.trace, known.trace) < 0;
}

/** Replaces each term with an effect, or keeps it for `undefined`. */
export function rewrite(effect: Effect, replace: (term: Term) => Effect | undefined): Effect {
  let kept: Map<string, Term> | undefined;
  let replacements: Effect[] | undefined;
  for (const term of effect.values()) {
    const replacement = replace(term);
    if (!replacement) continue;
    if (effect.size === 1) return replacement;
    (kept ??= new Map(effect)).delete(term.key);
    (replacements ??= [kept]).push(replacement);
  }
  return replacements ? joinAll(replacements) : effect;
}

/** A large effect is not copied, so that a thousand callers of a thousand errors do not hold a million terms. */
export function retrace(effect: Effect, extend: (trace: Trace | undefined) => Trace | undefined): Effect {
  if (effect.size === 0 || effect === OPEN) return effect;
  const change = (term: Term): Term =>
    term.kind === "open" && !term.trace ? term : copyOf(term, term.key, term.when, extend(term.trace));
  if (effect.size > BOUNDS.copiedTerms && depthOfViews(effect) < BOUNDS.views) return new EffectView(effect, change);
  const result = new Map<string, Term>();
  for (const term of effect.values()) result.set(term.key, change(term));
  return result;
}

/** Written out, because a spread of objects of several layouts is many times slower. */
function copyOf(term: Term, key: string, when: Condition, trace: Trace | undefined): Term {
  const { kind, base } = term;
  if (kind === "thrown")
    return { kind, key, base, when, error: term.error, facts: term.facts, trace, source: term.source };
  if (kind === "open") return { kind, key, base, when, trace, only: term.only };
  return { kind, key, base, when, input: term.input, use: term.use, guard: term.guard, trace };
}

export function withCondition(term: Term, when: Condition): Term {
  if (when === term.when) return term;
  return copyOf(term, term.base + (term.kind === "thrown" ? term.facts.key : "") + when.key, when, term.trace);
}

export function withFacts({ kind, base, when, error, trace, source }: Thrown, facts: Facts): Thrown {
  return { kind, key: base + facts.key + when.key, base, when, error, facts, trace, source };
}

/** The effect of something that happens only if one of some conditions holds. */
export function behind(alternatives: Alternatives, effect: Effect): Effect {
  if (effect.size === 0 || alternatives === ANYWAY || alternatives[0] === ALWAYS) return effect;
  const result = new Map<string, Term>();
  for (const term of effect.values()) {
    for (const condition of alternatives) {
      const when = both(term.when, condition);
      const variant = when && withCondition(term, when);
      const known = variant && result.get(variant.key);
      if (variant && (!known || isBetter(variant, known))) result.set(variant.key, variant);
    }
  }
  return result;
}

/** What takes the place of a term, under the condition of that. */
export function inPlaceOf({ when }: Term, effect: Effect): Effect {
  return when === ALWAYS ? effect : behind([when], effect);
}

/** The effect as seen from a node that it passes through. */
export function via(node: Node, effect: Effect, role: Trace["role"] = "call"): Effect {
  return retrace(effect, (trace) => step(node, role, trace));
}

export function thrownIn(effect: Effect): Thrown[] {
  return effect.size === 0 ? [] : [...effect.values()].filter((term) => term.kind === "thrown");
}

export function variablesIn(effect: Effect): EffectVariable[] {
  return effect.size === 0 ? [] : [...effect.values()].filter((term) => term.kind === "variable");
}

export function openIn(effect: Effect): Open[] {
  return effect.size === 0 ? [] : [...effect.values()].filter((term) => term.kind === "open");
}

export function errorsIn(effect: Effect): ErrorType[] {
  return thrownIn(effect).map((term) => term.error);
}

/** Whether something may be thrown that the effect does not name. */
export function isOpen(effect: Effect): boolean {
  return openIn(effect).length > 0 || variablesIn(effect).some(({ use }) => use.kind !== "iterate");
}

/** Whether the effect includes whatever a parameter throws when it is called. */
export function callsCallback(effect: Effect): boolean {
  return variablesIn(effect).some(({ input, use }) => use.kind === "call" && input.steps.length === 0);
}

export function sameEffect(a: Effect, b: Effect): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  for (const term of a.values()) {
    const other = b.get(term.key);
    if (!other || compareTraces(term.trace, other.trace) !== 0) return false;
  }
  return true;
}
