import { compareText, uniqueBy } from "../text/collections.ts";
import type { Lines } from "../text/lines.ts";
import type { Range } from "../text/range.ts";

export type Severity = "error" | "warning" | "suggestion";

/** A stretch of a file. Lines and columns start at 1, columns count UTF-16 units, and the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** The place of a problem that belongs to no file, such as an unknown flag. */
export type NoLocation = { readonly [Key in keyof Location]: null };

export type RelatedLocation = Location & { readonly message: string };

export type Diagnostic = (Location | NoLocation) & {
  readonly code: number;
  /** TypeScript uses some of the same codes, so a code means nothing without this. */
  readonly source: "errorscript" | "typescript";
  readonly severity: Severity;
  readonly message: string;
  /** Where `message` leaves out members of a long union, the same with all of them. */
  readonly fullMessage?: string;
  /** What a baseline records of a problem, in place of its message: its kind, and a name for each thing that it reaches. */
  readonly record?: { readonly kind: string; readonly reaches: readonly string[] };
  /** For an unhandled error, the shortest call path down to where it is thrown. */
  readonly related: readonly RelatedLocation[];
  /** What to do next, where the usual advice for the code does not apply. */
  readonly help?: string;
};

export const NOWHERE: NoLocation = { file: null, line: null, column: null, endLine: null, endColumn: null };

export function locate(file: string, lines: Lines, range: Range): Location {
  const start = lines.positionAt(range.start);
  const end = lines.positionAt(range.end);
  return {
    file,
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

/** The inverse of `locate`. */
export function rangeAt(lines: Lines, { line, column, endLine, endColumn }: Location): Range {
  return {
    start: lines.offsetAt({ line: line - 1, character: column - 1 }),
    end: lines.offsetAt({ line: endLine - 1, character: endColumn - 1 }),
  };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** Suggestions are for editors alone. */
export function isReportable(diagnostic: Diagnostic): boolean {
  return diagnostic.severity !== "suggestion";
}

/** In reading order, each once. */
export function sortDiagnostics(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  return uniqueBy(diagnostics, (d) =>
    [d.file, d.line, d.column, d.endLine, d.endColumn, d.code, d.message].join(),
  ).sort(
    (a, b) =>
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0) ||
      a.code - b.code ||
      compareText(a.message, b.message),
  );
}

/** Thrown when there is nothing to check: the flags or the config are unusable. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((d) => (d.file ? `${d.file}(${d.line},${d.column}): ` : "") + d.message).join("\n"));
  }
}

/** An unusable config is one more thing to report. */
export function diagnosticsOf(run: () => readonly Diagnostic[]): readonly Diagnostic[] {
  try {
    return run();
  } catch (error) {
    if (error instanceof ConfigError) return error.diagnostics;
    throw error;
  }
}
