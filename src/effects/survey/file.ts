/* Surveys one file: all that the report says about it. */

import type { Query } from "../flow/flow.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { listQuery } from "../flow/list-query.ts";
import { othersIn, packedIn, type JudgedEntry } from "../outcomes/judged.ts";
import { surveyCall, type FoundCall } from "./calls.ts";
import { catchOf, rejectionHandlersAt, type Handler } from "./handlers.ts";

export interface Survey {
  readonly entries: readonly JudgedEntry[];
  readonly handlers: readonly Handler[];
  readonly calls: readonly FoundCall[];
}

const NOTHING_FOUND: Survey = { entries: [], handlers: [], calls: [] };

const surveyOfBody = listQuery<Survey>((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  return [
    {
      entries: othersIn(flow, owner),
      handlers: body.calls.flatMap((call) => rejectionHandlersAt(flow, call)),
      calls: body.calls.map((call) => surveyCall(flow, call)),
    },
  ];
});

/** In parts, so that a new answer about one body does not redo the others. */
export const surveysOfFile: Query<readonly Survey[]> = listQuery((flow, file) => {
  const { bodies, guarded } = flow.outlineOf(file);
  return [
    ...[...bodies.keys()].flatMap((owner) => flow.read(surveyOfBody, owner)),
    {
      ...NOTHING_FOUND,
      entries: flow.read(packedIn, file),
      handlers: [...guarded.keys()].map((statement) => catchOf(flow, statement)),
    },
  ];
});
