import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../emit/source-map.ts";
import { floorIndex } from "../../text/range.ts";

/** The map of two steps in a row, from the output of `second` to the source of `first`. */
export function chainMaps(second: SourceMap, first: SourceMap): SourceMap {
  const earlier = decode(first.mappings);
  const lines = decode(second.mappings).map((segments) =>
    segments.flatMap(([column, , line, character]): SourceMapSegment[] => {
      const candidates = line === undefined ? [] : (earlier[line] ?? []);
      const origin = candidates[floorIndex(candidates, character!, ([start]) => start)];
      return origin && origin.length !== 1 ? [[column, origin[1], origin[2], origin[3]]] : [];
    }),
  );
  return { ...first, names: [], mappings: encode(lines) };
}
