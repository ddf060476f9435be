import type { Extensions, Signature } from "../syntax/model.ts";
import { referenceEdits } from "../syntax/references.ts";
import { insertAt, replace, type TextEdit } from "../text/edits.ts";
import { LINE_BREAK } from "../text/lines.ts";
import type { Range } from "../text/range.ts";

export interface Erasure {
  /** `true` leaves blanks, so that all code keeps its column and TypeScript's source maps hold for the original. */
  readonly keepsColumns: boolean;
  /** What `.ets` or `.etsx` becomes at the end of a module specifier. By default it stays. */
  readonly extensionFor?: (extension: string) => string;
}

/** The edits that make plain TypeScript of a text. Every line keeps its number. */
export function erase(text: string, { signatures, catches, specifiers }: Extensions, erasure: Erasure): TextEdit[] {
  const { keepsColumns, extensionFor } = erasure;

  function overwrite(range: Range, replacement: string): TextEdit {
    const old = text.slice(range.start, range.end);
    if (!keepsColumns) return replace(range, replacement + (old.match(LINE_BREAK) ?? []).join(""));
    return replace(
      range,
      old.replace(/.+/g, (line, at) => (at === 0 ? replacement : "").padEnd(line.length)),
    );
  }

  /** `(): T throws A => x`. No line break may be left before the `=>`, so it moves up. */
  function eraseClauses({ clauses, headerEnd, arrow }: Signature): TextEdit[] {
    const edits = clauses.map(({ start, end }) =>
      overwrite({ start: keepsColumns ? start : startOfBlanks(text, start), end }, ""),
    );
    if (arrow === undefined || !text.slice(headerEnd, arrow).match(LINE_BREAK)) return edits;
    const isAlone = /^ *[\r\n]/.test(text.slice(arrow + 2));
    const start = keepsColumns || !isAlone ? arrow : Math.max(clauses.at(-1)!.end, startOfBlanks(text, arrow));
    return [insertAt(headerEnd, " =>"), ...edits, overwrite({ start, end: arrow + 2 }, "")];
  }

  function rewriteSpecifier({ end }: Range): TextEdit[] {
    const start = text.lastIndexOf(".", end);
    return extensionFor ? [overwrite({ start, end: end + 1 }, extensionFor(text.slice(start, end)) + text[end])] : [];
  }

  return [
    ...signatures.flatMap(eraseClauses),
    // TypeScript allows only `any` and `unknown` there, and the block goes on using the variable as it did.
    ...catches.map(({ binding, type }) =>
      keepsColumns ? overwrite({ start: binding.end, end: type.end }, "") : overwrite(type, "any"),
    ),
    ...specifiers.flatMap(rewriteSpecifier),
    ...(extensionFor ? referenceEdits(text) : []),
  ];
}

function startOfBlanks(text: string, offset: number): number {
  while (text[offset - 1] === " " || text[offset - 1] === "\t") offset--;
  return offset;
}
