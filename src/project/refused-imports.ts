/* A file that is past a limit stands in the program as an empty module. Its importers are not to blame for that. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Diagnostic as NativeDiagnostic } from "typescript/sync";
import { findAncestor, nodeAround } from "../effects/tree/nodes.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";

const MISSING_EXPORT = new Set([1192, 2305, 2613, 2614, 2724]);
/** These name the module by its path: `typeof import("/src/a")`. */
const MISSING_MEMBER = new Set([2339, 2694]);

export function blamesImporter(
  program: VirtualProgram,
  source: Source,
  { code, pos, text }: NativeDiagnostic,
): boolean {
  if (!MISSING_EXPORT.has(code) && !MISSING_MEMBER.has(code)) return false;
  const refused = program.sources.filter((each) => each.isRefused);
  if (refused.length === 0) return false;
  const specifier = MISSING_EXPORT.has(code) && specifierAround(nodeAround(program.treeOf(source)!, pos));
  const named = specifier ? (program.checker.getSymbolAtLocation(specifier)?.name ?? "") : text;
  return refused.some(({ virtualPath }) => named.includes(`"${virtualPath.replace(/(?:\.d)?\.\w+$/, "")}"`));
}

function specifierAround(node: Node): Node | undefined {
  const statement = findAncestor(node, (each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each));
  return (statement as ts.ExportDeclaration | undefined)?.moduleSpecifier;
}
