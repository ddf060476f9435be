/* What do the promises of `Promise`'s own functions reject with? That takes more than a table can say. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { join, joinAll, NO_EFFECT, OPEN, throwing } from "../../model/effect.ts";
import { primitiveType, unknownBecause } from "../../model/error-type.ts";
import { AWAIT, ITERATE } from "../../model/keys.ts";
import { step } from "../../model/trace.ts";
import type { Arguments, Effect, Term, Value } from "../../model/types.ts";
import { merge, NOTHING, OPAQUE, promiseOf, sequenceOf } from "../../model/value.ts";
import { errorsGivenTo, globalType } from "../../questions/errors.ts";
import { mayBeAbsent } from "../../questions/types.ts";
import { bodyOf, isFunctionLiteral, memberNameOf, parametersOf, textOf, unwrap, wrapperOf } from "../../tree/nodes.ts";
import { lookUp, referencesTo } from "../../tree/scopes.ts";
import { callWith, givenArguments, shiftedArguments } from "../calls/arguments.ts";
import type { Flow } from "../flow.ts";
import { handledPromise } from "../handlers/rejection-handlers.ts";
import { inScopeAt, raisedAt } from "../bodies/sites.ts";
import { settledWith } from "../bodies/summaries.ts";
import { isUnreachable } from "../calls/unreachable.ts";
import { behindTestsAt } from "../conditions/paths.ts";

/** Gives the promise that a built-in returns. None of them throws. */
type Model = (flow: Flow, args: Arguments, declaration: Node) => Value;

/** The promise for the outcome of a handler. */
function afterHandler(flow: Flow, handler: Value, args: Arguments): Value {
  const call = callWith(args);
  return settledWith(flow, flow.resultOf(handler, call), flow.effectOf(handler, call));
}

/** Whether an argument is sure to be a function. While that is being asked, it counts as one. */
function isGiven(flow: Flow, args: Arguments, index: number): boolean {
  const node = args.nodeAt(index);
  if (index >= args.count) return false;
  return !node || isFunctionLiteral(unwrap(node)) || !flow.ask(mayBeAbsent, node);
}

function chain(flow: Flow, args: Arguments, okAt: number | undefined, handlerAt: number): Value {
  const source = args.receiver();
  const value = (): Value => flow.resultOf(source, AWAIT);
  const fulfilled =
    okAt === undefined ? NOTHING : afterHandler(flow, args.at(okAt), givenArguments(args, "value", value));
  const passesValue = okAt === undefined || !isGiven(flow, args, okAt);
  const passedOn = promiseOf(
    isGiven(flow, args, handlerAt) ? NO_EFFECT : flow.effectOf(source, AWAIT),
    passesValue ? value() : NOTHING,
  );
  return merge(
    passedOn,
    fulfilled,
    afterHandler(flow, args.at(handlerAt), {
      ...givenArguments(args, "reason", () => OPAQUE),
      errorsAt: () => flow.effectOf(source, AWAIT),
    }),
  );
}

function inputsOf(flow: Flow, args: Arguments): { failure: Effect; rejections: Effect; values: Value } {
  const elements = flow.resultOf(args.at(0), ITERATE);
  return {
    failure: flow.effectOf(args.at(0), ITERATE),
    rejections: flow.effectOf(elements, AWAIT),
    values: flow.resultOf(elements, AWAIT),
  };
}

function rejectionWith(flow: Flow, reason: Node | undefined, site: Node): Effect {
  if (isUnreachable(flow, site)) return NO_EFFECT;
  const given = reason
    ? flow.thrownBy(ts.isSpreadElement(reason) ? reason.expression : reason)
    : throwing([primitiveType("undefined")], undefined);
  return behindTestsAt(flow, site, raisedAt(flow, site, given, "reject"));
}

/** The rejections that are caused through the mentions of a `resolve` or a `reject` function. */
function settledThrough(flow: Flow, mentions: readonly Node[], rejects: boolean): Effect {
  return joinAll(
    mentions.map((reference) => {
      const use = wrapperOf(reference);
      const call = use.parent;
      if (ts.isCallExpression(call) && call.expression === use) {
        const [argument] = call.arguments;
        if (rejects) return rejectionWith(flow, argument, call);
        return argument ? flow.effectOf(flow.valueOf(argument), AWAIT) : NO_EFFECT;
      }
      if (!rejects) return NO_EFFECT;
      const promise = handledPromise(flow, use);
      if (promise) return promise === "pending" ? NO_EFFECT : flow.effectOf(flow.valueOf(promise), AWAIT);
      // `stream.on("error", reject)` rejects with what the listener is declared to get.
      const given = flow.ask(errorsGivenTo, use);
      return given?.length === 0 ? OPEN : throwing(given ?? [], step(use, "reject"));
    }),
  );
}

