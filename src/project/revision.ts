import type { Node, SourceFile } from "typescript/ast";
import type { Checker } from "typescript/sync";
import type { Source } from "../program/source.ts";
import { memoize } from "../text/collections.ts";
import { difference, shift, type Difference } from "../text/range.ts";

/** A version of a file, with its tree. */
export interface Version {
  readonly source: Source;
  readonly tree: SourceFile;
}

export interface Checkers {
  readonly before: Checker;
  readonly after: Checker;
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
    if (!parent) return undefined;
    const children = this.#childrenOf(parent);
    const key = `${node.kind} ${start} ${end}`;
    if (children.has(key) || !this.#followsEdit(node)) return children.get(key);
    const isSame = (child: Node | undefined): boolean =>
      child?.kind === node.kind && this.after.source.lowered.originalEnd(child.end) === end;
    return [...children.values()].find(isSame);
  });

  /** A node begins where the one before it ends, so an edit in the gap moves its beginning and leaves it the same. */
  #followsEdit(node: Node): boolean {
    const { lowered } = this.before.source;
    const { end } = this.edit;
    return (
      lowered.originalEnd(node.pos) <= end &&
      end <= lowered.originalRange({ start: node.getStart(), end: node.end }).start
    );
  }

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
