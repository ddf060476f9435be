import * as lsp from "vscode-languageserver";
import { catalogue, diagnosticKindOf } from "../diagnostics/catalogue.ts";
import { rangeAt, type Diagnostic, type Location, type NoLocation } from "../diagnostics/diagnostic.ts";
import type { Source } from "../program/source.ts";
import { memoize } from "../text/collections.ts";
import type { TextEdit } from "../text/edits.ts";
import { Lines } from "../text/lines.ts";
import type { Range } from "../text/range.ts";

/* Between our offsets and diagnostics, and those of the protocol. */

/** TypeScript also breaks lines at U+2028 and U+2029. */
const LINE_BREAK = /\r\n|[\n\r]/g;

type Text = Pick<Source, "text">;

export const linesOf: (source: Text) => Lines = memoize(({ text }) => new Lines(text, LINE_BREAK));

/** How the client knows the files. */
export interface Files {
  uriOf(path: string): string;
  read(path: string): string | undefined;
}

export function toRange(source: Text, range: Range): lsp.Range {
  return rangeIn(linesOf(source), range);
}

export function fromRange(source: Text, { start, end }: lsp.Range): Range {
  return { start: linesOf(source).offsetAt(start), end: linesOf(source).offsetAt(end) };
}

function rangeIn(lines: Lines, { start, end }: Range): lsp.Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

/** Markdown, unless the client prefers another format. */
export function toMarkup(markdown: string, formats: readonly lsp.MarkupKind[] | undefined): lsp.MarkupContent {
  if (!formats || formats[0] === lsp.MarkupKind.Markdown) return { kind: lsp.MarkupKind.Markdown, value: markdown };
  return { kind: lsp.MarkupKind.PlainText, value: markdown.replace(/^```\w*\n|\n```$/gm, "") };
}

/** Clients disagree on the order of edits that touch, so those are joined. */
export function toEdits(source: Text, edits: readonly TextEdit[]): lsp.TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === edit.start)
      joined[joined.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  return joined.map((edit) => ({ range: toRange(source, edit), newText: edit.text }));
}

function rangeOf(location: Location | NoLocation, files: Files): lsp.Range {
  if (location.file === null) return lsp.Range.create(0, 0, 0, 0);
  const text = files.read(location.file) ?? "";
  if (/[\u2028\u2029]/.test(text)) return rangeIn(new Lines(text, LINE_BREAK), rangeAt(new Lines(text), location));
  return lsp.Range.create(location.line - 1, location.column - 1, location.endLine - 1, location.endColumn - 1);
}

const SEVERITY = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  suggestion: lsp.DiagnosticSeverity.Hint,
} as const;

export function toDiagnostic(diagnostic: Diagnostic, files: Files): lsp.Diagnostic {
  const { code, source, message, severity, related } = diagnostic;
  return {
    range: rangeOf(diagnostic, files),
    severity: SEVERITY[severity],
    code,
    source,
    message,
    ...(diagnosticKindOf(diagnostic) === catalogue.unusedDirective && { tags: [lsp.DiagnosticTag.Unnecessary] }),
    relatedInformation: related.map((step) => ({
      location: { uri: files.uriOf(step.file), range: rangeOf(step, files) },
      message: step.message,
    })),
  };
}
