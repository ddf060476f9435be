/* What is known of an error beside its type: its cause, where the value behind it came from, and its members. */

import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { compareText, uniqueBy } from "../../text/collections.ts";
import { choiceOf, valuesIn } from "./condition.ts";
import { operationText, parameterKey } from "./keys.ts";
import type { Cause, Choice, Facts, Operation, Parameter, Source } from "./types.ts";
import { NUMBERS, only, primitivesIn, textOfSet, type Primitive, type ValueSet } from "./value-set.ts";

export const NO_MEMBERS: Facts["members"] = new Map();

/** Those of a `throw` that nothing more is known of, and of what a clause allows. */
export const PLAIN: Facts = { key: "", membersKey: "", cause: "own", from: [], members: NO_MEMBERS };

export function factsOf(cause: Cause, sources: readonly Source[] = [], members: Facts["members"] = NO_MEMBERS): Facts {
  // No value decides whether the world fails, and only a caller can make more of an error of the project's own.
  const relevant = cause === "input" ? sources : cause === "own" ? sources.filter(({ parameter }) => parameter) : [];
  if (cause === "own" && relevant.length === 0 && members.size === 0) return PLAIN;
  const from = uniqueBy(relevant, ({ key }) => key)
    .sort((a, b) => rankOf(a) - rankOf(b) || compareText(textOfSource(a), textOfSource(b)))
    .slice(0, BOUNDS.sourcesPerError);
  const membersKey = Array.from(members, ([name, choices]) => ` ${name}=${choices.map(choiceKey).join()}`)
    .sort()
    .join("");
  return { key: `${membersKey} ${cause} ${from.map(({ key }) => key).join()}`, membersKey, cause, from, members };
}

/** The members of an error that a pack gives a status. */
export function withStatus(status: number | undefined): Facts["members"] {
  return status === undefined ? NO_MEMBERS : new Map([["status", choiceOf(status >= 0 ? only(status) : NUMBERS)]]);
}

/** The surest link to a caller first. */
export function rankOf({ parameter, through }: Source): number {
  return parameter ? (through.length > 0 ? 1 : 0) : 2;
}

function choiceKey({ when, values, slot }: Choice): string {
  return (slot?.key ?? "") + textOfSet(values) + when.key;
}

function sourceOf(
  parameter: Parameter | undefined,
  name: Source["name"],
  steps: readonly Operation[],
  through: readonly Node[] = [],
  picked?: Operation,
): Source {
  const kept = steps.slice(0, BOUNDS.sourceSteps);
  const path = (parameter ? parameterKey(parameter) : name!.text) + kept.map(operationText).join("");
  const key = path + ">".repeat(through.length) + (picked ? operationText(picked) : "");
  return { key, parameter, name, steps: kept, through, picked };
}

export function fromParameter(parameter: Parameter, steps: readonly Operation[]): Source {
  return sourceOf(parameter, undefined, steps);
}

export function fromName(text: string, node: Node, steps: readonly Operation[]): Source {
  return sourceOf(undefined, { text, node }, steps);
}

/** After two calls nothing more is made of a source, so it need not remember further ones. */
export function passedThrough(source: Source, call: Node, picked?: Operation): Source {
  const { parameter, name, steps, through } = source;
  if (through.length > 1 || through.includes(call)) return source;
  return sourceOf(parameter, name, steps, [...through, call], through.length === 0 ? picked : undefined);
}

/** `$0.query.at`, `$0.req.query()`, `localStorage.getItem()` */
export function textOfSource({ parameter, name, steps }: Source): string {
  const root = parameter ? `$${parameter.isRest ? "..." : ""}${parameter.index}` : name!.text;
  return root + steps.map(operationText).join("");
}

/** The values that a member of an error can have, if its constructor is seen to store them. */
export function valuesOfMember({ members }: Facts, name: string): ValueSet | undefined {
  const choices = members.get(name);
  return choices && valuesIn(choices);
}

/** The members that have one of a few literals, such as a status or a code. */
export function literalsOf({ members }: Facts): Map<string, Primitive[]> {
  const entries = Array.from(members, ([name, choices]) => [name, primitivesIn(valuesIn(choices)) ?? []] as const);
  return new Map(entries.filter(([, values]) => values.some((value) => value !== undefined)));
}
