/* What a rule reports, before it has a place in the user's text. */

import type { Node } from "typescript/ast";
import type { DiagnosticKind } from "../../diagnostics/catalogue.ts";
import type { Channel } from "../../syntax/model.ts";
import { describeErrors, type ErrorType } from "../model/error-type.ts";
import { compareTraces, type Trace } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import { membersWantedOf } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { literalsOf } from "../model/facts.ts";
import type { Primitive } from "../model/value-set.ts";

/** A broken rule, still in terms of the tree. */
export interface Finding {
  readonly kind: DiagnosticKind;
  readonly node: Node;
  readonly values: readonly string[];
  readonly trace?: Trace;
  readonly otherTraces?: readonly Trace[];
  readonly errors?: readonly ErrorType[];
  /** The function, and which of its clauses, that could declare the errors. */
  readonly declarable?: { readonly owner: Node; readonly channel: Channel };
  /** How the errors are lost, for choosing fixes. */
  readonly situation?: "site" | "dropped" | "unused" | "forgotten" | "callback";
}

/** The classes alone, unless the clause that they exceed speaks of a member. */
export function textOfErrors(thrown: readonly Thrown[], clause?: { flow: Flow; errors: readonly ErrorType[] }): string {
  return describeErrors(
    thrown.map(({ error, facts }) => {
      const names = clause
        ? membersWantedOf(clause.flow, clause.errors, error)
            .flat()
            .map(({ name }) => name)
        : [];
      const members = [...literalsOf(facts)].filter(([name]) => names.includes(name));
      return members.length > 0 ? withLiterals(error, members) : error;
    }),
  );
}

function withLiterals(error: ErrorType, members: readonly [string, Primitive[]][]): ErrorType {
  const literal = (value: Primitive): string => (typeof value === "string" ? JSON.stringify(value) : String(value));
  const text = ` & { ${members.map(([name, values]) => `${name}: ${values.map(literal).sort().join(" | ")};`).join(" ")} }`;
  return { ...error, key: error.key + text, text: error.text + text };
}

/** The errors, and the shortest path to any of them. */
export function evidence(thrown: readonly Thrown[]): Pick<Finding, "errors" | "trace"> {
  const traces = thrown.flatMap(({ trace }) => trace ?? []);
  return { errors: thrown.map(({ error }) => error), trace: traces.sort(compareTraces)[0] };
}

export const VERB: Readonly<Record<Channel, string>> = { throws: "throws", rejects: "rejects with" };
