/* What does a call in the source throw, and what does it return? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { Channel } from "../../../syntax/model.ts";
import { joinAll, NO_EFFECT, OPEN, thrownIn, via } from "../../model/effect.ts";
import { AWAIT, ITERATE } from "../../model/keys.ts";
import type { Effect, Operation, Value } from "../../model/types.ts";
import {
  CALL,
  closure,
  copyOf,
  mapValue,
  mergeAll,
  NOTHING,
  onlyShapeOf,
  OPAQUE,
  seenAt,
  single,
} from "../../model/value.ts";
import { calleeOf, findAncestor, type Call } from "../../tree/nodes.ts";
import { callWith, shiftedArguments, writtenArguments } from "./arguments.ts";
import { effectQuery, valueQuery, type Flow, type Query } from "../flow.ts";
import { isUnreachable } from "./unreachable.ts";
import { isEmission, isErrorEvent, isOfPackagedClass, listenersOf } from "../dispatch/emitters.ts";
import { busHandlersFor, isIndexReady } from "../dispatch/supply-index.ts";
import { handlersOf, isBusCall } from "../dispatch/buses.ts";
import { behindTestsAt } from "../conditions/paths.ts";

export function baseClassOf(node: Node): ts.ExpressionWithTypeArguments | undefined {
  const clause = (node as ts.ClassDeclaration).heritageClauses?.find(({ token }) => token === Kind.ExtendsKeyword);
  return clause?.types[0] as ts.ExpressionWithTypeArguments | undefined;
}

/** What a call calls. */
export function calledValue(flow: Flow, call: Call): Value {
  return flow.read(valueOfCallee, call);
}

const valueOfCallee: Query<Value, Call> = valueQuery((flow, call: Call) => {
  const callee = calleeOf(call);
  if (callee.kind === Kind.SuperKeyword) {
    const owner = findAncestor(call, ts.isClassLikeDeclaration);
    const base = owner && baseClassOf(owner);
    return base ? seenAt(flow.valueOf(base.expression), callee) : NOTHING;
  }
  const value = flow.valueOf(callee);
  // If it can be only one thing, the signature that TypeScript resolves for this call is that thing's.
  const only = onlyShapeOf(value);
  return seenAt(only?.at ? single(copyOf(only, only.key, undefined)) : value, callee);
});

export function operationOf(flow: Flow, call: Call): Operation {
  return callWith(writtenArguments(flow, call));
}

function isImportCall(call: Call): boolean {
  return calleeOf(call).kind === Kind.ImportKeyword;
}

/** `emit` calls the listeners at once. An `error` event that has none is thrown. */
function effectOfEmission(flow: Flow, call: Call): Effect {
  const args = shiftedArguments(writtenArguments(flow, call), 1);
  const listeners = listenersOf(flow, call);
  if (!isIndexReady(flow) || flow.isWaiting) return NO_EFFECT;
  if (listeners.length === 0 && isErrorEvent(flow, call))
    return isOfPackagedClass(flow, call) ? OPEN : (args.errorsAt(0) ?? OPEN);
  return joinAll(
    listeners.map((node) => via(node, flow.effectOf(seenAt(flow.valueOf(node), node), callWith(args)), "listener")),
  );
}

/** What a bus runs in place of the call, if the project has a handler for it. */
function busHandlersOf(flow: Flow, call: Call): Value | undefined {
  if (!isBusCall(flow, call)) return undefined;
  const handlers = handlersOf(flow, call, busHandlersFor(flow, call));
  return handlers.length > 0 || !isIndexReady(flow) || flow.isWaiting
    ? mergeAll(handlers.map((each) => single(closure(each))))
    : undefined;
}

/** What a call throws. */
export const effectOfCall: Query<Effect> = effectQuery((flow, node) => {
  const call = node as Call;
  if (isImportCall(call)) return OPEN;
  const handlers = busHandlersOf(flow, call);
  if (handlers) return via(call, flow.effectOf(handlers, operationOf(flow, call)));
  if (isEmission(flow, call)) return via(call, effectOfEmission(flow, call));
  return via(call, flow.effectOf(calledValue(flow, call), operationOf(flow, call)));
});

/** What a call returns. */
export const resultOfCall: Query<Value> = valueQuery((flow, node) => {
  const call = node as Call;
  if (isImportCall(call)) return OPAQUE;
  const result = flow.resultOf(busHandlersOf(flow, call) ?? calledValue(flow, call), operationOf(flow, call));
  if (result.promise && thrownIn(result.promise.effect).length > 0 && isUnreachable(flow, call)) return NOTHING;
  return mapValue(result, (effect) => behindTestsAt(flow, call, via(call, effect)));
});

/** Asks for every call of a file, so that a query that looks at many of them finds each one solved. */
export const callsInFile: Query<undefined> = {
  bottom: undefined,
  same: () => true,
  isLast: true,
  compute(flow, file) {
    for (const { calls } of flow.outlineOf(file).bodies.values())
      for (const call of calls) for (const query of [effectOfCall, resultOfCall]) flow.read<unknown, Node>(query, call);
    return undefined;
  },
};

/** What a function does on one channel. */
export function effectOnChannel(flow: Flow, callee: Value, channel: Channel | "iterates"): Effect {
  if (channel === "throws") return flow.effectOf(callee, CALL);
  return flow.effectOf(flow.resultOf(callee, CALL), channel === "rejects" ? AWAIT : ITERATE);
}
