/* The vocabulary in which the table of built-ins, and each pack, says what a function does. */

/**
 * What is known about a function that has no code to read. An entry that says nothing is a function that fails only
 * through bugs. An error type is a global name, or `package:Name` for one that a package declares, with
 * `extends Error` after it if its declaration leaves that out.
 */
export interface Builtin {
  readonly throws?: readonly string[];
  /** In a pack, this counts only where the call gives a promise, or something else that can be awaited. */
  readonly rejects?: readonly string[];
  /** What it throws where it does not. */
  readonly orThrows?: readonly string[];
  /** Whether it starts only when it is awaited, so that dropping its result loses no error. */
  readonly isLazy?: boolean;
  /** What iterating its result fails with. */
  readonly iterates?: readonly string[];
  /** What it also rejects with when it may be given a `signal`. */
  readonly aborts?: string;
  /** Whether that signal also aborts the reading of what it resolves to. */
  readonly abortsBody?: boolean;
  /** Replaces `throws` with the errors for the primitive types that the first argument can have. */
  readonly throwsFor?: Readonly<Record<string, string>>;
  /** Runs the built-in on constant arguments. If that works, the call cannot fail. */
  readonly tryConstants?: (...values: string[]) => unknown;
  /** The built-ins whose value it always accepts as its only argument. */
  readonly accepts?: readonly string[];
  /** The built-in that tells whether it will accept some arguments. */
  readonly checkedBy?: string;
  /** Whether it takes any argument that is only data. With `strictErrors`, it is reported if the type shows more. */
  readonly acceptsData?: boolean;
  /** Whether the entry counts only with `strictErrors`. */
  readonly isStrict?: boolean;
  /** Options that change how it fails. A call that is seen to have one of them is unknown. */
  readonly unless?: string;
  /** An argument that, if given, lets it fail in unknown ways too. */
  readonly failsMoreWith?: number;
  /** The methods, as paths from the receiver, that add callbacks whose errors it rejects with too. */
  readonly hooks?: string;
  /** The key of the built-in that it behaves as. */
  readonly sameAs?: string;
  /** Takes a function out of a pattern that would call it safe. */
  readonly isUnknown?: boolean;
  readonly callback?: Callback;
  /** The collection that it works on, whose elements the callback gets: the receiver, or an argument. */
  readonly over?: "receiver" | number;
  /** Whether the collection has pairs of key and value, of which the values count as its elements. */
  readonly isKeyed?: boolean;
  /**
   * Whether it runs that collection, which may be a generator or keep callbacks. With `rejects`, the errors of that
   * reject too. `orUnknown`: the call is unknown if the collection cannot be followed.
   */
  readonly drains?: boolean | "orUnknown";
  /**
   * How its result can carry effects. If the callback's result is not part of it, that is thrown away.
   * - `element`, `elements`: one or many of the collection. `combined`: those and the arguments'.
   * - `result`, `results`, `flatResults`: what the callback returns, once or for each element.
   * - `argument`: the collection itself. `same`: that, and the arguments after it. `members`: the values of its properties.
   * - `memberPairs`, `elementPairs`: its members or elements, each in a pair with its key.
   */
  readonly returns?:
    | "element"
    | "elements"
    | "combined"
    | "result"
    | "results"
    | "flatResults"
    | "argument"
    | "same"
    | "members"
    | "memberPairs"
    | "elementPairs";
}

export interface Callback {
  /**
   * The argument that is the callback. `last` counts only if it is a function. `all` is each function, and each in an
   * array. `decorated` is the method that the call decorates.
   */
  readonly at: number | "last" | "all" | "decorated";
  /** The members of those arguments that are callbacks too, parted by spaces. */
  readonly members?: string;
  /**
   * - `now`: during the call, so the caller gets its errors.
   * - `awaited`: before the promise settles, which rejects with what the callback throws or rejects with.
   * - `lazily`: while the result is iterated.
   * - `kept`: when something `drains` the result, which also keeps all that the receiver and the arguments do.
   * - `later`: from the event loop, where nobody can catch.
   * - `caught`: by a framework, which catches what it throws or rejects with.
   * - `caughtUnlessAsync`: by a framework that catches what it throws, and drops its promise.
   * - `caughtIfAsync`: by a framework that handles its promise, and not what it throws.
   */
  readonly when: "now" | "awaited" | "lazily" | "kept" | "later" | "caught" | "caughtUnlessAsync" | "caughtIfAsync";
  /** Whether it is given what the function would otherwise throw. */
  readonly getsErrors?: boolean;
  /** The kind of entry point that it is. */
  readonly entry?: EntryKind;
}

export type EntryKind =
  "route" | "middleware" | "plugin" | "effect" | "event" | "action" | "query" | "mutation" | "test";

/**
 * Keys are `name` for a global function, `new Name`, `Owner.member` for a static or instance member, and
 * `module.name` for a function of a Node module. In a key, `*` stands for any text.
 */
export type Table = Readonly<Record<string, Builtin>>;

/** The same entry for several names, each after the prefix. */
export function each(prefix: string, names: string, builtin: Builtin): Table {
  return Object.fromEntries(names.split(/\s+/).map((name) => [prefix + name, builtin]));
}
