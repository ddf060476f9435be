import type { DiagnosticKind } from "../diagnostics/catalogue.ts";
import type { Range } from "../text/range.ts";

export type Channel = "throws" | "rejects";

export const CHANNELS: readonly Channel[] = ["throws", "rejects"];

/** `throws A | B`, from the keyword to the end of the type. */
export interface Clause extends Range {
  readonly channel: Channel;
  /** Missing from a malformed clause, which is reported and then treated as absent. */
  readonly type: Range | undefined;
}

/** A signature that has clauses, with the landmarks that rewriting it needs. */
export interface Signature {
  readonly clauses: readonly Clause[];
  /** A `member` belongs to a class or a type. A `type` is a function type, or a call or construct signature. */
  readonly role: "function" | "member" | "type";
  readonly name: string | undefined;
  /** The return type, or the `T` of `x is T`. */
  readonly returnType: Range | undefined;
  /** The end of the token before the first clause. */
  readonly headerEnd: number;
  /** The offset of the `{` that opens the body. */
  readonly bodyStart: number | undefined;
  /** The offset of an arrow function's `=>`. */
  readonly arrow: number | undefined;
  readonly parametersStart: number;
  readonly lastTypeParameterEnd: number | undefined;
}

/** `catch (binding: type)`, where the type is neither `unknown` nor `any`. */
export interface AnnotatedCatch {
  readonly binding: Range;
  readonly type: Range;
}

/** A `catch` whose variable ErrorScript gives a type. `binding` is missing if the type is written. */
export interface TypedCatch {
  readonly binding: Range | undefined;
  readonly block: Range;
}

export interface SyntaxProblem extends Range {
  readonly kind: DiagnosticKind;
  readonly values: readonly string[];
}

/** Everything in a file that plain TypeScript would not understand. */
export interface Extensions {
  readonly signatures: readonly Signature[];
  readonly catches: readonly AnnotatedCatch[];
  /** Module specifiers that end in `.ets` or `.etsx`, without their quotes. */
  readonly specifiers: readonly Range[];
  readonly problems: readonly SyntaxProblem[];
}

export const NO_EXTENSIONS: Extensions = { signatures: [], catches: [], specifiers: [], problems: [] };
