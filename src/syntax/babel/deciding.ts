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
      const after = attempt.failState ?? this.state;
      if (this.openBetween(before.start, attempt.thrown ? Infinity : after.start).length > 0) {
        this.state = before;
        this.decide(parse);
        return parse();
      }
      if (attempt.thrown) throw attempt.error;
      this.state = after;
      return attempt.node;
    }

    openBetween(start: number, end: number): number[] {
      const { undecided, decided } = this.findings;
      for (const at of undecided) if (this.settled.has(at) || decided.has(at)) undecided.delete(at);
      return [...undecided].filter((at) => at > start && at <= end).sort((a, b) => a - b);
    }

    decide(parse: () => unknown): void {
      const { decided } = this.findings;
      const { start } = this.state;
      let best = this.readAhead(parse);
      const getsFurther = (suspect: number | undefined): boolean => {
        if (suspect === undefined) return false;
        decided.add(suspect);
        const reading = this.readAhead(parse);
        if (reading.error > Math.max(best.error, suspect)) best = reading;
        else decided.delete(suspect);
        return best === reading;
      };
      while (best.error < Infinity) {
        const open = this.openBetween(start, best.end);
        // Babel reports a failed arrow function at its start, so the culprit can also stand after the error.
        const suspects = [open.findLast((at) => at <= best.error), open.find((at) => at > best.error)];
        if (!suspects.some(getsFurther)) break;
      }
      for (const at of this.openBetween(start, best.end)) this.settled.add(at);
    }

    /** Reads the next few elements, and goes back. */
    readAhead(parse: () => unknown): Reading {
      let [error, end] = [Infinity, Infinity];
      const attempt = this.tryParse((abort: () => never) => {
        for (let count = 0; count < WINDOW && error === Infinity; count++) {
          this.state.errors = [];
          parse();
          end = Math.min(end, this.state.start);
          error = this.state.errors.find(isMissingSemicolon)?.pos ?? Infinity;
          if (this.state.start >= this.input.length || ENDS_WINDOW.some((token) => this.at(token))) break;
        }
        abort();
      });
      return { error: attempt.error?.pos ?? error, end };
    }
  };

/** The one error that Babel recovers from and that shows a wrong reading. */
export function isMissingSemicolon({ reasonCode }: { readonly reasonCode: string }): boolean {
  return reasonCode === "MissingSemicolon";
}
