/* Says where a clause promises more than is known. */

import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import type { Effect, Open } from "../model/types.ts";
import { describeErrors, type ErrorType } from "../model/error-type.ts";
import type { Finding } from "./finding.ts";
import type { Flow } from "../flow/flow.ts";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { compareTraces, step, type Trace } from "../model/trace.ts";
import { globalType } from "../questions/errors.ts";
import { isCovered, isUnchecked } from "../flow/contracts/coverage.ts";
import { openIn } from "../model/effect.ts";
import { uniqueBy } from "../../text/collections.ts";
import { fileNameOf } from "../../program/node-memo.ts";
import { packageNameOf } from "../../text/paths.ts";
import { listQuery } from "../flow/list-query.ts";
import { forksAt } from "../survey/forks.ts";
import { PathFinder, UNKNOWN } from "../survey/paths.ts";

/** What stands for the errors of unknown code: `Error`, or the class that a handler let through. */
export function errorsOfUnknown(flow: Flow, { only }: Open, near: Node): readonly ErrorType[] {
  return only ? [only] : (flow.ask(globalType("Error"), near.getSourceFile()) ?? []);
}

const forksOf = listQuery(forksAt);

/** The way to each package whose unknown code can escape, and to the nearest that is in none. */
function sourcesBehind(flow: Flow, traces: readonly Trace[]): Trace[] {
  const finder = new PathFinder((nodes) => nodes.flatMap((node) => flow.read(forksOf, node)));
  const ownerOf = (steps: readonly Trace[]): string | undefined => packageNameOf(fileNameOf(steps.at(-1)!.node));
  const paths = uniqueBy(
    finder.find(UNKNOWN, traces, false, Infinity).paths,
    (steps) => ownerOf(steps) ?? steps.at(-1)!.node,
  );
  const others = paths.filter((steps) => !ownerOf(steps)).slice(0, BOUNDS.unknownPaths);
  return paths
    .filter((steps) => ownerOf(steps) || others.includes(steps))
    .map((steps, index) => (index < BOUNDS.unknownPaths ? steps : steps.slice(-2)))
    .map((steps) => steps.reduceRight<Trace | undefined>((next, { node, role }) => step(node, role, next), undefined)!);
}

/** 18508: unknown code that can escape a clause. Each effect is that of one site. */
export function findUnknownCode(
  flow: Flow,
  node: Node,
  allowed: readonly ErrorType[],
  effects: readonly Effect[],
): Finding[] {
  if (!flow.language.strictErrors) return [];
  const uncoveredIn = (term: Open): ErrorType[] =>
    errorsOfUnknown(flow, term, node).filter((error) => !isUnchecked(flow, error) && !isCovered(flow, allowed, error));
  const escaping = effects.flatMap(openIn).filter((term) => uncoveredIn(term).length > 0);
  if (escaping.length === 0) return [];
  const traces = escaping.flatMap(({ trace }) => trace ?? []).sort(compareTraces);
  const nearest = sourcesBehind(flow, traces);
  return [
    {
      kind: catalogue.reachesUnknownCode,
      node,
      values: [describeErrors(allowed)],
      trace: nearest[0],
      otherTraces: nearest.slice(1),
      errors: escaping.flatMap(uncoveredIn),
    },
  ];
}
