import { dirname } from "node:path";
import { createDiagnostic } from "../diagnostics/catalogue.ts";
import { erase } from "../emit/erase.ts";
import { EXTENSIONS, findSource, TYPESCRIPT_EXTENSIONS } from "../program/specifiers.ts";
import { findExtensions, findLandmarks } from "../syntax/extensions.ts";
import { isRefusal } from "../syntax/limits.ts";
import { EditedText, insertAt, replace, type Edit, type TextEdit } from "../text/edits.ts";
import { isErrorScript, relativePath } from "../text/paths.ts";
import { encloses, type Range } from "../text/range.ts";

/** A `TransformResult` of TypeScript's content mapper protocol. */
export interface MappedContent {
  readonly text: string;
  readonly extension: ".ts" | ".tsx";
  readonly mappings: readonly (readonly number[])[];
  readonly diagnostics: readonly { messageText: string; start: number; length: number; code: number }[];
  readonly diagnosticDirectives: { unusedExpectDirectiveDiagnostics: []; directives: readonly (readonly number[])[] };
}

const VERBATIM = 0;
const IGNORE = 0;

/**
 * An `.ets` file as stock TypeScript can take it. There is no effect checker here, so catch variables are `any`,
 * and what TypeScript has to say about code that depends on effects is left to `etsc`.
 */
export function mapContent(text: string, fileName: string): MappedContent {
  const extensions = findExtensions(text, fileName);
  const { signatures, catches, problems } = extensions;
  const isRefused = problems.some(isRefusal);
  const { catches: typed, specifiers } = findLandmarks(isRefused ? "" : text, fileName);
  const types = [
    ...signatures.flatMap(({ clauses }) => clauses.flatMap(({ type }) => type ?? [])),
    ...catches.map(({ type }) => type),
  ];
  const end = text.length;
  // A block at the end repeats the types of the clauses, so that their imports are used and their names can be renamed.
  const mentions: Edit[] = types.flatMap((copy) => [
    insertAt(end, "\n{ type _ = "),
    { start: end, end, copy },
    insertAt(end, " }"),
  ]);
  const edits = [
    ...erase(text, extensions, { keepsColumns: false }),
    ...typed.flatMap(({ binding }) => (binding ? insertAt(binding.end, ": any") : [])),
    ...specifiers.flatMap((range) => writeOut(text, range, dirname(fileName))),
  ];
  const code = new EditedText(text, isRefused ? [replace({ start: 0, end }, "export {};")] : edits);
  const tail = new EditedText(text, [replace({ start: 0, end }, ""), ...mentions]);

  const generics = signatures.flatMap(({ lastTypeParameterEnd: last }) =>
    last ? { start: text.lastIndexOf("<", last), end: last + 1 } : [],
  );
  const unsure = [...typed.map(({ block }) => block), ...generics];
  const ignored = outermost(unsure).map((range) => [code.editedOffset(range.start), code.editedOffset(range.end)]);
  if (tail.text) ignored.push([code.text.length, code.text.length + tail.text.length]);
  return {
    text: code.text + tail.text,
    extension: fileName.endsWith("x") ? ".tsx" : ".ts",
    mappings: [...mappingsOf(code, 0), ...mappingsOf(tail, code.text.length)],
    diagnostics: problems.map(({ kind, values, start, end: stop }) => ({
      messageText: createDiagnostic(kind, values).message,
      start,
      length: stop - start,
      code: kind.code,
    })),
    diagnosticDirectives: {
      unusedExpectDirectiveDiagnostics: [],
      directives: ignored.map((range) => [0, 0, ...range, IGNORE]),
    },
  };
}

/** Stock TypeScript finds an `.ets` file only by its full name. */
function writeOut(text: string, range: Range, directory: string): TextEdit[] {
  const specifier = text.slice(range.start, range.end);
  const found =
    specifier.startsWith(".") && findSource(specifier, directory, [...TYPESCRIPT_EXTENSIONS, ...EXTENSIONS]);
  return found && isErrorScript(found) ? [replace(range, `./${relativePath(directory, found)}`)] : [];
}

function mappingsOf({ pieces }: EditedText, offset: number): number[][] {
  return pieces
    .filter(({ verbatim }) => verbatim)
    .map(({ start, end, origin }) => [offset + start, end - start, origin.start, end - start, VERBATIM]);
}

function outermost(ranges: readonly Range[]): Range[] {
  const sorted = ranges.toSorted((a, b) => a.start - b.start || b.end - a.end);
  return sorted.filter((range, index) => !sorted.slice(0, index).some((outer) => encloses(outer, range)));
}
