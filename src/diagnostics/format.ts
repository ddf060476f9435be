import { relativePath } from "../text/paths.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { getOrCreate } from "../text/collections.ts";

/** Messages and code frames quote the user's strings, which must not be able to command a terminal. */
export function printable(text: string, replace: (character: string) => string = escape): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, replace);
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** `error TS18063: Unhandled thrown type: A.` */
export function headline({ severity, code, message }: Diagnostic): string {
  return printable(`${severity} TS${code}: ${message}`);
}

/** As `tsc` prints when it is not on a terminal. */
export function formatPlain(diagnostic: Diagnostic, cwd: string): string {
  const { file, line, column } = diagnostic;
  return (file === null ? "" : `${printable(relativePath(cwd, file))}(${line},${column}): `) + headline(diagnostic);
}

export function formatJson(diagnostics: readonly Diagnostic[], cwd: string): string {
  const paths = new Map<string, string>();
  const relative = (key: string, value: unknown): unknown =>
    key === "file" && typeof value === "string" ? getOrCreate(paths, value, () => relativePath(cwd, value)) : value;
  const documented = diagnostics.map((diagnostic) => ({
    ...diagnostic,
    help: undefined,
    fullMessage: undefined,
    record: undefined,
  }));
  return printable(JSON.stringify({ diagnostics: documented }, relative));
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** `Found 3 errors and 1 warning in 2 files.` */
export function summarize(diagnostics: readonly Diagnostic[]): string {
  const [errors, warnings] = ["error", "warning"].map((kind) => diagnostics.filter((d) => d.severity === kind).length);
  const files = new Set(diagnostics.flatMap(({ file }) => file ?? [])).size;
  const andWarnings = warnings ? ` and ${count(warnings, "warning")}` : "";
  return `Found ${count(errors!, "error")}${andWarnings}${files > 0 ? ` in ${count(files, "file")}` : ""}.`;
}
