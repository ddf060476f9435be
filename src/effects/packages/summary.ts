/* What is asked about a package's JavaScript, and what is found. Both are plain data, so that they can be cached. */

/** What an argument is seen to be. */
export type Argument = "function" | "string" | "true" | "false" | "any" | { readonly keys: readonly string[] };

/** One step from a module towards one of its functions. */
export type Step =
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "await" }
  /** `args` is missing if their number is not known. */
  | { readonly kind: "call" | "new"; readonly args?: readonly Argument[] };

export interface Build {
  /** The real path of the module. */
  readonly entry: string;
  /** Those under which its own imports are resolved. */
  readonly conditions: readonly string[];
}

/** A call: the last of the steps from what a module exports. */
export interface SummaryRequest extends Build {
  readonly steps: readonly Step[];
}

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A class of a package, under each name that its types may know it by. */
export interface PackageClass {
  readonly file: string;
  readonly names: readonly string[];
}

export interface FoundError {
  /** Its class and those that it extends, as far as a package declares them. */
  readonly classes: readonly PackageClass[];
  /** The platform's class that they end in, as the table of built-ins names it. */
  readonly base: string;
  /**
   * - `failure`: of a class of the package's, of parsing, or of the world.
   * - `plain`: any other error, which may be a check of arguments, a broken invariant or a real failure.
   * - `check`: a built-in's refusal of an unusual value.
   */
  readonly kind: "failure" | "plain" | "check";
  readonly isOfWorld: boolean;
  /** The tests of the arguments that lead to it, and the members that it stores, as the lines of a tag. */
  readonly details: readonly string[];
  readonly place: Place;
}

/** What goes wrong on one channel. */
export interface Outcome {
  readonly errors: readonly FoundError[];
  /** The uses of arguments whose errors are passed on, as in a tag: `1()` or `0.load():await`. */
  readonly passed: readonly { readonly use: string; readonly details: readonly string[] }[];
  /** For each way to code that could not be followed, the tests that lead there. */
  readonly open: readonly (readonly string[])[];
}

export interface Summary {
  readonly throws: Outcome;
  /** Of awaiting the result, if that is a promise. */
  readonly rejects: Outcome;
  /** Of iterating the result, if that is a generator. */
  readonly iterates?: Outcome;
  /** What the result stores, if that is an error. */
  readonly makes?: readonly string[];
}

const UNKNOWN_OUTCOME: Outcome = { errors: [], passed: [], open: [[]] };
export const UNKNOWN_SUMMARY: Summary = { throws: UNKNOWN_OUTCOME, rejects: UNKNOWN_OUTCOME };
