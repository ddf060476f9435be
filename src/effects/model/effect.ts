/* Builds, joins and takes apart effects: the sets of things that can go wrong. */

import type { Node } from "typescript/ast";
import type { ErrorType } from "./error-type.ts";
import { operationKey } from "./keys.ts";
import { compareTraces, step, type Trace } from "./trace.ts";
import type { Effect, Entry, Guard, Input, Open, Operation, Pending, Rethrow, Thrown } from "./types.ts";

export const NO_EFFECT: Effect = new Map();
export const OPEN: Effect = effectOfEntry({ kind: "open", key: "open", trace: undefined, only: undefined });
export const NO_GUARD: Guard = { only: undefined, unless: [] };

export function effectOfEntry(entry: Entry): Effect {
  return new Map<string, Entry>().set(entry.key, entry);
}

export function throwing(errors: readonly ErrorType[], trace: Trace | undefined, source?: Rethrow): Effect {
  if (errors.length === 0) return NO_EFFECT;
  const suffix = source ? `<${source.input.key}${guardKey(source.guard)}` : "";
  const effect = new Map<string, Entry>();
  for (const error of errors) {
    const key = `!${error.key}${suffix}`;
    if (error.kind !== "unresolved") effect.set(key, { kind: "thrown", key, error, trace, source });
  }
  return effect;
}

/** Whatever unknown code throws, or with `only` the part of that which is of one class. */
export function unknownCode(trace: Trace | undefined, only?: ErrorType): Effect {
  return effectOfEntry({ kind: "open", key: `open${only?.key ?? ""}`, trace, only });
}

export function guardKey({ only, unless }: Guard): string {
  const own = only?.key ?? "";
  if (unless.length === 0) return own;
  const excluded = unless.map((error) => `-${error.key}`);
  return own + excluded.sort().join("");
}

export function pending(input: Input, use: Operation, guard: Guard = NO_GUARD, trace?: Trace): Effect {
  const key = `${input.key}>${operationKey(use)}${guardKey(guard)}`;
  return effectOfEntry({ kind: "pending", key, input, use, guard, trace });
}

/** The union, with the better trace for each entry. */
export function join(...effects: readonly Effect[]): Effect {
  return joinAll(effects);
}

export function joinAll(effects: Iterable<Effect>): Effect {
  let result = NO_EFFECT;
  let own: Map<string, Entry> | undefined;
  for (const effect of effects) {
    if (effect.size === 0 || effect === result) continue;
    if (result.size === 0) {
      result = effect;
      continue;
    }
    for (const entry of effect.values()) {
      const known = result.get(entry.key);
      if (known && !isBetter(entry, known)) continue;
      result = own ??= new Map(result);
      own.set(entry.key, entry);
    }
  }
  return result;
}

function isBetter(entry: Entry, known: Entry): boolean {
  if (entry.kind === "open" && !(entry.trace && known.trace)) return entry.trace !== undefined;
  return compareTraces(entry.trace, known.trace) < 0;
}

/** Replaces each entry with an effect, or keeps it for `undefined`. */
export function rewrite(effect: Effect, replace: (entry: Entry) => Effect | undefined): Effect {
  let kept: Map<string, Entry> | undefined;
  let replacements: Effect[] | undefined;
  for (const entry of effect.values()) {
    const replacement = replace(entry);
    if (!replacement) continue;
    if (effect.size === 1) return replacement;
    (kept ??= new Map(effect)).delete(entry.key);
    (replacements ??= [kept]).push(replacement);
  }
  return replacements ? joinAll(replacements) : effect;
}

export function retrace(effect: Effect, extend: (trace: Trace | undefined) => Trace | undefined): Effect {
  if (effect.size === 0 || effect === OPEN) return effect;
  const result = new Map<string, Entry>();
  for (const entry of effect.values()) {
    result.set(entry.key, entry.kind === "open" && !entry.trace ? entry : withTrace(entry, extend(entry.trace)));
  }
  return result;
}

/** Written out, because a spread of objects of several layouts is many times slower. */
function withTrace(entry: Entry, trace: Trace | undefined): Entry {
  const { kind, key } = entry;
  if (kind === "thrown") return { kind, key, error: entry.error, trace, source: entry.source };
  if (kind === "open") return { kind, key, trace, only: entry.only };
  return { kind, key, input: entry.input, use: entry.use, guard: entry.guard, trace };
}

/** The effect as seen from a node that it passes through. */
export function via(node: Node, effect: Effect, role: Trace["role"] = "call"): Effect {
  return retrace(effect, (trace) => step(node, role, trace));
}

export function thrownIn(effect: Effect): Thrown[] {
  return effect.size === 0 ? [] : [...effect.values()].filter((entry) => entry.kind === "thrown");
}

export function pendingIn(effect: Effect): Pending[] {
  return effect.size === 0 ? [] : [...effect.values()].filter((entry) => entry.kind === "pending");
}

export function openIn(effect: Effect): Open[] {
  return effect.size === 0 ? [] : [...effect.values()].filter((entry) => entry.kind === "open");
}

export function errorsIn(effect: Effect): ErrorType[] {
  return thrownIn(effect).map((entry) => entry.error);
}

/** Whether something may be thrown that the effect does not name. */
export function isOpen(effect: Effect): boolean {
  return openIn(effect).length > 0 || pendingIn(effect).some(({ use }) => use.kind !== "iterate");
}

/** Whether the effect includes whatever a parameter throws when it is called. */
export function callsCallback(effect: Effect): boolean {
  return pendingIn(effect).some(({ input, use }) => use.kind === "call" && input.steps.length === 0);
}

export function sameEffect(a: Effect, b: Effect): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  for (const entry of a.values()) {
    const other = b.get(entry.key);
    if (!other || compareTraces(entry.trace, other.trace) !== 0) return false;
  }
  return true;
}
