/* Shows the code at a place, coloured, with the place itself marked. */

import { isWhole } from "../excerpts.ts";
import type { Place } from "../format.ts";
import { report } from "./data.ts";
import { element, span, type Child } from "./dom.ts";

const KEYWORDS =
  "async await catch class const default else export extends for function if let new of return throw throws rejects try";
const TOKEN = new RegExp(
  String.raw`(\/\/.*|\/\*.*?(?:\*\/|$))|("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\x60(?:\\.|[^\x60\\])*\x60)|(?<![.\w$])(${KEYWORDS.replaceAll(" ", "|")})\b`,
  "g",
);
const CLASSES = ["comment", "string", "keyword"];

function linesOf(file: string): Readonly<Record<number, string>> {
  return Object.hasOwn(report.code, file) ? report.code[file]! : {};
}

/** A `throw` is shown whole, since its status or its code may come last. */
function lengthOf({ file, line, column }: Place, usual: number): number {
  return isWhole(linesOf(file)[line]?.slice(column - 1) ?? "") ? Infinity : usual;
}

export function markedTextOf(place: Place): string {
  const { file, line, endLine } = place;
  const length = Math.min(endLine - line + 1, lengthOf(place, 1));
  return Array.from({ length }, (_, index) => linesOf(file)[line + index]).join(" ");
}

/** `lines` is how many of the place's own lines to show. */
export function codeAt(place: Place, lines: number, showsLineBefore = false): Child {
  const { file, line, column, endLine, endColumn } = place;
  const texts = linesOf(file);
  if (texts[line] === undefined) return undefined;
  // The line before is of interest if it holds the condition.
  const first = showsLineBefore && /\w.*[{()]$/.test(texts[line - 1] ?? "") ? line - 1 : line;
  const numbers: number[] = [];
  for (
    let each = first;
    each <= Math.min(endLine, line + lengthOf(place, lines) - 1) && texts[each] !== undefined;
    each++
  )
    numbers.push(each);
  const indent = Math.min(...numbers.map((each) => /\S/.exec(texts[each]!)?.index ?? Infinity));
  const rows = numbers.map((each) => {
    const text = texts[each]!;
    const start = each < line ? text.length : each === line ? column - 1 : text.search(/\S|$/);
    // Of a place in a package, only the start is known, so the mark takes in the rest of its word.
    const end = each === endLine ? endColumn - 1 + wordAcross(text, endColumn - 1) : text.length;
    return element("div", {}, span("number", String(each)), span("text", coloured(text, indent, start, end)));
  });
  return element("div", { class: "code" }, rows);
}

/** How far the word goes on that an offset lies inside of. */
function wordAcross(text: string, offset: number): number {
  return (/^[\w$]+/.exec(text.slice(offset - 1))?.[0].length ?? 1) - 1;
}

function coloured(text: string, from: number, markStart: number, markEnd: number): Child[] {
  const tokens = Array.from(text.matchAll(TOKEN), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    className: CLASSES[match.slice(1).findIndex(Boolean)]!,
  }));
  const part = (start: number, end: number): Child[] => {
    const pieces: Child[] = [];
    let at = Math.max(start, from);
    for (const token of tokens.filter((each) => each.end > start && each.start < end)) {
      const next = Math.min(token.end, end);
      pieces.push(text.slice(at, token.start), span(token.className, text.slice(Math.max(at, token.start), next)));
      at = next;
    }
    return [...pieces, text.slice(at, end)];
  };
  const marked = markStart < markEnd && element("mark", {}, part(markStart, markEnd));
  return [part(0, markStart), marked, part(Math.max(markStart, markEnd), text.length)];
}
