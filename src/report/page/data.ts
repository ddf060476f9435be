/* The report that the page holds, with its lookups. */

import type { EntryPoint, ErrorClass, Place, PlaceId, ProblemGroup, Report } from "../format.ts";
import { unpackReport } from "../shared-lists.ts";

export const report: Report = unpackReport(document.getElementById("report")!.textContent);

function lookUpIn<T extends { readonly id: string }>(items: readonly T[]): (id: string) => T {
  const byId = new Map(items.map((item) => [item.id, item]));
  return (id) => byId.get(id)!;
}

export const errorWith: (id: string) => ErrorClass = lookUpIn(report.errors);
export const entryWith: (id: string) => EntryPoint = lookUpIn(report.entryPoints);

export function groupsWith(error: string): ProblemGroup[] {
  return report.groups.filter(({ errors }) => errors.some((each) => each.error === error));
}

export function placeWith(id: PlaceId): Place {
  return report.places[id]!;
}

export function whereIs(id: PlaceId): string {
  const { file, line } = placeWith(id);
  return `${file}:${line}`;
}

export function namesOf(raised: readonly { readonly error: string }[]): string[] {
  return [...new Set(raised.map(({ error }) => errorWith(error).name))];
}
