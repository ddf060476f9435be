/* What the page calls things. */

import type { EntryKind, ErrorClass, Escape, Outcome, ProblemKind, Receiver, UnknownSource } from "../format.ts";

export type Tone = "bad" | "warn" | "good" | "quiet" | "accent";

interface ProblemWords {
  readonly label: string;
  readonly tone: Tone;
  readonly title: string;
  readonly advice: string;
}

export const PROBLEMS: Readonly<Record<ProblemKind, ProblemWords>> = {
  callback: {
    label: "Uncaught",
    tone: "bad",
    title: "Nobody catches what this callback raises",
    advice: "No caller is there to catch it. Handle the error inside the callback.",
  },
  dropped: {
    label: "Uncaught",
    tone: "bad",
    title: "Nobody waits for this promise",
    advice: "Its rejection is unhandled, which ends a Node process. Await it, or give it a handler.",
  },
  topLevel: {
    label: "Uncaught",
    tone: "bad",
    title: "Loading this module can fail",
    advice: "The error leaves the top level. Catch it, unless the program is meant to stop here.",
  },
  swallowed: {
    label: "Swallowed",
    tone: "warn",
    title: "This handler drops an error unseen",
    advice: "The project raises these errors on purpose. Test for those that you expect, and throw the rest again.",
  },
  undeclared: {
    label: "Undeclared",
    tone: "quiet",
    title: "This is more than the function declares",
    advice: "Callers are told only what the clause or tag says, and so is this report. Add the error to it.",
  },
};

export const KINDS: Readonly<Record<EntryKind, string>> = {
  route: "Route",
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

export const OUTCOMES: Readonly<Record<Outcome, readonly [text: string, tone: Tone]>> = {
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
