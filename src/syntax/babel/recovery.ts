const NEXT_LINE = /[^\n]*\n?/y;
const MAY_HOLD_OURS = /\b(?:throws|rejects|catch)\b|\.etsx?["'`]/;

/**
 * The mixin that steps over what Babel cannot parse. Half-typed code, and code that only TypeScript accepts, then
 * still has its clauses found; whether it is wrong is for TypeScript to say.
 */
export const recoveryMixin = (Parser: any): any =>
  class extends Parser {
    parseStatementLike(flags: number): any {
      this.findings.statementStart = this.state.start;
      if (this.findings.mode === "strict") return super.parseStatementLike(flags);
      return this.parseOrSkip(() => super.parseStatementLike(flags));
    }

    parseClassMember(body: unknown, member: unknown, state: unknown): void {
      if (this.findings.mode === "strict") super.parseClassMember(body, member, state);
      else this.parseOrSkip(() => super.parseClassMember(body, this.startNode(), state));
    }

    tsParseList(kind: string, parseElement: () => unknown): any {
      const isStrict = this.findings.mode === "strict";
      return super.tsParseList(kind, isStrict ? parseElement : () => this.parseOrSkip(parseElement));
    }

    parseOrSkip(parse: () => unknown): unknown {
      // Errors that Babel recovered from are of no use here, and would be copied with each saved state.
      this.state.errors = [];
      const attempt = this.tryParse(this.findings.mode === "deciding" ? () => this.parseDeciding(parse) : parse);
      if (!attempt.thrown) {
        this.state = attempt.failState ?? this.state;
        return attempt.node;
      }
      if (this.state.start >= this.input.length) throw attempt.error;
      const skipped = this.startNode();
      this.skip();
      return this.finishNode(skipped, "EmptyStatement");
    }

    /** A line at a time, which keeps most brackets in pairs. On a line that may have a clause, a token at a time. */
    skip(): void {
      let offset = this.state.start;
      for (let isFirst = true; ; isFirst = false) {
        NEXT_LINE.lastIndex = offset;
        const [line] = NEXT_LINE.exec(this.input)!;
        offset = isFirst && MAY_HOLD_OURS.test(line) ? Math.max(this.state.end, offset + 1) : offset + line.length;
        this.state.pos = offset;
        if (!this.tryParse(() => this.next()).thrown) return;
      }
    }
  };
