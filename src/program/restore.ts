import { createScanner, SyntaxKind } from "typescript/ast";
import { CHANNELS, type Channel } from "../syntax/model.ts";
import type { Range } from "../text/range.ts";
import { marker, MARKER_PREFIX, TYPE_HOLDER } from "./markers.ts";

const MARKED_TYPE = new RegExp(`(?:${[marker.throws, marker.rejects, marker.inferred].join("|")})<`, "g");
const SLOT = new RegExp(`<${marker.slot}\\b[^(]*>(?=\\()|, ${marker.slot}\\b[^(]*(?=>\\()`, "g");
const HELD_TAG = new RegExp(`(@(?:rejects|effect|only|unless) [^{}@*\\n]*)${TYPE_HOLDER}`, "g");

/** Turns lowered types in a message, a hover or a completion back into what the user would write. */
export function restoreText(text: string, channels: readonly Channel[] = CHANNELS): string {
  if (!text.includes(MARKER_PREFIX)) return text;
  let restored = text.replace(SLOT, "");
  for (const { index, 0: opener } of [...restored.matchAll(MARKED_TYPE)].reverse()) {
    const { items: types, end } = listAt(restored, index + opener.length);
    const channel = channels.find((each) => opener.startsWith(marker[each]));
    const clause = channel && types[1] ? ` ${channel} ${types[1]}` : "";
    restored = restored.slice(0, index) + types[0] + clause + restored.slice(end);
  }
  return restored.replace(new RegExp(`${MARKER_PREFIX}\\w+`, "g"), "...");
}

/** Where lowering has put a `@throws` into one of our own tags. */
export function heldTagsIn(text: string): Range[] {
  return [...text.matchAll(HELD_TAG)].map(({ index, 0: all, 1: tag }) => ({
    start: index + tag!.length,
    end: index + all.length,
  }));
}

const OPENERS = new Set([
  SyntaxKind.LessThanToken,
  SyntaxKind.OpenParenToken,
  SyntaxKind.OpenBracketToken,
  SyntaxKind.OpenBraceToken,
]);
const CLOSERS = new Set([
  SyntaxKind.GreaterThanToken,
  SyntaxKind.CloseParenToken,
  SyntaxKind.CloseBracketToken,
  SyntaxKind.CloseBraceToken,
]);

/** Reads `A, B>` or `a, b)` from printed text, which TypeScript may have cut short. */
export function listAt(text: string, start: number): { items: string[]; end: number } {
  const scanner = createScanner(true, undefined, text, start);
  const items: string[] = [];
  for (let depth = 0, from = start; ;) {
    const token = scanner.scan();
    const isCut =
      token === SyntaxKind.EndOfFile || (token === SyntaxKind.StringLiteral && scanner.getTokenText()[0] === "'");
    const isLast = isCut || (CLOSERS.has(token) && depth-- === 0);
    if (OPENERS.has(token)) depth++;
    if (isLast || (token === SyntaxKind.CommaToken && depth === 0)) {
      items.push(text.slice(from, scanner.getTokenStart()).trim());
      from = scanner.getTokenEnd();
    }
    if (isLast) return { items, end: isCut ? scanner.getTokenStart() : from };
  }
}
