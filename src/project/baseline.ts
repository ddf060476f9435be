/* Hides the effect diagnostics that a project's baseline records, and records them. */

import { dirname } from "node:path";
import { readForUpdate, writeBaseline, type Entry } from "../baseline/file.ts";
import { match } from "../baseline/match.ts";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { isReportable, locate, rangeAt, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import { memoize } from "../text/collections.ts";
import { Lines } from "../text/lines.ts";
import { asErrorScript, relativePath } from "../text/paths.ts";
import type { Session } from "./session.ts";

const MAX_EXCERPT = 60;

/** The codes above these are about syntax, options and files. */
function isAboutEffects(diagnostic: Diagnostic): boolean {
  const { source, code } = diagnostic;
  return source === "errorscript" && code <= catalogue.reachesUnknownCode.code && isReportable(diagnostic);
}

function entriesFor({ program }: Session, path: string, diagnostics: readonly Diagnostic[]): Map<Diagnostic, Entry> {
  const entries = new Map<Diagnostic, Entry>();
  for (const diagnostic of diagnostics.filter(isAboutEffects)) {
    if (diagnostic.file === null) continue;
    const { file, code } = diagnostic;
    const source = program.find(file)!;
    const { start, end } = rangeAt(source.lines, diagnostic);
    const at = source.text.slice(start, end).replace(/\s+/g, " ").slice(0, MAX_EXCERPT);
    // The name of a type can have the path of its module.
    const message = diagnostic.message.replace(
      /(?<=import\(")(?:\/|[A-Z]:\/)[^"]*/g,
      (module) => `./${relativePath(dirname(path), module)}`,
    );
    entries.set(diagnostic, { file, code, message, at, count: 1 });
  }
  return entries;
}

/** Whether this check can tell what a file has. Projects may share a baseline, and a syntax error hides effects. */
function judgeOf(session: Session): (entry: Entry) => boolean {
  const { program } = session;
  const { disk } = program.compiler;
  const isSound = memoize(
    ({ virtualPath }: { virtualPath: string }) => program.native.getSyntacticDiagnostics(virtualPath).length === 0,
  );
  return ({ file }) => {
    const path = [file, asErrorScript(file)].find((each) => disk.has(each));
    const source = path && program.find(path);
    return !path || (!!source && session.isAnalysed(source) && isSound(source));
  };
}

/** The diagnostics that are new, and a warning if the baseline has more than there is. */
export function withoutRecorded(
  session: Session,
  path: string,
  recorded: readonly Entry[],
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const found = entriesFor(session, path, diagnostics);
  const { known, stale } = match(recorded, [...found.values()]);
  const shown = diagnostics.filter((each) => !known.has(found.get(each)!));
  const gone = stale.filter(judgeOf(session));
  if (!gone[0]) return shown;

  const text = session.program.compiler.disk.read(path) ?? "";
  const name = relativePath(dirname(path), gone[0].file);
  const start = Math.max(0, text.indexOf(JSON.stringify(name)));
  const location = locate(path, new Lines(text), { start, end: start + name.length + 2 });
  const others = new Set(gone.map(({ file }) => file)).size - 1;
  const where = `'${name}'${others > 0 ? ` and ${count(others, "other file")}` : ""}`;
  return [
    ...shown,
    createDiagnostic(catalogue.staleBaseline, [count(total(gone), "stale diagnostic"), where], location),
  ];
}

/** Writes the baseline, and gives the number of this project's diagnostics in it. */
export function record(session: Session, path: string, check: () => readonly Diagnostic[]): number {
  const { cwd } = session.program.compiler;
  const before = readForUpdate(path, cwd);
  const merged = new Map<string, Entry>();
  for (const entry of entriesFor(session, path, check()).values()) {
    const key = JSON.stringify(entry);
    merged.set(key, { ...entry, count: 1 + (merged.get(key)?.count ?? 0) });
  }
  const isJudged = judgeOf(session);
  writeBaseline(path, cwd, [...before.filter((entry) => !isJudged(entry)), ...merged.values()]);
  return total([...merged.values()]);
}

function total(entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + entry.count, 0);
}
