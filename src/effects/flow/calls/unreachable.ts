/* Which code cannot run, because it stands behind a value of type `never`? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import type { Flow } from "../flow.ts";
import { argumentsOf, findAncestor, isCall, isFunction, kindTest, unwrap } from "../../tree/nodes.ts";
import { expectsNever, isNever } from "../../questions/types.ts";
import { mayBeWronglyNarrowed } from "../../tree/branches.ts";
import { lookUp, usesOf } from "../../tree/scopes.ts";
import { thrownIn } from "../../model/effect.ts";
import { writesTo } from "../lookup/writes.ts";
import { memoizeNode } from "../../../program/node-memo.ts";

/** The names and members that are sure to be read in evaluating a node. A cast to `never` is no such value. */
function valuesReadBy(node: Node | undefined): Node[] {
  if (!node) return [];
  if (ts.isIdentifier(node)) return [node];
  if (ts.isAccessExpression(node))
    return [node, ...valuesReadBy(ts.isIdentifier(node.expression) ? undefined : node.expression)];
  if (isCall(node)) return argumentsOf(node).flatMap(valuesReadBy);
  if (ts.isTemplateExpression(node))
    return [...node.templateSpans].flatMap(({ expression }) => valuesReadBy(expression));
  if (ts.isObjectLiteralExpression(node)) return [...node.properties].flatMap(valuesReadBy);
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) return valuesReadBy(node.initializer);
  if (ts.isVariableStatement(node)) return [...node.declarationList.declarations].flatMap(valuesReadBy);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === Kind.PlusToken ? [node.left, node.right].flatMap(valuesReadBy) : [];
  const hasOperand =
    ts.isExpressionStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isVoidExpression(node) ||
    ts.isTypeOfExpression(node);
  return hasOperand ? valuesReadBy(node.expression) : unwrap(node) === node ? [] : valuesReadBy(unwrap(node));
}

const isBranching: (node: Node) => boolean = kindTest(
  Kind.IfStatement,
  Kind.SwitchStatement,
  Kind.CaseClause,
  Kind.ConditionalExpression,
);

/** A variable counts too, since it may name the condition. */
function isInCondition(use: Node): boolean {
  const holder = findAncestor(use, (node) => isBranching(node) || isFunction(node) || ts.isStatement(node));
  return holder !== undefined && (isBranching(holder) || ts.isVariableStatement(holder));
}

/** Where a variable is first tested. Before that, nothing can have narrowed it. */
const firstTestOf = memoizeNode((declaration: Node): number => {
  const scope = findAncestor(
    declaration.parent,
    (node) =>
      isFunction(node) ||
      ts.isBlock(node) ||
      ts.isCatchClause(node) ||
      ts.isSourceFile(node) ||
      ts.isIterationStatement(node, false),
  )!;
  for (const use of usesOf(declaration, scope)) if (isInCondition(use)) return use.end;
  return Infinity;
});

function isNarrowedToNever(flow: Flow, value: Node): boolean {
  let root = value;
  while (ts.isAccessExpression(root)) root = unwrap(root.expression);
  const [declaration] = ts.isIdentifier(root) ? lookUp(root) : [];
  if (root.kind !== Kind.ThisKeyword) {
    if (!declaration || !(ts.isVariableOrParameterDeclaration(declaration) || ts.isBindingElement(declaration)))
      return false;
    if (firstTestOf(declaration) > value.pos) return false;
    // TypeScript does not see an assignment in a callback.
    const scopeOf = (node: Node): Node | undefined => findAncestor(node, isFunction);
    if (writesTo(flow, declaration).some(({ node }) => scopeOf(node) !== scopeOf(declaration))) return false;
  }
  if (mayBeWronglyNarrowed(value)) return false;
  const answer = flow.ask(isNever, value);
  if (!answer || root !== value) return answer !== false;
  // Its type may have lost errors that it can still hold. Those that are not known, the author may rule out.
  const held = flow.thrownBy(value);
  return held.size === 0 || (thrownIn(held).length === 0 && flow.ask(expectsNever, value) !== false);
}

/** Whether evaluating a node takes a value that cannot exist, as `assertNever(side)` does. True while that is asked. */
export function holdsNever(flow: Flow, node: Node): boolean {
  const values = valuesReadBy(node).filter((value) => value !== node);
  return values.map((value) => isNarrowedToNever(flow, value)).includes(true);
}

/** The same for a site, or for one of the statements just before it, such as `const rest: never = side`. */
export function isUnreachable(flow: Flow, site: Node): boolean {
  const statement = findAncestor(site, (node) => ts.isStatement(node) || isFunction(node));
  const earlier = statement ? (statementsBefore(statement.parent).get(statement) ?? []) : [];
  const proofs = statement === site ? earlier : earlier.filter((each) => /\bnever\b/.test(each.getText()));
  return [site, ...proofs].map((node) => holdsNever(flow, node)).includes(true);
}

const statementsBefore = memoizeNode((block: Node): ReadonlyMap<Node, readonly Node[]> => {
  const statements: Node[] = [...((block as ts.Block).statements ?? [])];
  const isSimple = (node: Node): boolean => ts.isExpressionStatement(node) || ts.isVariableStatement(node);
  return new Map(
    statements.map((each, index) => [
      each,
      statements.slice(Math.max(0, index - BOUNDS.statementsBeforeSite), index).filter(isSimple),
    ]),
  );
});
