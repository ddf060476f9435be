/* Surveys one file: all that the report says about it. */

import type { Rule } from "../../effects/flow/flow.ts";
import { bodyFor } from "../../effects/flow/bodies/summaries.ts";
import { listRule } from "../../effects/rules/file.ts";
import { surveyCall, type FoundCall } from "./calls.ts";
import { entriesIn } from "./entries.ts";
import type { FoundEntry } from "./found.ts";
import { catchOf, rejectionHandlersAt, type Handler } from "./handlers.ts";
import { problemsIn, type FoundProblem } from "./problems.ts";
import { mountsAt, type Mount } from "./routers.ts";

export interface Survey {
  readonly entries: readonly FoundEntry[];
  readonly mounts: readonly Mount[];
  readonly problems: readonly FoundProblem[];
  readonly handlers: readonly Handler[];
  readonly calls: readonly FoundCall[];
}

const NOTHING_FOUND: Survey = { entries: [], mounts: [], problems: [], handlers: [], calls: [] };

const surveyOfBody = listRule<Survey>((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  return [
    {
      entries: entriesIn(flow, body),
      mounts: body.calls.flatMap((call) => mountsAt(flow, call)),
      problems: problemsIn(flow, owner),
      handlers: body.calls.flatMap((call) => rejectionHandlersAt(flow, call)),
      calls: body.calls.map((call) => surveyCall(flow, call)),
    },
  ];
});

/** In parts, so that a new answer about one body does not redo the others. */
export const surveysOfFile: Rule<readonly Survey[]> = listRule((flow, file) => {
  const { bodies, guarded } = flow.outlineOf(file);
  return [
    ...[...bodies.keys()].flatMap((owner) => flow.read(surveyOfBody, owner)),
    { ...NOTHING_FOUND, handlers: [...guarded.keys()].map((statement) => catchOf(flow, statement)) },
  ];
});
