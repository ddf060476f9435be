/* Surveys the files of one project, and turns what is found into the plain data of the report. */

import type { Node, SourceFile } from "typescript/ast";
import {
  isChecked,
  keyOfDeclaration,
  keyOfTerm,
  originOf,
  stepsOf,
  survey,
  thrownIn,
  tracesByError,
  UNKNOWN,
} from "../effects/survey/index.ts";
import type { Effect, FoundCall, Handler, JudgedEntry, PathFinder, Thrown, Trace } from "../effects/survey/index.ts";
import type { Source } from "../program/source.ts";
import { nameOfEntry } from "../project/names.ts";
import { linksIn } from "../project/problems/links.ts";
import type { Session } from "../project/session.ts";
import { compareText, getOrCreate, uniqueBy } from "../text/collections.ts";
import { isDeclarationFile, isInstalled, isScript } from "../text/paths.ts";
import type { Draft } from "./draft.ts";
import { errorsOfEntry, outcomeIn } from "./entries.ts";
import type { ErrorRow } from "./error-table.ts";
import type { Paths, PlaceId, Raised } from "./format.ts";
import type { Placed } from "./problems.ts";
import type { Scope } from "./repository.ts";

const MAX_PATHS = 25;
const MAX_UNKNOWN_PATHS = 5;

export function collect(draft: Draft, session: Session, { sources, shipped, loaded, packages }: Scope): void {
  const { program, analysis } = session;
  const treeOf = (source: Source): SourceFile => program.treeOf(source)!;
  const isCode = ({ path }: Source): boolean => isScript(path) && !isInstalled(path) && !isDeclarationFile(path);
  const code = program.sources.filter((source) => isCode(source) && !analysis.isTest(treeOf(source)));
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const entryFiles = packages.flatMap(({ entries }) => entries).filter(({ file }) => byPath.has(file));
  const entryTrees = entryFiles.map(({ file }) => treeOf(byPath.get(file)!));
  const { surveys, thrown, exported, finder } = survey(analysis, sources.map(treeOf), entryTrees);

  const collector = new Collector(draft, session, finder);
  for (const [index, source] of sources.entries()) {
    analysis.progress(`Finding paths: ${index} of ${sources.length} files`);
    const parts = surveys[index]!;
    for (const { entries, handlers, calls } of parts) {
      for (const entry of entries) {
        // Most modules are parts of a program, and not its start.
        if (entry.kind === "module" && loaded.has(source.path) && !collector.canFail(entry)) continue;
        collector.addEntry(entry);
      }
      for (const handler of handlers) collector.addHandler(handler);
      for (const call of calls) collector.addCall(call);
    }
    collector.addOrigins(thrown[index]!);
  }
  for (const [index, { specifier }] of entryFiles.entries())
    for (const entry of exported[index]!) collector.addEntry({ ...entry, owner: specifier });
  collector.addProblems(shipped);
  for (const source of code) collector.addClasses(analysis.outlineOf(treeOf(source)).types);
}

class Collector {
  constructor(
    readonly draft: Draft,
    readonly session: Session,
    readonly finder: PathFinder,
  ) {}

  addProblems(sources: readonly Source[]): void {
    const { program, analysis } = this.session;
    const { places, errors, links } = this.draft;
    const placeOf = (node: Node): PlaceId => places.ofNode(program, node);
    const found = linksIn(analysis, sources, {
      withUncaught: true,
      finder: this.finder,
      describe: ({ node, term, steps, entry, outcome }, start): Placed => ({
        error: errors.rowOf(term.error).id,
        place: placeOf(node),
        start: placeOf(start),
        path: places.ofPath(program, steps),
        entry: entry && placeOf(entry.node),
        outcome: outcomeIn(outcome, placeOf),
      }),
    });
    for (const link of found) links.push(link);
  }

