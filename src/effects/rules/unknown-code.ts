/* Says where a clause promises more than is known. */

import type { Node } from "typescript/ast";
import type { Effect, Open } from "../model/types.ts";
import { describeErrors, type ErrorType } from "../model/error-type.ts";
import type { Finding } from "./finding.ts";
import type { Flow } from "../flow/flow.ts";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { compareTraces, stepsOf } from "../model/trace.ts";
import { globalType } from "../questions/errors.ts";
import { isCovered, isUnchecked } from "../flow/contracts/coverage.ts";
import { openIn } from "../model/effect.ts";
import { uniqueBy } from "../../text/collections.ts";

const MAX_PATHS = 3;

/** What stands for the errors of unknown code: `Error`, or the class that a handler let through. */
export function errorsOfUnknown(flow: Flow, { only }: Open, near: Node): readonly ErrorType[] {
  return only ? [only] : (flow.ask(globalType("Error"), near.getSourceFile()) ?? []);
}

/** 18508: unknown code that can escape a clause. Each effect is that of one site, and gives one path at most. */
export function findUnknownCode(
  flow: Flow,
  node: Node,
  allowed: readonly ErrorType[],
  effects: readonly Effect[],
): Finding[] {
  if (!flow.language.strictErrors) return [];
  const uncoveredIn = (entry: Open): ErrorType[] =>
    errorsOfUnknown(flow, entry, node).filter((error) => !isUnchecked(flow, error) && !isCovered(flow, allowed, error));
  const escaping = effects.flatMap(openIn).filter((entry) => uncoveredIn(entry).length > 0);
  if (escaping.length === 0) return [];
  const traces = escaping.flatMap(({ trace }) => trace ?? []).sort(compareTraces);
  const nearest = uniqueBy(traces, (trace) => stepsOf(trace).at(-1)!.node).slice(0, MAX_PATHS);
  return [
    {
      entry: catalogue.reachesUnknownCode,
      node,
      values: [describeErrors(allowed)],
      trace: nearest[0],
      otherTraces: nearest.slice(1),
      errors: escaping.flatMap(uncoveredIn),
    },
  ];
}
