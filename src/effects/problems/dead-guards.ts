/* `if (id === undefined) throw`, where `id` is a number. The checker counts such an error, but nobody would handle it. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { valuesIn } from "../model/condition.ts";
import { isRaise, type Trace } from "../model/trace.ts";
import { FALSY, meets, NULLISH, only, primitivesIn, TRUTHY, unite, type ValueSet } from "../model/value-set.ts";
import { branchAt } from "../tree/branches.ts";
import { contains, isCall, unwrap } from "../tree/nodes.ts";

/** Whether the declared types say that the test around a `throw` never passes. */
export function isRuledOutByTypes(flow: Flow, origin: Trace, refused: Refused = () => FALSY): boolean {
  const branch = isRaise(origin) ? branchAt(origin.node) : undefined;
  return branch?.kind === "truthy" && contains(branch.at, origin.node) && !canPass(flow, branch.test, refused);
}

/** `if (!teamId) throw`, for a parameter that is a `number`, is about absence too, if no client can make that a zero. */
export function guardsAgainstCaller(flow: Flow, origin: Trace): boolean {
  return isRuledOutByTypes(flow, origin, (tested) =>
    isOfParameter(flow, tested) ? unite([NULLISH, only(false)]) : FALSY,
  );
}

function isOfParameter(flow: Flow, expression: Node): boolean {
  const sources =
    isCall(unwrap(expression)) || unwrap(expression).getText().endsWith(".length")
      ? []
      : new SourceFinder(flow).of(expression);
  return sources.length > 0 && sources.every(({ parameter, through }) => parameter && through.length === 0);
}

/** What a `!` before an expression is there to find. */
type Refused = (tested: Node) => ValueSet;

function canPass(flow: Flow, expression: Node, refused: Refused): boolean {
  const valuesOf = (node: Node): ValueSet => valuesIn(new Evaluator(flow).typed(node));
  const test = unwrap(expression);
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken)
    return meets(valuesOf(test.operand), refused(test.operand));
  if (!ts.isBinaryExpression(test)) return meets(valuesOf(test), TRUTHY);
  const { left, right } = test;
  switch (test.operatorToken.kind) {
    case Kind.BarBarToken:
      return canPass(flow, left, refused) || canPass(flow, right, refused);
    case Kind.AmpersandAmpersandToken:
      return canPass(flow, left, refused) && canPass(flow, right, refused);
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
