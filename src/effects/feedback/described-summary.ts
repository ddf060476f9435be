/* Writes a function's summary for a person: one line for each term, in the names of its parameters. */

import type { Node } from "typescript/ast";
import { resultOfFunction, thrownByFunction } from "../flow/bodies/summaries.ts";
import type { Flow } from "../flow/flow.ts";
import { NO_EFFECT } from "../model/effect.ts";
import { literalsOf } from "../model/facts.ts";
import { operationText } from "../model/keys.ts";
import { withoutLinks } from "../model/links.ts";
import { stepsOf } from "../model/trace.ts";
import type { Condition, Guard, Operation, Parameter, Term, Thrown } from "../model/types.ts";
import { textOfSet } from "../model/value-set.ts";
import { THIS_INDEX } from "../model/value.ts";
import { nameOf, parametersOf } from "../tree/nodes.ts";

export function describeSummary(flow: Flow, owner: Node, whereIs: (node: Node) => string): string[] {
  const { promise, sequence } = flow.read(resultOfFunction, owner);
  const effects = { throws: flow.read(thrownByFunction, owner), rejects: promise?.effect, iterates: sequence?.effect };
  const lines = Object.entries(effects).flatMap(([channel, effect = NO_EFFECT]) =>
    Array.from(withoutLinks(effect).values(), (term) => {
      const start =
        term.kind === "variable" ? undefined : stepsOf(term.trace).findLast(({ role }) => role !== "builtin");
      const parts = [subjectOf(flow, term), ...conditionOf(term.when), ...(start ? [`at ${whereIs(start.node)}`] : [])];
      return `${channel} ${parts.join(", ")}`;
    }).sort(),
  );
  return lines.length > 0 ? lines : ["throws nothing"];
}

function subjectOf(flow: Flow, term: Term): string {
  if (term.kind === "open") return `whatever unknown code does${term.only ? `, if ${term.only.text}` : ""}`;
  if (term.kind === "variable")
    return `whatever ${pathOf(term.input.parameter, [...term.input.steps, term.use])} does${guardOf(term.guard)}`;
  const { error, source } = term;
  if (source) return `its parameter ${pathOf(source.input.parameter, [])}${guardOf(source.guard)}`;
  return error.text + (flow.language.strictErrors ? ` (${factsOf(term).join("; ")})` : "");
}

function factsOf({ error, facts }: Thrown): string[] {
  const sources = facts.from.map(({ parameter, name, steps }) =>
    parameter ? pathOf(parameter, steps) : name!.text + steps.map(operationText).join(""),
  );
  return [
    (error.isCheck ? "check" : facts.cause) + (sources.length > 0 ? ` from ${sources.join(", ")}` : ""),
    ...Array.from(
      literalsOf(facts),
      ([name, values]) => `${name} ${values.map((each) => JSON.stringify(each)).join(" | ")}`,
    ),
  ];
}

function pathOf({ owner, index }: Parameter, steps: readonly Operation[]): string {
  const parameter = parametersOf(owner)[index];
  const root = index === THIS_INDEX ? "this" : ((parameter && nameOf(parameter)) ?? `$${index}`);
  return root + steps.map(operationText).join("");
}

function guardOf({ only, unless }: Guard): string {
  return (only ? `, if ${only.text}` : "") + unless.map(({ text }) => `, unless ${text}`).join("");
}

function conditionOf({ tests }: Condition): string[] {
  const texts = tests.map(({ slot: { parameter, member }, values }) => {
    return `${pathOf(parameter, member === undefined ? [] : [{ kind: "member", name: member }])} is ${textOfSet(values)}`;
  });
  return texts.length > 0 ? [`when ${texts.join(" and ")}`] : [];
}
