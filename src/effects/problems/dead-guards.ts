/* `if (id === undefined) throw`, where `id` is a number. The checker counts such an error, but nobody would handle it. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import type { Flow } from "../flow/flow.ts";
import { valuesIn } from "../model/condition.ts";
import { isRaise, type Trace } from "../model/trace.ts";
import { FALSY, meets, primitivesIn, TRUTHY, type ValueSet } from "../model/value-set.ts";
import { branchAt } from "../tree/branches.ts";
import { contains, unwrap } from "../tree/nodes.ts";

/** Whether the declared types say that the test around a `throw` never passes. */
export function isRuledOutByTypes(flow: Flow, origin: Trace): boolean {
  const branch = isRaise(origin) ? branchAt(origin.node) : undefined;
  return branch?.kind === "truthy" && contains(branch.at, origin.node) && !canPass(flow, branch.test);
}

function canPass(flow: Flow, expression: Node): boolean {
  const valuesOf = (node: Node): ValueSet => valuesIn(new Evaluator(flow).typed(node));
  const test = unwrap(expression);
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken)
    return meets(valuesOf(test.operand), FALSY);
  if (!ts.isBinaryExpression(test)) return meets(valuesOf(test), TRUTHY);
  const { left, right } = test;
  switch (test.operatorToken.kind) {
    case Kind.BarBarToken:
      return canPass(flow, left) || canPass(flow, right);
    case Kind.AmpersandAmpersandToken:
      return canPass(flow, left) && canPass(flow, right);
    case Kind.EqualsEqualsEqualsToken:
      return meets(valuesOf(left), valuesOf(right));
    case Kind.ExclamationEqualsEqualsToken: {
      const [ones, others] = [primitivesIn(valuesOf(left)), primitivesIn(valuesOf(right))];
      return !ones || !others || new Set([...ones, ...others]).size > 1;
    }
    default:
      return true;
  }
}
