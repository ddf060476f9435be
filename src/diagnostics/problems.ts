/* What each kind of problem leads to, and what to change. Diagnostics and the report say it in the same words. */

/** The most harmful first. */
export const PROBLEM_KINDS = [
  "callback",
  "dropped",
  "clientError",
  "blankPage",
  "ownError",
  "wrongClass",
  "unawaited",
  "voided",
  "topLevel",
  "swallowed",
  "undeclared",
] as const;

export type ProblemKind = (typeof PROBLEM_KINDS)[number];

/** The kinds whose errors nobody catches. They lie where the error is lost, which may be far from where it starts. */
export function isLost(kind: ProblemKind): boolean {
  return kind === "callback" || kind === "dropped" || kind === "voided" || kind === "topLevel";
}

export interface Circumstances {
  /** Such as `NotFound | SyntaxError`. */
  readonly errors: string;
  /** Such as `500`. */
  readonly statuses: string;
  /** The entry points that it reaches. */
  readonly entries: string;
}

export interface Advice {
  readonly consequence: string;
  readonly change: string;
}

export const ADVICE: Readonly<Record<ProblemKind, (about: Circumstances) => Advice>> = {
  callback: ({ errors }) => ({
    consequence: `Nobody catches ${errors} here, which ends a Node process and goes unseen in a browser.`,
    change: "Handle it inside the callback, or listen for the 'error' event.",
  }),
  dropped: ({ errors }) => ({
    consequence: `Nobody waits for this promise, and its rejection with ${errors} ends a Node process or goes unseen.`,
    change: "Await it, or give it a handler.",
  }),
  clientError: ({ errors, statuses, entries }) => ({
    consequence: `A client can cause ${errors} here, and gets a ${statuses} from ${entries}.`,
    change: "Check the value first, or catch the error and answer with a 4xx.",
  }),
  blankPage: ({ errors, entries }) => ({
    consequence: `${errors} from here blanks the page in ${entries}.`,
    change: "Handle it where it starts, or put an error boundary around the component.",
  }),
  ownError: ({ errors, statuses, entries }) => ({
    consequence: `No handler tests for ${errors}, so it ends as a ${statuses} in ${entries}.`,
    change: "Throw an error that carries its status, or give it one in the error handler.",
  }),
  wrongClass: ({ errors }) => ({
    consequence: `This test does not match the ${errors} that arrives, which is of another class of the same name.`,
    change: "Import the class from where the error is thrown.",
  }),
  unawaited: ({ errors }) => ({
    consequence: `This promise leaves the 'try' before it settles, so the 'catch' never gets ${errors}.`,
    change: "Write 'return await', in an async function.",
  }),
  voided: ({ errors }) => ({
    consequence: `'void' does not handle a rejection, and this promise can reject with ${errors}.`,
    change: "Give it a handler with '.catch', or await it.",
  }),
  topLevel: ({ errors }) => ({
    consequence: `Stored data or an address can cause ${errors} while this module loads, and then nothing starts.`,
    change: "Catch it, and go on with a default.",
  }),
  swallowed: ({ errors }) => ({
    consequence: `This empty handler swallows ${errors}, which the project throws on purpose.`,
    change: "Handle it, or say in a comment why it can be ignored.",
  }),
  undeclared: ({ errors }) => ({
    consequence: `The function's clause or tag leaves out ${errors}, so its callers are not told.`,
    change: "Add it there.",
  }),
};

/** For errors that start at one place, and are lost at several. */
export function adviceAtStart(errors: string, places: string): Advice {
  return {
    consequence: `Nobody catches ${errors} when it reaches ${places}.`,
    change: "Handle it here, or in each of those places.",
  };
}

const SHOWN_NAMES = 3;

/** `a, b, c and 5 more` */
export function listed(names: Iterable<string>): string {
  const all = [...new Set(names)];
  const shown = all.length > SHOWN_NAMES + 1 ? [...all.slice(0, SHOWN_NAMES), `${all.length - SHOWN_NAMES} more`] : all;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}
