import type { Range } from "../../text/range.ts";
import type { AnnotatedCatch, TypedCatch, Signature, SyntaxProblem } from "../model.ts";
import type { Gaps } from "../skim.ts";

/**
 * What one run of the parser is told, and what it finds. Babel parses some text twice, so findings are keyed by
 * offset. They are kept even if the code around them turns out to be broken.
 */
export class Findings {
  readonly signatures = new Map<number, () => Signature>();
  readonly catches = new Map<number, AnnotatedCatch>();
  readonly typedCatches = new Map<number, TypedCatch>();
  readonly specifiers = new Map<number, Range>();
  readonly problems = new Map<number, SyntaxProblem>();
  /** Keywords at the start of a line that could open a clause, and were read as names. */
  readonly undecided = new Set<number>();
  /** Where the last statement that was begun starts. */
  statementStart = 0;

  constructor(
    /** Past a statement or member that does not parse, all but `strict` go on. `deciding` adds to `decided`. */
    readonly mode: "strict" | "skipping" | "deciding",
    readonly gaps: Gaps,
    /** Keywords at the start of a line that are known to open a clause. */
    readonly decided: Set<number> = new Set(),
  ) {}
}
