/* Where do the imports of a project lead, and which lead nowhere? */

import * as ts from "typescript/ast";
import { inChunks, nodesOf } from "../effects/survey/index.ts";
import type { Source } from "../program/source.ts";
import { isPathLike, splitPackageName } from "../program/specifiers.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { isInstalled } from "../text/paths.ts";

/** Styles and pictures are a bundler's affair. */
const ASSET = /\.(?:s?css|less|svg|png|jpe?g|gif|webp|json|html|mdx?)(?:\?.*)?$/;

export interface Imports {
  /** The packages and paths for which TypeScript has no types. */
  readonly unresolved: readonly string[];
  /** The project's files that another imports. */
  readonly loaded: ReadonlySet<string>;
}

export function importsOf(program: VirtualProgram, sources: readonly Source[]): Imports {
  const specifiers = sources
    .flatMap((source) => [...program.treeOf(source)!.statements])
    .flatMap((each) => ((ts.isImportDeclaration(each) || ts.isExportDeclaration(each)) && each.moduleSpecifier) || [])
    .filter(ts.isStringLiteral)
    .filter(({ text }) => !ASSET.test(text));
  const modules = inChunks(specifiers, (chunk) => program.checker.getSymbolAtLocation(chunk));
  const takesNames = ({ parent }: ts.Node): boolean => !ts.isImportDeclaration(parent) || !!parent.importClause;
  const files = [...new Set(modules)].flatMap(
    (module) => module?.declarations.filter(({ path }) => !isInstalled(path)) ?? [],
  );
  return {
    unresolved: specifiers
      .filter((specifier, index) => !modules[index] && takesNames(specifier))
      .map(({ text }) => (isPathLike(text) ? text : splitPackageName(text)[0])),
    loaded: new Set(nodesOf(files).map((file) => program.sourceOf(file).path)),
  };
}
