/* The kind of query whose result is a list that no flow query reads back. */

import type { Node } from "typescript/ast";
import type { Query } from "./flow.ts";

export function listQuery<T, Subject = Node>(
  compute: Query<readonly T[], Subject>["compute"],
): Query<readonly T[], Subject> {
  return { bottom: [], isLast: true, same: (a, b) => a.length === 0 && b.length === 0, compute };
}
