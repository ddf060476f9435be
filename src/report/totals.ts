/* The headline figures, which the terminal and the page both show. */

import type { ProblemKind, Report } from "./format.ts";

export interface Totals {
  readonly files: number;
  /** How many groups of problems there are of each sort, but for those that have none: `3 uncaught`. */
  readonly problems: readonly string[];
  /** The entry points that a known error can escape. */
  readonly failing: number;
  /** Rounded down, so that 100 means all. */
  readonly percentKnown: number;
}

const SORTS: Readonly<Record<ProblemKind, string>> = {
  callback: "uncaught",
  dropped: "uncaught",
  voided: "uncaught",
  topLevel: "uncaught",
  clientError: "ending in a 5xx",
  ownError: "ending in a 5xx",
  blankPage: "blanking a page",
  wrongClass: "missed by a handler",
  unawaited: "missed by a handler",
  swallowed: "swallowed",
  undeclared: "undeclared",
};

export function totalsOf({ projects, groups, entryPoints, calls }: Report): Totals {
  const sorts = groups.map(({ kind }) => SORTS[kind]);
  return {
    files: projects.reduce((sum, { files }) => sum + files, 0),
    problems: [...new Set(sorts)].map((sort) => `${sorts.filter((each) => each === sort).length} ${sort}`),
    failing: entryPoints.filter(({ escapes }) => escapes.length > 0).length,
    percentKnown: calls.total === 0 ? 100 : Math.floor((100 * calls.known) / calls.total),
  };
}
