/* Runs every rule on a file. */

import type * as ts from "typescript/ast";
import type { Query } from "../flow/flow.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { listQuery } from "../flow/list-query.ts";
import { findCatchMismatches } from "./catches.ts";
import { findClauseMismatches, findMisplacedClauses } from "./clause-mismatches.ts";
import { findConversions } from "./conversions.ts";
import type { Finding } from "./finding.ts";
import { findInheritanceExcess, findOverloadExcess } from "./overrides.ts";
import { findUncatchable, findUnhandledSites } from "./unhandled.ts";

const findingsInBody = listQuery<Finding>((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  return [
    ...findUnhandledSites(flow, body),
    ...findUncatchable(flow, body),
    ...findClauseMismatches(flow, body),
    ...findConversions(flow, body),
    ...findOverloadExcess(flow, owner),
  ];
});

const findingsInDeclarations = listQuery<Finding>((flow, file) => {
  const { guarded, types } = flow.outlineOf(file);
  return [
    ...findMisplacedClauses(flow, file as ts.SourceFile),
    ...[...guarded.keys()].flatMap((statement) => findCatchMismatches(flow, statement)),
    ...types.flatMap((type) => findInheritanceExcess(flow, type)),
  ];
});

/** Every rule, for one file. */
export const findingsInFile: Query<readonly Finding[]> = listQuery((flow, file) => [
  ...flow.read(findingsInDeclarations, file),
  ...[...flow.outlineOf(file).bodies.keys()].flatMap((owner) => flow.read(findingsInBody, owner)),
]);
