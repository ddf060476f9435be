/* The data of a report, as `--report errors.json` writes it and as the page reads it. `docs/report.md` describes it. */

export const FORMAT = "errorscript-report";

export interface Report {
  readonly format: typeof FORMAT;
  readonly version: 1;
  readonly name: string;
  readonly projects: readonly { readonly config: string | null; readonly files: number }[];
  /** What was adapted or left out. */
  readonly notes: readonly string[];
  readonly problems: readonly Problem[];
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

export type ProblemKind = "topLevel" | "dropped" | "callback" | "swallowed" | "undeclared";

export interface Problem {
  readonly id: string;
  readonly kind: ProblemKind;
  readonly place: PlaceId;
  readonly errors: readonly Raised[];
}

/** Who gets an error that leaves an entry point. `unknown` is for a framework that has no pack. */
export type Receiver = "nobody" | "framework" | "caller" | "unknown";

export interface Escape extends Raised {
  /** `next`: it is handed to the parameter of that name. */
  readonly channel: "throws" | "rejects" | "next";
  readonly receiver: Receiver;
}

export type EntryKind =
  | "route"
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
  /** The calls into unknown code whose errors can leave it. */
  readonly unknown: Paths;
}

/** `swallows`: it neither looks at the error nor throws. `throws`: it may throw that error or another. */
export type Outcome = "swallows" | "handles" | "throws";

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
  readonly caught: readonly { readonly place: PlaceId; readonly outcome: Outcome }[];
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
