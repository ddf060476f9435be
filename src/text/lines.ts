import { floorIndex } from "./range.ts";

/** A 0-based line and UTF-16 column. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export const LINE_BREAK: RegExp = /\r\n|[\n\r\u2028\u2029]/g;

/** Converts between offsets and positions, by default breaking lines where TypeScript does. */
export class Lines {
  #found: readonly number[] | undefined;

  constructor(
    readonly text: string,
    readonly lineBreak: RegExp = LINE_BREAK,
  ) {}

  get #starts(): readonly number[] {
    return (this.#found ??= [
      0,
      ...Array.from(this.text.matchAll(this.lineBreak), (match) => match.index + match[0].length),
    ]);
  }

  positionAt(offset: number): Position {
    const line = floorIndex(this.#starts, offset, (start) => start);
    return { line, character: offset - this.startOf(line) };
  }

  offsetAt({ line, character }: Position): number {
    return Math.min(this.startOf(line) + character, this.startOf(line + 1));
  }

  startOf(line: number): number {
    return this.#starts[line] ?? this.text.length;
  }

  /** The line with its line break. */
  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1));
  }
}

export function lineBreakOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
}

/** The blanks that begin the line on which `offset` stands. */
export function indentationAt(text: string, offset: number): string {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))![0];
}
