/* Finds the entry for a name in a table, by its own key or by a key with a `*`. */

import { getOrCreate, memoize } from "../../text/collections.ts";

type Table<Entry> = Readonly<Record<string, Entry>>;

export interface Match<Entry> {
  readonly entry: Entry;
  /** Whether the key has a `*`. Such an entry speaks of a promise only if it has `rejects`. */
  readonly isPattern: boolean;
}

/** A key that names the member comes before one that names only its owner, and then a longer before a shorter. */
const patternsOf = memoize((table: Table<unknown>) =>
  Object.keys(table)
    .filter((key) => key.includes("*"))
    .sort(
      (a, b) => Number(a.endsWith(".*") || a === "*") - Number(b.endsWith(".*") || b === "*") || b.length - a.length,
    )
    .map((key) => ({
      pattern: new RegExp(`^${key.replace(/[.$()]/g, "\\$&").replaceAll("*", ".*")}$`),
      key,
    })),
);

const keysOf = memoize((_table: Table<unknown>) => new Map<string, string | null>());

export function lookUpIn<Entry>(table: Table<Entry>, name: string): Match<Entry> | undefined {
  if (Object.hasOwn(table, name)) return { entry: table[name]!, isPattern: false };
  const key = getOrCreate(
    keysOf(table),
    name,
    () => patternsOf(table).find(({ pattern }) => pattern.test(name))?.key ?? null,
  );
  return key === null ? undefined : { entry: table[key]!, isPattern: true };
}
