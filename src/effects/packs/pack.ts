/*
 * The form of a pack, as its JSON has it. `docs/packs.md` explains it to users, and `program/pack.schema.json` is its
 * schema. It is a stored format: a field can be added, and none can change its meaning.
 */

import type { Registration } from "./registration.ts";

export interface Pack extends Part {
  readonly version: 1;
  /** Each has the fields of the pack that it lacks. All that fit apply: of two fields for one key, the earlier counts. */
  readonly parts?: readonly Part[];
}

export interface Part {
  /** The package whose functions these are. Without one, they are the project's own. */
  readonly package?: string;
  /** Where else than in `package` and its `@types`: packages, whose names may end in `*`, or paths from the pack. */
  readonly declaredIn?: readonly string[];
  /** A regular expression that is found near the top of the files that the package generates. */
  readonly generated?: string;
  /** The starts of the versions that it was tested on: `4`, or `0.45`. It applies to others too. */
  readonly tested?: readonly string[];
  /** The versions that it is limited to, such as `>=4 <6`. */
  readonly versions?: string;
  /** Another package that must be installed too, because it changes how this one behaves. */
  readonly requires?: string;
  /** Whether the package's JavaScript is left unread where another package calls it. */
  readonly unread?: boolean;
  /** Lists of errors, which `#name` stands for in any other list. */
  readonly errors?: Readonly<Record<string, Errors>>;
  /** What each registration has, unless it says otherwise. */
  readonly defaults?: Partial<Registration>;
  /** The status that each of a framework's names for one stands for. */
  readonly statuses?: Readonly<Record<string, number>>;
  readonly functions?: Table;
  /** By the properties that declare JSX attributes. The value of the attribute is `$0`. */
  readonly attributes?: Table;
  readonly files?: readonly FileConvention[];
}

/**
 * A key is the name of a declaration: `f`, `Owner.member`, `Owner.static.member`, `new Owner`, `extends Owner`, or `f()`
 * for what `f` returns. `*` stands for any text. In a pack, a key is a list: `a, Owner.{b,c}`.
 */
export type Table<Entry = Model> = Readonly<Record<string, Entry>>;

/**
 * Access paths, in the grammar of effect tags, as a list like that of a key. One starts at an argument (`$0`, `$last`,
 * or `$...1` for each from the second), at the receiver (`$this`), at the result (`$result`), or at what a decorator
 * stands on (`$decorated`). It goes on with `.name`, `[]` for each element or member, `[name=value]` for
 * those with that member, or `[name]` for those of a tree whose nodes have their children there.
 */
export type Paths = string;

/** What is known about a function. A model that says nothing is a function that fails only through bugs. */
export interface Model {
  readonly throws?: Errors;
  /** In a pack, this counts only where the call gives a promise, or something else that can be awaited. */
  readonly rejects?: Errors;
  /** What it throws where it does not. */
  readonly orThrows?: Errors;
  /** What iterating its result fails with. */
  readonly iterates?: Errors;
  /** What it also rejects with when it may be given a `signal`. */
  readonly aborts?: string;
  /** Whether it starts only when it is awaited, so that dropping its result loses no error. */
  readonly lazy?: boolean;
  readonly calls?: Callback;
  /** More callbacks, whose errors nobody gets. */
  readonly strays?: Paths;
  /** Callbacks that are shown the errors of a call, which still reach its caller. */
  readonly informs?: Paths;
  /** The value that it runs, which may be a generator or keep callbacks. With `rejects`, its errors reject too. */
  readonly runs?: Paths;
  /** What it gives back: `$0`, `$this`, `$...0`, or `$0()` for the result of its callback. */
  readonly returns?: Paths;
  /** The methods of the receiver that add callbacks whose errors it rejects with too. */
  readonly hooks?: Paths;
  /** The emitters that it makes, or gives to a callback, whose `error` event needs a listener. */
  readonly emits?: readonly Emission[];
  /** The key of the built-in that it behaves as. */
  readonly sameAs?: string;
  /**
   * `true` takes a function out of a pattern that would call it safe. A path says when a call is unknown: if it has
   * that option (`$...0.reject`), beside its errors if it has that argument (`$0`), or if `$this` cannot be followed.
   */
  readonly unknown?: true | Paths;

  readonly registers?: Registration | readonly Registration[];
  /** The status of the error or response that it makes. */
  readonly status?: Choice;
  /** The status with which it answers a request. For a property, `$0` is what is assigned. */
  readonly responds?: Choice;
  /** What a client controls: its `$result`, or the parameter that is `$decorated`. */
  readonly client?: Paths;
  /** Whether it makes a schema ask more of a value than its type does. */
  readonly constrains?: boolean;
  /** Whether its result is its argument in another form, and no more valid than that was. */
  readonly converts?: boolean;
}

