/*
 * Recognises an edit that can change no type outside the statements that it touches: one to a comment, or to a
 * statement such as `log(a, b);`. All that TypeScript has said about the rest of the function then still holds.
 */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { TypeFlags, type Checker } from "typescript/sync";
import { findAll, findAncestor, isFunction, methodNameOf, nodeAround } from "../effects/tree/nodes.ts";
import type { Range } from "../text/range.ts";
import type { Checkers, Counterparts } from "./revision.ts";

/** `range` is the edit in the old tree. Gives all that it can have changed there, if it is such an edit. */
export function reachOfNeutralEdit(range: Range, change: Counterparts, checkers: Checkers): Range | undefined {
  const holds = (node: Node): boolean => ts.isBlock(node) && node.getStart() < range.start && range.end < node.end;
  const block = findAncestor(nodeAround(change.before.tree, range.start, range.end), holds);
  const counterpart = block && change.of(block);
  if (!counterpart || block.flags & ts.NodeFlags.JavaScriptFile) return undefined;
  const [removed, added] = differingStatements(block as ts.Block, counterpart as ts.Block);
  if (![...removed, ...added].every(looksNeutral)) return undefined;

  const called = new Map(added.flatMap(calleeIn).map((callee) => [callee.getText(), callee]));
  const calledNoMore = removed.flatMap(calleeIn).filter((callee) => !called.has(callee.getText()));
  if ([...called.values()].some((callee) => mayNarrow(checkers.after, callee))) return undefined;
  if (calledNoMore.some((callee) => mayNarrow(checkers.before, callee))) return undefined;
  return {
    start: Math.min(range.start, removed[0]?.pos ?? Infinity),
    end: Math.max(range.end, removed.at(-1)?.end ?? 0),
  };
}

function differingStatements(before: ts.Block, after: ts.Block): [removed: Node[], added: Node[]] {
  const [removed, added] = [[...before.statements], [...after.statements]];
  const areSame = (index: number): boolean =>
    removed.length > 0 && removed.at(index)!.getText() === added.at(index)?.getText();
  while (areSame(0)) for (const statements of [removed, added]) statements.shift();
  while (areSame(-1)) for (const statements of [removed, added]) statements.pop();
  return [removed, added];
}

function looksNeutral(statement: Node): boolean {
  return ts.isExpressionStatement(statement) && findAll(statement, mayChangeTypes).length === 0;
}

function mayChangeTypes(node: Node): boolean {
  if (ts.isBinaryExpression(node))
    return ts.isAssignmentOperator(node.operatorToken.kind) || node.operatorToken.kind === Kind.CommaToken;
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken;
  // `const list = []` takes its type from what is put in.
  if (ts.isCallExpression(node)) return /^(?:push|unshift)$/.test(methodNameOf(node) ?? "");
  // Outside a class, whether a function uses `this` decides when its type is inferred.
  if (node.kind === Kind.ThisKeyword) {
    const owner = findAncestor(node, (each) => isFunction(each) && !ts.isArrowFunction(each));
    return !owner || !ts.isClassLikeDeclaration(owner.parent);
  }
  return (
    ts.isDeleteExpression(node) || ts.isYieldExpression(node) || ts.isForInStatement(node) || ts.isForOfStatement(node)
  );
}

/** Only a call that is a whole statement can assert something, or end the flow. */
function calleeIn(statement: Node): Node[] {
  const { expression } = statement as ts.ExpressionStatement;
  return ts.isCallExpression(expression) ? [expression.expression] : [];
}

function mayNarrow(checker: Checker, callee: Node): boolean {
  const signatures = checker.getTypeAtLocation(callee).getNonNullableType().getCallSignatures();
  return (
    signatures.length === 0 ||
    signatures.some((each) => checker.getTypePredicateOfSignature(each) || each.getReturnType().flags & TypeFlags.Never)
  );
}
