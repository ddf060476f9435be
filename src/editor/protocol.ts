import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import { catalogue, entryOf } from "../diagnostics/catalogue.ts";
import type { Diagnostic, Location, NoLocation } from "../diagnostics/diagnostic.ts";
import type { Source } from "../program/source.ts";
import type { TextEdit } from "../text/edits.ts";
import { absolutePath } from "../text/paths.ts";
import type { Range } from "../text/range.ts";

/* Between our offsets and paths, and the positions and URIs of the protocol. */

export function pathOf(uri: string): string | undefined {
  return uri.startsWith("file:") ? absolutePath(fileURLToPath(uri)) : undefined;
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}

export function toRange({ lines }: Pick<Source, "lines">, { start, end }: Range): lsp.Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

export function fromRange({ lines }: Source, { start, end }: lsp.Range): Range {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

/** Clients disagree on the order of edits that touch, so those are joined. */
export function toEdits(source: Pick<Source, "lines">, edits: readonly TextEdit[]): lsp.TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === edit.start)
      joined[joined.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  return joined.map((edit) => ({ range: toRange(source, edit), newText: edit.text }));
}

function rangeOf(location: Location | NoLocation): lsp.Range {
  if (location.file === null) return lsp.Range.create(0, 0, 0, 0);
  return lsp.Range.create(location.line - 1, location.column - 1, location.endLine - 1, location.endColumn - 1);
}

const SEVERITY = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  suggestion: lsp.DiagnosticSeverity.Hint,
} as const;

export function toDiagnostic(diagnostic: Diagnostic): lsp.Diagnostic {
  const { code, source, message, severity, related } = diagnostic;
  return {
    range: rangeOf(diagnostic),
    severity: SEVERITY[severity],
    code,
    source,
    message,
    ...(entryOf(diagnostic) === catalogue.unusedDirective && { tags: [lsp.DiagnosticTag.Unnecessary] }),
    relatedInformation: related.map((step) => ({
      location: { uri: uriOf(step.file), range: rangeOf(step) },
      message: step.message,
    })),
  };
}
