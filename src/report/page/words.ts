/* What the page calls things. */

import type {
  EntryKind,
  ErrorClass,
  Escape,
  Handling,
  Outcome,
  ProblemKind,
  Receiver,
  UnknownSource,
} from "../format.ts";

export type Tone = "bad" | "warn" | "good" | "quiet" | "accent";

export const PROBLEMS: Readonly<Record<ProblemKind, readonly [label: string, tone: Tone]>> = {
  callback: ["Uncaught", "bad"],
  dropped: ["Uncaught", "bad"],
  clientError: ["Bad input, 5xx", "bad"],
  blankPage: ["Blank page", "bad"],
  ownError: ["Own error, 5xx", "bad"],
  wrongClass: ["Wrong class", "warn"],
  unawaited: ["Not awaited", "warn"],
  voided: ["Voided", "warn"],
  topLevel: ["At load", "warn"],
  swallowed: ["Swallowed", "warn"],
  undeclared: ["Undeclared", "quiet"],
};

const ENDINGS: Readonly<Record<Outcome["kind"], readonly [text: string, tone: Tone]>> = {
  status: ["Status not known", "quiet"],
  crash: ["Nobody catches it", "bad"],
  job: ["The job fails", "warn"],
  blank: ["Blank page", "bad"],
  boundary: ["Error boundary", "quiet"],
  handled: ["The framework keeps it", "quiet"],
  unknown: ["Outcome not known", "quiet"],
};

export function wordsFor({ kind, status }: Outcome): readonly [text: string, tone: Tone] {
  return status === undefined ? ENDINGS[kind] : [String(status), status >= 500 ? "warn" : "accent"];
}

export const KINDS: Readonly<Record<EntryKind, string>> = {
  route: "Route",
  procedure: "Procedure",
  page: "Page",
  loader: "Loader",
  job: "Job",
  render: "Rendering",
  middleware: "Middleware",
  plugin: "Plugin",
  handler: "Handler",
  effect: "Effect",
  event: "Event",
  action: "Action",
  query: "Query",
  mutation: "Mutation",
  callback: "Callback",
  module: "Module",
  export: "Export",
};

export const CHANNELS: Readonly<Record<Escape["channel"], string>> = {
  throws: "thrown",
  rejects: "as a rejection",
  next: "passed to next()",
};

export const RECEIVERS: Readonly<Record<Receiver, readonly [text: string, tone: Tone]>> = {
  nobody: ["Nobody catches it", "bad"],
  framework: ["The framework gets it", "quiet"],
  caller: ["The caller gets it", "quiet"],
  unknown: ["Left to the framework", "quiet"],
};

export const OUTCOMES: Readonly<Record<Handling, readonly [text: string, tone: Tone]>> = {
  swallows: ["Does not look at it", "warn"],
  handles: ["Looks at it", "good"],
  throws: ["Can throw", "quiet"],
};

export const ORIGINS: Readonly<Record<ErrorClass["origin"], string>> = {
  project: "Own",
  package: "Package",
  platform: "Built-in",
  value: "Value",
};

export const UNKNOWN: Readonly<Record<UnknownSource["kind"], readonly [label: string, advice: string]>> = {
  package: [
    "Package",
    "Its types, our packs and its JavaScript do not tell all that these calls throw. Declare their errors, or list the package in trustedPackages.",
  ],
  interface: [
    "Interface",
    "Nothing in the project is seen to implement it. A @throws tag on the member says what it throws.",
  ],
  declaration: ["Declared", "It has no code here. A @throws tag on the declaration says what it throws."],
  platform: ["Platform", "ErrorScript has no facts about these functions of the platform."],
  untyped: [
    "Untyped",
    "The callee has the type any, comes from an import that leads nowhere, or is loaded at run time.",
  ],
};
