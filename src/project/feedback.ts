import type { Typing } from "../effects/feedback/typings.ts";
import { isExternalModule } from "typescript/ast";
import { inferenceKey, type Anchor, type Inference } from "../program/inference.ts";
import { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { addTo, compareText, memoize, uniqueBy } from "../text/collections.ts";
import { difference, shift } from "../text/range.ts";
import { fileNameOf } from "../program/node-memo.ts";

/* Writes what the effect checker inferred back into the sources, for TypeScript to check with. */

const anchorsFor = memoize((aliases: Typing["aliases"]): Anchor[] =>
  aliases.map(({ home, declaration }) => ({ file: fileNameOf(home), isInModule: isExternalModule(home), declaration })),
);

export function toInference(program: VirtualProgram, typing: Typing): Inference {
  const { kind, node, text, aliases, confinedTo, startsStatement } = typing;
  const { start, end } = program.rangeOf(node);
  return {
    start,
    end,
    kind,
    startsStatement,
    type: text,
    anchors: anchorsFor(aliases),
    reach: confinedTo && program.rangeOf(confinedTo),
  };
}

const keyOf = memoize((inferences: readonly Inference[]) => inferences.map(inferenceKey).sort().join());

/** New versions of the sources whose inferences, or whose anchors for those of other files, are not these. */
export function withInferences(
  sources: readonly Source[],
  inferences: ReadonlyMap<Source, readonly Inference[]>,
): Source[] {
  const anchorsByFile = new Map<string, Anchor[]>();
  for (const anchors of new Set([...inferences.values()].flat().map((inference) => inference.anchors))) {
    for (const anchor of anchors) addTo(anchorsByFile, anchor.file, anchor);
  }
  return sources.flatMap((source) => {
    const own = inferences.get(source) ?? [];
    const anchors = uniqueBy(anchorsByFile.get(source.virtualPath) ?? [], (anchor) => anchor.declaration);
    anchors.sort((a, b) => compareText(a.declaration, b.declaration));
    const hasSameAnchors =
      anchors.length === source.anchors.length &&
      anchors.every(({ declaration }, index) => declaration === source.anchors[index]!.declaration);
    return hasSameAnchors && keyOf(own) === keyOf(source.inferences) ? [] : new Source(source.written, own, anchors);
  });
}

/** An edited file that starts with the inferences of its last version, most of which will turn out to hold. */
export function carryOver(before: Source, after: Source): Source {
  const edit = difference(before.text, after.text);
  const lineOf = (offset: number): number => before.lines.positionAt(offset).line;
  const isUntouched = (offset: number): boolean =>
    lineOf(offset) < lineOf(edit.start) || lineOf(offset) > lineOf(edit.end);
  const kept = before.inferences
    .filter(({ start, end }) => isUntouched(start) && isUntouched(end))
    .map((each) => ({ ...each, start: shift(edit, each.start)!, end: shift(edit, each.end)!, reach: undefined }));
  return new Source(after.written, kept, before.anchors);
}
