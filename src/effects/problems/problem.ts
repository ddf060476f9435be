/* A problem is something that its reader would fix. `docs/problems.md` lists the kinds. */

import type { Node } from "typescript/ast";
import type { ProblemKind } from "../../diagnostics/problems.ts";
import { effectOfTerm, joinAll } from "../model/effect.ts";
import type { Effect, Thrown } from "../model/types.ts";

/** One that a look at one function finds. */
export interface LocalProblem {
  readonly kind: ProblemKind;
  readonly node: Node;
  /** The errors that it is about. */
  readonly effect: Effect;
  /** Whether that is the effect of a whole function or block, and not of one site in it. */
  readonly isWhole: boolean;
}

export function problemIf(kind: ProblemKind, node: Node, terms: readonly Thrown[], isWhole = false): LocalProblem[] {
  return terms.length > 0 ? [{ kind, node, effect: joinAll(terms.map(effectOfTerm)), isWhole }] : [];
}
