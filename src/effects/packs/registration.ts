/* How a pack says that something is handed to a framework: an entry point, middleware, an error handler or a router. */

import type { Choice, Errors, Paths } from "./pack.ts";

export type EntryKind =
  | "route"
  | "procedure"
  | "page"
  | "loader"
  | "action"
  | "job"
  | "handler"
  | "render"
  | "effect"
  | "event"
  | "query"
  | "mutation"
  | "plugin"
  | "test";

/**
 * - `middleware` runs before the entry points of a router, and an `errorHandler` gets their errors.
 * - A `boundary` shows something else in place of what fails to render.
 * - A `router` is mounted on another, and a `prefix` goes before all the paths of one.
 * - A `key` is a member whose values a table keeps unique.
 * - A `receiver` gets only the values that it is `for`. A `sender` calls the receivers of a value.
 */
export type Role =
  EntryKind | "middleware" | "errorHandler" | "boundary" | "router" | "prefix" | "receiver" | "sender" | "key";

/** Text with a `Choice` in each pair of braces. Besides paths there are `$name`, `$key`, `$class` and `$path`. */
export type Template = string;

export interface Registration {
  readonly as: Role;
  /** What is registered. By default, what the function `calls`. The functions before a route's last are middleware. */
  readonly at?: Paths;
  /** The router: `$this` by default, `$result`, `$decorated`, or a name for one that the framework keeps, such as `app`. */
  readonly on?: string;
  /** The values, any one of which each choice must have. */
  readonly if?: Readonly<Record<string, string | number | readonly (string | number)[]>>;
  /** How many parameters the function must declare. */
  readonly parameters?: number;

  readonly name?: Template;
  readonly method?: Template;
  readonly path?: Template;
  /** The paths that a prefix leaves out. */
  readonly except?: Template;
  /** The classes that a receiver is for. */
  readonly for?: Paths;
  /** Which entry points of the router it applies to: those registered `later`, those `earlier`, or by default all. */
  readonly reach?: "later" | "earlier" | "all";

  /** The parameter of the function that fails the request when it is given an error. */
  readonly next?: Paths;
  /** The parameter that runs all that comes after the function, and rejects with the errors of that. */
  readonly wraps?: Paths;
  /** Where an error handler finds the error, if that is not `$0`. */
  readonly error?: Paths;
  /** Where in its `$result` an error handler puts a status. Without one there, the error goes on. */
  readonly responds?: Paths;
  /** The parameters of the function, or their members, that a client controls. */
  readonly client?: Paths;
  /** Those of them that it has checked to be percent-encoded, and has not decoded. */
  readonly encoded?: Paths;
  /** What the framework itself may fail the request with here, as when it validates. */
  readonly fails?: Errors;
  /** What it fails the request with if the function returns something other than `true`. */
  readonly refuses?: Errors;

  /** What becomes of an error that no handler takes: a status, or one of the outcomes that have none. */
  readonly outcome?: number | "crash" | "blank" | "boundary" | "job" | "handled";
  /** Where the framework finds the status of any error, `$0`. Those that its own pack gives one have that too. */
  readonly status?: Choice;
}
