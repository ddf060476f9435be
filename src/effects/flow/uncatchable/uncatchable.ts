/* Which errors can nobody catch, because a promise is dropped or the event loop calls the function? */

import * as ts from "typescript/ast";
import { type Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../../syntax/model.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { joinAll, NO_EFFECT, pending, pendingIn, via } from "../../model/effect.ts";
import type { Arguments, Closure, Effect, Operation, Value } from "../../model/types.ts";
import { CALL, closure, seenAt } from "../../model/value.ts";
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
import { handlerIn } from "../platform/attributes.ts";
import { knownCall } from "../platform/builtin-call.ts";
import { uncaughtChannels } from "../platform/callbacks.ts";
import { inScopeAt } from "../bodies/sites.ts";
import { substituteEffect } from "../substitution/substitute.ts";
import { bodyFor } from "../bodies/summaries.ts";
import { constructorsOf } from "../calls/targets.ts";
import { writesTo } from "../lookup/writes.ts";
import { droppedBy, rejectionsIn, type Drop } from "./dropped.ts";
import { implementationsOf } from "../dispatch/implementations.ts";
import { listensToProject } from "../dispatch/emitters.ts";

/** An effect that nobody can catch: that of a dropped promise, or of a callback that the event loop calls. */
export interface Uncatchable {
  readonly node: Node;
  readonly channel: Channel;
  readonly effect: Effect;
  readonly kind: Drop["kind"] | "callback";
}

/** Where tags say what a function leaves uncaught of its arguments' errors. */
export const UNCATCHABLE_PATH = "():stray";

/** Each caller would look at each of them. */
const MAX_IMPLEMENTATIONS = 32;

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
    if (effect.size > 0) found.push({ node, channel, effect: inScopeAt(flow, node, effect), kind });
  };
  for (const call of body.calls) {
    const drop = droppedBy(flow, call);
    if (drop && drop.effect.size > 0 && !startsNothing(flow, call)) add(call, "rejects", drop.effect, drop.kind);
    if (argumentsOf(call).every((argument) => isPlainData(argument, isHarmless))) continue;
    const args = writtenArguments(flow, call);
    for (const callee of closuresCalledBy(flow, call)) {
      for (const [node, channel, effect] of uncatchablesOfCall(flow, callee, args))
        add(node ?? call, channel, effect, "callback");
    }
  }
  for (const handler of body.assigned) {
    for (const channel of isEventHandler(flow, handler) ? CHANNELS : uncaughtChannels(handlerIn(flow, handler)?.when))
      add(handler, channel, effectOfCallback(flow, seenAt(flow.valueOf(handler), handler), CALL, channel), "callback");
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

/** `queue.shift();` does not drop a promise that was made here, and `query.where(a);` starts nothing. */
function startsNothing(flow: Flow, call: Call): boolean {
  return closuresCalledBy(flow, call).some((callee) => {
    const known = knownCall(flow, callee, writtenArguments(flow, call));
    return known?.entry?.isLazy || (known?.entry?.returns !== undefined && !known.keepsCallbackResult);
  });
}

function effectOfCallback(flow: Flow, callback: Value, call: Operation, channel: Channel): Effect {
  return channel === "throws" ? flow.effectOf(callback, call) : rejectionsIn(flow, flow.resultOf(callback, call));
}

type Lost = [callback: Node | undefined, channel: Channel, effect: Effect];

function uncatchablesOfCall(flow: Flow, callee: Closure, args: Arguments): Lost[] {
  const { declaration, path, at } = callee;
  if (callee.dispatch) {
    const implementations = flow.read(implementationsOf, callee.dispatch) ?? [];
    const followed = implementations.length > MAX_IMPLEMENTATIONS ? [] : implementations.filter(bodyOf);
    return followed.flatMap((each) => uncatchablesOfCall(flow, closure(each), args));
  }
  const call = knownCall(flow, callee, args);
  if (call) {
    if (call.name === "new Promise")
      return [[args.nodeAt(0), "rejects", effectOfCallback(flow, args.at(0), CALL, "rejects")]];
    const channels = call.uncaughtChannels.filter((each) => each === "rejects" || !listensToProject(flow, args.site));
    return (channels.length > 0 ? call.callbacks : []).flatMap(({ node, value }) =>
      channels.map((channel): Lost => [node, channel, effectOfCallback(flow, value, call.callbackCall, channel)]),
    );
  }
  const frame = { callee: declaration, path, args, at };
  return pendingIn(uncatchablesOfFunction(flow, callee)).map(({ input, use, guard, trace }) => [
    args.nodeAt(input.parameter.index),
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
