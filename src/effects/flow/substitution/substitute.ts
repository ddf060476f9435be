/* Turns what a function does in terms of its parameters into what it does at one call. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import {
  behind,
  inPlaceOf,
  withFacts,
  effectOfTerm,
  NO_EFFECT,
  OPEN,
  effectVariable,
  retrace,
  rewrite,
  throwing,
} from "../../model/effect.ts";
import type { ErrorType } from "../../model/error-type.ts";
import { idOf } from "../../model/keys.ts";
import { concatenate, lastStepOf } from "../../model/trace.ts";
import type {
  Arguments,
  Closure,
  Effect,
  Frame,
  Input,
  Operation,
  Rethrow,
  Term,
  Thrown,
  Value,
} from "../../model/types.ts";
import {
  closedOver,
  hasShape,
  mapShapes,
  mapValue,
  seenAt,
  sequenceOf,
  THIS_INDEX,
  UNKNOWN_ARGUMENTS,
} from "../../model/value.ts";
import { bodyOf, contains, parametersOf, type SignatureNode } from "../../tree/nodes.ts";
import { effectOfIteration } from "../calls/implicit-calls.ts";
import { callWith } from "../calls/arguments.ts";
import type { Flow } from "../flow.ts";
import { instantiate } from "./type-parameters.ts";
import { applyGuard } from "../handlers/guards.ts";
import { instantiateExclusion, instantiateInside } from "./generic-errors.ts";
import { covers, isCovered } from "../contracts/coverage.ts";
import { linkKindOf } from "../../model/links.ts";
import { PLAIN } from "../../model/facts.ts";
import { Binding, isDependent } from "../conditions/binding.ts";
import { isUntypedRead, platformMethodAt } from "../lookup/untyped.ts";
import { withTraces } from "../contracts/unknown-code.ts";
import { heldIn } from "../conditions/members.ts";

function belongsTo({ parameter }: Input, frame: Frame): boolean {
  return parameter.owner === frame.callee && parameter.path === frame.path;
}

function argumentFor(flow: Flow, { parameter, steps, at }: Input, frame: Frame): Value {
  const { index, isRest } = parameter;
  const { args, callee, path } = frame;
  const fallback = path === "" ? parametersOf(callee)[index]?.initializer : undefined;
  const isLeftOut = (): boolean => index >= args.count || args.nodeAt(index)?.getText() === "undefined";
  const { strictErrors } = flow.language;
  let value =
    index === THIS_INDEX
      ? args.receiver()
      : isRest
        ? sequenceOf(args.from(index))
        : fallback && isLeftOut()
          ? seenAt(flow.valueOf(fallback), fallback)
          : args.at(index);
  const names = strictErrors && !isRest ? untypedMembersIn(flow, steps) : [];
  const node = names.length > 1 && isOnlyTyped(value) ? args.nodeAt(index) : undefined;
  const method = node && platformMethodAt(flow, node, names);
  if (method) value = method;
  for (const step of method ? steps.slice(names.length) : steps) {
    value = flow.resultOf(strictErrors && step.kind === "call" && step.at ? typedAt(value, step.at) : value, step);
  }
  // Where the argument is not followed, the type that the function gave it may still say what calling it does.
  return at && (strictErrors || flow.prescan.hasTypeClauses) ? typedAt(value, at) : value;
}

/** The names of the members that a path starts with, if the last is read from `any`. */
function untypedMembersIn(flow: Flow, steps: readonly Operation[]): string[] {
  const names: string[] = [];
  for (const step of steps) {
    if (step.kind !== "member") break;
    names.push(step.name);
  }
  return isUntypedRead(flow, steps[names.length - 1]) ? names : [];
}

function isOnlyTyped(value: Value): boolean {
  return !hasShape(value, ({ kind }) => kind !== "opaque" && kind !== "input");
}

/** Notes an expression whose type may speak for the parts of a value that are not followed. */
export function typedAt(value: Value, at: Node): Value {
  return hasShape(value, ({ kind }) => kind === "opaque" || kind === "input") ? seenAt(value, at) : value;
}

