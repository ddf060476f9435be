/* What does a function store in the members of an object before it calls one of its methods? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { contains, findAncestor, isFunction, receiverOf, unwrap } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";

/** The `a = x` of `row.a = x; row.save()`, given the second `row`. */
export function assignedBefore(flow: Flow, object: Node): { name: string; value: Node }[] {
  const scope = findAncestor(object, isFunction) ?? object.getSourceFile();
  const text = unwrap(object).getText();
  return [...flow.outlineOf(object).writes].flatMap(([name, writes]) =>
    writes
      .filter(
        ({ node, target }) =>
          node.end <= object.pos &&
          contains(scope, node) &&
          ts.isPropertyAccessExpression(target) &&
          receiverOf(target)!.getText() === text,
      )
      .map(({ value }) => ({ name, value })),
  );
}
