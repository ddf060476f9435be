/* What does calling, awaiting, iterating or reading a member do, for each shape of value? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { join, joinAll, NO_EFFECT, OPEN, effectVariable } from "../../model/effect.ts";
import { idOf, operationKey, operationText } from "../../model/keys.ts";
import type { Arguments, Closure, Effect, Operation, Shape, Value } from "../../model/types.ts";
import {
  CALL,
  closure,
  instanceOf,
  merge,
  mergeAll,
  NOTHING,
  OPAQUE,
  seenAt,
  single,
  stepFrom,
} from "../../model/value.ts";
import { plainFunctionType } from "../../tree/headers.ts";
import { bodyOf, isAmbient, isFunctionLiteral, isSignature, unwrap } from "../../tree/nodes.ts";
import { catchClauseOf, isImport, lookUp } from "../../tree/scopes.ts";
import { callWith, shiftedArguments } from "../calls/arguments.ts";
import { baseClassOf } from "../calls/calls.ts";
import { CALL_PATH, declaredEffect, declaredValue, hasEffectTags } from "../contracts/bodiless.ts";
import type { Flow } from "../flow.ts";
import { elementsOfArray, isIndex, memberOfArray, memberOfObject } from "../lookup/literals.ts";
import { isUntypedRead, untypedMethod } from "../lookup/untyped.ts";
import { knownCall } from "../platform/builtin-call.ts";
import { substituteEffect, substituteValue } from "../substitution/substitute.ts";
import { resultOfFunction, thrownByFunction } from "../bodies/summaries.ts";
import { constructorsOf, framesOf } from "../calls/targets.ts";
import { calleesOf } from "../dispatch/callees.ts";
import { completeByType, completeMember, memberOfInstance } from "./members.ts";
import { effectByType, unknownIn } from "../contracts/unknown-code.ts";
import { effectOfDispatch, resultOfDispatch } from "./dispatched-calls.ts";
import { PackageCall } from "../packages/inferred.ts";
import { memoizeNode } from "../../../program/node-memo.ts";

export function effectOf(flow: Flow, value: Value, operation: Operation): Effect {
  const container =
    operation.kind === "await" ? value.promise : operation.kind === "iterate" ? value.sequence : undefined;
  if (value.shapes.size === 0) return container?.effect ?? NO_EFFECT;
  const effects = shapesFor(flow, value, operation).map((shape) => effectOfShape(flow, shape, operation));
  return joinAll(container ? [container.effect, ...effects] : effects);
}

export function resultOf(flow: Flow, value: Value, operation: Operation): Value {
  const results = shapesFor(flow, value, operation).map((shape) => {
    const result = resultOfShape(flow, shape, operation);
    if (operation.kind !== "member" || !flow.language.strictErrors) return result;
    return operation.at
      ? completeMember(flow, result, operation.name, operation.at, shape)
      : completeByType(flow, result, operation.name, shape);
  });
  const { promise, sequence } = value;
  if (operation.kind === "await" && promise) results.push(promise.content);
  if (operation.kind === "await" && sequence) results.push({ ...NOTHING, sequence });
  if (sequence && (operation.kind === "iterate" || (operation.kind === "member" && isIndex(operation.name))))
    results.push(sequence.content);
  const result = mergeAll(results);
  // Data has no shapes, but it has methods, and on `any` no declaration speaks for them.
  const mayBeData = operation.kind === "member" && (result === NOTHING || promise) && !flow.isWaiting;
  return mayBeData && isUntypedRead(flow, operation) ? merge(result, untypedMethod(flow, operation)) : result;
}

/** For a call, the shapes after asking TypeScript about those that are not followed. */
export function shapesFor(flow: Flow, value: Value, operation: Operation): Shape[] {
  if (operation.kind !== "call") return [...value.shapes.values()];
  const callees: Shape[] = [];
  for (const shape of value.shapes.values()) callees.push(...calleesOf(flow, shape, operation.args));
  return callees;
}

function keyOf(prefix: string, shape: Shape, operation: Operation): string {
  return prefix + shape.key + (shape.at ? `^${idOf(shape.at)}` : "") + operationKey(operation);
}

function effectOfShape(flow: Flow, shape: Shape, operation: Operation): Effect {
  if (operation.kind === "member") return NO_EFFECT;
  if (shape.kind === "input") return effectVariable(shape, worthKeeping(operation));
  if (operation.kind !== "call")
    return shape.kind === "opaque" ? effectByType(flow, shape.at, operation.kind) : NO_EFFECT;
  if (shape.kind === "opaque" || shape.kind === "instance") return OPEN;
  return flow.once(keyOf("effect ", shape, operation), NO_EFFECT, () =>
    shape.kind === "bound"
      ? effectOf(flow, shape.args.receiver(), callWith(shiftedArguments(shape.args, 1, operation.args)))
      : effectOfCalling(flow, shape, operation.args),
  );
}

/** The arguments to a callback matter only if one has a function for it to call, or a caught error for it to throw. */
function worthKeeping(operation: Operation): Operation {
  if (operation.kind !== "call") return operation;
  const { args } = operation;
  for (let index = 0; args.depth <= 1 && index < Math.min(args.count, 8); index++) {
    const node = args.nodeAt(index);
    if (node && holdsCode(node)) return operation;
  }
  return CALL;
}

