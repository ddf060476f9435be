/* The data of a report, as `--report errors.json` writes it and as the page reads it. `docs/report.md` describes it. */

import type { ProblemKind } from "../diagnostics/problems.ts";

export type { ProblemKind };

export const FORMAT = "errorscript-report";

export interface Report {
  readonly format: typeof FORMAT;
  readonly version: 1;
  readonly name: string;
  readonly projects: readonly { readonly config: string | null; readonly files: number }[];
  /** What was adapted or left out. */
  readonly notes: readonly string[];
  readonly problems: readonly Problem[];
  /** The same problems as they are shown: those that start at one place are one. The most harmful come first. */
  readonly groups: readonly ProblemGroup[];
  readonly entryPoints: readonly EntryPoint[];
  readonly errors: readonly ErrorClass[];
  readonly calls: { readonly total: number; readonly known: number };
  readonly unknown: readonly UnknownSource[];
  readonly places: readonly Place[];
  /** The lines around the places, by file and line number. */
  readonly code: Readonly<Record<string, Readonly<Record<number, string>>>>;
}

/** An index into `places`. */
export type PlaceId = number;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The function around it. */
  readonly within?: string;
  /** For a step of a path, what happens there. */
  readonly message?: string;
}

export interface Paths {
  /** The shortest way to each place where it starts, from the outside in. */
  readonly paths: readonly (readonly PlaceId[])[];
  readonly hasMore: boolean;
}

export interface Raised extends Paths {
  /** The `id` of an `ErrorClass`. */
  readonly error: string;
}

export interface Problem {
  readonly id: string;
  readonly kind: ProblemKind;
  readonly place: PlaceId;
  readonly errors: readonly Raised[];
}

export interface ProblemGroup extends Problem {
  readonly consequence: string;
  /** What can be changed at its place. */
  readonly change: string;
  readonly reaches: readonly Reach[];
}

/** An entry point that a problem reaches, or a place where its error is lost. */
export interface Reach {
  readonly name: string;
  readonly place: PlaceId;
  /** The `id` of a `Problem`. */
  readonly problem: string;
  /** The `id` of an `EntryPoint`. */
  readonly entry?: string;
  readonly outcome?: Outcome;
}

/** Who gets an error that leaves an entry point. `unknown` is for a framework that has no pack. */
export type Receiver = "nobody" | "framework" | "caller" | "unknown";

/** What becomes of an error in the end, after all the middleware, error handlers and boundaries that it meets. */
export interface Outcome {
  /**
   * - `status`: a response. `crash`: nobody catches it. `job`: the job fails.
   * - `blank`: the page goes blank. `boundary`: an error boundary shows something in its place.
   * - `handled`: a framework keeps it, as the state of a query for instance. `unknown`: it is not known.
   */
  readonly kind: "status" | "crash" | "job" | "blank" | "boundary" | "handled" | "unknown";
  /** Only for `status`. It is missing if there is a response whose status is not known. */
  readonly status?: number;
  /** Whether the error carries that status, or a handler tells it from other errors. */
  readonly isTested: boolean;
  /** The project's handler or boundary that decides it. */
  readonly place?: PlaceId;
}

/** An error of an entry point. One class has several of these if its paths differ in outcome or cause. */
export interface Ended extends Raised {
  /** Missing where the error goes to a caller. */
  readonly outcome?: Outcome;
  readonly cause?: "input" | "world" | "own";
  /** Whether a client controls the value that leads to it. */
  readonly isFromClient?: boolean;
}

export interface Escape extends Ended {
  /** `next`: it is handed to the parameter that goes on with the request. */
  readonly channel: "throws" | "rejects" | "next";
  readonly receiver: Receiver;
}

export type EntryKind =
  | "route"
  | "procedure"
  | "page"
  | "loader"
  | "job"
  | "render"
  | "middleware"
  | "plugin"
  | "handler"
  | "effect"
  | "event"
  | "action"
  | "query"
  | "mutation"
  | "callback"
  | "module"
  | "export";

export interface EntryPoint {
  readonly id: string;
  readonly kind: EntryKind;
  readonly name: string;
  readonly method?: string;
  readonly path?: string;
  /** The framework that calls it, or the package that exports it. */
  readonly owner?: string;
  readonly place: PlaceId;
  readonly escapes: readonly Escape[];
  /** The errors that a `catch` of its own answers with a status, and that so do not escape. */
  readonly answered?: readonly Ended[];
  /** The calls into unknown code whose errors can leave it. */
  readonly unknown: Paths;
}

/** `swallows`: it neither looks at the error nor throws. `throws`: it may throw that error or another. */
export type Handling = "swallows" | "handles" | "throws";

export interface ErrorClass {
  readonly id: string;
  readonly name: string;
  /** The nearest first. */
  readonly extends: readonly string[];
  /** `value` is a type that has no declaration, such as a string. */
  readonly origin: "project" | "package" | "platform" | "value";
  readonly package?: string;
  readonly declared?: PlaceId;
  readonly thrown: readonly PlaceId[];
  readonly caught: readonly { readonly place: PlaceId; readonly outcome: Handling }[];
  /** The ids of the entry points that it escapes, and of the problems that it is in. */
  readonly escapes: readonly string[];
  readonly problems: readonly string[];
}

export interface UnknownSource {
  readonly id: string;
  readonly kind: "package" | "interface" | "declaration" | "platform" | "untyped";
  readonly name: string;
  readonly calls: readonly PlaceId[];
}
