/* Where does a value come from, if the calls on one path have led to it? */

import type { Node } from "typescript/ast";
import { writtenArguments } from "../flow/calls/arguments.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { closuresCalledBy } from "../flow/uncatchable/uncatchable.ts";
import type { Trace } from "../model/trace.ts";
import type { Source } from "../model/types.ts";
import { isCall, type Call } from "../tree/nodes.ts";

/** An error's own sources are those of all its paths, and only the first few. These are the ones of one path. */
export function sourcesAlong(
  flow: Flow,
  steps: readonly Trace[],
  expressions: readonly Node[],
  stopsAt?: (call: Call) => boolean,
): Source[] {
  let sources = expressions.flatMap((each) => new SourceFinder(flow, stopsAt).of(each));
  for (const call of steps
    .map(({ node }) => node)
    .filter(isCall)
    .toReversed()) {
    const args = writtenArguments(flow, call);
    for (const { declaration: callee } of closuresCalledBy(flow, call))
      sources = new SourceFinder(flow, stopsAt).substitute(sources, { callee, path: "", args, at: undefined });
  }
  return sources;
}
