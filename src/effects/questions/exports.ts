/* Asks TypeScript what a module exports. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../program/node-memo.ts";
import { isInstalled } from "../../text/paths.ts";
import { bodyOf } from "../tree/nodes.ts";
import { unaliased } from "./declarations.ts";
import { forAll, nodesOf, question, type Question } from "./question.ts";

export interface Export {
  readonly name: string;
  /** Those that are the project's own, and are values. */
  readonly declarations: readonly Node[];
}

/** Of a file, or of the one that a specifier leads to. */
export const exportsOf: Question<Node, readonly Export[]> = question([], function* (checker, node) {
  const module = yield* ts.isSourceFile(node)
    ? checker.getSymbolOfSourceFile.gen(fileNameOf(node))
    : checker.getSymbolAtLocation.gen(node);
  return yield* forAll(module ? yield* checker.getExportsOfModule.gen(module) : [], function* (symbol) {
    const own = (yield* unaliased(checker, symbol))?.declarations.filter(({ path }) => !isInstalled(path));
    return { name: symbol.name, declarations: nodesOf(own ?? []).filter(isValue) };
  });
});

function isValue(node: Node): boolean {
  return (
    bodyOf(node) !== undefined ||
    ts.isClassDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isExportAssignment(node)
  );
}
