/* The clause fixes that have been made so far, in rounds, and the way back from their result to the original texts. */

import { EditedText } from "../text/edits.ts";
import { getOrCreate } from "../text/collections.ts";
import type { Range } from "../text/range.ts";
import type { ClauseFix } from "./fixes.ts";

/** The fixes to one file in one round. Their edits are all to the same text. */
export type Batch = readonly ClauseFix[];

export class History {
  readonly #layers = new Map<string, { batch: Batch; edited: EditedText }[]>();

  constructor(readonly batches: readonly Batch[] = []) {
    for (const batch of batches) {
      const { path, text, imports } = batch[0]!.file;
      const edited = new EditedText(text, [...batch.flatMap(({ edits }) => edits), ...imports]);
      getOrCreate(this.#layers, path, () => []).push({ batch, edited });
    }
  }

  get fixes(): ClauseFix[] {
    return this.batches.flat();
  }

  get paths(): string[] {
    return [...this.#layers.keys()];
  }

  /** The history as it was after its first `count` fixes. */
  upTo(count: number): History {
    const kept = new Set(this.fixes.slice(0, count));
    return new History(
      this.batches.map((batch) => batch.filter((fix) => kept.has(fix))).filter(({ length }) => length > 0),
    );
  }

  originalOf(path: string): string | undefined {
    return this.#layers.get(path)?.[0]!.batch[0]!.file.text;
  }

  textOf(path: string): string | undefined {
    return this.#layers.get(path)?.at(-1)!.edited.text;
  }

  /** Where a range of the result lay in the original, and the last fix that wrote a part of it. */
  trace(path: string, range: Range): { start: number; writer: ClauseFix | undefined } {
    let writer: ClauseFix | undefined;
    for (const { batch, edited } of this.#layers.get(path)?.toReversed() ?? []) {
      const { start, end } = range;
      const written = new Set(
        edited.pieces.filter((piece) => piece.start < end && start < piece.end).map(({ origin }) => origin),
      );
      writer ??= batch.find(({ edits }) => edits.some((edit) => written.has(edit)));
      range = edited.originalRange(range);
    }
    return { start: range.start, writer };
  }

  /** Where the function that a fix is for starts in the original. */
  originalStartOf(fix: ClauseFix): number {
    const layers = this.#layers.get(fix.file.path)!;
    const earlier = layers.slice(
      0,
      layers.findIndex(({ batch }) => batch.includes(fix)),
    );
    return earlier.reduceRight((offset, { edited }) => edited.originalStart(offset), fix.start);
  }

  offsetInResult(path: string, original: number): number {
    return (this.#layers.get(path) ?? []).reduce((offset, { edited }) => edited.editedStart(offset), original);
  }
}
