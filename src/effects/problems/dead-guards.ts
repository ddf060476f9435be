/* `if (id === undefined) throw`, where `id` is a number. The checker counts such an error, but nobody would handle it. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { literalsAt } from "../entries/parts.ts";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { modelAt } from "../flow/platform/models.ts";
import { valuesIn } from "../model/condition.ts";
import { isRaise, type Trace } from "../model/trace.ts";
import type { Source } from "../model/types.ts";
import { FALSY, meets, NULLISH, only, primitivesIn, TRUTHY, unite, type ValueSet } from "../model/value-set.ts";
import { originOf } from "../survey/paths.ts";
import { branchAt } from "../tree/branches.ts";
import { contains, findAncestor, isCall, isFunction, unwrap } from "../tree/nodes.ts";
import { sourcesAlong } from "./path-sources.ts";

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

/**
 * `match(key).with(pattern, () => { if (kind !== Kind.User) throw })`, where the caller has written `kind` as a constant.
 * That would fail every request, so the callback is one that does not run for this caller.
 */
export function isInOtherArm(flow: Flow, steps: readonly Trace[]): boolean {
  const origin = originOf(steps)!;
  const branch = isRaise(origin) ? branchAt(origin.node) : undefined;
  const callback = findAncestor(origin.node, isFunction);
  if (!branch || !callback || !contains(callback, branch.at) || !isCall(callback.parent)) return false;
  const isConstant = ({ name, steps: path }: Source): boolean => {
    const last = path.at(-1);
    const read = last?.kind === "member" ? last.at : name?.node;
    return !!name && !!read && literalsAt(flow, read)?.length === 1;
  };
  return (
    !!modelAt(flow, callback.parent)?.installed &&
    new SourceFinder(flow).of(branch.test).some(({ parameter }) => parameter) &&
    sourcesAlong(flow, steps, [branch.test]).every(isConstant)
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