/** A constant, or paths and constants parted by `|`, of which the first that has a value counts: `$1.status|200`. */
export type Choice = string | number;

export type Errors = readonly (string | ErrorModel)[];

export interface ErrorModel {
  /** A global name, or `package:Name`, with `extends Error` after it if its declaration leaves that out. */
  readonly type: string;
  /** What leads to it: the content of a value, or I/O and the environment. */
  readonly cause?: "input" | "world";
  /** The arguments, or the receiver, whose content leads to it. */
  readonly from?: Paths;
  /** Whether only unusual values lead to it, so that it is in catch types and is no report of its own. */
  readonly check?: boolean;
  /** Whether it is how a framework is told to do something, such as to redirect. It is no failure, and never reported. */
  readonly control?: boolean;
  /** An option without which the call cannot fail with it, such as `$0.rejectOnEmpty`, or `$this$1.fatal` of its maker. */
  readonly with?: Paths;
  /**
   * What `from` must be.
   * - `url`: a valid one cannot lead to the error.
   * - `unique`: only a `key` can fail to be that.
   * - `nonEmpty`: an object with a member, or for a path such as `$0[]` an array with an element.
   * - `synchronous`: a value that keeps no `async` callback.
   */
  readonly format?: "url" | "header" | "unique" | "nonEmpty" | "synchronous";
  /** The status that it carries. */
  readonly status?: Choice;
  /** A method that rules it out, if the receiver is what a call of that has returned. */
  readonly unlessAfter?: string;
  /** What it stores, which a handler can test. */
  readonly members?: Readonly<Record<string, string | number>>;
  /** Two endings. With the second in place of the first, the name of the function's owner is that of a type of keys. */
  readonly keys?: readonly [string, string];
}

export interface Callback {
  /** An argument with an index is taken for a function. Others count if they are one, or an array of them. */
  readonly at: Paths;
  /**
   * - `now`: during the call, so the caller gets its errors.
   * - `awaited`: before the promise settles, which rejects with what the callback throws or rejects with.
   * - `lazily`: while the result is iterated.
   * - `kept`: when something `runs` the result, which also keeps all that the receiver and the arguments do.
   * - `later`: from the event loop, where nobody can catch.
   * - `caught`: by a framework, which catches what it throws or rejects with.
   * - `caughtUnlessAsync`: by a framework that catches what it throws, and drops its promise.
   * - `caughtIfAsync`: by a framework that handles its promise, and not what it throws.
   */
  readonly when: "now" | "awaited" | "lazily" | "kept" | "later" | "caught" | "caughtUnlessAsync" | "caughtIfAsync";
  /** Whether it is given what the function would otherwise throw. */
  readonly getsErrors?: boolean;
}

export interface Emission {
  /** `$result`, or a parameter of a callback, such as `$1$0`. */
  readonly at: Paths;
  /** The names of the errors that it emits. */
  readonly errors: readonly string[];
  /** The events that the callback is for. Unless that is `$last`, the first argument must name one. */
  readonly event?: string;
  /** The methods of which one must be called before it can fail, such as `listen`. */
  readonly after?: string;
  /** An option without which it cannot fail, such as `$0.port`. */
  readonly with?: Paths;
}

/** Files whose exports a framework calls. */
export interface FileConvention {
  /** A regular expression for the whole path from the `package.json`, without extension. Its first group is `$path`. */
  readonly match: string;
  /** A directive that the file or the function must have, such as `use server`. */
  readonly directive?: string;
  /** Regular expressions, each with its replacement, that make a route's path of that group. */
  readonly rewrite?: readonly (readonly [string, string])[];
  /** Their paths start at `$exports`. */
  readonly registers: Registration | readonly Registration[];
}

/** The errors of a list, each in its long form. */
export function errorModels(errors: Errors = []): ErrorModel[] {
  return errors.map((error) => (typeof error === "string" ? { type: error } : error));
}

/** A model that only tells a function's part in a framework leaves its effects to its code. */
export function speaksOfEffects(model: Model): boolean {
  const fields = Object.keys(model).filter((field) => field !== "note");
  return (
    fields.length === 0 ||
    fields.some((field) => !/^(?:registers|status|responds|client|constrains|converts)$/.test(field))
  );
}

/** What a call can throw or reject with. */
export function allErrorsOf({ throws = [], rejects = [] }: Pick<Model, "throws" | "rejects"> = {}): Errors {
  return [...throws, ...rejects];
}

export function registrationsOf({ registers = [] }: Pick<Model, "registers">): readonly Registration[] {
  return [registers].flat();
}
