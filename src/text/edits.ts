import { encloses, floorIndex, type Range } from "./range.ts";

export interface TextEdit extends Range {
  readonly text: string;
  /** What the new text stands for when a position in it is mapped back. By default, the range that it replaces. */
  readonly origin?: Range;
}

/** Inserts a copy of another range of the original, with the edits that lie inside that range. */
export interface CopyEdit extends Range {
  readonly copy: Range;
}

export type Edit = TextEdit | CopyEdit;

/** A stretch of edited text: taken over from `origin` if `verbatim`, otherwise written in its name. */
export interface Piece extends Range {
  readonly origin: Range;
  readonly verbatim: boolean;
}

export function insertAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Range, text: string): TextEdit {
  return { start, end, text };
}

/** A text after edits, which maps positions to and from the original. Insertions at one offset keep their order. */
export class EditedText {
  readonly text: string;
  readonly pieces: readonly Piece[];
  #verbatim: readonly Piece[] | undefined;

  constructor(original: string, edits: readonly Edit[]) {
    const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const pieces: Piece[] = [];
    let text = "";

    function append(part: string, origin: Range, verbatim: boolean): void {
      if (part) pieces.push({ start: text.length, end: text.length + part.length, origin, verbatim });
      text += part;
    }

    function render(range: Range, inside: readonly Edit[]): void {
      let done = range.start;
      const keepUntil = (end: number): void => append(original.slice(done, end), { start: done, end }, true);
      for (const edit of inside) {
        if (edit.start < done) continue;
        keepUntil(edit.start);
        if ("copy" in edit) {
          const nested = inside.filter((other) => encloses(edit.copy, other));
          render(edit.copy, nested);
        } else {
          append(edit.text, edit.origin ?? edit, false);
        }
        done = edit.end;
      }
      keepUntil(range.end);
    }

    render({ start: 0, end: original.length }, sorted);
    this.text = text;
    this.pieces = pieces;
  }

  originalStart(offset: number): number {
    const piece = this.#pieceAt(offset);
    if (!piece) return 0;
    return piece.verbatim ? piece.origin.start + offset - piece.start : piece.origin.start;
  }

  originalEnd(offset: number): number {
    const piece = this.#pieceAt(offset - 1);
    if (!piece) return 0;
    return piece.verbatim ? piece.origin.start + offset - piece.start : piece.origin.end;
  }

  originalRange({ start, end }: Range): Range {
    const first = this.originalStart(start);
    return { start: first, end: end > start ? Math.max(first, this.originalEnd(end)) : first };
  }

  /** Where an offset of the original went. An offset between two pieces stays with the text before it. */
  editedOffset(offset: number): number {
    this.#verbatim ??= this.pieces.filter((piece) => piece.verbatim).sort((a, b) => a.origin.start - b.origin.start);
    const index = floorIndex(this.#verbatim, offset - 1, ({ origin }) => origin.start);
    const [before, after] = [this.#verbatim[index], this.#verbatim[index + 1]];
    if (!before) return 0;
    if (offset > before.origin.end) return after?.origin.start === offset ? after.start : before.end;
    return before.start + Math.max(0, offset - before.origin.start);
  }

  /** Where the character at an offset of the original went. */
  editedStart(offset: number): number {
    const next = this.editedOffset(offset + 1) - 1;
    return this.originalStart(next) === offset && !this.isGenerated({ start: next, end: next + 1 })
      ? next
      : this.editedOffset(offset);
  }

  /** Whether all of the range is new text. */
  isGenerated(range: Range): boolean {
    const piece = this.#pieceAt(range.start);
    return piece !== undefined && !piece.verbatim && range.end <= piece.end;
  }

  #pieceAt(offset: number): Piece | undefined {
    return this.pieces[floorIndex(this.pieces, offset, (piece) => piece.start)];
  }
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return new EditedText(text, edits).text;
}
