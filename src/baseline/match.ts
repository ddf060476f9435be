/* Pairs what a check found with what a baseline records. */

import { addTo } from "../text/collections.ts";
import { asTypeScript } from "../text/paths.ts";
import type { BaselineEntry } from "./file.ts";

/** One diagnostic, as an entry would record it. */
export interface FoundEntry extends BaselineEntry {
  /** The message with its long unions shortened. Release 0.1.0 recorded this one. */
  readonly shown: string;
}

type Test = (recorded: BaselineEntry, found: FoundEntry) => boolean;

function typesIn(message: string): string[] | undefined {
  return /^Unhandled [\w ]+: (.*)\.$/s.exec(message)?.[1]!.split(" | ");
}

const hasSameMessage: Test = (recorded, { message, shown }) => [message, shown].includes(recorded.message);

/** Handling one of several errors is progress, and must not fail the check. */
const hasFewerTypes: Test = (recorded, { message, shown }) => {
  const known = new Set(typesIn(recorded.message));
  return [message, shown].some((each) => typesIn(each)?.every((type) => known.has(type)));
};

const reachesNoMore: Test = (recorded, { reaches = [] }) => {
  const before = new Set(recorded.reaches);
  return reaches.every((name) => before.has(name));
};

/** The closest fits are paired first, so that what is left over is what was added. */
const TESTS: readonly Test[] = [
  (recorded, found) => recorded.at === found.at && hasSameMessage(recorded, found) && reachesNoMore(recorded, found),
  (recorded, found) => recorded.at === found.at && hasSameMessage(recorded, found),
  (recorded, found) => recorded.at === found.at && hasFewerTypes(recorded, found),
  (recorded, found) => hasSameMessage(recorded, found) && reachesNoMore(recorded, found),
];

export interface Match {
  /** Those of the found entries that the baseline has, each with its entry there. */
  readonly known: ReadonlyMap<BaselineEntry, BaselineEntry>;
  /** What it has beyond them. */
  readonly stale: readonly BaselineEntry[];
}

/** Each of `found` stands for one diagnostic. A file that is renamed to `.ets` keeps its entries. */
export function match(recorded: readonly BaselineEntry[], found: readonly FoundEntry[]): Match {
  const keyOf = ({ file, code }: BaselineEntry): string => `${code} ${asTypeScript(file)}`;
  const slots = new Map<string, { entry: BaselineEntry; left: number }[]>();
  for (const entry of recorded) addTo(slots, keyOf(entry), { entry, left: entry.count });
  const known = new Map<BaselineEntry, BaselineEntry>();
  for (const fits of TESTS) {
    for (const each of found) {
      const slot = !known.has(each) && slots.get(keyOf(each))?.find(({ entry, left }) => left > 0 && fits(entry, each));
      if (!slot) continue;
      slot.left--;
      known.set(each, slot.entry);
    }
  }
  const stale = [...slots.values()].flat().flatMap(({ entry, left }) => (left > 0 ? { ...entry, count: left } : []));
  return { known, stale };
}
