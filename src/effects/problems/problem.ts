/* A problem is something that its reader would fix. `docs/problems.md` lists the kinds. */

import type { Node } from "typescript/ast";
import type { ProblemKind } from "../../diagnostics/problems.ts";
import { isThereToThrow } from "../flow/packages/inferred.ts";
import { effectOfTerm, joinAll } from "../model/effect.ts";
import { isPlatformClass } from "../model/error-type.ts";
import type { Trace } from "../model/trace.ts";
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

/** A package whose types do not declare the class of an error does not expect anybody to catch it. */
export function isMisuseOfPackage({ error, facts }: Thrown, steps: readonly Trace[]): boolean {
  const last = steps.at(-1);
  if (last?.role !== "package" || isThereToThrow(last.node)) return false;
  return facts.cause !== "world" && isPlatformClass(error, "Error");
}

export function problemIf(kind: ProblemKind, node: Node, terms: readonly Thrown[], isWhole = false): LocalProblem[] {
  return terms.length > 0 ? [{ kind, node, effect: joinAll(terms.map(effectOfTerm)), isWhole }] : [];
}
