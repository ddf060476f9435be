/* Turns the links of all programs into the report's problems, one for each place, and into the groups that it shows. */

import { isLost, PROBLEM_KINDS } from "../diagnostics/problems.ts";
import { errorsOf, groupsByPlace, groupsOf, type Group } from "../project/problems/groups.ts";
import { keyOfLocation, type Link } from "../project/problems/links.ts";
import { addTo, compareText, uniqueBy } from "../text/collections.ts";
import type { EntryPoint, Outcome, Place, PlaceId, Problem, ProblemGroup, Raised, Reach, Report } from "./format.ts";
import { Ids } from "./ids.ts";

/** A link in terms of the report's tables. */
export interface Placed {
  readonly error: string;
  readonly place: PlaceId;
  readonly start: PlaceId;
  readonly path: readonly PlaceId[];
  readonly entry: PlaceId | undefined;
  readonly outcome: Outcome | undefined;
}

const MAX_PATHS = 25;

function inOrderOfCode({ place: a }: Group<Placed>, { place: b }: Group<Placed>): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

function raisedBy(links: readonly Link<Placed>[]): Raised[] {
  const byError = new Map<string, (readonly PlaceId[])[]>();
  for (const { detail } of links) addTo(byError, detail.error, detail.path);
  return [...byError]
    .sort(([a], [b]) => compareText(a, b))
    .map(([error, all]) => {
      const paths = uniqueBy(all, (path) => path.join());
      return { error, paths: paths.slice(0, MAX_PATHS), hasMore: paths.length > MAX_PATHS };
    });
}

export function problemsOf(
  links: readonly Link<Placed>[],
  places: readonly Place[],
  entryPoints: readonly EntryPoint[],
): Pick<Report, "problems" | "groups"> {
  const groups = groupsOf(links);
  const ids = new Ids();
  const inOrderOfHarm = groupsByPlace(links).sort(
    (a, b) => PROBLEM_KINDS.indexOf(a.kind) - PROBLEM_KINDS.indexOf(b.kind) || inOrderOfCode(a, b),
  );
  const problems = new Map(
    inOrderOfHarm.map(({ kind, place: location, links: own }): [string, Problem] => {
      const { place } = own[0]!.detail;
      const id = ids.for(`${places[place]!.file}:${places[place]!.line}`);
      return [keyOfLocation(location), { id, kind, place, errors: raisedBy(own) }];
    }),
  );
  const entryIds = new Map(entryPoints.map(({ id, name, place }) => [`${place} ${name}`, id]));
  const reachOf = ({ kind, reach: name, place, detail: { entry, outcome, place: lostAt } }: Link<Placed>): Reach => ({
    name,
    place: entry ?? lostAt,
    problem: problems.get(keyOfLocation(place))!.id,
    entry: entryIds.get(`${entry} ${name}`),
    outcome: outcome ?? (isLost(kind) ? { kind: "crash", isTested: false } : undefined),
  });
  const placed = groups.map((group) => ({ group, place: group.links[0]!.detail[group.isAtStart ? "start" : "place"] }));
  // An id has no line, so that a link survives lines that are added. Namesakes are numbered in the order of the code.
  const groupIds = new Ids();
  const idOf = new Map(
    placed
      .toSorted((a, b) => inOrderOfCode(a.group, b.group))
      .map(({ group, place }) => {
        const { file, within } = places[place]!;
        return [group, groupIds.for([file, within, errorsOf(group.links).split(" | ")[0]].filter(Boolean).join(":"))];
      }),
  );
  return {
    problems: [...problems.values()],
    groups: placed.map(({ group, place }): ProblemGroup => {
      const { kind, consequence, change, links: own } = group;
      const reaches = uniqueBy(own.map(reachOf), (each) => `${each.place} ${each.name}`);
      return { id: idOf.get(group)!, kind, place, consequence, change, errors: raisedBy(own), reaches };
    }),
  };
}
