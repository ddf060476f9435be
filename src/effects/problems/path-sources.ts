/* Where does a value come from, if the calls on one path have led to it? */

import type { Node } from "typescript/ast";
import { writtenArguments } from "../flow/calls/arguments.ts";
import { effectOfCall } from "../flow/calls/calls.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { closuresCalledBy } from "../flow/uncatchable/uncatchable.ts";
import { join, NO_EFFECT, thrownIn } from "../model/effect.ts";
import { lastStepOf, type Trace } from "../model/trace.ts";
import type { Source, Thrown } from "../model/types.ts";
import { isCall, type Call } from "../tree/nodes.ts";

/** An error's own sources are those of all its paths, and only the first few. These are the ones of one path. */
export function sourcesAlong(
  flow: Flow,
  steps: readonly Trace[],
  expressions: readonly Node[],
  stopsAt?: (call: Call) => boolean,
): Source[] {
  let sources = expressions.flatMap((each) => new SourceFinder(flow, stopsAt).of(each));
  for (const call of callsOn(steps).toReversed()) {
    const args = writtenArguments(flow, call);
    for (const { declaration: callee } of closuresCalledBy(flow, call))
      sources = new SourceFinder(flow, stopsAt).substitute(sources, { callee, path: "", args, at: undefined });
  }
  return sources;
}

/** The sources that an error has at one call on its path. */
export function sourcesAt(flow: Flow, call: Call, { error, facts }: Thrown, end: Node): Source[] {
  const effect = join(flow.read(effectOfCall, call), flow.valueOf(call).promise?.effect ?? NO_EFFECT);
  const isSame = (term: Thrown): boolean =>
    term.error.key === error.key && term.facts.membersKey === facts.membersKey && lastStepOf(term.trace)?.node === end;
  return thrownIn(effect).flatMap((term) => (isSame(term) ? term.facts.from : []));
}

export function callsOn(steps: readonly Trace[]): Call[] {
  return steps.map(({ node }) => node).filter(isCall);
}

export function bareKeyOf({ key }: Source): string {
  return key.replace(/>.*$/, "");
}
