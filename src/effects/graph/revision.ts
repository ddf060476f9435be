/* Carries answers from the old tree of an edited file over to its new tree. */

import type { Node, SourceFile } from "typescript/ast";
import { isRemoteNode } from "typescript/sync";

/** How the tree of a file that changed relates to its new tree. */
export interface Revision {
  readonly before: SourceFile;
  /** The same node in the new tree, if it is still there. */
  counterpartOf(node: Node): Node | undefined;
  /** Whether TypeScript may now answer differently about a node of the old tree. */
  isDoubtful(node: Node): boolean;
}

function isNode(data: object): data is Node {
  return isRemoteNode(data as Node);
}

/** The files of the nodes in plain data. */
export function filesIn(data: unknown, files: Set<SourceFile> = new Set()): Set<SourceFile> {
  if (typeof data !== "object" || data === null) return files;
  if (isNode(data)) files.add(data.getSourceFile());
  else for (const part of Array.isArray(data) ? data : Object.values(data)) filesIn(part, files);
  return files;
}

/** A copy of plain data whose nodes are in the new trees, or `undefined` if one of them is gone. */
export function relocate<T>(data: T, revisions: ReadonlyMap<SourceFile, Revision>): T | undefined {
  let isComplete = true;
  function copy(part: unknown): unknown {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.length === 0 ? part : part.map(copy);
    if (!isNode(part)) return copyOfRecord(part as Record<string, unknown>);
    const revision = revisions.get(part.getSourceFile());
    const counterpart = revision ? revision.counterpartOf(part) : part;
    isComplete &&= counterpart !== undefined;
    return counterpart;
  }
  function copyOfRecord(record: Record<string, unknown>): object {
    let copied: Record<string, unknown> | undefined;
    for (const key in record) {
      const value = copy(record[key]);
      if (value !== record[key]) (copied ??= { ...record })[key] = value;
    }
    return copied ?? record;
  }
  const result = copy(data) as T;
  return isComplete ? result : undefined;
}
