/* Finds the model for a name in a table, by its own key or by a key with a `*`. */

import { getOrCreate, memoize } from "../../text/collections.ts";

type Table<Model> = Readonly<Record<string, Model>>;

export interface Match<Model> {
  readonly model: Model;
  /** Whether the key has a `*`. Such a model speaks of a promise only if it has `rejects`. */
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

export function lookUpIn<Model>(table: Table<Model>, name: string): Match<Model> | undefined {
  if (Object.hasOwn(table, name)) return { model: table[name]!, isPattern: false };
  const key = getOrCreate(
    keysOf(table),
    name,
    () => patternsOf(table).find(({ pattern }) => pattern.test(name))?.key ?? null,
  );
  return key === null ? undefined : { model: table[key]!, isPattern: true };
}