  canFail({ exits }: JudgedEntry): boolean {
    return exits.some(({ effect }) => this.#checked(effect).length > 0);
  }

  addEntry(entry: JudgedEntry): void {
    const { kind, node, method, path, owner, exits } = entry;
    const { program } = this.session;
    const { places } = this.draft;
    const errors = errorsOfEntry(entry, {
      placeOf: (each) => places.ofNode(program, each),
      raised: (effects, isWhole) => this.#raised(effects, isWhole, thrownIn),
    });
    const open = tracesByError(exits.flatMap(({ effect, clause }) => (clause ? [] : effect))).get(UNKNOWN) ?? [];
    const place = places.ofNode(program, node);
    const label = nameOfEntry(program, entry, places.all[place]!.file);
    const unknown = this.#paths(UNKNOWN, open, true, MAX_UNKNOWN_PATHS);
    this.draft.entryPoints.push({ kind, name: label, method, path, owner, place, ...errors, unknown });
  }

  addHandler({ node, effect, outcome }: Handler): void {
    const { places, errors } = this.draft;
    const thrown = this.#checked(effect);
    if (thrown.length === 0) return;
    const place = places.ofNode(this.session.program, node);
    for (const { error } of thrown) errors.rowOf(error).caught.set(place, outcome);
  }

  addCall({ node, effect, unknown }: FoundCall): void {
    const { draft } = this;
    draft.calls++;
    this.addOrigins([effect]);
    if (!unknown) return;
    const source = getOrCreate(draft.unknown, `${unknown.kind} ${unknown.name}`, () => ({ ...unknown, calls: [] }));
    source.calls.push(draft.places.ofNode(this.session.program, node));
  }

  /** Notes where errors start. A parameter that is thrown is no start. */
  addOrigins(effects: readonly Effect[]): void {
    for (const { error, trace, source } of effects.flatMap((effect) => this.#checked(effect))) {
      const origin = source ? undefined : originOf(stepsOf(trace));
      if (!origin || origin.role === "clause") continue;
      this.draft.errors.rowOf(error).thrown.add(this.draft.places.ofStep(this.session.program, origin));
    }
  }

  /** Notes where those of some classes are declared that are known as errors. */
  addClasses(types: readonly Node[]): void {
    for (const node of types) {
      const row = this.draft.errors.rows.get(keyOfDeclaration(node));
      if (row) row.declared ??= this.draft.places.ofNode(this.session.program, node);
    }
  }

  #checked(effect: Effect): Thrown[] {
    return thrownIn(effect).filter((term) => isChecked(this.session.analysis, term));
  }

  #raised(effects: readonly Effect[], isWhole: boolean, termsIn = (effect: Effect) => this.#checked(effect)): Raised[] {
    const traces = tracesByError(effects);
    const keys = new Map<ErrorRow, Set<string>>();
    for (const term of effects.flatMap(termsIn))
      getOrCreate(keys, this.draft.errors.rowOf(term.error), () => new Set()).add(keyOfTerm(term)!);
    return [...keys]
      .sort(([a], [b]) => Number(b.origin === "project") - Number(a.origin === "project") || compareText(a.id, b.id))
      .map(([{ id: error }, own]) => {
        const found = [...own].map((key) => this.#paths(key, traces.get(key) ?? [], isWhole, MAX_PATHS));
        const paths = uniqueBy(
          found.flatMap((each) => each.paths),
          (path) => path.slice(-2).join(),
        );
        return {
          error,
          paths: paths.slice(0, MAX_PATHS),
          hasMore: paths.length > MAX_PATHS || found.some(({ hasMore }) => hasMore),
        };
      });
  }

  #paths(key: string, starts: readonly Trace[], isWhole: boolean, limit: number): Paths {
    const { paths, hasMore } = this.finder.find(key, starts, isWhole, limit);
    return { paths: paths.map((steps) => this.draft.places.ofPath(this.session.program, steps)), hasMore };
  }
}
