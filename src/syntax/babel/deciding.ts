/** The element that holds a keyword, the one that the keyword may start, and two more. */
const WINDOW = 4;
const ENDS_WINDOW = ["}", ";", "@", "case", "default"];

interface Reading {
  /** The offset of the first error, or `Infinity`. */
  readonly error: number;
  /** Where the token after the first element starts, or `Infinity` if that element does not parse. */
  readonly end: number;
}

/**
 * The mixin that settles what `findings.undecided` leaves open. `throws` at the start of a line is a name, and a comma
 * after a clause ends it, which keeps valid TypeScript valid. Where that gives a syntax error, the other reading is
 * tried, and kept if it gets further. Only the statement or member in question is read again.
 */
export const decidingMixin = (Parser: any): any =>
  class extends Parser {
    settled = new Set<number>();

    /** `parse` reads one element of a list, and can be called many times. */
    parseDeciding(parse: () => unknown): unknown {
      const before = this.state.clone();
      const attempt = this.tryParse(parse);
      // The element may end before the keyword, if that is why it was not read as an arrow function.
      if (this.openBetween(before.start, Infinity).length > 0) {
        this.state = before;
        this.decide(parse);
        return parse();
      }
      if (attempt.thrown) throw attempt.error;
      this.state = attempt.failState ?? this.state;
      return attempt.node;
    }

    openBetween(start: number, end: number): number[] {
      const { undecided, decided } = this.findings;
      for (const at of undecided) if (this.settled.has(at) || decided.has(at)) undecided.delete(at);
      return [...undecided].filter((at) => at > start && at <= end).sort((a, b) => a - b);
    }

    decide(parse: () => unknown): void {
      const { decided, undecided } = this.findings;
      const { start } = this.state;
      let best = this.readAhead(parse);
      const getsFurther = (suspect: number | undefined, triesNext: boolean): boolean => {
        if (suspect === undefined) return false;
        decided.add(suspect);
        const reading = this.readAhead(parse);
        if (reading.error > Math.max(best.error, suspect)) best = reading;
        // An arrow function with two such clauses gets no further until both are read.
        else if (!triesNext || !getsFurther(this.openBetween(suspect, Infinity)[0], false)) decided.delete(suspect);
        return decided.has(suspect);
      };
      while (best.error < Infinity) {
        const open = this.openBetween(start, Infinity);
        // Babel reports a failed arrow function at its start, so the culprit can also stand after the error.
        const suspects = [open.findLast((at) => at <= best.error), open.find((at) => at > best.error)];
        if (![false, true].some((triesNext) => suspects.some((suspect) => getsFurther(suspect, triesNext)))) break;
      }
      // Later keywords get their turn with their own elements.
      for (const at of this.openBetween(start, Infinity)) {
        if (at <= best.end) this.settled.add(at);
        else undecided.delete(at);
      }
    }

    /** Reads the next few elements, and goes back. */
    readAhead(parse: () => unknown): Reading {
      let [error, end] = [Infinity, Infinity];
      const attempt = this.tryParse((abort: () => never) => {
        for (let count = 0; count < WINDOW && error === Infinity; count++) {
          this.state.errors = [];
          parse();
          error = this.state.errors.find(isMissingSemicolon)?.pos ?? Infinity;
          if (count === 0 && error === Infinity) end = this.state.start;
          if (this.state.start >= this.input.length || ENDS_WINDOW.some((token) => this.at(token))) break;
        }
        abort();
      });
      // What was no arrow function may be one in the next reading.
      this.noArrowAt.clear();
      return { error: attempt.error?.pos ?? error, end };
    }
  };

/** The one error that Babel recovers from and that shows a wrong reading. */
export function isMissingSemicolon({ reasonCode }: { readonly reasonCode: string }): boolean {
  return reasonCode === "MissingSemicolon";
}
