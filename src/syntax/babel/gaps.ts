/** The mixin that jumps over the code that `skim.ts` found to be of no interest, as if it were white space. */
export const gapsMixin = (Parser: any): any =>
  class extends Parser {
    skipSpace(): void {
      this.state.pos = this.findings.gaps.get(this.state.pos) ?? this.state.pos;
      super.skipSpace();
    }
  };
