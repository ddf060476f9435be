/* Problems that start at one place are shown as one, with all that they reach. */

import type { Location } from "../../diagnostics/diagnostic.ts";
import {
  ADVICE,
  adviceAtStart,
  isLost,
  listed,
  PROBLEM_KINDS,
  type Advice,
  type ProblemKind,
} from "../../diagnostics/problems.ts";
import { addTo, compareText } from "../../text/collections.ts";
import { keyOfLocation, type Link } from "./links.ts";

export interface Group<Detail> extends Advice {
  readonly kind: ProblemKind;
  readonly place: Location;
  /** Whether it is shown where its errors start, and not where they are lost. */
  readonly isAtStart: boolean;
  readonly links: readonly Link<Detail>[];
}

type End = "place" | "start" | "startsIn";

function keyAt(link: Link<unknown>, end: End): string {
  return end === "startsIn" ? link.startsIn : keyOfLocation(link[end]);
}

function indexBy<Detail>(links: Iterable<Link<Detail>>, end: End): Map<string, Link<Detail>[]> {
  const index = new Map<string, Link<Detail>[]>();
  for (const link of links) addTo(index, keyAt(link, end), link);
  return index;
}

/** One group for each place where a problem lies. */
export function groupsByPlace<Detail>(links: readonly Link<Detail>[]): Group<Detail>[] {
  return [...indexBy(links, "place").values()].map((own) => groupOf(own, false));
}

/**
 * As few groups as cover the links. One `throw` that a hundred callbacks lose is one group at the `throw`, and one
 * callback that loses a hundred errors is one group at the callback. The most harmful come first.
 */
export function groupsOf<Detail>(links: readonly Link<Detail>[]): Group<Detail>[] {
  const left = new Set(links);
  const groups: Group<Detail>[] = [];
  const take = (own: readonly Link<Detail>[], isAtStart: boolean): void => {
    const taken = own.filter((link) => left.delete(link));
    if (taken.length > 0) groups.push(groupOf(taken, isAtStart));
  };
  // What lies where it starts has its group there in any case, and takes in what else starts there.
  for (const own of indexBy(links, "start").values()) if (own.some(({ kind }) => !isLost(kind))) take(own, true);

  const otherEnds = (own: readonly Link<Detail>[], end: End): number =>
    new Set(own.filter((link) => left.has(link)).map((link) => keyAt(link, end))).size;
  // A request, and the reading of its answer, fail together and are mended together.
  const candidates = [
    ...[...indexBy(left, "place").values()].map((own) => ({ own, isAtStart: false, size: otherEnds(own, "startsIn") })),
    ...[...indexBy(left, "startsIn").values()].map((own) => ({ own, isAtStart: true, size: otherEnds(own, "place") })),
  ];
  for (let size = candidates.reduce((most, each) => Math.max(most, each.size), 0); size > 0; size--) {
    for (const candidate of candidates.filter((each) => each.size === size)) {
      candidate.size = otherEnds(candidate.own, candidate.isAtStart ? "place" : "startsIn");
      if (candidate.size === size) take(candidate.own, candidate.isAtStart);
    }
  }
  return groups.sort(
    (a, b) =>
      harmOf(a) - harmOf(b) ||
      reachesOf(b.links).length - reachesOf(a.links).length ||
      compareText(a.place.file, b.place.file) ||
      a.place.line - b.place.line,
  );
}

/** What a browser loses does not end a process, so it comes after all that a user sees. */
function harmOf({ kind, links }: Group<unknown>): number {
  const isInBrowser = links.every((link) => link.isInBrowser);
  return Math.max(PROBLEM_KINDS.indexOf(kind), isInBrowser ? PROBLEM_KINDS.indexOf("voided") : 0);
}

function reachesOf(links: readonly Link<unknown>[]): string[] {
  return [...new Set(links.map(({ reach }) => reach))].sort(compareText);
}

export function errorsOf(links: readonly Link<unknown>[]): string {
  return [...new Set(links.map(({ error }) => error))].sort(compareText).join(" | ");
}

function groupOf<Detail>(given: readonly Link<Detail>[], isAtStart: boolean): Group<Detail> {
  const rankOf = ({ kind }: Link<Detail>): number =>
    PROBLEM_KINDS.indexOf(kind) + (isLost(kind) ? PROBLEM_KINDS.length : 0);
  const links = given.toSorted((a, b) => rankOf(a) - rankOf(b) || compareText(a.reach, b.reach));
  const { kind, place, start } = links[0]!;
  const lost = isAtStart ? links.filter((link) => isLost(link.kind)) : [];
  const own = links.filter((link) => !lost.includes(link));
  const elsewhere = adviceAtStart(errorsOf(lost), listed(reachesOf(lost)));
  if (own.length === 0) return { kind, place: start, isAtStart, links, ...elsewhere };
  const statuses = [...new Set(own.flatMap(({ status }) => status ?? []))].sort().join(" or ");
  const { consequence, change } = ADVICE[kind]({ errors: errorsOf(own), statuses, entries: listed(reachesOf(own)) });
  return {
    kind,
    place,
    isAtStart,
    links,
    change,
    consequence: lost.length > 0 ? `${consequence} ${elsewhere.consequence}` : consequence,
  };
}
