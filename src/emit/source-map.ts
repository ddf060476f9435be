import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { EditedText } from "../text/edits.ts";
import { Lines } from "../text/lines.ts";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** An offset of some output, and the offset of the source that it comes from. */
export type Mapping = readonly [output: number, source: number];

export function readMappings(mappings: string, output: Lines, source: Lines): Mapping[] {
  return decode(mappings).flatMap((segments, line) =>
    segments.flatMap(([character, , sourceLine, sourceCharacter]): Mapping[] =>
      sourceLine === undefined
        ? []
        : [[output.offsetAt({ line, character }), source.offsetAt({ line: sourceLine, character: sourceCharacter! })]],
    ),
  );
}

export function writeMappings(mappings: readonly Mapping[], output: Lines, source: Lines): string {
  const lines: SourceMapSegment[][] = [];
  for (const mapping of mappings.toSorted((a, b) => a[0] - b[0])) {
    const [from, to] = [output.positionAt(mapping[0]), source.positionAt(mapping[1])];
    while (lines.length <= from.line) lines.push([]);
    lines[from.line]!.push([from.character, 0, to.line, to.character]);
  }
  return encode(lines);
}

/** Maps each word and sign of an edited text to where it was. */
export function mappingsOfEdits(edited: EditedText, original: Lines): string {
  const mappings = [...edited.text.matchAll(/[\w$]+|\S/g)].map(({ index }): Mapping => [
    index,
    edited.originalStart(index),
  ]);
  return writeMappings(mappings, new Lines(edited.text), original);
}

export const MAP_COMMENT = "//# sourceMappingURL=";
const INLINE = `${MAP_COMMENT}data:application/json;base64,`;

export function inlineComment(map: SourceMap): string {
  return INLINE + Buffer.from(JSON.stringify(map)).toString("base64");
}

export function rewriteInlineMap(code: string, rewrite: (map: SourceMap) => SourceMap): string {
  const start = code.lastIndexOf(INLINE);
  if (start < 0) return code;
  const map = JSON.parse(Buffer.from(code.slice(start + INLINE.length), "base64").toString()) as SourceMap;
  return code.slice(0, start) + inlineComment(rewrite(map));
}
