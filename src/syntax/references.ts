import { skipTrivia } from "typescript/ast";
import { replace, type TextEdit } from "../text/edits.ts";

const DIRECTIVE = /^([ \t]*\/\/\/[ \t]*<reference\s[^>\n]*?\bpath\s*=\s*["'][^"'\n]*)\.e(tsx?["'])/gm;

/** Points `/// <reference path="./b.ets" />` at `b.ts`, as TypeScript knows the file. All text keeps its column. */
export function referenceEdits(text: string): TextEdit[] {
  const header = text.slice(0, skipTrivia(text, 0));
  return Array.from(header.matchAll(DIRECTIVE), ({ index, 0: all, 1: before, 2: ending }) =>
    replace({ start: index + before!.length, end: index + all.length }, `.${ending} `),
  );
}
