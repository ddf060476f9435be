/* Which lookups have another answer now? */

import { dirname } from "node:path";
import type { Disk } from "../program/disk.ts";
import { getOrCreate } from "../text/collections.ts";
import type { Lookup } from "../text/lookups.ts";
import { ancestorsOf } from "../text/paths.ts";

/** The files and directories at which something may have happened. */
export type Touched = ReadonlySet<string> | "any";

/** Those of the lookups that have changed, with their new answers. Only what `touched` can reach is asked again. */
export function changesIn(lookups: Iterable<Lookup>, disk: Disk, touched: Touched): Lookup[] {
  const isReached = touched === "any" ? () => true : reachOf(touched);
  const changes: Lookup[] = [];
  for (const lookup of lookups) {
    if (!isReached(lookup.path)) continue;
    const answer = disk.answer(lookup.probe, lookup.path);
    if (answer !== lookup.answer) changes.push({ ...lookup, answer });
  }
  return changes;
}

/** A file comes with the directories above it, and a directory with all that is in it. */
function reachOf(touched: ReadonlySet<string>): (path: string) => boolean {
  const above = new Set([...new Set([...touched].map((path) => dirname(path)))].flatMap(ancestorsOf));
  const known = new Map<string, boolean>();
  const isWithin = (directory: string): boolean =>
    getOrCreate(known, directory, () => ancestorsOf(directory).some((each) => touched.has(each)));
  return (path) => touched.has(path) || above.has(path) || isWithin(dirname(path));
}