function executorOf(node: Node | undefined): Node | undefined {
  const executor = node && unwrap(node);
  const [declaration] = executor && ts.isIdentifier(executor) ? lookUp(executor) : [executor];
  const found = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return found && bodyOf(found) ? found : undefined;
}

export const PROMISES: Readonly<Record<string, Model>> = {
  "Promise.then": (flow, args) => chain(flow, args, 0, 1),
  "Promise.catch": (flow, args) => chain(flow, args, undefined, 0),
  "Promise.finally": (flow, args) =>
    settledWith(
      flow,
      args.receiver(),
      flow.effectOf(afterHandler(flow, args.at(0), givenArguments(args, "none")), AWAIT),
    ),
  "Promise.resolve": (flow, args) => settledWith(flow, args.at(0), NO_EFFECT),
  "Promise.try": (flow, args) => afterHandler(flow, args.at(0), shiftedArguments(args, 1)),

  "Promise.reject"(flow, args, declaration) {
    const isWritten = args.count === 0 || args.nodeAt(0) !== undefined;
    const reason = isWritten
      ? rejectionWith(flow, args.nodeAt(0), args.site ?? declaration)
      : throwing([unknownBecause("the reason is not written here")], undefined);
    return promiseOf(reason, NOTHING);
  },
  "Promise.all"(flow, args) {
    const { failure, rejections, values } = inputsOf(flow, args);
    return promiseOf(join(failure, rejections), sequenceOf(values));
  },
  "Promise.race"(flow, args) {
    const { failure, rejections, values } = inputsOf(flow, args);
    return promiseOf(join(failure, rejections), values);
  },
  "Promise.any"(flow, args, declaration) {
    const { failure, rejections, values } = inputsOf(flow, args);
    const { inference, strictErrors } = flow.language;
    // Under `strictErrors` unknown code counts, and whatever it rejects with comes out as an `AggregateError`.
    const counts = ({ kind }: Term): boolean => strictErrors || kind !== "open";
    if (inference === "standard" || ![...inScopeAt(flow, args.site ?? declaration, rejections).values()].some(counts))
      return promiseOf(join(failure, rejections), values);
    return promiseOf(
      join(failure, throwing(flow.ask(globalType("AggregateError"), declaration) ?? [], step(declaration, "builtin"))),
      values,
    );
  },
  "Promise.allSettled": (flow, args) => promiseOf(inputsOf(flow, args).failure, OPAQUE),
  "Array.fromAsync"(flow, args) {
    const { failure, rejections, values } = inputsOf(flow, args);
    const mapped = afterHandler(
      flow,
      args.at(1),
      givenArguments(args, "element", () => values),
    );
    return promiseOf(join(failure, rejections, flow.effectOf(mapped, AWAIT)), OPAQUE);
  },
  ...Object.fromEntries(
    ["AsyncGenerator.next", "AsyncGenerator.throw", "AsyncIterator.next"].map((name): [string, Model] => [
      name,
      (flow, args) => promiseOf(flow.effectOf(args.receiver(), ITERATE), OPAQUE),
    ]),
  ),

  "new Promise"(flow, args) {
    const executor = executorOf(args.nodeAt(0));
    const thrown = flow.effectOf(args.at(0), callWith(givenArguments(args, "settlers")));
    if (!executor) return promiseOf(join(thrown, OPEN), OPAQUE);
    const [resolves = [], rejects = []] = parametersOf(executor).map((parameter) => referencesTo(parameter, executor));
    return promiseOf(join(thrown, settledThrough(flow, resolves, false), settledThrough(flow, rejects, true)), OPAQUE);
  },
};

/** The `promise` of `Promise.withResolvers()`, read from a pattern or a variable that has its two functions too. */
export function promiseWithResolvers(flow: Flow, read: Node): Value {
  const file = read.getSourceFile();
  const holder =
    ts.isAccessExpression(read) && ts.isIdentifier(read.expression) ? lookUp(read.expression)[0] : undefined;
  const mentionsOf = (name: string): Node[] => {
    if (holder)
      return referencesTo(holder, file)
        .map(({ parent }) => parent)
        .filter((node) => ts.isAccessExpression(node) && memberNameOf(node) === name);
    const elements = ts.isObjectBindingPattern(read.parent) ? [...read.parent.elements] : [];
    return elements
      .filter((each) => textOf(each.propertyName ?? each.name) === name)
      .flatMap((each) => referencesTo(each, file));
  };
  return promiseOf(
    join(OPEN, settledThrough(flow, mentionsOf("resolve"), false), settledThrough(flow, mentionsOf("reject"), true)),
    OPAQUE,
  );
}
