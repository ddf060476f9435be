/* A report while its projects are added, and how it is put in order, the most urgent first. */

import type { Link } from "../project/problems/links.ts";
import { addTo, compareText } from "../text/collections.ts";
import { ErrorTable } from "./error-table.ts";
import type { EntryPoint, ErrorClass, PlaceId, Problem, Report, UnknownSource } from "./format.ts";
import { FORMAT } from "./format.ts";
import { Ids } from "./ids.ts";
import { Places } from "./places.ts";
import { problemsOf, type Placed } from "./problems.ts";

export class Draft {
  readonly places: Places;
  readonly errors: ErrorTable = new ErrorTable();
  readonly links: Link<Placed>[] = [];
  readonly entryPoints: Omit<EntryPoint, "id">[] = [];
  readonly unknown: Map<string, Pick<UnknownSource, "kind" | "name"> & { calls: PlaceId[] }> = new Map();
  calls = 0;

  constructor(readonly root: string) {
    this.places = new Places(root);
  }

  finish({ name, projects, notes }: Pick<Report, "name" | "projects" | "notes">): Report {
    const { places } = this;
    // Ids are given in the order of the code, which changes less than urgency does.
    const entryPoints = withIds(
      this.entryPoints.toSorted((a, b) => this.#inOrder(a.place, b.place)),
      (entry) => entry.name,
    ).sort((a, b) => urgencyOf(b) - urgencyOf(a) || b.escapes.length - a.escapes.length);
    const unknown = withIds(
      [...this.unknown.values()].map((source) => ({ ...source, calls: source.calls.toSorted(this.#inOrder) })),
      (source) => source.name,
    ).sort((a, b) => b.calls.length - a.calls.length || compareText(a.id, b.id));
    const { problems, groups } = problemsOf(this.links, places.all, entryPoints);
    const known = this.calls - unknown.reduce((sum, { calls }) => sum + calls.length, 0);
    return {
      format: FORMAT,
      version: 1,
      name,
      projects,
      notes,
      problems,
      groups,
      entryPoints,
      errors: this.#classes(problems, entryPoints),
      calls: { total: this.calls, known },
      unknown,
      places: places.all,
      code: Object.fromEntries(places.code),
    };
  }

  #classes(problems: readonly Problem[], entryPoints: readonly EntryPoint[]): ErrorClass[] {
    const [inProblems, inEntries] = [new Map<string, string[]>(), new Map<string, string[]>()];
    for (const { id, errors } of problems) for (const { error } of errors) addTo(inProblems, error, id);
    for (const { id, escapes } of entryPoints) for (const { error } of escapes) addTo(inEntries, error, id);
    const classes = [...this.errors.rows.values()].map((row) => ({
      ...row,
      thrown: [...row.thrown].sort(this.#inOrder),
      caught: [...row.caught].sort(([a], [b]) => this.#inOrder(a, b)).map(([place, outcome]) => ({ place, outcome })),
      escapes: [...new Set(inEntries.get(row.id))],
      problems: inProblems.get(row.id) ?? [],
    }));
    return classes.sort(
      (a, b) =>
        Number(b.origin === "project") - Number(a.origin === "project") ||
        b.problems.length - a.problems.length ||
        b.escapes.length - a.escapes.length ||
        compareText(a.id, b.id),
    );
  }

  readonly #inOrder = (first: PlaceId, second: PlaceId): number => {
    const [a, b] = [this.places.all[first]!, this.places.all[second]!];
    return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
  };
}

/** What nobody catches, then what has errors, and in each group the routes first. */
function urgencyOf({ kind, escapes }: EntryPoint): number {
  const isLost = escapes.some(({ receiver }) => receiver === "nobody");
  return 4 * Number(isLost) + 2 * Number(escapes.length > 0) + Number(kind === "route");
}

function withIds<T>(items: readonly T[], nameOf: (item: T) => string): (T & { id: string })[] {
  const ids = new Ids();
  return items.map((item) => ({ id: ids.for(nameOf(item)), ...item }));
}
