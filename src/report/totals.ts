/* The headline figures, which the terminal and the page both show. */

import type { Report } from "./format.ts";

export interface Totals {
  readonly files: number;
  readonly uncaught: number;
  readonly swallowed: number;
  readonly undeclared: number;
  /** The entry points that a known error can escape. */
  readonly failing: number;
  /** Rounded down, so that 100 means all. */
  readonly percentKnown: number;
}

export function totalsOf({ projects, problems, entryPoints, calls }: Report): Totals {
  const swallowed = problems.filter(({ kind }) => kind === "swallowed").length;
  const undeclared = problems.filter(({ kind }) => kind === "undeclared").length;
  return {
    files: projects.reduce((sum, { files }) => sum + files, 0),
    uncaught: problems.length - swallowed - undeclared,
    swallowed,
    undeclared,
    failing: entryPoints.filter(({ escapes }) => escapes.length > 0).length,
    percentKnown: calls.total === 0 ? 100 : Math.floor((100 * calls.known) / calls.total),
  };
}
