/* What does the JavaScript of a package say of one call, in all the builds that may run? */

import type { Arguments, Closure } from "../../model/types.ts";
import type { Outcome, Summary } from "../../packages/summary.ts";
import { summaryOf } from "../../questions/packages.ts";
import type { Flow } from "../flow.ts";
import { requestsFor } from "./routes.ts";

function joinOutcomes(a: Outcome, b: Outcome): Outcome {
  return { errors: [...a.errors, ...b.errors], passed: [...a.passed, ...b.passed], open: [...a.open, ...b.open] };
}

function joinSummaries(a: Summary, b: Summary): Summary {
  return {
    throws: joinOutcomes(a.throws, b.throws),
    rejects: joinOutcomes(a.rejects, b.rejects),
    iterates: a.iterates && b.iterates ? joinOutcomes(a.iterates, b.iterates) : (a.iterates ?? b.iterates),
    makes: a.makes?.join() === b.makes?.join() ? a.makes : undefined,
  };
}

/** `undefined` if its code cannot be found. */
export function summaryFor(flow: Flow, callee: Closure, args: Arguments): Summary | "pending" | undefined {
  const requests = requestsFor(flow, callee, args);
  if (flow.isWaiting) return "pending";
  const summaries = requests?.map((request) => flow.ask(summaryOf, request));
  return summaries && (summaries.every((each) => each !== undefined) ? summaries.reduce(joinSummaries) : "pending");
}
