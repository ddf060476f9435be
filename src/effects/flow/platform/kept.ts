/*
 * What does a value such as a schema fail with when it is run? It keeps callbacks, and running it counts as iterating
 * it, so that their errors follow it through variables, parameters and results.
 */

import * as ts from "typescript/ast";
import { effectOfTerm, join, joinAll, NO_EFFECT, rewrite, withFacts } from "../../model/effect.ts";
import { factsOf } from "../../model/facts.ts";
import { functionsIn } from "../../model/functions.ts";
import { ANY_MEMBER, ITERATE } from "../../model/keys.ts";
import type { Arguments, Closure, Effect, Source, Value } from "../../model/types.ts";
import { CALL, closure, merge, mergeAll, NOTHING, OPAQUE, sequenceOf, single } from "../../model/value.ts";
import { calleeOf, contains, isAsync, receiverOf, unwrap, type Call } from "../../tree/nodes.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import { lookUp } from "../../tree/scopes.ts";
import { SourceFinder } from "../conditions/sources.ts";
import type { Flow } from "../flow.ts";
import { objectsIn } from "../lookup/literals.ts";
import { arraysIn, indexesOf, type GivenCallback } from "./callbacks.ts";

/** It keeps its callbacks, what they return, and what its receiver, its arguments and their parts keep. */
export function keeping(flow: Flow, args: Arguments, callbacks: readonly GivenCallback[]): Value {
  const own = callbacks.map(({ value }) => {
    const { promise, sequence } = flow.resultOf(value, CALL);
    return join(flow.effectOf(value, CALL), promise?.effect ?? NO_EFFECT, sequence?.effect ?? NO_EFFECT);
  });
  const given = indexesOf(args).flatMap((index) => {
    const node = args.nodeAt(index);
    if (node && isPlainData(node)) return [];
    const value = args.at(index);
    const members = flow.resultOf(objectsIn(value), { kind: "member", name: ANY_MEMBER });
    return [value, members, flow.resultOf(arraysIn(value), ITERATE)];
  });
  const inherited = [args.receiver(), ...given].map((value): Effect => flow.effectOf(value, ITERATE));
  const waiting = [
    ...callbacks.flatMap(({ value }) => functionsIn(value).filter(({ declaration }) => isAsync(declaration))),
    ...[args.receiver(), ...given].flatMap(asyncFunctionsKeptBy),
  ];
  const content = mergeAll(waiting.map(({ declaration }) => single(closure(declaration))));
  return merge(OPAQUE, sequenceOf(content, joinAll([...own, ...inherited])));
}

/** A kept callback is given a part of what is parsed, so an error that its parameter leads to comes from that. */
export function asRunOn(flow: Flow, kept: Effect, args: Arguments, index: number): Effect {
  const isOfCallback = ({ parameter }: Source): boolean =>
    parameter?.index === 0 && !contains(parameter.owner, args.site!);
  if (!flow.tracksCauses || !args.site) return kept;
  return rewrite(kept, (term) => {
    if (term.kind !== "thrown" || term.facts.cause !== "input" || !term.facts.from.some(isOfCallback)) return undefined;
    const parsed = new SourceFinder(flow).ofArgument(args, index, []) ?? [];
    return flow.isWaiting ? NO_EFFECT : effectOfTerm(withFacts(term, factsOf("input", parsed, term.facts.members)));
  });
}

/** The `async` functions among the callbacks that a value keeps. They stand as its elements. */
export function asyncFunctionsKeptBy({ sequence }: Value): Closure[] {
  return functionsIn(sequence?.content ?? NOTHING).filter(({ declaration }) => isAsync(declaration));
}

/** The receiver of a call, or the object that its function was taken from, as in `const { run } = make()`. */
export function ownerOfCallee(flow: Flow, args: Arguments): Value {
  const callee = args.site && unwrap(calleeOf(args.site as Call));
  const [declaration] = callee && !receiverOf(callee) && ts.isIdentifier(callee) ? lookUp(callee) : [];
  return declaration && ts.isBindingElement(declaration) ? flow.valueOf(declaration.parent) : args.receiver();
}
