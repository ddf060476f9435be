import { catalogue, type DiagnosticKind } from "../../diagnostics/catalogue.ts";
import type { Range } from "../../text/range.ts";
import { CHANNELS, type Channel, type Clause, type Signature } from "../model.ts";
import type { Findings } from "./findings.ts";

interface ParsedClauses {
  readonly headerEnd: number;
  readonly clauses: (Clause & { readonly node: any })[];
  readonly problems: [Range, DiagnosticKind, string][];
  /** Where the token after the clauses starts. */
  readonly next: number;
}

/** After a name on the same line, these tokens can only start a type: no expression or member goes on with them. */
const ONLY_A_TYPE = /(?!(?:in|instanceof|as|satisfies)\b)[\p{ID_Continue}$"'{]/uy;

function nameOf({ id, key, computed, start }: any, text: string): string | undefined {
  if (computed) return key.property ? `@${key.property.name}` : key.value;
  return (
    id?.name ?? key?.name ?? key?.value ?? /([\w$]+)\s*[=:]\s*$/.exec(text.slice(Math.max(0, start - 80), start))?.[1]
  );
}

/**
 * The mixin that parses clauses, wherever a signature can end:
 *
 *     function f(): T throws A rejects B {}      (x): T throws A => x      m() throws A;      () => T throws A
 */
export const clausesMixin = (Parser: any): any =>
  class extends Parser {
    findings: Findings;
    /** Clauses wait here, by their return type, until the signature that it belongs to is certain. */
    awaitingSignature = new WeakMap<object, ParsedClauses>();
    /** Clauses that follow no return type, by the end of their `=>`. */
    awaitingArrow = new Map<number, ParsedClauses>();
    parameterLists = new WeakMap<object, number>();
    asyncReturnTypeAt = -1;
    certainAt = -1;

    constructor(options: unknown, input: string, plugins: Map<string, any>) {
      super(options, input, plugins);
      this.findings = plugins.get("clauses").findings;
    }

    tsParseTypeOrTypePredicateAnnotation(token: number): any {
      // A comma may end a function type or a member of an interface, but not the header of a function.
      const endsAtComma = this.state.inType || !this.at(":");
      const annotation = super.tsParseTypeOrTypePredicateAnnotation(token);
      const parsed = this.parseClauses(endsAtComma);
      if (parsed) this.awaitingSignature.set(annotation, parsed);
      return annotation;
    }

    parseAsyncArrowHead(start: any): any {
      this.asyncReturnTypeAt = this.state.start;
      this.parseClausesBeforeArrow();
      const node = super.parseAsyncArrowHead(start);
      if (node) this.parameterLists.set(node, this.nextTokenStartSince(start.index + "async".length));
      return node;
    }

    /** Babel reads `async <T>(x)` on a path of its own. */
    tsTryParseTypeOrTypePredicateAnnotation(): any {
      this.parseClausesBeforeArrow();
      return super.tsTryParseTypeOrTypePredicateAnnotation();
    }

    /** `x throws A => x` and `async x rejects A => x`. */
    parseExprAtom(errors: unknown): any {
      const canBeArrow = this.state.potentialArrowAt === this.state.start;
      const atom = super.parseExprAtom(errors);
      if (!canBeArrow || atom.type !== "Identifier") return atom;
      const isAsync = atom.name === "async" && this.tsIsIdentifier() && CHANNELS.includes(this.lookahead().value);
      if ((!isAsync && !CHANNELS.includes(this.state.value)) || this.hasPrecedingLineBreak()) return atom;
      const { node: parameter } = this.tryParse((abort: () => never) => {
        const name = isAsync ? this.parseIdentifier() : atom;
        return this.parseClausesBeforeArrow(false) ? name : abort();
      });
      if (!parameter || !this.at("=>")) return atom;
      this.next();
      return this.parseArrowExpression(this.startNodeAtNode(atom), [parameter], isAsync);
    }

    tsParseTypeAnnotation(eatColon = true, node?: unknown): any {
      return eatColon && this.state.start === this.asyncReturnTypeAt
        ? this.tsParseTypeOrTypePredicateAnnotation(this.state.type)
        : super.tsParseTypeAnnotation(eatColon, node);
    }

    tsFillSignature(returnToken: number, signature: any): void {
      const start = this.state.start;
      super.tsFillSignature(returnToken, signature);
      const parsed = signature.typeAnnotation
        ? this.awaitingSignature.get(signature.typeAnnotation)
        : this.parseClauses(true);
      this.adopt(signature, parsed, signature.typeAnnotation, start);
    }

    parseFunctionParams(node: any, isConstructor: boolean): void {
      this.parameterLists.set(node, this.state.start);
      super.parseFunctionParams(node, isConstructor);
    }

    parseFunctionBodyAndFinish(node: any, type: string, isMethod: boolean): any {
      if (this.at(":")) node.returnType = this.tsParseTypeOrTypePredicateAnnotation(this.state.type);
      // Only another overload can follow a header that needs a body, so a keyword on the next line opens a clause.
      const needsBody = !this.state.isAmbientContext && !node.abstract && !node.optional;
      if (needsBody && node.key?.name !== this.state.value && CHANNELS.includes(this.state.value))
        this.certainAt = this.state.start;
      const parsed = this.awaitingSignature.get(node.returnType) ?? this.parseClauses(false);
      // Text that is read again must be read in the same way.
      this.certainAt = -1;
      this.adopt(node, parsed, node.returnType, this.parameterLists.get(node)!);
      return super.parseFunctionBodyAndFinish(node, type, isMethod);
    }

    parseFunctionBody(node: any, isArrow: boolean, isMethod: boolean): void {
      if (isArrow) {
        const parsed =
          this.awaitingSignature.get(node.returnType) ?? this.awaitingArrow.get(this.state.lastTokEndLoc.index);
        this.adopt(node, parsed, node.returnType, this.parameterLists.get(node) ?? node.start);
      }
      super.parseFunctionBody(node, isArrow, isMethod);
    }

    shouldParseArrow(parameters: unknown): boolean {
      this.parseClausesBeforeArrow();
      return super.shouldParseArrow(parameters);
    }

    /**
     * `(x) throws A => x` is wrong, but is read so that the message can say why. Without parentheses around the
     * parameter, lowering has no place for the types, and the clauses count as malformed.
     */
    parseClausesBeforeArrow(keepsTypes = true): boolean {
      if (!CHANNELS.includes(this.state.value)) return false;
      const attempt = this.tryParse((abort: () => never) => {
        const parsed = this.parseClauses(false);
        return parsed && this.at("=>") ? parsed : abort();
      });
      const parsed: ParsedClauses | null = attempt.node;
      if (!parsed) return false;
      this.state = attempt.failState ?? this.state;
      const [first] = parsed.clauses;
      parsed.problems.push([first!, catalogue.arrowNeedsReturnType, first!.channel]);
      const clauses = keepsTypes ? parsed.clauses : parsed.clauses.map((clause) => ({ ...clause, type: undefined }));
      this.awaitingArrow.set(this.state.end, { ...parsed, clauses });
      return true;
    }

    adopt(node: any, parsed: ParsedClauses | undefined, annotation: any, parametersStart: number): void {
      if (!parsed) return;
      for (const clause of parsed.clauses) if (clause.node) node[`${clause.channel}Type`] ??= clause.node;
      for (const [{ start, end }, kind, value] of parsed.problems) {
        this.findings.problems.set(start, { start, end, kind, values: [value] });
      }
      const follower = this.input[parsed.next];
      const written = annotation?.typeAnnotation;
      const type = written?.type === "TSTypePredicate" ? written.typeAnnotation?.typeAnnotation : written;
      // Deferred, because Babel gives an arrow function its type parameters last.
      const describe = (): Signature => ({
        clauses: parsed.clauses.map(({ start, end, channel, type }) => ({ start, end, channel, type })),
        role:
          "static" in node || (node.key && !("generator" in node))
            ? "member"
            : "generator" in node
              ? "function"
              : "type",
        name: nameOf(node, this.input),
        returnType: type ? { start: type.extra?.parenStart ?? type.start, end: parsed.headerEnd } : undefined,
        headerEnd: parsed.headerEnd,
        bodyStart: follower === "{" && "generator" in node ? parsed.next : undefined,
        arrow: this.input.startsWith("=>", parsed.next) && "generator" in node ? parsed.next : undefined,
        parametersStart,
        lastTypeParameterEnd: node.typeParameters?.params.at(-1)?.end,
      });
      this.findings.signatures.set(parsed.clauses[0]!.start, describe);
    }

    parseClauses(endsAtComma: boolean): ParsedClauses | undefined {
      let channel = this.clauseKeyword();
      if (!channel) return undefined;
      const headerEnd = this.state.lastTokEndLoc.index;
      const clauses: ParsedClauses["clauses"] = [];
      const problems: ParsedClauses["problems"] = [];
      for (; channel; channel = this.clauseKeyword()) {
        const keyword = { start: this.state.start, end: this.state.end };
        if (clauses.some((clause) => clause.channel === channel)) {
          problems.push([keyword, catalogue.duplicateClause, channel]);
        }
        const types = this.tsInType(() => this.parseClauseTypes(endsAtComma));
        const end = this.state.lastTokEndLoc.index;
        const type = types.length > 0 ? { start: types[0].start, end } : undefined;
        if (!type) problems.push([keyword, catalogue.bareClause, channel]);
        else if (types.length > 1) {
          const union = types.map((each: Range) => this.input.slice(each.start, each.end)).join(" | ");
          problems.push([type, catalogue.commaInClause, `${channel} ${union}`]);
        }
        clauses.push({
          start: keyword.start,
          end,
          channel,
          type: types.length === 1 ? type : undefined,
          node: types[0],
        });
      }
      return { headerEnd, clauses, problems, next: this.state.start };
    }

    parseClauseTypes(endsAtComma: boolean): any[] {
      this.next();
      const first = this.tryClauseType(endsAtComma);
      const types = first ? [first] : [];
      while (first && this.at(",") && (!endsAtComma || this.findings.decided.has(this.state.start))) {
        this.next();
        types.push(this.tsParseType());
      }
      if (first && this.at(",")) this.findings.undecided.add(this.state.start);
      return types;
    }

    tryClauseType(isInType: boolean): any {
      if (this.state.value === "rejects" || this.state.value === "throws") {
        if (!this.hasFollowingLineBreak() && this.onlyATypeFollows() && this.input[this.nextTokenStart()] !== "{")
          return;
      }
      const attempt = this.tryParse((abort: () => never) => {
        const type = this.tsParseType();
        return !isInType && this.isBodyReadAsType(type) ? abort() : type;
      });
      if (attempt.failState && attempt.node && !attempt.aborted) this.state = attempt.failState;
      return attempt.aborted ? undefined : attempt.node;
    }

    /** In `function f() throws {}` and `function f() throws { run(); }` the braces are the body. */
    isBodyReadAsType(type: any): boolean {
      if (type.type !== "TSTypeLiteral" || this.state.isAmbientContext) return false;
      if (this.at("{") || this.at("=>") || CHANNELS.includes(this.state.value)) return false;
      return type.members.length === 0 || type.members.some((member: any) => !member.typeAnnotation);
    }

    /** The channel, if the current token opens a clause. */
    clauseKeyword(): Channel | undefined {
      const { value, start } = this.state;
      if ((value !== "throws" && value !== "rejects") || !this.at(value)) return undefined;
      if (!this.hasPrecedingLineBreak() || start === this.certainAt || this.findings.decided.has(start)) return value;
      if (!this.hasFollowingLineBreak() && this.onlyATypeFollows()) return value;
      this.findings.undecided.add(start);
      return undefined;
    }

    onlyATypeFollows(): boolean {
      ONLY_A_TYPE.lastIndex = this.nextTokenStart();
      return ONLY_A_TYPE.test(this.input);
    }

    at(token: string): boolean {
      return this.state.end - this.state.start === token.length && this.input.startsWith(token, this.state.start);
    }
  };
