/* The report that the page holds, with its lookups. */

import type { EntryPoint, ErrorClass, Place, PlaceId, Problem, Report } from "../format.ts";

export const report = JSON.parse(document.getElementById("report")!.textContent) as Report;

function lookUpIn<T extends { readonly id: string }>(items: readonly T[]): (id: string) => T {
  const byId = new Map(items.map((item) => [item.id, item]));
  return (id) => byId.get(id)!;
}

export const errorWith: (id: string) => ErrorClass = lookUpIn(report.errors);
export const entryWith: (id: string) => EntryPoint = lookUpIn(report.entryPoints);
export const problemWith: (id: string) => Problem = lookUpIn(report.problems);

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
