/* Remembers what has been worked out about a node, for as long as its tree lives. */

import type { Node, SourceFile } from "typescript/ast";
import { memoize } from "../text/collections.ts";

/** A node's place in its file, which TypeScript's types leave out. */
interface Numbered {
  readonly index: number;
}

/** One weak table of all nodes would be large, and the collector would go through it again and again. */
export function memoizeNode<N extends Node, V>(compute: (node: N) => V): (node: N) => V {
  const resultsIn = memoize((_file: SourceFile) => new Map<number, V>());
  return (node) => {
    const results = resultsIn(node.getSourceFile());
    const { index } = node as N & Numbered;
    const known = results.get(index);
    if (known !== undefined || results.has(index)) return known as V;
    const value = compute(node);
    results.set(index, value);
    return value;
  };
}

const nameOfFile = memoize((file: SourceFile) => file.fileName);

/** The name of a node's file, which TypeScript decodes anew each time that it is read. */
export function fileNameOf(node: Node): string {
  return nameOfFile(node.getSourceFile());
}
