import { CompletionItemKind, SymbolFlags, type CompletionEntry } from "typescript/sync";
import { MARKER_PREFIX } from "../program/markers.ts";
import { restoreText } from "../program/restore.ts";
import type { Project } from "../project/project.ts";
import { CHANNELS } from "../syntax/model.ts";
import { Cursor } from "./cursor.ts";

export interface Completion extends Omit<CompletionEntry, "symbol"> {
  /** The module to import it from, if the file does not have it yet. */
  readonly specifier?: string;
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

function entriesAt({ program, source, position }: Cursor, includeSymbol: boolean): readonly CompletionEntry[] {
  const { languageService } = program.native.getProject();
  const entries =
    languageService.getCompletionsAtPosition(source.virtualPath, position, { includeSymbol })?.entries ?? [];
  return entries.filter(({ name }) => !name.startsWith(MARKER_PREFIX));
}

/** TypeScript's completions, and our two keywords where a header may go on. */
export function completionsAt(cursor: Cursor): Completion[] {
  const before = cursor.source.text.slice(Math.max(0, cursor.offset - 300), cursor.offset);
  const endsHeader =
    /\)(?::[^;{}=\n]+)? +(?:t\w*|r\w*)?$/.test(before) &&
    !/\b(?:if|while|for)\s*\([^\n]*$|\b(?:throws|rejects) +\w*$/.test(before);
  const keywords = endsHeader
    ? CHANNELS.map((name) => ({ name, kind: CompletionItemKind.Keyword, sortText: "0" }))
    : [];
  return [...keywords, ...entriesAt(cursor, false)];
}

export function detailsOf(cursor: Cursor, name: string): CompletionDetails | undefined {
  const { checker } = cursor;
  const named = entriesAt(cursor, true).find((entry) => entry.name === name)?.symbol;
  if (!named) return undefined;
  const symbol = cursor.unaliased(named);
  const type =
    symbol.flags & SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  return {
    detail: restoreText(checker.typeToString(type)),
    documentation: checker.getDocumentationCommentOfSymbol(symbol),
  };
}
