/* The vocabulary in which the table says what a built-in does. */

/** What is known about a function of the language or the platform. Error types are given by their global names. */
export interface Builtin {
  readonly throws?: readonly string[];
  readonly rejects?: readonly string[];
  /** What it also rejects with when it is given a `signal`. */
  readonly aborts?: string;
  /** Replaces `throws` with the errors for the primitive types that the first argument can have. */
  readonly throwsFor?: Readonly<Record<string, string>>;
  /** Runs the built-in on constant arguments. If that works, the call cannot fail. */
  readonly tryConstants?: (...values: string[]) => unknown;
  readonly callback?: {
    readonly at: number | "last";
    /**
     * - `now`: during the call, so the caller gets its errors.
     * - `lazily`: while the result is iterated.
     * - `later`: from the event loop, where nobody can catch.
     */
    readonly when: "now" | "lazily" | "later";
  };
  /** The collection that it works on, whose elements the callback gets: the receiver, or an argument. */
  readonly over?: "receiver" | number;
  /** Whether it runs that collection, which may be a generator. */
  readonly drains?: boolean;
  /**
   * How its result can carry effects. If the callback's result is not part of it, that is thrown away.
   * - `element`, `elements`: one or many of the collection. `combined`: those and the arguments'.
   * - `result`, `results`, `flatResults`: what the callback returns, once or for each element.
   * - `same`: the collection itself. `members`: the values of its properties.
   * - `memberPairs`, `elementPairs`: its members or elements, each in a pair with its key.
   */
  readonly returns?:
    | "element"
    | "elements"
    | "combined"
    | "result"
    | "results"
    | "flatResults"
    | "same"
    | "members"
    | "memberPairs"
    | "elementPairs";
}

/**
 * Keys are `name` for a global function, `new Name`, `Owner.member` for a static or instance member,
 * `module.name` for a function of a Node module, and `*.member` for a member of any type of the platform.
 */
export type Table = Readonly<Record<string, Builtin>>;

/** The same entry for several names, each after the prefix. */
export function each(prefix: string, names: string, builtin: Builtin): Table {
  return Object.fromEntries(names.split(/\s+/).map((name) => [prefix + name, builtin]));
}
