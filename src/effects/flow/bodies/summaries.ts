/* What does a function with a body do for its callers, in terms of its parameters? */

import type { Node } from "typescript/ast";
import { join, NO_EFFECT, rewrite, throwing } from "../../model/effect.ts";
import { unknownBecause, type ErrorType } from "../../model/error-type.ts";
import { AWAIT, ITERATE } from "../../model/keys.ts";
import { withFewLinks } from "../../model/links.ts";
import type { Effect, Value } from "../../model/types.ts";
import { condense, hasShape, mapValue, mergeAll, NOTHING, OPAQUE, promiseOf, sequenceOf } from "../../model/value.ts";
import { headerOf } from "../../tree/headers.ts";
import { isAsync, isGenerator, isPlainDataType } from "../../tree/nodes.ts";
import type { Body } from "../../tree/outline.ts";
import { promisedByType, valueOfType } from "../contracts/annotations.ts";
import { contractOf, typeHasContract } from "../contracts/contracts.ts";
import { isUnchecked } from "../contracts/coverage.ts";
import { effectQuery, valueQuery, type Flow, type Query } from "../flow.ts";
import { effectOfSites, typedValueOf } from "./sites.ts";
import { withFewVariants } from "../../model/variants.ts";

export function bodyFor(flow: Flow, owner: Node): Body | undefined {
  return flow.outlineOf(owner).bodies.get(owner);
}

/** All that leaves a body by being thrown. */
export function escapingFrom(flow: Flow, owner: Node): Effect {
  return effectOfSites(flow, bodyFor(flow, owner)?.sites ?? []);
}

export function returnedBy(flow: Flow, owner: Node): Value {
  return mergeAll((bodyFor(flow, owner)?.returns ?? []).map((each) => typedValueOf(flow, each)));
}

export const IN_CYCLE: ErrorType = unknownBecause(
  "it comes from a call cycle; give a function in the cycle a clause, or set 'inference' to 'full'",
);

function blur(flow: Flow, effect: Effect): Effect {
  return rewrite(effect, (term) =>
    term.kind === "thrown" && !isUnchecked(flow, term.error) ? throwing([IN_CYCLE], term.trace) : undefined,
  );
}

/** What calling it throws. For a class, what its field initialisers do. */
export const thrownByFunction: Query<Effect> = effectQuery((flow, node, isInCycle) => {
  const contract = isGenerator(node) || isAsync(node) ? undefined : contractOf(flow, node);
  if (!contract) return NO_EFFECT;
  if (contract.throws) return contract.throws.effect;
  const effect = withFewLinks(escapingFrom(flow, node), node);
  return isInCycle ? blur(flow, effect) : effect;
}, "watches");

/** What calling it returns: with the rejections if that is a promise, and the errors of iteration if a generator. */
export const resultOfFunction: Query<Value> = valueQuery((flow, node, isInCycle) => {
  const contract = contractOf(flow, node);
  if (!contract) return NOTHING;
  const { throws, rejects, isForIteration } = contract;
  if (isForIteration && (throws || rejects))
    return sequenceOf(OPAQUE, join(throws?.effect ?? NO_EFFECT, rejects?.effect ?? NO_EFFECT));
  if (rejects) return promiseOf(rejects.effect, promisedByType(node));
  const result = mapValue(condense(inferResult(flow, node)), (effect) => withFewLinks(withFewVariants(effect), node));
  return isInCycle ? mapValue(result, (effect) => blur(flow, effect)) : result;
}, "watches");

function inferResult(flow: Flow, node: Node): Value {
  if (isGenerator(node)) {
    const yielded = (bodyFor(flow, node)?.yields ?? []).map(({ expression, asteriskToken }) => {
      const value = expression ? flow.valueOf(expression) : NOTHING;
      const element = asteriskToken ? flow.resultOf(value, ITERATE) : value;
      return isAsync(node) ? flow.resultOf(element, AWAIT) : element;
    });
    return sequenceOf(mergeAll(yielded), escapingFrom(flow, node));
  }
  if (isAsync(node)) return settledWith(flow, returnedBy(flow, node), escapingFrom(flow, node));
  const { returnType } = headerOf(node);
  if (isPlainDataType(returnType)) return NOTHING;
  const returned = returnedBy(flow, node);
  if (!hasShape(returned, ({ kind }) => kind !== "opaque")) return returned;
  const hasContract = typeHasContract(flow, returnType);
  return hasContract === false ? returned : hasContract ? valueOfType(returnType) : NOTHING;
}

/** The promise that is resolved with a value, unless an effect rejects it first. */
export function settledWith(flow: Flow, value: Value, effect: Effect): Value {
  return promiseOf(join(effect, flow.effectOf(value, AWAIT)), flow.resultOf(value, AWAIT));
}
