/* What can the value of an expression be? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { AWAIT } from "../../model/keys.ts";
import type { Value } from "../../model/types.ts";
import { closure, merge, mergeAll, NOTHING, OPAQUE, seenAt, single } from "../../model/value.ts";
import { armsOf, memberNameOf, textOf } from "../../tree/nodes.ts";
import { resultOfCall } from "../calls/calls.ts";
import { valueOfDeclared, valueOfPattern } from "./declarations.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { valueOfMember, valueOfThis } from "./members.ts";

/** What is known of the value of an expression. */
export function valueOf(flow: Flow, expression: Node): Value {
  const direct = EVALUATORS[expression.kind];
  if (direct && !ts.isBinaryExpression(expression)) return direct(flow, expression as never);
  const arms = armsOf(expression);
  const valueOfArm = (arm: Node): Value => EVALUATORS[arm.kind]?.(flow, arm as never) ?? NOTHING;
  // TypeScript merges the function types of the arms into one, so each is asked about on its own.
  return arms.length === 1 ? valueOfArm(arms[0]!) : mergeAll(arms.map((arm) => seenAt(valueOfArm(arm), arm)));
}

/** Following `a.b.c...` takes a stack frame and a question for each link. */
function isEndless(access: Node): boolean {
  let length = 0;
  for (let node = access; ts.isAccessExpression(node) && length <= BOUNDS.accessChain; node = node.expression) length++;
  return length > BOUNDS.accessChain;
}

const literal = (_: Flow, node: Node): Value => single(closure(node));
const call = (flow: Flow, node: Node): Value => flow.read(resultOfCall, node);
const opaque = (): Value => OPAQUE;
const member = (flow: Flow, node: ts.AccessExpression): Value =>
  valueOfMember(flow, node, memberNameOf(node), () => (isEndless(node) ? OPAQUE : valueOf(flow, node.expression)));

/** Kinds of expression that are not listed give primitives. */
const EVALUATORS: Partial<Record<Kind, (flow: Flow, node: never) => Value>> = {
  [Kind.ArrowFunction]: literal,
  [Kind.FunctionExpression]: literal,
  [Kind.ClassExpression]: literal,
  [Kind.ObjectLiteralExpression]: literal,
  [Kind.ArrayLiteralExpression]: literal,
  [Kind.CallExpression]: call,
  [Kind.NewExpression]: call,
  [Kind.TaggedTemplateExpression]: call,
  [Kind.PropertyAccessExpression]: member,
  [Kind.ElementAccessExpression]: member,
  [Kind.ThisKeyword]: valueOfThis,
  [Kind.SuperKeyword]: valueOfThis,
  [Kind.MetaProperty]: opaque,
  [Kind.YieldExpression]: opaque,
  [Kind.BindingElement]: (flow, node: ts.BindingElement) =>
    valueOfMember(flow, node, textOf(node.propertyName ?? node.name), () => valueOfPattern(flow, node.parent)),
  [Kind.ArrayBindingPattern]: valueOfPattern,
  [Kind.ObjectBindingPattern]: valueOfPattern,
  [Kind.AwaitExpression]: (flow, node: ts.AwaitExpression) => flow.resultOf(valueOf(flow, node.expression), AWAIT),
  [Kind.Identifier](flow, node: ts.Identifier) {
    const declared = textOf(node) === "undefined" ? undefined : declarationsOf(flow, node);
    return declared ? valueOfDeclared(flow, declared, node) : NOTHING;
  },
  [Kind.BinaryExpression](flow, { left, operatorToken: { kind }, right }: ts.BinaryExpression) {
    if (kind === Kind.EqualsToken) return valueOf(flow, right);
    return ts.isLogicalOrCoalescingAssignmentOperator(kind)
      ? merge(valueOf(flow, left), valueOf(flow, right))
      : NOTHING;
  },
};