const holdsCode = memoizeNode((argument: Node) => showsCode(argument, true));

function showsCode(expression: Node, looksInside: boolean): boolean {
  const node = unwrap(expression);
  const [declaration] = ts.isIdentifier(node) ? lookUp(node) : [node];
  if (!declaration) return false;
  if (catchClauseOf(declaration)) return true;
  if (ts.isVariableOrParameterDeclaration(declaration)) {
    const { type, initializer } = declaration;
    const isLiteral = initializer && (isFunctionLiteral(initializer) || ts.isObjectLiteralExpression(initializer));
    return !!plainFunctionType(type) || (!!isLiteral && showsCode(initializer, looksInside));
  }
  if (!ts.isObjectLiteralExpression(declaration)) return bodyOf(declaration) !== undefined || isImport(declaration);
  const valueOf = (property: Node): Node =>
    ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : property;
  return looksInside && declaration.properties.some((property) => showsCode(valueOf(property), false));
}

function effectOfCalling(flow: Flow, callee: Closure, args: Arguments): Effect {
  const { declaration, path } = callee;
  if (callee.dispatch) return effectOfDispatch(flow, callee, args);
  const known = knownCall(flow, callee, args) ?? PackageCall.of(flow, callee, args);
  if (known) return known.effect;
  if (ts.isObjectLiteralExpression(declaration) || ts.isArrayLiteralExpression(declaration)) return NO_EFFECT;
  const fill = (effect: Effect): Effect =>
    framesOf(callee, args).reduce((current, frame) => substituteEffect(flow, current, frame), effect);
  if (bodyOf(declaration)) return fill(flow.read(thrownByFunction, declaration));
  if (!ts.isClassLikeDeclaration(declaration) || hasEffectTags(declaration))
    return fill(declaredEffect(flow, declaration, path + CALL_PATH));

  const constructors = constructorsOf(flow, declaration, args);
  if (constructors?.length !== 0) {
    return joinAll(
      (constructors ?? []).map((each) => effectOfCalling(flow, closure(each, "", callee.frames, callee.at), args)),
    );
  }
  // The implicit constructor passes its arguments to the base class, then runs the field initialisers.
  const base = baseClassOf(declaration)?.expression;
  const baseValue =
    base &&
    callee.frames.reduce((value, frame) => substituteValue(flow, value, frame), seenAt(flow.valueOf(base), base));
  const inherited = baseValue ? effectOf(flow, baseValue, callWith(args)) : NO_EFFECT;
  return join(
    inherited,
    isAmbient(declaration) ? unknownIn(flow, declaration) : fill(flow.read(thrownByFunction, declaration)),
  );
}

function resultOfShape(flow: Flow, shape: Shape, operation: Operation): Value {
  if (shape.kind === "opaque") return OPAQUE;
  if (shape.kind === "input") return stepFrom(shape, operation, isUntypedRead(flow, operation));
  if (operation.kind === "await") return single(shape);
  if (shape.kind === "instance") return operation.kind === "member" ? memberOfInstance(flow, shape, operation) : OPAQUE;
  return flow.once(keyOf("result ", shape, operation), NOTHING, () => {
    if (shape.kind === "closure") return resultOfClosure(flow, shape, operation);
    if (operation.kind !== "call") return OPAQUE;
    return resultOf(flow, shape.args.receiver(), callWith(shiftedArguments(shape.args, 1, operation.args)));
  });
}

function resultOfClosure(flow: Flow, shape: Closure, operation: Operation): Value {
  if (operation.kind === "call" && shape.dispatch) return resultOfDispatch(flow, shape, operation.args);
  const known =
    operation.kind === "call"
      ? (knownCall(flow, shape, operation.args) ?? PackageCall.of(flow, shape, operation.args))
      : undefined;
  if (known) return known.result;
  const frames = operation.kind === "call" ? framesOf(shape, operation.args) : shape.frames;
  return frames.reduce((value, frame) => substituteValue(flow, value, frame), unfilledResult(flow, shape, operation));
}

function unfilledResult(flow: Flow, { declaration, path, frames }: Closure, operation: Operation): Value {
  const name = operation.kind === "member" ? operation.name : undefined;
  if (ts.isArrayLiteralExpression(declaration)) {
    return name !== undefined
      ? memberOfArray(flow, declaration, name)
      : operation.kind === "iterate"
        ? flow.read(elementsOfArray, declaration)
        : NOTHING;
  }
  if (ts.isObjectLiteralExpression(declaration))
    return name === undefined ? OPAQUE : memberOfObject(flow, declaration, name);
  if (operation.kind === "call" && operation.args.isNew) {
    const isExact =
      ts.isClassDeclaration(declaration) && declaration.name && frames.length === 0 && !isAmbient(declaration);
    return isExact && flow.language.strictErrors ? instanceOf(declaration) : OPAQUE;
  }
  if (bodyOf(declaration)) return operation.kind === "call" ? flow.read(resultOfFunction, declaration) : OPAQUE;
  return isSignature(declaration) || hasEffectTags(declaration)
    ? declaredValue(flow, declaration, path + operationText(operation))
    : OPAQUE;
}
