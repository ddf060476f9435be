/** The names that lowering writes into the text that TypeScript sees. None of them may reach a person. */
export const MARKER_PREFIX = "__ets_";

export const marker = {
  /** `__ets_throws<R, E>` is `R`, and keeps `E` where TypeScript checks it. */
  throws: "__ets_throws",
  rejects: "__ets_rejects",
  /** Wraps a type that we wrote for the user, to tell it from one that they wrote. */
  inferred: "__ets_inferred",
  /** The real catch variable, behind the typed one. */
  caught: "__ets_caught",
  /** A type alias or type parameter that holds the clauses of a signature that has no return type to wrap. */
  slot: "__ets_slot",
  /** Expected of an object literal, it keeps the literal types of its members. */
  literals: "__ets_literals",
  /** Ends a file in which a `@throws` tag is a clause even on a function that has a body. */
  bindingTags: "//__ets_binding_tags",
  /** An alias for a part of the type in a JSDoc tag. */
  shape: "__ets_shape",
  /** The error of Node's `execSync`. */
  failedCommand: "__ets_failed_command",
} as const;

export const PRELUDE_NAME = "__ets_prelude.d.ts";

export const PRELUDE: string = [
  `type ${marker.throws}<R, _E> = R;`,
  `type ${marker.rejects}<R, _E> = R;`,
  `type ${marker.inferred}<T> = T;`,
  "// @ts-ignore The project may not have Node's types.",
  `type ${marker.failedCommand} = [NodeJS.ErrnoException & import("child_process").SpawnSyncReturns<string | Buffer>][0];`,
  `type ${marker.literals} = { [key: string]: "" | 0 | true | {} | null | undefined | ${marker.literals} };`,
].join("\n");

/** TypeScript parses the type of `@throws` alone, so each of our own JSDoc tags is given one to hold its type. */
export const TYPED_TAG: RegExp = /@(?:rejects|effect|only|unless) (?<=(?:\/\*\*|^[ \t]*\*).*)[^{}@*\n]*(?=\{)/gm;
export const TYPE_HOLDER = "@throws ";
