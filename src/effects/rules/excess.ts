/* Works out what a function does beyond the clauses that it must keep to. */

import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { effectOnChannel } from "../flow/calls/calls.ts";
import { contractOf, isBinding, mayHaveContract } from "../flow/contracts/contracts.ts";
import { uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { isPromiseTyped } from "../flow/contracts/annotations.ts";
import { overloadsOf } from "../flow/calls/targets.ts";
import { describeErrors, type ErrorType } from "../model/error-type.ts";
import type { Effect, Thrown, Value } from "../model/types.ts";
import { closure, seenAt, single } from "../model/value.ts";
import { plainFunctionType } from "../tree/headers.ts";
import { bodyOf, isSignature } from "../tree/nodes.ts";
import { evidence, textOfErrors, VERB, type Finding } from "./finding.ts";
import { findUnknownCode } from "./unknown-code.ts";
import { withoutParameters } from "../flow/substitution/substitute.ts";
import { withoutLinks } from "../model/links.ts";

/** What a function does beyond the clauses that it must keep to. */
export interface Excess {
  readonly channel: Channel;
  readonly thrown: readonly Thrown[];
  readonly effect: Effect;
  readonly allowed: readonly ErrorType[];
}

/** Gives the type parameters in a clause their values. `undefined` while TypeScript is being asked. */
export type Instantiator = (errors: readonly ErrorType[]) => readonly ErrorType[] | undefined;

/** Compares a function with the signatures of a type. With several signatures, it may do what any of them allows. */
export function excessOver(
  flow: Flow,
  callee: Value,
  signatures: readonly Node[],
  instantiate: Instantiator,
): Excess[] {
  const contracts = signatures.map((signature) => contractOf(flow, signature));
  if (contracts.length === 0 || !contracts.every((contract) => contract !== undefined && isBinding(contract)))
    return [];
  const isForIteration = contracts.every((contract) => contract!.isForIteration);

  return (isForIteration ? (["throws"] as const) : CHANNELS).flatMap((channel): Excess[] => {
    const allowances = contracts.map(
      (contract) => contract![channel] ?? (isForIteration ? contract!.rejects : undefined),
    );
    // A channel without a clause is `never` for callers, unless it is inferred from a body or there is no promise.
    const isFree = (signature: Node, index: number): boolean =>
      !allowances[index] && (bodyOf(signature) !== undefined || (channel === "rejects" && !isPromiseTyped(signature)));
    if (signatures.every(isFree)) return [];
    const allowed = instantiate(allowances.flatMap((allowance) => allowance?.errors ?? []));
    const used = effectOnChannel(flow, callee, isForIteration ? "iterates" : channel);
    const effect = withoutLinks(withoutParameters(flow, used));
    return allowed ? [{ channel, thrown: uncovered(flow, effect, allowed), effect, allowed }] : [];
  });
}

/** The finding for the errors that are too many, and that for unknown code. */
export function reportExcesses(
  flow: Flow,
  excesses: readonly Excess[],
  node: Node,
  describe: (verb: string, thrown: string, allowed: string) => Pick<Finding, "kind" | "values">,
): Finding[] {
  const tooMany = excesses
    .filter(({ thrown }) => thrown.length > 0)
    .map(({ channel, thrown, allowed }) => ({
      node,
      ...describe(VERB[channel], textOfErrors(thrown, { flow, errors: allowed }), describeErrors(allowed)),
      ...evidence(thrown),
    }));
  const unknown = excesses.flatMap(({ allowed, effect }) => findUnknownCode(flow, node, allowed, [effect]));
  return [...tooMany, ...unknown.slice(0, 1)];
}

/** The function that a member of a class or interface is. Nothing for an overload, which its implementation stands for. */
export function valueOfClassMember(flow: Flow, member: Node): Value | undefined {
  if (isSignature(member))
    return bodyOf(member) || !overloadsOf(member).some(bodyOf) ? single(closure(member)) : undefined;
  const { type, initializer } = member as ts.PropertyDeclaration;
  const declared = plainFunctionType(type);
  if (declared && mayHaveContract(declared)) return single(closure(declared));
  return initializer && seenAt(flow.valueOf(initializer), initializer);
}
