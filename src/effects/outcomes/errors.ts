/* What can a handler find out about one error: its class, its members, its status and its message? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isInstalled } from "../../text/paths.ts";
import type { Flow } from "../flow/flow.ts";
import { withoutCheck } from "../model/error-type.ts";
import { literalsOf } from "../model/facts.ts";
import { isRaise, lastStepOf } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import type { Primitive } from "../model/value-set.ts";
import { declaresMember, typesOfMember } from "../questions/errors.ts";
import { findAll, textOf } from "../tree/nodes.ts";

/** A value that is known. `undefined` in its place is one that is not. */
export interface Constant {
  readonly constant: Primitive;
}

export const ABSENT: Constant = { constant: undefined };

/** A member that the error's type does not declare is taken to be absent. */
export function memberOfError(flow: Flow, term: Thrown, name: string): Constant | undefined {
  const error = withoutCheck(term.error);
  const stored = literalsOf(term.facts).get(name);
  if (stored) return stored.length === 1 ? { constant: stored[0] } : undefined;
  if (error.kind === "unknown") return undefined;
  if (name === "name") return { constant: error.lineage[0]?.name };
  if (name === "message") return messageOf(term);
  const types = flow.ask(typesOfMember, { error, name });
  if (!types) return types === null && flow.ask(declaresMember, { error, name }) === false ? ABSENT : undefined;
  const [only] = types;
  if (types.length !== 1 || !only!.isUnit || !/^(?:\d+|".*"|true|false)$/.test(only!.key)) return undefined;
  return { constant: only!.key[0] === '"' ? only!.key.slice(1, -1) : (JSON.parse(only!.key) as Primitive) };
}

/** The words that its `throw` shows. Those of a built-in are taken to be none that a project looks for. */
function messageOf({ trace }: Thrown): Constant | undefined {
  const origin = lastStepOf(trace);
  if (!origin || origin.role === "builtin") return { constant: "" };
  if (!isRaise(origin)) return undefined;
  const isText = (node: Node): boolean => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
  return {
    constant: findAll(origin.node, isText)
      .map((node) => textOf(node) ?? node.getText())
      .join(" "),
  };
}

/** Whether the project declares its class. */
export function isOfProject({ error: { lineage, kind } }: Thrown): boolean {
  const key = lineage[0]?.key;
  return kind === "class" && key !== undefined && !key.startsWith(":") && !isInstalled(key);
}