function effectOfUsing(flow: Flow, input: Input, use: Operation, frame: Frame): Effect {
  const value = argumentFor(flow, input, frame);
  const isWhole = input.steps.length === 0 && !input.parameter.isRest;
  // An instance with a `[Symbol.iterator]` is known only by the type of its expression.
  const node = use.kind === "iterate" && isWhole ? frame.args.nodeAt(input.parameter.index) : undefined;
  return node ? effectOfIteration(flow, node, value, false) : flow.effectOf(value, use);
}

function substituteError(flow: Flow, error: ErrorType, frame: Frame): Effect | undefined {
  if (error.parameter) return instantiate(flow, error, frame);
  if (error.exclusion) return instantiateExclusion(flow, error, frame);
  return error.mentions?.length ? instantiateInside(flow, error, frame) : undefined;
}

/** What a call makes of a parameter that is thrown: its argument, as far as the type at the `throw` lets that through. */
function thrownArgument(flow: Flow, { error: bound, source }: Thrown, frame: Frame): Effect {
  const { input, guard, declared } = source!;
  const byType = (outer?: Rethrow): Effect =>
    (bound.parameter && substituteError(flow, bound, frame)) || throwing([bound], undefined, outer);
  const given = frame.args.errorsAt(input.parameter.index);
  if (!given) return byType();
  const parameter =
    frame.path === "" && bodyOf(frame.callee) ? parametersOf(frame.callee)[input.parameter.index] : undefined;
  return rewrite(applyGuard(heldIn(flow, parameter, given), guard), (term) => {
    if (term.kind !== "thrown" || bound.parameter || isCovered(flow, [bound], term.error)) return undefined;
    if (covers(flow, term.error, bound)) return byType(term.source);
    if (
      isCovered(
        flow,
        declared.filter(({ kind }) => kind !== "unknown"),
        term.error,
      )
    )
      return NO_EFFECT;
    // A cast, or a class of the same shape, lets an error stand in for one of another type.
    return term.error.kind === "class" || term.trace ? undefined : byType();
  });
}

export function substituteEffect(flow: Flow, effect: Effect, frame: Frame): Effect {
  if (frame.gate) return behind(frame.gate, effect);
  let binding: Binding | undefined;
  const substitute = (term: Term): Effect | undefined => substituteTerm(flow, term, frame);
  return rewrite(effect, (term) =>
    isDependent(term) ? (binding ??= new Binding(flow, frame)).apply(term, substitute) : substitute(term),
  );
}

function substituteTerm(flow: Flow, term: Term, frame: Frame): Effect | undefined {
  if (term.kind === "open") return undefined;
  let replacement: Effect | undefined;
  if (term.kind === "thrown") {
    const given = term.source && belongsTo(term.source.input, frame) && thrownArgument(flow, term, frame);
    replacement = given || withFactsOf(term, substituteError(flow, term.error, frame));
  } else if (belongsTo(term.input, frame)) {
    const use = substituteOperation(flow, term.use, frame, BOUNDS.argumentDepth);
    replacement = applyGuard(effectOfUsing(flow, term.input, use, frame), term.guard);
    const site = lastStepOf(term.trace)?.node;
    if (site) replacement = withTraces(flow, site, replacement);
  } else {
    const use = substituteOperation(flow, term.use, frame, BOUNDS.waitingArgumentDepth);
    return use === term.use ? undefined : effectVariable(term.input, use, term.guard, term.trace);
  }
  return replacement && retrace(replacement, (trace) => concatenate(term.trace, trace));
}

/** An error whose type a call fills in is still the same error. */
function withFactsOf({ facts }: Thrown, instance: Effect | undefined): Effect | undefined {
  if (!instance || facts === PLAIN) return instance;
  return rewrite(instance, (term) =>
    term.kind === "thrown" && !term.trace ? effectOfTerm(withFacts(term, facts)) : undefined,
  );
}

function substituteOperation(flow: Flow, operation: Operation, frame: Frame, maxDepth: number): Operation {
  if (operation.kind !== "call" || operation.args === UNKNOWN_ARGUMENTS) return operation;
  return callWith(substituteArguments(flow, operation.args, frame, maxDepth));
}

