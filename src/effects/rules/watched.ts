/* Tells whether someone awaits an `async` callback, so that its own `await`s need no report. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { marker } from "../../program/markers.ts";
import { callWith, writtenArguments } from "../flow/calls/arguments.ts";
import { typeHasContract } from "../flow/contracts/contracts.ts";
import type { Flow } from "../flow/flow.ts";
import { knownCall } from "../flow/platform/builtin-call.ts";
import { PROMISES } from "../flow/platform/promises.ts";
import { closuresCalledBy, uncatchablesOfFunction } from "../flow/uncatchable/uncatchable.ts";
import { variablesIn } from "../model/effect.ts";
import type { Closure, Shape, Value } from "../model/types.ts";
import { CALL, hasShape, input, NOTHING, single, UNKNOWN_ARGUMENTS } from "../model/value.ts";
import { argumentsOf, isCall, isFunctionLiteral, parametersOf, wrapperOf, type Call } from "../tree/nodes.ts";

/** Whether a function is an argument to something that passes its rejection on, or that gets it reported. */
export function isWatchedCallback(flow: Flow, owner: Node): boolean {
  const holder = isFunctionLiteral(owner) ? wrapperOf(owner) : owner;
  const property = ts.isPropertyAssignment(holder.parent) ? holder.parent : holder;
  const argument = ts.isObjectLiteralExpression(property.parent) ? wrapperOf(property.parent) : holder;
  const call = argument.parent;
  const index = isCall(call) ? argumentsOf(call).indexOf(argument) : -1;
  return (
    index >= 0 && closuresCalledBy(flow, call as Call).some((callee) => watches(flow, callee, call as Call, index))
  );
}

function watches(flow: Flow, callee: Closure, call: Call, index: number): boolean {
  const { declaration } = callee;
  const known = knownCall(flow, callee, writtenArguments(flow, call));
  if (known) return known.callbacks.some((each) => each.index === index) || Object.hasOwn(PROMISES, known.name);
  const parameters = parametersOf(declaration);
  const type = parameters[Math.min(index, parameters.length - 1)]?.type;
  const hasClause =
    type && ts.isTypeLiteralNode(type) ? type.getText().includes(marker.rejects) : typeHasContract(flow, type);
  if (hasClause !== false) return true;

  // Call it with a stand-in for the argument, and see whether the stand-in's promise is awaited or handed on.
  const probe = input({ owner: call, path: "", index, isRest: false });
  const at = (position: number): Value => (position === index ? single(probe) : NOTHING);
  const args = {
    ...UNKNOWN_ARGUMENTS,
    key: `probe ${probe.key}`,
    at,
    from: (position: number) => at(Math.max(position, index)),
  };
  const isProbe = (shape: Shape): boolean => shape.kind === "input" && shape.parameter.owner === call;
  const carries = (value: Value, depth: number): boolean =>
    hasShape(value, isProbe) ||
    [value.promise, value.sequence].some(
      (part) => part && (variablesIn(part.effect).some((each) => isProbe(each.input)) || carries(part.content, depth)),
    ) ||
    (depth > 0 && hasShape(value, ({ kind }) => kind === "closure") && carries(flow.resultOf(value, CALL), depth - 1));
  const isUncatchable = variablesIn(uncatchablesOfFunction(flow, callee)).some(
    (each) => each.input.parameter.index === Math.min(index, parameters.length - 1),
  );
  return isUncatchable || carries(flow.resultOf(single(callee), callWith(args)), 1);
}
