const NEXT_LINE = /[^\n]*\n?/y;

/**
 * The mixin that steps over what Babel cannot parse, a line at a time. Half-typed code, and code that only
 * TypeScript accepts, then still has its clauses found; whether it is wrong is for TypeScript to say.
 */
export const recoveryMixin = (Parser: any): any =>
  class extends Parser {
    parseStatementLike(flags: number): any {
      if (!this.findings.skipsErrors) return super.parseStatementLike(flags);
      return this.parseOrSkip(() => super.parseStatementLike(flags));
    }

    parseClassMember(body: unknown, member: unknown, state: unknown): void {
      if (!this.findings.skipsErrors) super.parseClassMember(body, member, state);
      else this.parseOrSkip(() => super.parseClassMember(body, member, state));
    }

    tsParseList(kind: string, parseElement: () => unknown): any {
      return super.tsParseList(kind, this.findings.skipsErrors ? () => this.parseOrSkip(parseElement) : parseElement);
    }

    parseOrSkip(parse: () => unknown): unknown {
      // Errors that Babel recovered from are of no use here, and would be copied with each saved state.
      this.state.errors = [];
      const attempt = this.tryParse(parse);
      if (!attempt.thrown) {
        this.state = attempt.failState ?? this.state;
        return attempt.node;
      }
      if (this.state.start >= this.input.length) throw attempt.error;
      const skipped = this.startNode();
      this.skipLine(this.state.start);
      return this.finishNode(skipped, "EmptyStatement");
    }

    skipLine(from: number): void {
      for (let offset = from; ;) {
        NEXT_LINE.lastIndex = offset;
        offset += NEXT_LINE.exec(this.input)![0].length;
        this.state.pos = offset;
        if (!this.tryParse(() => this.next()).thrown) return;
      }
    }
  };
