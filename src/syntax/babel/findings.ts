import type { Range } from "../../text/range.ts";
import type { AnnotatedCatch, TypedCatch, Signature, SyntaxProblem } from "../model.ts";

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

  constructor(
    /** Keywords at the start of a line that are known to open a clause. */
    readonly decided: ReadonlySet<number>,
    /** Whether to step over statements and members that do not parse. */
    readonly skipsErrors: boolean,
  ) {}
}
