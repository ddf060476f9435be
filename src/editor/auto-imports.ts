import { createFileSystemLayer } from "typescript/fs";
import type { Snapshot } from "typescript/sync";
import { rangeAt, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { nodeAround } from "../effects/tree/nodes.ts";
import type { Offer } from "../fixes/fixes.ts";
import type { Compiler } from "../program/compiler.ts";
import { marker, MARKER_PREFIX } from "../program/markers.ts";
import { withRealExtension } from "../program/real-names.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import type { Session } from "../project/session.ts";
import { replace, type TextEdit } from "../text/edits.ts";
import { lineBreakOf } from "../text/lines.ts";
import { asTypeScript } from "../text/paths.ts";
import { touches, type Range } from "../text/range.ts";
import type { Completion, Completions } from "./completion.ts";
import { Cursor } from "./cursor.ts";

/*
 * Names that a file could import. TypeScript indexes exports only for a project that it has loaded from a config
 * itself, so the first request opens one beside our program.
 */

export interface Importable {
  readonly name: string;
  readonly specifier: string;
}

interface Index {
  readonly program: VirtualProgram;
  readonly sources: ReadonlySet<Source>;
  readonly snapshot: Snapshot;
}

const indexes = new WeakMap<Compiler, Index>();

function indexFor({ program, source }: Cursor): Snapshot {
  const { compiler, sources } = program;
  const last = indexes.get(compiler);
  const request = { openFiles: [source.virtualPath], prepareAutoImports: source.virtualPath };
  const changed = sources.filter((each) => !last?.sources.has(each)).map(({ virtualPath }) => virtualPath);
  const snapshot =
    last?.program === program
      ? last.snapshot.update({ ...request, fileNotifications: { changed } })
      : compiler.api.createSnapshot({
          ...request,
          userPreferences: { includeCompletionsForModuleExports: true },
          fileNotifications: { invalidateAll: true },
        });
  indexes.set(compiler, { program, sources: new Set(sources), snapshot });
  last?.snapshot.dispose();
  return snapshot;
}

/** TypeScript's rank for completions that need an import. */
const AUTO_IMPORT_RANK = "16";

/** The exports that fit the word before the cursor. A member never needs one. */
export function importableAt(cursor: Cursor): Completions<Completion & Importable> {
  const { virtualPath, text } = cursor.source;
  if (/(?<!\.)\.\s*[\w$#]*$/.test(text.slice(Math.max(0, cursor.offset - 100), cursor.offset)))
    return { entries: [], isIncomplete: false };
  const project = indexFor(cursor).getDefaultProjectForFile(virtualPath);
  const info = project?.languageService.getCompletionsAtPosition(virtualPath, cursor.position);
  const entries = (info?.entries ?? []).flatMap((entry) => {
    const offered = entry.sortText === AUTO_IMPORT_RANK ? entry.labelDetails?.description : undefined;
    if (!offered || entry.name.startsWith(MARKER_PREFIX)) return [];
    const specifier = withRealExtension(cursor.program, cursor.source, offered);
    return { ...entry, labelDetails: { ...entry.labelDetails, description: specifier }, specifier };
  });
  return { entries, isIncomplete: info?.isIncomplete ?? false };
}

export function importEdits(cursor: Cursor, { name, specifier }: Importable): TextEdit[] {
  const { virtualPath, lowered, text } = cursor.source;
  // The edits are for a symbol, which a completion does not have, and whose module may not be in the program yet.
  const probe = `${lowered.text}\ntype ${marker.slot} = typeof import(${JSON.stringify(asTypeScript(specifier))});`;
  const snapshot = indexFor(cursor).update({
    fileSystem: createFileSystemLayer([[virtualPath, probe]]),
    prepareAutoImports: virtualPath,
  });
  try {
    const { program, checker, languageService } = snapshot.getDefaultProjectForFile(virtualPath)!;
    const module = checker.getSymbolAtLocation(nodeAround(program.getSourceFile(virtualPath)!, probe.length - 3));
    const exports = module ? checker.getExportsOfModule(module) : [];
    const symbol = exports.find((each) => each.name === name) ?? exports.find((each) => each.name === "default");
    const edits =
      symbol && languageService.getImportEditsForSymbols(virtualPath, [symbol], { isValidTypeOnlyUseSite: false });
    return (edits ?? []).map(({ pos, end, newText }) =>
      replace(
        lowered.originalRange({ start: pos, end }),
        newText
          .replace(/\r?\n/g, lineBreakOf(text))
          .replace(/(?<=["'])[^"'\s]+(?=["'])/g, (name) => withRealExtension(cursor.program, cursor.source, name)),
      ),
    );
  } finally {
    snapshot.dispose();
  }
}

/** TypeScript's codes for a name that it cannot find. */
const UNKNOWN_NAME = new Set([2304, 2503, 2552]);

/** The imports that would declare an unknown name in a range. */
export function importFixesAt(
  session: Session,
  source: Source,
  range: Range,
  diagnostics: readonly Diagnostic[],
): Offer[] {
  return diagnostics.flatMap((diagnostic) => {
    if (diagnostic.file !== source.path || diagnostic.source !== "typescript" || !UNKNOWN_NAME.has(diagnostic.code))
      return [];
    const unknown = rangeAt(source.lines, diagnostic);
    if (!touches(unknown, range)) return [];
    const cursor = new Cursor(session, source, unknown.end);
    return importableAt(cursor)
      .entries.filter(({ name }) => name === source.text.slice(unknown.start, unknown.end))
      .map((each) => ({
        title: `Import '${each.name}' from "${each.specifier}"`,
        edits: importEdits(cursor, each),
        diagnostic,
      }))
      .filter(({ edits }) => edits.length > 0);
  });
}
