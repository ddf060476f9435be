/* Which errors can nobody catch, because a promise is dropped or the event loop calls the function? */

import * as ts from "typescript/ast";
import { type Node } from "typescript/ast";
import type { Channel } from "../../../syntax/model.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { joinAll, NO_EFFECT, pending, pendingIn, via } from "../../model/effect.ts";
import type { Arguments, Closure, Effect } from "../../model/types.ts";
import { CALL, seenAt } from "../../model/value.ts";
import { argumentsOf, bodyOf, isPlainDataType, parametersOf, type Call } from "../../tree/nodes.ts";
import type { Body } from "../../tree/outline.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import { callWith, writtenArguments } from "../calls/arguments.ts";
import { calledValue } from "../calls/calls.ts";
import { typeHasContract } from "../contracts/contracts.ts";
import { declaredEffect, hasEffectTags } from "../contracts/bodiless.ts";
import { effectRule, type Flow, type Rule } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { shapesFor } from "../values/operations.ts";
import { knownCall } from "../platform/builtin-call.ts";
import { inScopeAt } from "../bodies/sites.ts";
import { substituteEffect } from "../substitution/substitute.ts";
import { bodyFor } from "../bodies/summaries.ts";
import { constructorsOf } from "../calls/targets.ts";
import { writesTo } from "../lookup/writes.ts";
import { droppedBy, rejectionsIn, type Drop } from "./dropped.ts";

/** An effect that nobody can catch: that of a dropped promise, or of a callback that the event loop calls. */
export interface Uncatchable {
  readonly node: Node;
  readonly channel: Channel;
  readonly effect: Effect;
  readonly kind: Drop["kind"] | "callback";
}

/** Where tags say what a function leaves uncaught of its arguments' errors. */
export const UNCATCHABLE_PATH = "():stray";

/** What can be reported in a body. Those of its parameters are reported where it is called. */
export function reportableUncatchablesIn(flow: Flow, body: Body): Uncatchable[] {
  const isCallersAffair = (declaration: Node): boolean =>
    ts.isParameterDeclaration(declaration) &&
    writesTo(flow, declaration).length === 0 &&
    (declaration.type ? typeHasContract(flow, declaration.type) === false : !flow.prescan.hasTypeClauses);
  return uncatchablesIn(flow, body, isCallersAffair);
}

function uncatchablesIn(flow: Flow, body: Body, isHarmless?: (declaration: Node) => boolean): Uncatchable[] {
  const found: Uncatchable[] = [];
  const add = (node: Node, channel: Channel, effect: Effect, kind: Uncatchable["kind"]): void => {
    if (effect.size > 0) found.push({ node, channel, effect: inScopeAt(node, effect), kind });
  };
  for (const call of body.calls) {
    const drop = droppedBy(flow, call);
    if (drop && drop.effect.size > 0 && !givesBackExistingValue(flow, call))
      add(call, "rejects", drop.effect, drop.kind);
    if (argumentsOf(call).every((argument) => isPlainData(argument, isHarmless))) continue;
    const args = writtenArguments(flow, call);
    for (const callee of closuresCalledBy(flow, call)) {
      for (const [index, channel, effect] of uncatchablesOfCall(flow, callee, args))
        add(args.nodeAt(index) ?? call, channel, effect, "callback");
    }
  }
  for (const handler of body.assigned.filter((value) => isEventHandler(flow, value))) {
    const value = seenAt(flow.valueOf(handler), handler);
    add(handler, "throws", flow.effectOf(value, CALL), "callback");
    add(handler, "rejects", rejectionsIn(flow, flow.resultOf(value, CALL)), "callback");
  }
  return found;
}

/** `element.onclick = value` */
function isEventHandler(flow: Flow, { parent }: Node): boolean {
  const target = ts.isBinaryExpression(parent) ? parent.left : undefined;
  if (!target || !ts.isPropertyAccessExpression(target) || !/^on[a-z]+$/.test(target.name.text)) return false;
  return declarationsOf(flow, target)?.declarations.some(isBuiltin) ?? false;
}

export function closuresCalledBy(flow: Flow, call: Call): Closure[] {
  const args = writtenArguments(flow, call);
  return shapesFor(flow, calledValue(flow, call), callWith(args))
    .filter((shape) => shape.kind === "closure")
    .flatMap((shape) => {
      const { declaration } = shape;
      if (!ts.isClassLikeDeclaration(declaration) || hasEffectTags(declaration) || knownCall(flow, shape, args))
        return shape;
      return (constructorsOf(flow, declaration, args) ?? []).map((constructor) => ({
        ...shape,
        declaration: constructor,
      }));
    });
}

/** `queue.shift();` does not drop a promise that was made here. */
function givesBackExistingValue(flow: Flow, call: Call): boolean {
  return closuresCalledBy(flow, call).some((callee) => {
    const known = knownCall(flow, callee, writtenArguments(flow, call));
    return known?.entry?.returns !== undefined && !known.keepsCallbackResult;
  });
}

function uncatchablesOfCall(flow: Flow, callee: Closure, args: Arguments): [number, Channel, Effect][] {
  const { declaration, path, at } = callee;
  const call = knownCall(flow, callee, args);
  if (call) {
    if (call.name === "new Promise") return [[0, "rejects", rejectionsIn(flow, flow.resultOf(args.at(0), CALL))]];
    if (!call.entry?.callback || call.keepsCallbackResult) return [];
    const { callbackCall } = call;
    const isLater = call.entry.callback.when === "later";
    return call.callbacks.flatMap(({ index, value }): [number, Channel, Effect][] => [
      [index, "throws", isLater ? flow.effectOf(value, callbackCall) : NO_EFFECT],
      [index, "rejects", rejectionsIn(flow, flow.resultOf(value, callbackCall))],
    ]);
  }
  const frame = { callee: declaration, path, args, at };
  return pendingIn(uncatchablesOfFunction(flow, callee)).map(({ input, use, guard, trace }) => [
    input.parameter.index,
    use.kind === "await" ? "rejects" : "throws",
    substituteEffect(flow, pending(input, use, guard, trace), frame),
  ]);
}

/** The errors of its arguments that a function leaves to nobody. */
export function uncatchablesOfFunction(flow: Flow, { declaration, path }: Closure): Effect {
  if (bodyOf(declaration))
    return parametersOf(declaration).every(({ type }) => isPlainDataType(type))
      ? NO_EFFECT
      : flow.read(uncatchableParameters, declaration);
  return hasEffectTags(declaration) ? declaredEffect(flow, declaration, path + UNCATCHABLE_PATH) : NO_EFFECT;
}

/** The same, for the parameters of any function, in one body and the functions inside it. */
const uncatchableInputs: Rule<Effect> = effectRule((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  const own = uncatchablesIn(flow, body).flatMap(({ node, effect }) =>
    pendingIn(effect).map(({ input, use, guard, trace }) => via(node, pending(input, use, guard, trace))),
  );
  return joinAll([...own, ...body.nested.map((nested) => flow.read(uncatchableInputs, nested.owner))]);
});

const uncatchableParameters: Rule<Effect> = effectRule((flow, owner) =>
  joinAll(
    pendingIn(flow.read(uncatchableInputs, owner))
      .filter(({ input }) => input.parameter.owner === owner)
      .map(({ input, use, guard, trace }) => pending(input, use, guard, trace)),
  ),
);
