/* Which promise does a function handle the rejection of? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { NO_EFFECT } from "../../model/effect.ts";
import { AWAIT } from "../../model/keys.ts";
import type { Effect } from "../../model/types.ts";
import { isFunctionLiteral, parametersOf, unwrap, wrapperOf } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { knownFunction } from "../platform/known-functions.ts";

const HANDLER_INDEX = new Map([
  ["catch", 0],
  ["then", 1],
]);

/** The promise whose rejection an argument handles: `p` in `p.catch(argument)` or `p.then(ok, argument)`. */
export function handledPromise(flow: Flow, argument: Node): Node | undefined | "pending" {
  const call = wrapperOf(argument).parent;
  const callee = ts.isCallExpression(call) ? unwrap(call.expression) : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !HANDLER_INDEX.has(callee.name.text)) return undefined;
  if ((call as ts.CallExpression).arguments[HANDLER_INDEX.get(callee.name.text)!] !== wrapperOf(argument))
    return undefined;
  const declared = declarationsOf(flow, callee);
  if (!declared) return "pending";
  const known = declared.declarations.map((each) => knownFunction(flow, each, false, callee));
  return known.some((each) => each !== "pending" && each?.name.startsWith("Promise.")) ? callee.expression : undefined;
}

function promiseHandledWith(flow: Flow, parameter: Node): Node | undefined | "pending" {
  const handler = parameter.parent;
  const [first] = isFunctionLiteral(handler) ? parametersOf(handler) : [];
  return first === parameter && !first.dotDotDotToken ? handledPromise(flow, handler) : undefined;
}

export function isHandlerParameter(flow: Flow, parameter: Node): boolean {
  return promiseHandledWith(flow, parameter) !== undefined;
}

/** What the parameter of an inline rejection handler receives, or `undefined` if it is no such parameter. */
export function rejectionGivenTo(flow: Flow, parameter: Node): Effect | undefined {
  return rejectionOf(flow, promiseHandledWith(flow, parameter));
}

/** The same for the handler itself, which need not have a parameter. */
export function rejectionHandledBy(flow: Flow, handler: Node): Effect | undefined {
  return isFunctionLiteral(handler) ? rejectionOf(flow, handledPromise(flow, handler)) : undefined;
}

function rejectionOf(flow: Flow, promise: Node | undefined | "pending"): Effect | undefined {
  return promise === "pending" ? NO_EFFECT : promise && flow.effectOf(flow.valueOf(promise), AWAIT);
}
