/* Says what keeps the survey from seeing all of a project: files that do not parse, and imports that lead nowhere. */

import * as ts from "typescript/ast";
import { inChunks } from "../effects/questions/question.ts";
import type { Source } from "../program/source.ts";
import { isPathLike, splitPackageName } from "../program/specifiers.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";

export function isBroken(program: VirtualProgram, source: Source): boolean {
  return source.isRefused || program.native.getSyntacticDiagnostics(source.virtualPath).length > 0;
}

/** Styles and pictures are a bundler's affair. */
const ASSET = /\.(?:s?css|less|svg|png|jpe?g|gif|webp|json|html|mdx?)(?:\?.*)?$/;

/** The packages and paths that are imported, and for which TypeScript has no types. */
export function unresolvedImports(program: VirtualProgram, sources: readonly Source[]): string[] {
  const specifiers = sources
    .flatMap((source) => program.treeOf(source)!.statements.filter(ts.isImportDeclaration))
    .flatMap(({ importClause, moduleSpecifier }) => (importClause ? moduleSpecifier : []))
    .filter(ts.isStringLiteral)
    .filter(({ text }) => !ASSET.test(text));
  const modules = inChunks(specifiers, (chunk) => program.checker.getSymbolAtLocation(chunk));
  return specifiers
    .filter((_, index) => !modules[index])
    .map(({ text }) => (isPathLike(text) ? text : splitPackageName(text)[0]));
}
