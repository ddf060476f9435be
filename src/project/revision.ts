import type { Node, SourceFile } from "typescript/ast";
import type { Source } from "../program/source.ts";
import { memoize } from "../text/collections.ts";
import { difference, shift, type Difference } from "../text/range.ts";

/** A version of a file, with its tree. */
export interface Version {
  readonly source: Source;
  readonly tree: SourceFile;
}

/** Finds the nodes of one version of a file in the next: same kind, same parent, same place in the user's text. */
export class Counterparts {
  readonly edit: Difference;

  constructor(
    readonly before: Version,
    readonly after: Version,
  ) {
    this.edit = difference(before.source.text, after.source.text);
  }

  readonly of: (node: Node) => Node | undefined = memoize((node) => {
    if (node === this.before.tree) return this.after.tree;
    const parent = this.of(node.parent);
    const { lowered } = this.before.source;
    const [start, end] = [node.pos, node.end].map((offset) => shift(this.edit, lowered.originalEnd(offset)));
    return parent && this.#childrenOf(parent).get(`${node.kind} ${start} ${end}`);
  });

  readonly #childrenOf = memoize((parent: Node) => {
    const { lowered } = this.after.source;
    const children = new Map<string, Node | undefined>();
    parent.forEachChild((child) => {
      const key = `${child.kind} ${lowered.originalEnd(child.pos)} ${lowered.originalEnd(child.end)}`;
      // Nodes that lowering wrote can share a place, and then cannot be told apart.
      children.set(key, children.has(key) ? undefined : child);
    });
    return children;
  });
}
