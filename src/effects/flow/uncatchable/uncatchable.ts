/* Which errors can nobody catch, because a promise is dropped or the event loop calls the function? */

import * as ts from "typescript/ast";
import { type Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../../syntax/model.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { joinAll, NO_EFFECT, effectVariable, rewrite, variablesIn, via } from "../../model/effect.ts";
import type { Arguments, Closure, Dispatch, Effect, Frame, Operation, Value } from "../../model/types.ts";
import { CALL, seenAt } from "../../model/value.ts";
import { argumentsOf, armsOf, bodyOf, isCall, isPlainDataType, parametersOf, type Call } from "../../tree/nodes.ts";
import type { Body } from "../../tree/outline.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import { callWith, writtenArguments } from "../calls/arguments.ts";
import { calledValue } from "../calls/calls.ts";
import { typeHasContract } from "../contracts/contracts.ts";
import { declaredEffect, hasEffectTags } from "../contracts/bodiless.ts";
import { effectQuery, type Flow, type Query } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { frameOf, isStandIn, standInsFor, valueOfImplementation } from "../values/dispatched-calls.ts";
import { shapesFor } from "../values/operations.ts";
import { channelsLostIn } from "../platform/attributes.ts";
import { knownCall } from "../platform/builtin-call.ts";
import { type GivenCallback } from "../platform/callbacks.ts";
import { inScopeAt } from "../bodies/sites.ts";
import { forAnyCaller, substituteEffect } from "../substitution/substitute.ts";
import { bodyFor } from "../bodies/summaries.ts";
import { constructorsOf } from "../calls/targets.ts";
import { writesTo } from "../lookup/writes.ts";
import { droppedBy, rejectionsIn, type Drop } from "./dropped.ts";
import { errorEventsAt } from "./error-events.ts";
import { implementationsOf } from "../dispatch/implementations.ts";
import { listensToProject } from "../dispatch/emitters.ts";

/** An effect that nobody can catch: that of a dropped promise, of a callback that the event loop calls, or of an `error` event. */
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
  const events = body.calls.flatMap((call) => errorEventsAt(flow, call));
  return [
    ...uncatchablesIn(flow, body, isCallersAffair),
    ...events.map((event): Uncatchable => ({ ...event, channel: "throws", kind: "callback" })),
  ];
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
    for (const callee of closuresIn(flow, forAnyCaller(flow, calledValue(flow, call)), args)) {
      for (const [node, channel, effect] of uncatchablesOfCall(flow, callee, args))
        add(node ?? call, channel, effect, "callback");
    }
  }
  for (const handler of body.assigned) {
    for (const channel of isEventHandler(flow, handler) ? CHANNELS : channelsLostIn(flow, handler))
      add(handler, channel, effectOfCallback(flow, seenAt(flow.valueOf(handler), handler), CALL, channel), "callback");
  }
  return found;
}

/** What `void promise` leaves unhandled. The author has said that nobody waits, so a check does not report it. */
export function rejectionsVoidedAt(flow: Flow, { expression }: ts.VoidExpression): Effect {
  const arms = armsOf(expression).filter((arm) => !isCall(arm) || !startsNothing(flow, arm));
  return inScopeAt(flow, expression, joinAll(arms.map((arm) => rejectionsIn(flow, flow.valueOf(arm)))));
}

/** `element.onclick = value` */
function isEventHandler(flow: Flow, { parent }: Node): boolean {
  const target = ts.isBinaryExpression(parent) ? parent.left : undefined;
  if (!target || !ts.isPropertyAccessExpression(target) || !/^on[a-z]+$/.test(target.name.text)) return false;
  return declarationsOf(flow, target)?.declarations.some(isBuiltin) ?? false;
}

export function closuresCalledBy(flow: Flow, call: Call): Closure[] {
  return closuresIn(flow, calledValue(flow, call), writtenArguments(flow, call));
}

