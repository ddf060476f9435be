/* What the table of built-ins says of a function: all that a pack can, and what only the platform needs. */

import type { Model, Paths, Table as Models } from "../packs/pack.ts";

export interface Builtin extends Model {
  /** Whether the signal that `aborts` it also aborts the reading of what it resolves to. */
  readonly abortsBody?: boolean;
  /** Replaces `throws`, but for its checks, with the errors for the primitive types that the first argument can have. */
  readonly throwsFor?: Readonly<Record<string, string>>;
  /** Runs the built-in on as many constant arguments as it has parameters. If that works, only checks remain. */
  readonly tryConstants?: (...values: string[]) => unknown;
  /** The same for the constants in a variable that also holds what it `accepts`, where a constant alone is reported. */
  readonly tryStored?: (value: string) => unknown;
  /** The built-ins whose value it always accepts as its only argument. */
  readonly accepts?: readonly string[];
  /** The built-in that tells whether it will accept some arguments. */
  readonly checkedBy?: string;
  /** Whether it accepts two arguments that have been tested to be of one length. */
  readonly acceptsSameLength?: boolean;
  /** Whether it takes any argument that is only data. With `strictErrors`, it is reported if the type shows more. */
  readonly acceptsData?: boolean;
  /** Whether no client is blamed for a receiver that is a member, as in `input.at`: only a validator puts a date there. */
  readonly trustsMembers?: boolean;
  /** Whether the model counts only with `strictErrors`. */
  readonly isStrict?: boolean;
  /** The collection that it works on, whose elements the callback gets, if that is not what it `runs`. */
  readonly over?: Paths;
  /** Whether the collection has pairs of key and value, of which the values count as its elements. */
  readonly isKeyed?: boolean;
  /**
   * What its result is made of. If the callback's result is not part of it, that is thrown away.
   * - `element`, `elements`: one or many of the collection. `combined`: those and the arguments'.
   * - `result`, `results`, `flatResults`: what the callback returns, once or for each element.
   * - `members`: the values of the collection's properties.
   * - `memberPairs`, `elementPairs`: its members or elements, each in a pair with its key.
   */
  readonly gives?:
    | "element"
    | "elements"
    | "combined"
    | "result"
    | "results"
    | "flatResults"
    | "members"
    | "memberPairs"
    | "elementPairs";
}

/** A function of a Node module has the key `module.name`. */
export type Table = Models<Builtin>;

/** The same model for several names, each after the prefix. */
export function each(prefix: string, names: string, builtin: Builtin): Table {
  return Object.fromEntries(names.split(/\s+/).map((name) => [prefix + name, builtin]));
}
