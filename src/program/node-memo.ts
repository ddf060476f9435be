/* Remembers what has been worked out about a node, for as long as its tree lives. */

import type { Node, SourceFile } from "typescript/ast";

/** A node's place in its file, which TypeScript's types leave out. */
interface Numbered {
  readonly index: number;
}

/**
 * The tables hang on the file. One weak table of all nodes would be large, and the collector would go through it again
 * and again, and a property on each node would slow down every other read of nodes.
 */
const TABLES = Symbol();

interface Remembering extends SourceFile {
  [TABLES]?: Map<number, unknown>[];
}

let tables = 0;

export function memoizeNode<N extends Node, V>(compute: (node: N) => V): (node: N) => V {
  const slot = tables++;
  return (node) => {
    const results = (((node.getSourceFile() as Remembering)[TABLES] ??= [])[slot] ??= new Map());
    const { index } = node as N & Numbered;
    const known = results.get(index);
    if (known !== undefined) return (known === NOTHING ? undefined : known) as V;
    const value = compute(node);
    results.set(index, value === undefined ? NOTHING : value);
    return value;
  };
}

const NOTHING = Symbol();

const nameOfFile = memoizeNode((file: SourceFile) => file.fileName);

/** The name of a node's file, which TypeScript decodes anew each time that it is read. */
export function fileNameOf(node: Node): string {
  return nameOfFile(node.getSourceFile());
}
