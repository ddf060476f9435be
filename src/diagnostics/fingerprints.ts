/*
 * GitHub follows an alert from commit to commit by its `primaryLocationLineHash`: a hash of the 100 characters from the
 * start of its line, blanks left out. Its upload action works that out for a log that has none, so ours is the same.
 */

const LENGTH = 100;
const BASE = 37n;
const END_OF_FILE = "\uffff";

/** Gives the fingerprint of a line of the text. Lines start at 1. */
export function fingerprintsIn(text: string): (line: number) => string {
  const dense = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + END_OF_FILE;
  const starts = [0, ...Array.from(dense.matchAll(/\n/g), ({ index }) => index + 1)];
  const counts = new Map<string, number>();
  const lines = starts.map((start) => {
    const stretch = dense.slice(start, start + LENGTH);
    const ordinal = (counts.get(stretch) ?? 0) + 1;
    counts.set(stretch, ordinal);
    return { stretch, ordinal };
  });
  return (line) => {
    const { stretch, ordinal } = lines[line - 1] ?? lines.at(-1)!;
    let hash = 0n;
    for (let index = 0; index < LENGTH; index++)
      hash = BigInt.asUintN(64, hash * BASE + BigInt(stretch.charCodeAt(index) || 0));
    return `${hash.toString(16)}:${ordinal}`;
  };
}
