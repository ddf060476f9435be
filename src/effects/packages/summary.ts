/* What is asked about a package's JavaScript, and what is found. Both are plain data, so that they can be cached. */

/** What an argument is seen to be. */
export type Argument = "function" | "string" | "true" | "false" | "any" | { readonly keys: readonly string[] };

/** One step from a module towards one of its functions. */
export type Step =
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "await" }
  /** `args` is missing if their number is not known. */
  | { readonly kind: "call" | "new"; readonly args?: readonly Argument[] };

/** A call: the last of the steps from what a module exports. */
export interface Query {
  /** The real path of the module. */
  readonly entry: string;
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
  /** Whether it takes a bug to raise it, such as an argument of the wrong type. */
  readonly isCheck: boolean;
  readonly place: Place;
}

/** What goes wrong on one channel. */
export interface Outcome {
  readonly errors: readonly FoundError[];
  /** The uses of arguments whose errors are passed on, as in a tag: `1()` or `0.load():await`. */
  readonly passed: readonly string[];
  /** Whether some code could not be followed. */
  readonly isOpen: boolean;
}

export interface Summary {
  readonly throws: Outcome;
  /** Of awaiting the result, if that is a promise. */
  readonly rejects: Outcome;
  /** Of iterating the result, if that is a generator. */
  readonly iterates?: Outcome;
}

const UNKNOWN_OUTCOME: Outcome = { errors: [], passed: [], isOpen: true };
export const UNKNOWN_SUMMARY: Summary = { throws: UNKNOWN_OUTCOME, rejects: UNKNOWN_OUTCOME };
