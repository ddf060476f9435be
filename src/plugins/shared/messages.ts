import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { summarize } from "../../diagnostics/format.ts";
import { formatPretty } from "../../diagnostics/pretty.ts";
import { getOrCreate } from "../../text/collections.ts";
import { readText } from "../../text/files.ts";

/** Diagnostics as `etsc` prints them, for a bundler to show. */
export function describe(diagnostics: readonly Diagnostic[], cwd: string, color = false): string {
  const texts = new Map<string, string | undefined>();
  const read = (path: string): string | undefined => getOrCreate(texts, path, readText);
  const summary = diagnostics.length > 1 ? [summarize(diagnostics)] : [];
  return [...diagnostics.map((diagnostic) => formatPretty(diagnostic, { cwd, color, read })), ...summary].join("\n\n");
}

/** The fault is in the user's code, so our stack would only be noise. */
export function withoutStack<T extends Error>(error: T): T {
  return Object.assign(error, { stack: `${error.name}: ${error.message}`, hideStack: true });
}
