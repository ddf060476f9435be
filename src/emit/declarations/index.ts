import type { SourceFile } from "typescript/ast";
import { EmitOnly } from "typescript/sync";
import type { Analysis } from "../../effects/analysis.ts";
import { MARKER_PREFIX } from "../../program/markers.ts";
import type { Source } from "../../program/source.ts";
import type { VirtualProgram } from "../../program/virtual-program.ts";
import { getOrCreate } from "../../text/collections.ts";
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

function addNames(table: Names, file: string, names: Iterable<string>): void {
  const known = getOrCreate(table, file, () => new Set<string>());
  for (const name of names) known.add(name);
}

/** TypeScript's `.d.ts` files for the lowered program, with clauses and inferred effects turned into JSDoc tags. */
export function emitDeclarations(analysis: Analysis): Output[] {
  const { program } = analysis;
  const finished = new Map<string, Output>();
  const needed: Names = new Map();
  const present = new Map<string, ReadonlySet<string>>();
  const kept: Names = new Map();
  // A tag can name a class or an import that TypeScript saw no reason to emit. Then it is given one, and asked again.
  for (let due: string[] | undefined; due?.length !== 0;) {
    const outputs = emitKeeping(program, kept, due);
    const drafts = outputs.filter(({ path }) => isDeclarationFile(path));
    const annotated = annotate(analysis, drafts, needed);
    for (const [{ virtualPath }, { names }] of annotated) if (names) present.set(virtualPath, names);
    const draftTexts = new Map(drafts.map(({ path, text }) => [`${path}.map`, text]));
    for (const output of outputs) {
      const { edited } = annotated.get(output.source)!;
      const text = isDeclarationFile(output.path) ? edited.text : remap(output, draftTexts.get(output.path)!, edited);
      finished.set(output.path, { ...output, text });
    }
    due = keepMissing(needed, present, kept);
  }
  return [...finished.values()];
}

/** Adds the names that are needed and not present to those kept. Gives the files that this changes. */
function keepMissing(needed: Names, present: ReadonlyMap<string, ReadonlySet<string>>, kept: Names): string[] {
  return [...needed].flatMap(([file, names]) => {
    const missing = [...names].filter((name) => present.get(file)?.has(name) === false && !kept.get(file)?.has(name));
    if (missing.length === 0) return [];
    addNames(kept, file, missing);
    return file;
  });
}

/** The declarations of some files, or of all. */
function emitKeeping(program: VirtualProgram, kept: Names, files: readonly string[] | undefined): Output[] {
  const texts = new Map<Source, string>();
  for (const [file, names] of kept) {
    const source = program.sourceAt(file)!;
    const specifiers = [...names].sort().map((name) => `${name} as ${MARKER_PREFIX}kept_${name}`);
    texts.set(source, `${source.lowered.text}\nexport { ${specifiers.join(", ")} };`);
  }
  const emitted = program.withVariant(texts, { noEmitOnError: false }, (variant) =>
    files ? variant.getDeclarationEmit(files) : variant.emitToString(EmitOnly.OnlyDts),
  );
  return outputsOf(program, emitted);
}

interface Annotated {
  readonly edited: EditedText;
  /** Its top-level names, if it had to be parsed. */
  readonly names: ReadonlySet<string> | undefined;
}

/** Adds the names that the tags use to `needed`. */
function annotate(analysis: Analysis, drafts: readonly Output[], needed: Names): Map<Source, Annotated> {
  const { api, language } = analysis;
  const parsed = new Map(
    drafts
      .filter(({ text }) => language.checkedErrors || text.includes(MARKER_PREFIX))
      .map((draft) => [draft, api.createSourceFile(draft.path, draft.text)]),
  );
  try {
    const trees = new Map([...parsed].map(([draft, { sourceFile }]) => [draft, sourceFile]));
    const tagged = language.checkedErrors ? blocksFor(analysis, trees) : undefined;
    for (const [file, names] of tagged?.needed ?? []) addNames(needed, file, names);
    return new Map(
      drafts.map((draft) => {
        const tree = trees.get(draft);
        const edits = tree ? [...(tagged?.blocks.get(draft) ?? []), ...removeMarkers(tree)] : [];
        return [draft.source, { edited: new EditedText(draft.text, edits), names: tree && topLevelNames(tree) }];
      }),
    );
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