function closuresIn(flow: Flow, called: Value, args: Arguments): Closure[] {
  return shapesFor(flow, called, callWith(args))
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

function startsNothing(flow: Flow, call: Call): boolean {
  return closuresCalledBy(flow, call).some(
    (callee) => knownCall(flow, callee, writtenArguments(flow, call))?.startsNothing,
  );
}

function effectOfCallback(flow: Flow, callback: Value, call: Operation, channel: Channel): Effect {
  return channel === "throws" ? flow.effectOf(callback, call) : rejectionsIn(flow, flow.resultOf(callback, call));
}

type Lost = [callback: Node | undefined, channel: Channel, effect: Effect];

function uncatchablesOfCall(flow: Flow, callee: Closure, args: Arguments): Lost[] {
  const { declaration, path, at } = callee;
  if (callee.dispatch) return lostBy(flow, flow.read(uncatchableByAny, callee.dispatch), frameOf(callee, args));
  const call = knownCall(flow, callee, args);
  if (call) {
    if (call.name === "new Promise")
      return [[args.nodeAt(0), "rejects", effectOfCallback(flow, args.at(0), CALL, "rejects")]];
    const channels = call.uncaughtChannels.filter((each) => each === "rejects" || !listensToProject(flow, args.site));
    const lost = (callbacks: readonly GivenCallback[], on: readonly Channel[]): Lost[] =>
      callbacks.flatMap(({ node, value }) =>
        on.map((channel): Lost => [node, channel, effectOfCallback(flow, value, call.callbackCall, channel)]),
      );
    return [...lost(channels.length > 0 ? call.callbacks : [], channels), ...lost(call.strays, CHANNELS)];
  }
  return lostBy(flow, uncatchablesOfFunction(flow, callee), { callee: declaration, path, args, at });
}

/** Fills in, for one call, what a callee leaves uncaught of its parameters. */
function lostBy(flow: Flow, uncaught: Effect, frame: Frame): Lost[] {
  return variablesIn(uncaught).map(({ input, use, guard, trace }) => [
    frame.args.nodeAt(input.parameter.index),
    use.kind === "await" ? "rejects" : "throws",
    substituteEffect(flow, effectVariable(input, use, guard, trace), frame),
  ]);
}

/** The errors of their arguments that the implementations of a member leave to nobody. */
const uncatchableByAny: Query<Effect, Dispatch> = effectQuery((flow, dispatch: Dispatch) => {
  const args = standInsFor(dispatch);
  const lost = (flow.read(implementationsOf, dispatch) ?? [])
    .flatMap((node) => closuresIn(flow, valueOfImplementation(flow, node), args))
    .flatMap((callee) => uncatchablesOfCall(flow, callee, args));
  return rewrite(joinAll(lost.map(([, , effect]) => effect)), (term) =>
    term.kind === "variable" && isStandIn(term.input.parameter, dispatch) ? undefined : NO_EFFECT,
  );
});

/** The errors of its arguments that a function leaves to nobody. */
export function uncatchablesOfFunction(flow: Flow, { declaration, path }: Closure): Effect {
  if (bodyOf(declaration))
    return parametersOf(declaration).every(({ type }) => isPlainDataType(type))
      ? NO_EFFECT
      : flow.read(uncatchableParameters, declaration);
  return hasEffectTags(declaration) ? declaredEffect(flow, declaration, path + UNCATCHABLE_PATH) : NO_EFFECT;
}

/** The same, for the parameters of any function, in one body and the functions inside it. */
const uncatchableInputs: Query<Effect> = effectQuery((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  const own = uncatchablesIn(flow, body).flatMap(({ node, effect }) =>
    variablesIn(effect).map(({ input, use, guard, trace }) => via(node, effectVariable(input, use, guard, trace))),
  );
  return joinAll([...own, ...body.nested.map((nested) => flow.read(uncatchableInputs, nested.owner))]);
});

const uncatchableParameters: Query<Effect> = effectQuery((flow, owner) =>
  joinAll(
    variablesIn(flow.read(uncatchableInputs, owner))
      .filter(({ input }) => input.parameter.owner === owner)
      .map(({ input, use, guard, trace }) => effectVariable(input, use, guard, trace)),
  ),
);
