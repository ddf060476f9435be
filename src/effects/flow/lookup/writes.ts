/* Which assignments can a variable have seen at one of its uses? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { addTo, memoize } from "../../../text/collections.ts";
import { contains, findAncestor, isFunction, nameOf } from "../../tree/nodes.ts";
import type { Write } from "../../tree/outline.ts";
import { lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";

const byVariable = memoize((writes: readonly Write[]) => {
  const index = new Map<Node, Write[]>();
  for (const write of writes.toSorted((a, b) => a.node.end - b.node.end)) {
    const [declaration] = ts.isIdentifier(write.target) ? lookUp(write.target) : [];
    if (declaration) addTo(index, declaration, write);
  }
  return index;
});

export function writesNamed(flow: Flow, near: Node, name: string | undefined): readonly Write[] {
  return flow.outlineOf(near).writes.get(name ?? "") ?? NO_WRITES;
}

const NO_WRITES: readonly Write[] = [];

/** The writes to a variable or parameter, and to its elements, in source order. */
export function writesTo(flow: Flow, declaration: Node): readonly Write[] {
  return byVariable(writesNamed(flow, declaration, nameOf(declaration))).get(declaration) ?? NO_WRITES;
}

export function isReassigned(flow: Flow, declaration: Node): boolean {
  return writesTo(flow, declaration).some(({ isElement }) => !isElement);
}

/**
 * The writes whose value a variable can have at one of its uses, and whether it can still have its first. In
 * `let p = load(); p = p.catch(ignore); await p;` only the second promise is awaited.
 */
export function reachingWrites(
  declaration: Node,
  writes: readonly Write[],
  use: Node,
): { keepsFirst: boolean; writes: Write[] } {
  const scopeOf = (node: Node): Node | undefined => findAncestor(node.parent, isFunction);
  const scope = scopeOf(use);
  const overwrite = writes.findLast(
    ({ node, isElement }) =>
      !isElement &&
      node.end <= use.pos &&
      (node as ts.BinaryExpression).operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isExpressionStatement(node.parent) &&
      (ts.isBlock(node.parent.parent) || ts.isSourceFile(node.parent.parent)) &&
      contains(node.parent.parent, use) &&
      scopeOf(node) === scope,
  );
  const start = overwrite?.node ?? declaration;
  const comesRound = (write: Node): boolean =>
    findAncestor(
      use,
      (node) => ts.isIterationStatement(node, false) && contains(node, write) && !contains(node, start),
    ) !== undefined;
  const reaches = ({ node, isElement }: Write): boolean =>
    scopeOf(node) !== scope ||
    scopeOf(start) !== scope ||
    (node.end >= start.end && (isElement || node.end <= use.pos || comesRound(node)));
  return { keepsFirst: !overwrite, writes: writes.filter(reaches) };
}
