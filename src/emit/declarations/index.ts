import type { SourceFile } from "typescript/ast";
import { EmitOnly } from "typescript/sync";
import type { Analysis } from "../../effects/analysis.ts";
import { MARKER_PREFIX } from "../../program/markers.ts";
import type { Source } from "../../program/source.ts";
import type { VirtualProgram } from "../../program/virtual-program.ts";
import { EditedText, type TextEdit } from "../../text/edits.ts";
import { Lines } from "../../text/lines.ts";
import { isDeclarationFile } from "../../text/paths.ts";
import { outputsOf, withRealSource, type Output } from "../output.ts";
import { readMappings, writeMappings, type Mapping, type SourceMap } from "../source-map.ts";
import { topLevelNames } from "../../effects/feedback/names.ts";
import { TypeWriter } from "./type-writer.ts";
import { insertBlock, removeMarkers } from "./rewrite.ts";
import { tagsFor } from "./tags.ts";

/** Top-level names, by the file that has them. */
type Names = Map<string, Set<string>>;

/** TypeScript's `.d.ts` files for the lowered program, with clauses and inferred effects turned into JSDoc tags. */
export function emitDeclarations(analysis: Analysis): Output[] {
  const { program } = analysis;
  // A tag can name a class or an import that TypeScript saw no reason to emit. Then it is given one, and asked again.
  for (const kept: Names = new Map(); ;) {
    const outputs = emitKeeping(program, kept);
    const { edited, missing } = annotate(
      analysis,
      outputs.filter(({ path }) => isDeclarationFile(path)),
    );
    const added = missing.filter(([file, name]) => !kept.get(file)?.has(name));
    for (const [file, name] of added) kept.set(file, new Set([...(kept.get(file) ?? []), name]));
    if (added.length > 0) continue;
    const drafts = new Map(outputs.map(({ path, text }) => [`${path}.map`, text]));
    return outputs.map((output) => {
      const final = edited.get(output.source)!;
      return {
        ...output,
        text: isDeclarationFile(output.path) ? final.text : remap(output, drafts.get(output.path)!, final),
      };
    });
  }
}

function emitKeeping(program: VirtualProgram, kept: Names): Output[] {
  const texts = new Map<Source, string>();
  for (const [file, names] of kept) {
    const source = program.sourceAt(file)!;
    const specifiers = [...names].sort().map((name) => `${name} as ${MARKER_PREFIX}kept_${name}`);
    texts.set(source, `${source.lowered.text}\nexport { ${specifiers.join(", ")} };`);
  }
  return outputsOf(
    program,
    program.withVariant(texts, { noEmitOnError: false }, (variant) => variant.emitToString(EmitOnly.OnlyDts)),
  );
}

function annotate(
  analysis: Analysis,
  drafts: readonly Output[],
): { edited: Map<Source, EditedText>; missing: [string, string][] } {
  const { api, language } = analysis;
  const parsed = new Map(
    drafts
      .filter(({ text }) => language.checkedErrors || text.includes(MARKER_PREFIX))
      .map((draft) => [draft, api.createSourceFile(draft.path, draft.text)]),
  );
  try {
    const trees = new Map([...parsed].map(([draft, { sourceFile }]) => [draft, sourceFile]));
    const { blocks, needed } = language.checkedErrors
      ? blocksFor(analysis, trees)
      : { blocks: undefined, needed: new Map() as Names };
    const edited = drafts.map((draft): [Source, EditedText] => {
      const tree = trees.get(draft);
      const edits = tree ? [...(blocks?.get(draft) ?? []), ...removeMarkers(tree)] : [];
      return [draft.source, new EditedText(draft.text, edits)];
    });
    const missing = [...trees].flatMap(([{ source }, tree]) =>
      [...(needed.get(source.virtualPath) ?? [])]
        .filter((name) => !topLevelNames(tree).has(name))
        .map((name): [string, string] => [source.virtualPath, name]),
    );
    return { edited: new Map(edited), missing };
  } finally {
    for (const file of parsed.values()) file.dispose();
  }
}

function blocksFor(
  analysis: Analysis,
  trees: ReadonlyMap<Output, SourceFile>,
): { blocks: Map<Output, TextEdit[]>; needed: Names } {
  return analysis.solve((flow) => {
    const needed: Names = new Map();
    const blocks = [...trees].map(([draft, tree]): [Output, TextEdit[]] => {
      const writer = new TypeWriter(flow, analysis.program.treeOf(draft.source)!, draft.path, needed);
      return [draft, [...tagsFor(tree, writer)].map(([node, lines]) => insertBlock(node, lines))];
    });
    return { blocks: new Map(blocks), needed };
  });
}

/** TypeScript's map leads from its draft to the lowered text. Both ends have moved. */
function remap({ text, source }: Output, draft: string, final: EditedText): string {
  const { lowered } = source;
  const map = withRealSource(JSON.parse(text) as SourceMap, source);
  const mappings = readMappings(map.mappings, new Lines(draft), new Lines(lowered.text))
    .filter(([, from]) => from <= lowered.text.length && !lowered.isGenerated({ start: from, end: from + 1 }))
    .map(([to, from]): Mapping => [final.editedStart(to), lowered.originalStart(from)]);
  return JSON.stringify({ ...map, mappings: writeMappings(mappings, new Lines(final.text), source.lines) });
}
