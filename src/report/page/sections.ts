/* The four sections, each as a headline figure and a list of items. */

import type { EntryPoint, Paths } from "../format.ts";
import { totalsOf } from "../totals.ts";
import type { SectionId } from "./address.ts";
import { namesOf, placeWith, report, whereIs } from "./data.ts";
import { entryDetails, errorDetails, overviewDetails, problemDetails, unknownDetails } from "./details.ts";
import { count, number, type Child } from "./dom.ts";
import { KINDS, ORIGINS, PROBLEMS, UNKNOWN, type Tone } from "./words.ts";

export interface Item {
  readonly id: string;
  readonly title: string;
  readonly subtitle: string;
  readonly label: string;
  readonly tone: Tone;
  /** What a search finds it by, beside what it shows. */
  keywords(): readonly (string | undefined)[];
  details(): Child;
}

export interface Section {
  readonly id: SectionId;
  readonly title: string;
  readonly figure: string;
  readonly caption: string;
  readonly isUrgent?: boolean;
  readonly whenEmpty: string;
  readonly items: readonly Item[];
}

/** The files and functions on the way. */
function wordsOn(all: readonly Paths[]): (string | undefined)[] {
  const places = [...new Set(all.flatMap(({ paths }) => paths.flat()))].map(placeWith);
  return places.flatMap(({ file, within }) => [file, within]);
}

function entryItem(entry: EntryPoint): Item {
  const { id, kind, name, owner, place, escapes, unknown } = entry;
  const isLost = escapes.some(({ receiver }) => receiver === "nobody");
  return {
    id,
    title: name,
    subtitle:
      `${isLost ? "Uncaught: " : ""}${namesOf(escapes).join(", ")}` ||
      (unknown.paths.length > 0 ? "No known error" : "No error"),
    label: KINDS[kind],
    tone: isLost ? "bad" : escapes.length > 0 ? "warn" : unknown.paths.length > 0 ? "quiet" : "good",
    keywords: () => [owner, whereIs(place), placeWith(place).within, ...wordsOn(escapes)],
    details: () => entryDetails(entry),
  };
}

const { uncaught, swallowed, undeclared, failing, percentKnown } = totalsOf(report);

const overview: Item = {
  id: "~overview",
  title: "Overview",
  subtitle: [count(report.projects.length, "project"), count(report.notes.length, "note")].join(", "),
  label: `${percentKnown}%`,
  tone: "accent",
  keywords: () => report.notes,
  details: overviewDetails,
};

export const SECTIONS: readonly Section[] = [
  {
    id: "problems",
    title: "Problems",
    figure: number(report.problems.length),
    caption: Object.entries({ uncaught, swallowed, ...(undeclared > 0 && { undeclared }) })
      .map(([name, amount]) => `${number(amount)} ${name}`)
      .join(", "),
    isUrgent: uncaught > 0,
    whenEmpty: "No known error goes uncaught, and no handler swallows one of the project's own.",
    items: report.problems.map((problem) => ({
      id: problem.id,
      title: namesOf(problem.errors).join(", "),
      subtitle: whereIs(problem.place),
      label: PROBLEMS[problem.kind].label,
      tone: PROBLEMS[problem.kind].tone,
      keywords: () => [placeWith(problem.place).within, ...wordsOn(problem.errors)],
      details: () => problemDetails(problem),
    })),
  },
  {
    id: "entries",
    title: "Entry points",
    figure: number(report.entryPoints.length),
    caption: `${number(failing)} can fail with a known error`,
    whenEmpty: "No route, handler, script or package export was found.",
    items: report.entryPoints.map(entryItem),
  },
  {
    id: "errors",
    title: "Error types",
    figure: number(report.errors.length),
    caption: `${number(report.errors.filter(({ origin }) => origin === "project").length)} of the project's own`,
    whenEmpty: "Nothing is known to be thrown.",
    items: report.errors.map((error) => ({
      id: error.id,
      title: error.name,
      subtitle: `${number(error.thrown.length)} thrown, ${number(error.caught.length)} caught, ${number(error.escapes.length)} escaping`,
      label: ORIGINS[error.origin],
      tone: error.origin === "project" ? "accent" : "quiet",
      keywords: () => [error.package, ...error.extends, ...error.thrown.map(whereIs)],
      details: () => errorDetails(error),
    })),
  },
  {
    id: "known",
    title: "Known calls",
    figure: `${percentKnown}%`,
    caption: `of ${count(report.calls.total, "call")}`,
    whenEmpty: "",
    items: [
      overview,
      ...report.unknown.map((source): Item => ({
        id: source.id,
        title: source.name,
        subtitle: count(source.calls.length, "unknown call"),
        label: UNKNOWN[source.kind][0],
        tone: "quiet",
        keywords: () => source.calls.map(whereIs),
        details: () => unknownDetails(source),
      })),
    ],
  },
];

const searched = new WeakMap<Item, string>();

/** The items that have every word of the query. */
export function search({ items }: Section, query: string): readonly Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  return items.filter((item) => {
    if (!searched.has(item))
      searched.set(item, [item.title, item.subtitle, item.label, ...new Set(item.keywords())].join("\n").toLowerCase());
    return words.every((word) => searched.get(item)!.includes(word));
  });
}
