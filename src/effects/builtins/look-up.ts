/* Finds the entry for a name in a table, by its own key or by a key with a `*`. */

import { getOrCreate, memoize } from "../../text/collections.ts";
import type { Builtin, Table } from "./builtin.ts";

export interface Match {
  readonly entry: Builtin;
  /** Whether the key has a `*`. Such an entry speaks of a promise only if it has `rejects`. */
  readonly isPattern: boolean;
}

/** A key that names the member comes before one that names only its owner, and then a longer before a shorter. */
const patternsOf = memoize((table: Table) =>
  Object.keys(table)
    .filter((key) => key.includes("*"))
    .sort(
      (a, b) => Number(a.endsWith(".*") || a === "*") - Number(b.endsWith(".*") || b === "*") || b.length - a.length,
    )
    .map((key) => ({
      pattern: new RegExp(`^${key.replace(/[.$()]/g, "\\$&").replaceAll("*", ".*")}$`),
      entry: table[key]!,
    })),
);

const matchesOf = memoize((_table: Table) => new Map<string, Match | null>());

export function lookUpIn(table: Table, name: string): Match | undefined {
  const find = (): Match | null => {
    if (Object.hasOwn(table, name)) return { entry: table[name]!, isPattern: false };
    const found = patternsOf(table).find(({ pattern }) => pattern.test(name));
    return found ? { entry: found.entry, isPattern: true } : null;
  };
  return getOrCreate(matchesOf(table), name, find) ?? undefined;
}
