/* `if (!row) throw` and `if (taken) throw`: whether there is a row is up to whoever chose its key. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { definitionOf } from "../entries/definitions.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { lastStepOf, type Trace } from "../model/trace.ts";
import type { Source } from "../model/types.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { branchAt } from "../tree/branches.ts";
import { isCall, memberNameOf, unwrap } from "../tree/nodes.ts";

/** Whether a `throw` stands behind a test of what was found by a source. A key from another row is the project's. */
export function decidesPresence(flow: Flow, { through }: Source, trace: Trace | undefined): boolean {
  const queries = through.filter((call) => isCall(call) && !!flow.valueOf(call).promise);
  // What has just been inserted is there, whatever a client has sent.
  if (queries.some((call) => /\binsert/i.test(call.getText()))) return false;
  const origin = lastStepOf(trace);
  const branch = origin?.role === "throw" && queries.length < 2 ? branchAt(origin.node) : undefined;
  const isFound = (node: Node): boolean => {
    const definition = definitionOf(flow, node);
    return (
      isResult(flow, node) ||
      through.includes(definition) ||
      (isCall(definition) && !ts.isAccessExpression(unwrap(node)))
    );
  };
  const asksForIt = (expression: Node): boolean => {
    const test = unwrap(expression);
    if (ts.isPrefixUnaryExpression(test)) return isFound(test.operand);
    if (!ts.isBinaryExpression(test)) return isResult(flow, test);
    if (test.operatorToken.kind === Kind.BarBarToken) return asksForIt(test.left) || asksForIt(test.right);
    return PRESENCE.test(test.operatorToken.getText() + test.right.getText()) && isFound(test.left);
  };
  return branch?.kind === "truthy" && asksForIt(branch.test);
}

const PRESENCE = /^(?:[!=]==?(?:null|undefined|0)|>0|<1)$/;

/** What a query has given, its first element or their number. Not a part of a row, as in `const { owner } = row`. */
function isResult(flow: Flow, expression: Node): boolean {
  const written = unwrap(expression);
  const node = ts.isAccessExpression(written) ? written : definitionOf(flow, written);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return isResult(flow, node.parent);
  if (ts.isBindingElement(node))
    return (ts.isArrayBindingPattern(node.parent) || isListOfRows(flow, node)) && isResult(flow, node.parent);
  if (!ts.isAccessExpression(node)) return isCall(node) && !!flow.valueOf(node).promise;
  const isOfList = /^(?:0|length)$/.test(memberNameOf(node) ?? "");
  return (isOfList || isListOfRows(flow, node)) && isResult(flow, node.expression);
}

/** A driver may wrap its rows in a result, which its own types describe. */
function isListOfRows(flow: Flow, read: Node): boolean {
  const [member] = declarationsOf(flow, read)?.declarations ?? [];
  const isOfDriver = !!member && ts.isInterfaceDeclaration(member.parent) && flow.packs.of(member).length > 0;
  return isOfDriver && flow.ask(hasProperty("flatMap"), ts.isBindingElement(read) ? read.name! : read) === "yes";
}
