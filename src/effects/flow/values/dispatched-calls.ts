/*
 * What does a call of all implementations of a member do? It is worked out once, in terms of stand-ins for the
 * arguments, so that many callers of many implementations cost their sum and not their product.
 */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import type {
  Arguments,
  Closure,
  Container,
  Dispatch,
  Effect,
  Frame,
  Operation,
  Parameter,
  Value,
} from "../../model/types.ts";
import { effectQuery, valueQuery, type Flow } from "../flow.ts";
import { ITERATE } from "../../model/keys.ts";
import { mapValue, merge, mergeAll, NOTHING, OPAQUE, promiseOf, seenAt } from "../../model/value.ts";
import { isFunctionLiteral, type SignatureNode } from "../../tree/nodes.ts";
import { callWith, standIns } from "../calls/arguments.ts";
import { implementationsOf } from "../dispatch/implementations.ts";
import { join, joinAll, NO_EFFECT, via } from "../../model/effect.ts";
import { anyArgumentFor, substituteEffect, substituteValue, withoutParameters } from "../substitution/substitute.ts";
import { valueOfDeclared } from "./declarations.ts";
import { withFewLinks } from "../../model/links.ts";
import { linkTo } from "../contracts/unknown-code.ts";
import { withFewVariants } from "../../model/variants.ts";
import { withoutTests } from "../conditions/binding.ts";

/** The `path` of the stand-ins, which tells them from the parameters of the declaration itself. */
const ANY_CALL = "~";

export function valueOfImplementation(flow: Flow, node: Node): Value {
  if (ts.isJsxAttribute(node)) {
    const { expression } = node.initializer as ts.JsxExpression;
    return expression ? seenAt(flow.valueOf(expression), expression) : NOTHING;
  }
  if (ts.isSpreadElement(node)) return seenAt(flow.resultOf(flow.valueOf(node.expression), ITERATE), node);
  if (ts.isExpression(node) && !isFunctionLiteral(node)) return seenAt(flow.valueOf(node), node);
  const value = valueOfDeclared(flow, { declarations: [node], isUnion: false }, node.getSourceFile().endOfFileToken);
  return seenAt(value, (node as SignatureNode).name ?? node);
}

/** What each implementation does, with the step to it, and without the parameters of the code around it. */
function ofEach<T>(
  flow: Flow,
  dispatch: Dispatch,
  use: (callee: Value, call: Operation, finish: (effect: Effect) => Effect) => T,
): T[] {
  const call = callWith(standInsFor(dispatch));
  return (flow.read(implementationsOf, dispatch) ?? []).map((node) =>
    use(valueOfImplementation(flow, node), call, (effect) =>
      via(
        (node as SignatureNode).name ?? node,
        withoutTests(
          withoutParameters(flow, effect, ({ parameter }) => isStandIn(parameter, dispatch)),
          (parameter) => isStandIn(parameter, dispatch),
        ),
        "implementation",
      ),
    ),
  );
}

export function standInsFor({ declaration, isNew }: Dispatch): Arguments {
  return standIns(declaration, ANY_CALL, isNew);
}

export function isStandIn({ owner, path }: Parameter, { declaration }: Dispatch): boolean {
  return owner === declaration && path === ANY_CALL;
}

const thrownByAny = effectQuery((flow, dispatch: Dispatch) =>
  withFewLinks(
    withFewVariants(joinAll(ofEach(flow, dispatch, (callee, call, finish) => finish(flow.effectOf(callee, call))))),
    dispatch.declaration,
  ),
);

const resultOfAny = valueQuery((flow, dispatch: Dispatch) => {
  const results = ofEach(flow, dispatch, (callee, call, finish) => {
    const result = mapValue(
      flow.resultOf(callee, call),
      (effect) => effect,
      (shape) =>
        shape.kind === "input" && !isStandIn(shape.parameter, dispatch) ? anyArgumentFor(flow, shape) : undefined,
    );
    return mapValue(result, finish);
  });
  return mapValue(widened(mergeAll(results)), (effect) => withFewLinks(withFewVariants(effect), dispatch.declaration));
});

function widened({ shapes, promise, sequence }: Value): Value {
  const inside = (container: Container | undefined): Container | undefined =>
    container && { effect: container.effect, content: widened(container.content) };
  return {
    shapes: shapes.size > BOUNDS.dispatchedResults ? OPAQUE.shapes : shapes,
    promise: inside(promise),
    sequence: inside(sequence),
  };
}

export function frameOf({ declaration, at }: Closure, args: Arguments): Frame {
  return { callee: declaration, path: ANY_CALL, args, at };
}

export function effectOfDispatch(flow: Flow, callee: Closure, args: Arguments): Effect {
  const effect = substituteEffect(flow, flow.read(thrownByAny, callee.dispatch!), frameOf(callee, args));
  return join(effect, linkTo(flow, callee.declaration, "also", "call") ?? NO_EFFECT);
}

export function resultOfDispatch(flow: Flow, callee: Closure, args: Arguments): Value {
  const result = substituteValue(flow, flow.read(resultOfAny, callee.dispatch!), frameOf(callee, args));
  const linked = result.promise && linkTo(flow, callee.declaration, "also", "await");
  return linked ? merge(result, promiseOf(linked, NOTHING)) : result;
}
