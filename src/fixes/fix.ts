import type { Node } from "typescript/ast";
import type { Analysis } from "../effects/analysis.ts";
import type { Source } from "../program/source.ts";
import type { TextEdit } from "../text/edits.ts";
import { indentationAt, lineBreakOf } from "../text/lines.ts";
import type { Range } from "../text/range.ts";

/** Edits to one file, in the text that the user wrote. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** The types that it writes into a clause. */
  readonly declared?: readonly string[];
  /** The file that the edits are to, if it is not the one that is being fixed. */
  readonly elsewhere?: { readonly path: string; readonly text: string };
}

/** The file being fixed, and how it is laid out. */
export class Target {
  readonly text: string;
  readonly lineBreak: string;
  /** One level of indentation. */
  readonly indent: string;

  constructor(
    readonly analysis: Analysis,
    readonly source: Source,
  ) {
    this.text = source.text;
    this.lineBreak = lineBreakOf(source.text);
    this.indent = /^(?:\t| {2,8}(?=[^ *]))/m.exec(source.text)?.[0] ?? "  ";
  }

  rangeOf(node: Node): Range {
    return this.analysis.program.rangeOf(node);
  }

  textOf(node: Node): string {
    const { start, end } = this.rangeOf(node);
    return this.text.slice(start, end);
  }

  /** Starts a new line for each of the lines, indented like the line of `offset`. A tab in them is one more level. */
  linesAt(offset: number, lines: readonly string[]): string {
    const start = this.lineBreak + indentationAt(this.text, offset);
    return lines.map((line) => start + line.replace(/^\t+/, (tabs) => this.indent.repeat(tabs.length))).join("");
  }
}
