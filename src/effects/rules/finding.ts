/* What a rule reports, before it has a place in the user's text. */

import type { Node } from "typescript/ast";
import type { Entry } from "../../diagnostics/catalogue.ts";
import type { Channel } from "../../syntax/model.ts";
import { describeErrors, type ErrorType } from "../model/error-type.ts";
import { compareTraces, type Trace } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";

/** A broken rule, still in terms of the tree. */
export interface Finding {
  readonly entry: Entry;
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

export function textOfErrors(thrown: readonly Thrown[]): string {
  return describeErrors(thrown.map(({ error }) => error));
}

/** The errors, and the shortest path to any of them. */
export function evidence(thrown: readonly Thrown[]): Pick<Finding, "errors" | "trace"> {
  const traces = thrown.flatMap(({ trace }) => trace ?? []);
  return { errors: thrown.map(({ error }) => error), trace: traces.sort(compareTraces)[0] };
}

export const VERB: Readonly<Record<Channel, string>> = { throws: "throws", rejects: "rejects with" };
