/* Finds the members that run without parentheses: accessors, and methods such as `[Symbol.iterator]`. */

import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { memoize } from "../../text/collections.ts";
import { findAncestor, nameOf, nodeAround } from "./nodes.ts";

/** Every such member has one of these words, so only the nodes around them are looked at. */
const KEYWORD = /\b[gs]et\b(?!\s*[(.,;:=)])|\bSymbol\b/g;

export function mayHaveImplicitMembers(text: string): boolean {
  return text.search(KEYWORD) >= 0;
}

export const implicitMembersIn: (file: SourceFile) => readonly Node[] = memoize((file) =>
  [...file.text.matchAll(KEYWORD)].flatMap(({ index }) => {
    const node = nodeAround(file, index);
    if (ts.isAccessorDeclaration(node)) return node;
    const member = findAncestor(node, ts.isComputedPropertyName)?.parent;
    return member && nameOf(member)?.startsWith("@") ? member : [];
  }),
);
