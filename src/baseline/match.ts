/* Pairs what a check found with what a baseline records. */

import { addTo } from "../text/collections.ts";
import { asTypeScript } from "../text/paths.ts";
import type { Entry } from "./file.ts";

type Test = (recorded: Entry, found: Entry) => boolean;

function typesIn({ message }: Entry): string[] | undefined {
  return /^Unhandled [\w ]+: (.*)\.$/s.exec(message)?.[1]!.split(" | ");
}

/** Handling one of several errors is progress, and must not fail the check. */
const hasFewerTypes: Test = (recorded, found) =>
  typesIn(found)?.every((type) => typesIn(recorded)?.includes(type)) ?? false;

/** The closest fits are paired first, so that what is left over is what was added. */
const TESTS: readonly Test[] = [
  (recorded, found) => recorded.message === found.message && recorded.at === found.at,
  (recorded, found) => recorded.at === found.at && hasFewerTypes(recorded, found),
  (recorded, found) => recorded.message === found.message,
];

export interface Match {
  /** Those of the found entries that the baseline has. */
  readonly known: ReadonlySet<Entry>;
  /** What it has beyond them. */
  readonly stale: readonly Entry[];
}

/** Each of `found` stands for one diagnostic. A file that is renamed to `.ets` keeps its entries. */
export function match(recorded: readonly Entry[], found: readonly Entry[]): Match {
  const keyOf = ({ file, code }: Entry): string => `${code} ${asTypeScript(file)}`;
  const slots = new Map<string, { entry: Entry; left: number }[]>();
  for (const entry of recorded) addTo(slots, keyOf(entry), { entry, left: entry.count });
  const known = new Set<Entry>();
  for (const fits of TESTS) {
    for (const each of found) {
      const slot = !known.has(each) && slots.get(keyOf(each))?.find(({ entry, left }) => left > 0 && fits(entry, each));
      if (!slot) continue;
      slot.left--;
      known.add(each);
    }
  }
  const stale = [...slots.values()].flat().flatMap(({ entry, left }) => (left > 0 ? { ...entry, count: left } : []));
  return { known, stale };
}
