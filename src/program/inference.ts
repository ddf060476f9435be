import type { Range } from "../text/range.ts";

/** A global type alias, appended to the file in which its type can be written, so that any file can name the type. */
export interface Anchor {
  readonly file: string;
  readonly isInModule: boolean;
  /** `type __ets_1a2b = Hidden;` */
  readonly declaration: string;
}

/** A type that the effect checker worked out, to be written into the program for TypeScript to use. */
export interface Inference extends Range {
  /**
   * - `catch`: the range is the binding of a catch clause.
   * - `handler`: the range is the parameter of a rejection handler.
   * - `use`: the range is a use of one of those two, which TypeScript has narrowed too far.
   * - `expected`: the range is an expression that takes part of its type from the one that is expected of it.
   */
  readonly kind: "catch" | "handler" | "use" | "expected";
  readonly startsStatement?: boolean;
  readonly type: string;
  readonly anchors: readonly Anchor[];
  /** The only code whose types this can change. Missing if it can change what the file exports. */
  readonly reach: Range | undefined;
}

export function inferenceKey({ kind, start, end, type }: Inference): string {
  return `${kind} ${start} ${end} ${type}`;
}
