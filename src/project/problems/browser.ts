/* Which files run only in a browser? An error that nobody catches there ends no process. */

import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { Analysis } from "../../effects/analysis.ts";
import { findAll, receiverOf, textOf } from "../../effects/tree/nodes.ts";
import { lookUp } from "../../effects/tree/scopes.ts";
import { memoizeNode } from "../../program/node-memo.ts";
import type { Source } from "../../program/source.ts";
import { memoize } from "../../text/collections.ts";
import { isDeclarationFile } from "../../text/paths.ts";
import { importersIn } from "../importers.ts";

function isOfPage(node: Node): boolean {
  const name = receiverOf(node);
  const isGlobal = !!name && ts.isIdentifier(name) && /^(?:window|document)$/.test(textOf(name)!);
  return isGlobal ? lookUp(name).length === 0 : ts.isJsxOpeningLikeElement(node);
}

const usesPage = memoizeNode((file: SourceFile) => file.fileName.endsWith("x") || findAll(file, isOfPage).length > 0);

/** A file does if it is for JSX or uses the globals of a page, or if every chain of imports to it passes such a file. */
export function testForBrowser(analysis: Analysis): (file: SourceFile) => boolean {
  const { program } = analysis;
  let importers: ReadonlyMap<string, readonly Source[]> | undefined;
  const isRun = (source: Source): boolean =>
    !isDeclarationFile(source.path) && !analysis.isTest(program.treeOf(source)!);
  return memoize((file: SourceFile) => {
    const reached = new Set([program.sourceOf(file)]);
    let isUsedByPage = false;
    for (const source of reached) {
      if (usesPage(program.treeOf(source)!)) {
        isUsedByPage = true;
        continue;
      }
      const above = (importers ??= importersIn(program).byFile()).get(source.virtualPath);
      if (!above) return false;
      for (const importer of above) if (isRun(importer)) reached.add(importer);
    }
    return isUsedByPage;
  });
}
