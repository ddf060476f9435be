/*
 * How the page stores a report. Many routes can have the same errors, on paths that differ only in their first steps.
 * Such a list is stored once, so that the page grows with routes plus errors, and not with their product.
 */

import type { PlaceId, Raised, Report } from "./format.ts";

/** Stands for a list in `sharedLists`. `start` goes before each path in it. */
interface Reference {
  readonly sharedList: number;
  readonly start: readonly PlaceId[];
}

type Item = Raised | string;

/** A shorter list is not worth a reference. */
const MIN_LENGTH = 16;

/** The members that hold such lists: of errors with their paths, or of ids. */
const LISTS = new Set(["escapes", "errors", "problems"]);

function withPaths(item: Item, change: (path: readonly PlaceId[]) => readonly PlaceId[]): Item {
  return typeof item === "string" ? item : { ...item, paths: item.paths.map(change) };
}

function commonStart(items: readonly Item[]): readonly PlaceId[] {
  const [first = [], ...others] = items.flatMap((item) => (typeof item === "string" ? [] : item.paths));
  const length = first.findIndex((id, index) => others.some((path) => path[index] !== id));
  return length < 0 ? first : first.slice(0, length);
}

export function packReport(report: Report): string {
  const indexes = new Map<string, number>();
  const json = JSON.stringify(report, function (this: unknown, key, value: unknown) {
    if (this === report || !LISTS.has(key) || !Array.isArray(value) || value.length < MIN_LENGTH) return value;
    const start = commonStart(value);
    const text = JSON.stringify(value.map((item: Item) => withPaths(item, (path) => path.slice(start.length))));
    if (!indexes.has(text)) indexes.set(text, indexes.size);
    return { sharedList: indexes.get(text)!, start } satisfies Reference;
  });
  return `${json.slice(0, -1)},"sharedLists":[${[...indexes.keys()].join()}]}`;
}

export function unpackReport(json: string): Report {
  const { sharedLists, ...report } = JSON.parse(json) as Report & { sharedLists: Item[][] };
  for (const holder of [...report.entryPoints, ...report.problems, ...report.groups, ...report.errors]) {
    for (const [key, value] of Object.entries(holder) as [string, Partial<Reference> | null][]) {
      const { sharedList, start = [] } = value ?? {};
      if (sharedList === undefined) continue;
      const list = sharedLists[sharedList]!.map((item) => withPaths(item, (path) => [...start, ...path]));
      Object.assign(holder, { [key]: list });
    }
  }
  return report;
}
