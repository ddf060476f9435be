const GOES_ON_WITH_DECORATOR = ["!", ".", "?.", "("];

/** The mixin for code that TypeScript reads with ease, and that Babel refuses, overflows on, or takes ages over. */
export const likeTypeScriptMixin = (Parser: any): any =>
  class extends Parser {
    /** `@a!.b` and `@a().b()`. */
    parseDecorator(): any {
      const node = super.parseDecorator();
      const { start } = node.expression.loc;
      const chain = { optionalChainMember: false, maybeAsyncArrow: false, stop: false };
      while (!chain.stop && GOES_ON_WITH_DECORATOR.some((token) => this.at(token))) {
        node.expression = this.parseSubscript(node.expression, start, false, chain);
        this.resetEndLocation(node);
      }
      return node;
    }

    /** `enum E { ["a"] = 1 }` */
    tsParseEnumMember(): any {
      if (!this.at("[")) return super.tsParseEnumMember();
      const node = this.startNode();
      this.next();
      node.id = this.parseExprAtom();
      if (!this.at("]")) this.unexpected();
      this.next();
      if (this.at("=")) {
        this.next();
        node.initializer = this.parseMaybeAssignAllowIn();
      }
      return this.finishNode(node, "TSEnumMember");
    }

    /** A chain of `else if` is read in a loop, so that its length takes no stack. */
    parseIfStatement(first: any): any {
      const chain = [first];
      for (let node = first; ; chain.push((node = node.alternate = this.startNode()))) {
        this.next();
        node.test = this.parseHeaderExpression();
        node.consequent = this.parseStatementOrSloppyAnnexBFunctionDeclaration();
        node.alternate = null;
        if (!this.at("else")) break;
        this.next();
        if (this.at("if")) continue;
        node.alternate = this.parseStatementOrSloppyAnnexBFunctionDeclaration();
        break;
      }
      for (const node of chain.reverse()) this.finishNode(node, "IfStatement");
      return first;
    }

    /** Babel reads `<T>(x)` as an arrow function and then as a cast. Nested casts would double the work each. */
    tsParseMaybeAssign(errors: unknown, afterLeftParse: unknown): any {
      if (!this.at("<")) return super.tsParseMaybeAssign(errors, afterLeftParse);
      const { start } = this.state;
      let node;
      try {
        return (node = super.tsParseMaybeAssign(errors, afterLeftParse));
      } finally {
        if (node?.type !== "ArrowFunctionExpression") this.noArrowAt.add(start);
      }
    }
  };
