/* Hides the diagnostics that a baseline records, and records them. */

import { dirname } from "node:path";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { isReportable, locate, rangeAt, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import { Lines } from "../text/lines.ts";
import { relativePath } from "../text/paths.ts";
import { updateBaseline, type BaselineEntry } from "./file.ts";
import { match, type FoundEntry } from "./match.ts";

const MAX_EXCERPT = 60;

/** What a run looked at. Runs can share a baseline, because each leaves alone the entries that lie outside its scope. */
export interface Scope {
  /** Whether the run looks for this kind of diagnostic of ours, and a baseline is to record it. */
  hasKind(entry: Pick<BaselineEntry, "code" | "message">): boolean;
  /** Whether the run found all that a file has. That is so for a file that is gone. */
  hasFile(path: string): boolean;
  /** The text of the baseline, or of a file that has a diagnostic. */
  linesOf(path: string): Lines;
}

/** The diagnostics that are new, and a warning if the baseline has more than there is. */
export function withoutRecorded(
  scope: Scope,
  path: string,
  recorded: readonly BaselineEntry[],
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const found = entriesFor(scope, path, diagnostics);
  const { known, stale } = match(recorded, [...found.values()]);
  const shown = diagnostics.flatMap((each) => {
    const entry = known.get(found.get(each)!);
    if (!entry || !each.record) return entry ? [] : each;
    const before = new Set(entry.reaches);
    const reaches = each.record.reaches.filter((name) => !before.has(name));
    return reaches.length > 0 ? { ...each, record: { ...each.record, reaches } } : [];
  });
  const gone = stale.filter((entry) => isWithin(scope, entry));
  if (!gone[0]) return shown;

  const lines = scope.linesOf(path);
  const name = relativePath(dirname(path), gone[0].file);
  const start = Math.max(0, lines.text.indexOf(JSON.stringify(name)));
  const location = locate(path, lines, { start, end: start + name.length + 2 });
  const others = new Set(gone.map(({ file }) => file)).size - 1;
  const where = `'${name}'${others > 0 ? ` and ${count(others, "other file")}` : ""}`;
  const total = gone.reduce((sum, entry) => sum + entry.count, 0);
  return [...shown, createDiagnostic(catalogue.staleBaseline, [count(total, "stale diagnostic"), where], location)];
}

/** Replaces the entries within a scope, and gives the number of diagnostics that it recorded. */
export function record(scope: Scope, path: string, cwd: string, diagnostics: readonly Diagnostic[]): number {
  const found = entriesFor(scope, path, diagnostics);
  const merged = new Map<string, BaselineEntry>();
  for (const { file, code, message, at, reaches: own } of found.values()) {
    const key = JSON.stringify([file, code, message, at]);
    const twin = merged.get(key);
    const reaches = own && [...new Set([...(twin?.reaches ?? []), ...own])].sort();
    merged.set(key, { file, code, message, at, count: 1 + (twin?.count ?? 0), reaches });
  }
  updateBaseline(path, cwd, (before) => [...before.filter((entry) => !isWithin(scope, entry)), ...merged.values()]);
  return found.size;
}

function isWithin(scope: Scope, entry: BaselineEntry): boolean {
  return scope.hasKind(entry) && scope.hasFile(entry.file);
}

function entriesFor(scope: Scope, path: string, diagnostics: readonly Diagnostic[]): Map<Diagnostic, FoundEntry> {
  // The name of a type can have the path of its module.
  const portable = (message: string): string =>
    message.replace(/(?<=import\(")(?:\/|[A-Z]:\/)[^"]*/g, (module) => `./${relativePath(dirname(path), module)}`);
  const entries = new Map<Diagnostic, FoundEntry>();
  for (const diagnostic of diagnostics) {
    if (diagnostic.file === null || diagnostic.source !== "errorscript") continue;
    const { file, record: problem } = diagnostic;
    const recordedAs = problem && { code: catalogue.problem.code, message: problem.kind, fullMessage: undefined };
    const { code, message, fullMessage = message } = recordedAs ?? diagnostic;
    if (!isReportable(diagnostic) || !scope.hasKind({ code, message })) continue;
    const lines = scope.linesOf(file);
    const { start, end } = rangeAt(lines, diagnostic);
    const at = lines.text.slice(start, end).replace(/\s+/g, " ").slice(0, MAX_EXCERPT);
    entries.set(diagnostic, {
      file,
      code,
      message: portable(fullMessage),
      shown: portable(message),
      at,
      count: 1,
      reaches: problem?.reaches,
    });
  }
  return entries;
}
