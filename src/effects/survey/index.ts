/* All that the report knows of the checker: a survey of some files, and the little that reads its results. */

import type { SourceFile } from "typescript/ast";
import type { Analysis } from "../analysis.ts";
import { callsInFile } from "../flow/calls/calls.ts";
import type { Effect } from "../model/types.ts";
import { exportedIn, firstSightings, solveWiring, type JudgedEntry } from "../outcomes/judged.ts";
import { surveysOfFile, type Survey } from "./file.ts";
import { thrownInFile } from "./forks.ts";
import { pathFinderOf, type PathFinder } from "./paths.ts";

export { isChecked } from "../flow/contracts/coverage.ts";
export { thrownIn } from "../model/effect.ts";
export type { ErrorType } from "../model/error-type.ts";
export { idOf } from "../model/keys.ts";
export { stepsOf, type Trace } from "../model/trace.ts";
export type { Effect, Thrown } from "../model/types.ts";
export type { JudgedEntry, JudgedError } from "../outcomes/judged.ts";
export { installedVersion } from "../packs/versions.ts";
export { keyOfDeclaration } from "../questions/describe.ts";
export { inChunks, nodesOf } from "../questions/question.ts";
export type { FoundCall } from "./calls.ts";
export type { Handler } from "./handlers.ts";
export { keyOfTerm, originOf, tracesByError, UNKNOWN, type PathFinder } from "./paths.ts";

export interface Surveyed {
  /** For each file. */
  readonly surveys: readonly (readonly Survey[])[];
  readonly thrown: readonly (readonly Effect[])[];
  /** For each entry file of a package. */
  readonly exported: readonly (readonly JudgedEntry[])[];
  readonly finder: PathFinder;
}

export function survey(analysis: Analysis, files: readonly SourceFile[], entryFiles: readonly SourceFile[]): Surveyed {
  solveWiring(analysis);
  const isFirst = firstSightings();
  const surveys = analysis
    .solveEach(surveysOfFile, files, callsInFile)
    .map((parts) => parts.map((part) => ({ ...part, entries: part.entries.filter(isFirst) })));
  const rest = analysis.solve((flow) => ({
    thrown: files.map((file) => flow.read(thrownInFile, file)),
    exported: entryFiles.map((file) => flow.read(exportedIn, file)),
  }));
  return { surveys, ...rest, finder: pathFinderOf(analysis) };
}
