import { CompletionItemKind, SymbolFlags, type CompletionEntry, type CompletionInfo } from "typescript/sync";
import { MARKER_PREFIX } from "../program/markers.ts";
import { withRealExtension } from "../program/real-names.ts";
import { restoreText } from "../program/restore.ts";
import type { Project } from "../project/project.ts";
import { CHANNELS } from "../syntax/model.ts";
import { replace, type TextEdit } from "../text/edits.ts";
import { Cursor } from "./cursor.ts";

export interface Completion extends Omit<CompletionEntry, "symbol"> {
  /** The module to import it from, if the file does not have it yet. */
  readonly specifier?: string;
  /** Set where more than the word at the cursor is replaced. */
  readonly edit?: TextEdit;
}

export interface Completions<T extends Completion = Completion> {
  readonly entries: readonly T[];
  /** Whether typing on may bring entries that are not among these. */
  readonly isIncomplete: boolean;
}

export interface CompletionDetails {
  readonly detail: string;
  readonly documentation: string;
}

/** Runs an action at a cursor. Where a clause has no type yet, one is supposed, so that TypeScript sees a type there. */
export function atCompletionCursor<T>(
  project: Project,
  path: string,
  offset: number,
  action: (cursor: Cursor) => T,
): T {
  const { disk } = project;
  const text = disk.read(path)!;
  const lacksType =
    /\b(?:throws|rejects)\b(?:[\w$. |]*\|)?\s+$/.test(text.slice(Math.max(0, offset - 200), offset)) &&
    !/^[\w$]/.test(text.slice(offset, offset + 1));
  const show = (shown: string): void => {
    disk.setUnsaved(path, shown);
    project.touch(path);
  };
  if (lacksType) show(`${text.slice(0, offset)}T${text.slice(offset)}`);
  try {
    return project.withSource(path, (session, source) => action(new Cursor(session, source, offset)))!;
  } finally {
    if (lacksType) show(text);
  }
}

function entriesAt({ program, source, position }: Cursor, includeSymbol: boolean): CompletionInfo {
  const { languageService } = program.native.getProject();
  const info = languageService.getCompletionsAtPosition(source.virtualPath, position, { includeSymbol });
  const entries = info?.entries.filter(({ name }) => !name.startsWith(MARKER_PREFIX)) ?? [];
  return { entries, isIncomplete: info?.isIncomplete ?? false };
}

/** After `o.`, the text of `?.c` or `["a-b"]` takes the place of the dot. */
function withAccessEdit(entry: Completion, { offset }: Cursor, before: string): Completion {
  const { insertText = "", name } = entry;
  const [typed, dot] = (/^(?:\?\.|\[)/.test(insertText) && /(\??\.\s*)[\p{ID_Continue}$#]*$/u.exec(before)) || [];
  if (!typed) return entry;
  const text = dot!.startsWith("?") && insertText.startsWith("[") ? `?.${insertText}` : insertText;
  // A client matches an item against all the text that it replaces.
  return {
    ...entry,
    filterText: dot + name.replace(/\?$/, ""),
    edit: replace({ start: offset - typed.length, end: offset }, text),
  };
}

function withRealFileName(entry: Completion, cursor: Cursor, before: string): Completion {
  if (entry.kind !== CompletionItemKind.File) return entry;
  const directory = /["'`]([^"'`\n]*\/)[^"'`\n/]*$/.exec(before)?.[1] ?? "";
  const real = (name: string): string =>
    withRealExtension(cursor.program, cursor.source, directory + name).slice(directory.length);
  return { ...entry, name: real(entry.name), detail: entry.detail && real(entry.detail) };
}

/** TypeScript's completions, and our two keywords where a header may go on. */
export function completionsAt(cursor: Cursor): Completions {
  const before = cursor.source.text.slice(Math.max(0, cursor.offset - 300), cursor.offset);
  const endsHeader =
    /\)(?::[^;{}=\n]+)? +(?:t\w*|r\w*)?$/.test(before) &&
    !/\b(?:if|while|for)\s*\([^\n]*$|\b(?:throws|rejects) +\w*$/.test(before);
  const keywords = endsHeader
    ? CHANNELS.map((name) => ({ name, kind: CompletionItemKind.Keyword, sortText: "0" }))
    : [];
  const { entries, isIncomplete } = entriesAt(cursor, false);
  const fitted = entries.map((entry) => withRealFileName(withAccessEdit(entry, cursor, before), cursor, before));
  return { entries: [...keywords, ...fitted], isIncomplete };
}

export function detailsOf(cursor: Cursor, name: string): CompletionDetails | undefined {
  const { checker } = cursor;
  const named = entriesAt(cursor, true).entries.find((entry) => entry.name === name)?.symbol;
  if (!named) return undefined;
  const symbol = cursor.unaliased(named);
  const type =
    symbol.flags & SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  return {
    detail: restoreText(checker.typeToString(type)),
    documentation: checker.getDocumentationCommentOfSymbol(symbol),
  };
}
