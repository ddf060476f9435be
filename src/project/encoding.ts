import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { isUnicodeFile } from "../text/files.ts";
import { isInstalled, isScript } from "../text/paths.ts";
import { commentsOf } from "./report.ts";

/** Bytes that are not UTF-8 are read as U+FFFD. That changes what the code does, unless they are all in comments. */
export function encodingErrorsIn(program: VirtualProgram, source: Source): Diagnostic[] {
  const { path, text } = source;
  const isSuspect = !isInstalled(path) && isScript(path) && !source.isRefused && text.includes("\ufffd");
  if (!isSuspect || program.compiler.disk.isUnsaved(path) || isUnicodeFile(path)) return [];
  const { isInComment } = commentsOf(source, program.treeOf(source)!);
  const offsets = Array.from(text.matchAll(/\ufffd/g), ({ index }) => index);
  const inCode = offsets.find((offset) => !isInComment(offset));
  const start = inCode ?? offsets[0]!;
  const diagnostic = createDiagnostic(catalogue.notUnicode, [], source.locate({ start, end: start + 1 }));
  return [inCode === undefined ? { ...diagnostic, severity: "warning" } : diagnostic];
}
