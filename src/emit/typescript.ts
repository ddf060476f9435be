import { basename, dirname } from "node:path";
import * as ts from "typescript/ast";
import { findAncestor, nodeAround } from "../effects/tree/nodes.ts";
import { GENERATED_NOTE } from "../program/disk.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { EditedText, insertAt, type TextEdit } from "../text/edits.ts";
import { lineBreakOf } from "../text/lines.ts";
import {
  absolutePath,
  asTypeScript,
  isDeclarationFile,
  isInside,
  isInstalled,
  isScript,
  relativePath,
} from "../text/paths.ts";
import { erase } from "./erase.ts";
import { javaScriptExtension } from "./javascript.ts";
import type { Output } from "./output.ts";
import { inlineComment, MAP_COMMENT, mappingsOfEdits, type SourceMap } from "./source-map.ts";

/** `--emit ts`: the project's files as they were written, without their clauses. */
export function emitTypeScript(program: VirtualProgram): Output[] {
  const { options, files } = program.config;
  const keepsExtensions = options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
  const erasure = { keepsColumns: false, extensionFor: keepsExtensions ? asTypeScript : javaScriptExtension(program) };
  const inputs = new Set(files);
  const isOwn = ({ path }: Source): boolean => inputs.has(path) || !(isInstalled(path) || isDeclarationFile(path));
  const sources = program.sources.filter(isOwn);
  const root = rootOf(program, sources);

  const erased = new Map(sources.map((source) => [source, erase(source.text, source.extensions, erasure)]));
  const loosened = loosenCatchVariables(program, erased);
  return [...erased].flatMap(([source, edits]) => {
    const path = asTypeScript(absolutePath(options.outDir ?? root, relativePath(root, source.path)));
    const staysAsItIs = path === source.path && (edits.length === 0 || isDeclarationFile(path));
    if (staysAsItIs || !isInside(root, source.path)) return [];
    return outputsFor(program, source, path, new EditedText(source.text, [...edits, ...(loosened.get(source) ?? [])]));
  });
}

/** The directory whose layout the output repeats, chosen as `tsc` does. */
function rootOf({ config }: VirtualProgram, sources: readonly Source[]): string {
  let root = config.options.rootDir ?? (config.path ? config.directory : dirname(sources[0]?.path ?? config.directory));
  for (const { path } of sources.filter((source) => !isDeclarationFile(source.path))) {
    while (!isInside(root, path) && dirname(root) !== root) root = dirname(root);
  }
  return root;
}

/** To plain TypeScript a catch variable is `unknown`. Where its block needs more than that, it becomes `any`. */
function loosenCatchVariables(
  program: VirtualProgram,
  erased: ReadonlyMap<Source, TextEdit[]>,
): Map<Source, TextEdit[]> {
  const typed = [...erased].filter(([{ inferences }]) => inferences.some(({ kind }) => kind === "catch"));
  const texts = new Map(typed.map(([source, edits]) => [source, new EditedText(source.text, edits)]));
  const variant = new Map([...texts].map(([source, { text }]) => [source, text]));
  return program.withVariant(variant, {}, (plain) => {
    const loosen = (source: Source, edited: EditedText): TextEdit[] => {
      const errors = plain.getSemanticDiagnostics(source.virtualPath);
      const tree = plain.getSourceFile(source.virtualPath)!;
      return source.inferences.flatMap(({ kind, start, end }) => {
        const clause = kind === "catch" && findAncestor(nodeAround(tree, edited.editedOffset(start)), ts.isCatchClause);
        return clause && errors.some(({ pos }) => clause.pos <= pos && pos < clause.end) ? insertAt(end, ": any") : [];
      });
    };
    return new Map([...texts].map(([source, edited]) => [source, loosen(source, edited)]));
  });
}

function outputsFor(
  { config: { options } }: VirtualProgram,
  source: Source,
  path: string,
  edited: EditedText,
): Output[] {
  const isMapped = (options.sourceMap || options.inlineSourceMap) && isScript(path) && !isDeclarationFile(path);
  const map: SourceMap | undefined = isMapped
    ? {
        version: 3,
        file: basename(path),
        sources: [relativePath(dirname(path), source.path)],
        ...(options.inlineSources && { sourcesContent: [source.text] }),
        names: [],
        mappings: mappingsOfEdits(edited, source.lines),
      }
    : undefined;
  const comments = [
    map && (options.inlineSourceMap ? inlineComment(map) : `${MAP_COMMENT}${encodeURIComponent(basename(path))}.map`),
    path === source.virtualPath && GENERATED_NOTE,
  ].filter(Boolean);
  const lineBreak = lineBreakOf(source.text);
  const gap = comments.length > 0 && /.$/.test(edited.text) ? lineBreak : "";
  const text = edited.text + gap + comments.map((comment) => comment + lineBreak).join("");
  const mapFile = map && !options.inlineSourceMap ? [{ path: `${path}.map`, text: JSON.stringify(map), source }] : [];
  return [{ path, text, source }, ...mapFile];
}
