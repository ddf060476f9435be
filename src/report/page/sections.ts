/* The four sections, each as a headline figure and a list of items. */

import type { EntryPoint, Paths, PlaceId, ProblemGroup } from "../format.ts";
import { totalsOf } from "../totals.ts";
import type { SectionId } from "./address.ts";
import { markedTextOf } from "./code.ts";
import { entryWith, namesOf, placeWith, report, whereIs } from "./data.ts";
import { entryDetails, errorDetails, overviewDetails, problemDetails, unknownDetails } from "./details.ts";
import { count, number, type Child } from "./dom.ts";
import { responsesIn } from "./responses.ts";
import { KINDS, ORIGINS, PROBLEMS, UNKNOWN, type Tone } from "./words.ts";

export interface Item {
  readonly id: string;
  readonly title: string;
  readonly subtitle: string;
  readonly label: string;
  readonly tone: Tone;
  readonly file?: string;
  /** The paths of the routes that it is about. */
  routes?(): readonly string[];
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

/** The files and functions on the way, and the names in the code that is shown of it. */
function wordsOn(all: readonly Paths[], ...others: readonly PlaceId[]): (string | undefined)[] {
  return [...new Set([...others, ...all.flatMap(({ paths }) => paths.flat())])].flatMap((id) => {
    const place = placeWith(id);
    return [whereIs(id), place.within, place.message, markedTextOf(place)];
  });
}

function entryItem(entry: EntryPoint): Item {
  const { id, kind, name, owner, path, place, escapes, answered = [], unknown } = entry;
  const isLost = escapes.some(({ receiver }) => receiver === "nobody");
  const statuses = [...new Set([...escapes, ...answered].flatMap(({ outcome }) => outcome?.status ?? []))].sort();
  const errors = `${isLost ? "Uncaught: " : ""}${namesOf([...escapes, ...answered]).join(", ")}`;
  return {
    id,
    title: name,
    subtitle:
      [statuses.join(" "), errors].filter(Boolean).join(" · ") ||
      (unknown.paths.length > 0 ? "No known error" : "No error"),
    label: KINDS[kind],
    tone: isLost ? "bad" : escapes.length > 0 ? "warn" : unknown.paths.length > 0 ? "quiet" : "good",
    file: placeWith(place).file,
    keywords: () => [
      owner,
      ...responsesIn(entry).map(({ label }) => label),
      ...wordsOn([...escapes, ...answered, unknown], place),
    ],
    routes: () => (path === undefined ? [] : [path]),
    details: () => entryDetails(entry),
  };
}

function problemItem(group: ProblemGroup): Item {
  const { id, kind, place, errors, consequence, reaches } = group;
  const [label, tone] = PROBLEMS[kind];
  return {
    id,
    title: namesOf(errors).join(", "),
    subtitle: (reaches.length > 1 ? `${number(reaches.length)} places · ` : "") + whereIs(place),
    label,
    tone,
    keywords: () => [
      consequence,
      ...reaches.map(({ name }) => name),
      ...wordsOn(errors, place, ...reaches.map((each) => each.place)),
    ],
    routes: () => reaches.flatMap(({ entry }) => (entry && entryWith(entry).path) || []),
    details: () => problemDetails(group),
  };
}

/** A row shows its file only if its name does not tell it from the others. */
function withFilesOfNamesakes(items: readonly Item[]): Item[] {
  const counts = new Map<string, number>();
  for (const { title } of items) counts.set(title, 1 + (counts.get(title) ?? 0));
  return items.map((item) => (counts.get(item.title)! > 1 ? item : { ...item, file: undefined }));
}

const { problems, failing, percentKnown } = totalsOf(report);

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
    figure: number(report.groups.length),
    caption: problems.join(", ") || "none found",
    isUrgent: report.groups.some(({ kind }) => PROBLEMS[kind][1] === "bad"),
    whenEmpty: "No known error goes uncaught, ends in a 5xx that nobody meant, or blanks a page.",
    items: report.groups.map(problemItem),
  },
  {
    id: "entries",
    title: "Entry points",
    figure: number(report.entryPoints.length),
    caption: `${number(failing)} can fail with a known error`,
    whenEmpty: "No route, handler, script or package export was found.",
    items: withFilesOfNamesakes(report.entryPoints.map(entryItem)),
  },
  {
    id: "errors",
    title: "Error types",
    figure: number(report.errors.length),
    caption: `${number(report.errors.filter(({ origin }) => origin === "project").length)} of the project's own`,
    whenEmpty: "Nothing is known to be thrown.",
    items: withFilesOfNamesakes(
      report.errors.map((error) => ({
        id: error.id,
        title: error.name,
        subtitle: `${number(error.thrown.length)} thrown, ${number(error.caught.length)} caught, ${number(error.escapes.length)} escaping`,
        label: ORIGINS[error.origin],
        tone: error.origin === "project" ? "accent" : "quiet",
        file: error.declared === undefined ? error.package : placeWith(error.declared).file,
        keywords: () => [
          error.package,
          ...error.extends,
          ...wordsOn([], ...error.thrown, ...error.caught.map(({ place }) => place)),
        ],
        details: () => errorDetails(error),
      })),
    ),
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
        keywords: () => wordsOn([], ...source.calls),
        details: () => unknownDetails(source),
      })),
    ],
  },
];
