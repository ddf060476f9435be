/* Runs every rule on a file. */

import type * as ts from "typescript/ast";
import type { Rule } from "../flow/flow.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { findCatchMismatches } from "./catches.ts";
import { findClauseMismatches, findMisplacedClauses } from "./clause-mismatches.ts";
import { findConversions } from "./conversions.ts";
import type { Finding } from "./finding.ts";
import { findInheritanceExcess, findOverloadExcess } from "./overrides.ts";
import { findUncatchable, findUnhandledSites } from "./unhandled.ts";

/** A rule whose result is a list that only the caller of the analysis reads. */
export function listRule<T>(compute: Rule<readonly T[]>["compute"]): Rule<readonly T[]> {
  return { bottom: [], isLast: true, same: (a, b) => a.length === 0 && b.length === 0, compute };
}

const findingsInBody = listRule<Finding>((flow, owner) => {
  const body = bodyFor(flow, owner)!;
  return [
    ...findUnhandledSites(flow, body),
    ...findUncatchable(flow, body),
    ...findClauseMismatches(flow, body),
    ...findConversions(flow, body),
    ...findOverloadExcess(flow, owner),
  ];
});

const findingsInDeclarations = listRule<Finding>((flow, file) => {
  const { guarded, types } = flow.outlineOf(file);
  return [
    ...findMisplacedClauses(flow, file as ts.SourceFile),
    ...[...guarded.keys()].flatMap((statement) => findCatchMismatches(flow, statement)),
    ...types.flatMap((type) => findInheritanceExcess(flow, type)),
  ];
});

/** Every rule, for one file. */
export const findingsInFile: Rule<readonly Finding[]> = listRule((flow, file) => [
  ...flow.read(findingsInDeclarations, file),
  ...[...flow.outlineOf(file).bodies.keys()].flatMap((owner) => flow.read(findingsInBody, owner)),
]);
