/* May a call be given an `AbortSignal`? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import type { Arguments } from "../../model/types.ts";
import { hasProperty } from "../../questions/known-functions.ts";
import { armsOf, nameOf, textOf } from "../../tree/nodes.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import { lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";

/** It is in the options, which come last, or in a `Request`. Arguments that are not written may hold one. */
export function mayHaveSignal(flow: Flow, args: Arguments): boolean {
  return Array.from({ length: Math.min(args.count, BOUNDS.signalDepth) }, (_, index) => args.nodeAt(index)).some(
    (node) => !node || ts.isSpreadElement(node) || holdsSignal(flow, node, 0, node === args.nodeAt(0)),
  );
}

/** In the first place, a value of type `any` is taken for the address or the delay that belongs there. */
function holdsSignal(flow: Flow, expression: Node, depth: number, isFirst = false): boolean {
  const holds = (part: Node, first = false): boolean => holdsSignal(flow, part, depth + 1, first);
  return armsOf(expression).some((node) => {
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.some((each) =>
        ts.isSpreadAssignment(each) ? holds(each.expression) : nameOf(each) === "signal" && !isLeftOut(each),
      );
    }
    if (isPlainData(node)) return false;
    if (ts.isNewExpression(node) && textOf(node.expression) === "Request")
      return node.arguments?.some((each, index) => holds(each, index === 0)) ?? false;
    const made = depth < BOUNDS.signalDepth ? requestNamedBy(node) : undefined;
    if (made) return holds(made);
    const answer = flow.ask(hasProperty("signal"), node);
    return answer === "yes" || (answer === "any" && !isFirst);
  });
}

function isLeftOut(property: Node): boolean {
  return ts.isPropertyAssignment(property) && /^(?:undefined|null)$/.test(property.initializer.getText());
}

/** The signal of a `Request`, unlike that of options, cannot be set later. */
function requestNamedBy(node: Node): Node | undefined {
  const [variable] = ts.isIdentifier(node) ? lookUp(node) : [];
  const isConstant = variable && ts.isVariableDeclaration(variable) && variable.parent.flags & ts.NodeFlags.Const;
  return isConstant && variable.initializer && ts.isNewExpression(variable.initializer)
    ? variable.initializer
    : undefined;
}