function substituteArguments(flow: Flow, args: Arguments, frame: Frame, maxDepth: number): Arguments {
  const depth = 1 + Math.max(args.depth, frame.args.depth);
  if (depth > maxDepth) return UNKNOWN_ARGUMENTS;
  return {
    key: `${args.key}@${idOf(frame.callee)}(${frame.args.key})`,
    site: undefined,
    isNew: args.isNew,
    count: args.count,
    depth,
    at: (index) => substituteValue(flow, args.at(index), frame),
    from: (index) => substituteValue(flow, args.from(index), frame),
    nodeAt: args.nodeAt,
    operandAt(index) {
      const operand = args.operandAt?.(index);
      return operand && { ...operand, frames: [...operand.frames, frame] };
    },
    errorsAt(index) {
      const errors = args.errorsAt(index);
      return errors && substituteEffect(flow, errors, frame);
    },
    receiver: () => substituteValue(flow, args.receiver(), frame),
  };
}

export function substituteValue(flow: Flow, value: Value, frame: Frame): Value {
  return mapValue(
    value,
    (effect) => substituteEffect(flow, effect, frame),
    (shape) => {
      if (shape.kind === "input") return belongsTo(shape, frame) ? argumentFor(flow, shape, frame) : undefined;
      if (shape.kind === "opaque" || shape.kind === "instance") return undefined;
      if (shape.kind === "closure") return closesOver(shape, frame) ? closedOver(shape, frame) : undefined;
      const args = substituteArguments(flow, shape.args, frame, BOUNDS.waitingArgumentDepth);
      return { ...shape, key: `bound ${args.key}`, args };
    },
  );
}

/** Whether a closure may use the parameters of a call, and so has to remember that call. */
function closesOver({ declaration, path, frames }: Closure, { callee, path: calledPath, gate }: Frame): boolean {
  if (gate && (ts.isClassLikeDeclaration(declaration) || frames.length >= BOUNDS.frames - 1)) return false;
  if (frames.length >= BOUNDS.frames || frames.some((frame) => frame.callee === callee && frame.path === calledPath))
    return false;
  if (gate) return true;
  if (declaration === callee) return path.length > calledPath.length;
  const isInside = (node: Node | undefined): boolean => node !== undefined && contains(callee, node);
  const takesAnything = parametersOf(callee).length > 0 || (callee as SignatureNode).typeParameters !== undefined;
  return takesAnything && (isInside(declaration) || frames.some(({ args }) => !args.site || isInside(args.site)));
}

/**
 * Puts all that a parameter can be in its place, unless it is kept. Without `strictErrors` that is not known; with it,
 * the parameter's type tells.
 */
export function withoutParameters(flow: Flow, effect: Effect, isKept: (input: Input) => boolean = () => false): Effect {
  const close = (current: Effect, rounds: number): Effect =>
    rewrite(current, (term) => {
      if (term.kind !== "variable" || linkKindOf(term) || isKept(term.input)) return undefined;
      if (rounds === 0) return inPlaceOf(term, applyGuard(OPEN, term.guard));
      return inPlaceOf(term, close(substituteTerm(flow, term, anyCallFor(term.input))!, rounds - 1));
    });
  return close(effect, flow.language.strictErrors ? BOUNDS.closingRounds : 0);
}

function anyCallFor({ parameter: { owner, path } }: Input): Frame {
  return { callee: owner, path, args: UNKNOWN_ARGUMENTS, at: undefined };
}

/** All that a parameter, or what is reached from it, can be by its type. */
export function anyArgumentFor(flow: Flow, input: Input): Value {
  return argumentFor(flow, input, anyCallFor(input));
}

/** The value with all that its parameters can be in their places. Without `strictErrors` that is not known. */
export function forAnyCaller(flow: Flow, value: Value): Value {
  if (!flow.language.strictErrors) return value;
  return mapShapes(value, (shape) => (shape.kind === "input" ? anyArgumentFor(flow, shape) : undefined));
}
