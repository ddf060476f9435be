/* Surveys the files of one project, and turns what is found into the plain data of the report. */

import type { Node, SourceFile } from "typescript/ast";
import { applyDirectives } from "../diagnostics/directives.ts";
import { isUnchecked } from "../effects/flow/contracts/coverage.ts";
import { thrownIn } from "../effects/model/effect.ts";
import { stepsOf, type Trace } from "../effects/model/trace.ts";
import type { Effect, Thrown } from "../effects/model/types.ts";
import { keyOfDeclaration } from "../effects/questions/describe.ts";
import { isCall, isFunction } from "../effects/tree/nodes.ts";
import type { Source } from "../program/source.ts";
import { commentsOf, siteName } from "../project/report.ts";
import type { Session } from "../project/session.ts";
import { addTo, compareText, getOrCreate } from "../text/collections.ts";
import { isDeclarationFile, isInstalled, isScript } from "../text/paths.ts";
import type { Draft } from "./draft.ts";
import type { ErrorRow } from "./error-table.ts";
import type { Escape, Paths, Place, ProblemKind, Raised } from "./format.ts";
import { originOf, PathFinder, tracesByError, UNKNOWN } from "./paths.ts";
import type { OwnPackage } from "./projects/packages.ts";
import type { FoundCall } from "./survey/calls.ts";
import { exportedFrom } from "./survey/exports.ts";
import { surveysOfFile } from "./survey/file.ts";
import { forksInFile } from "./survey/forks.ts";
import type { Exit, FoundEntry } from "./survey/found.ts";
import type { Handler } from "./survey/handlers.ts";
import type { FoundProblem } from "./survey/problems.ts";
import { fullPathsBy, NOT_WRITTEN } from "./survey/routers.ts";

const MAX_PATHS = 25;
const MAX_UNKNOWN_PATHS = 5;

export interface Scope {
  /** The files to report on. Paths may lead through the project's others. */
  readonly sources: readonly Source[];
  /** The paths of those that are imported. */
  readonly loaded: ReadonlySet<string>;
  readonly packages: readonly OwnPackage[];
}

export function collect(draft: Draft, session: Session, { sources, loaded, packages }: Scope): void {
  const { program, analysis } = session;
  const treeOf = (source: Source): SourceFile => program.treeOf(source)!;
  const isCode = ({ path }: Source): boolean => isScript(path) && !isInstalled(path) && !isDeclarationFile(path);
  const code = program.sources.filter((source) => isCode(source) && !analysis.isTest(treeOf(source)));
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const entryFiles = packages.flatMap(({ entries }) => entries).filter(({ file }) => byPath.has(file));
  const { surveys, forks, exported } = analysis.solve((flow) => ({
    surveys: sources.map((source) => flow.read(surveysOfFile, treeOf(source))),
    forks: code.map((source) => flow.read(forksInFile, treeOf(source))),
    exported: entryFiles.map(({ file }) => flow.read(exportedFrom, treeOf(byPath.get(file)!))),
  }));

  const collector = new Collector(draft, session, new PathFinder(forks.flat()));
  const forksBySource = new Map(code.map((source, index) => [source, forks[index]!]));
  const fullPaths = fullPathsBy(surveys.flat().flatMap(({ mounts }) => mounts));
  for (const [index, source] of sources.entries()) {
    const parts = surveys[index]!;
    collector.addProblems(
      source,
      parts.flatMap(({ problems }) => problems),
    );
    for (const { entries, handlers, calls } of parts) {
      for (const entry of entries) {
        // Most modules are parts of a program, and not its start.
        if (entry.kind === "module" && loaded.has(source.path) && !collector.canFail(entry)) continue;
        const { router, path = entry.kind === "route" ? NOT_WRITTEN : undefined } = entry;
        for (const each of router && path !== undefined ? fullPaths(router, path) : [path])
          collector.addEntry({ ...entry, path: each });
      }
      for (const handler of handlers) collector.addHandler(handler);
      for (const call of calls) collector.addCall(call);
    }
    for (const fork of forksBySource.get(source) ?? []) collector.addOrigins(fork.effects);
  }
  for (const [index, { specifier }] of entryFiles.entries())
    for (const entry of exported[index]!) collector.addEntry({ ...entry, owner: specifier });
  for (const source of code) collector.addClasses(analysis.outlineOf(treeOf(source)).types);
}

/** `GET /users`, `onClick in Menu`, the name of an export, or the file of a module. */
function labelOf(
  { kind, name, method, path }: FoundEntry,
  { file, within }: Place,
  callee: string | undefined,
): string {
  const called = name ?? callee?.replace(/^\./, "") ?? kind;
  if (kind === "module") return file;
  if (path !== undefined) return `${method ?? called} ${path}`;
  return within && kind !== "export" ? `${called} in ${within}` : called;
}

class Collector {
  constructor(
    readonly draft: Draft,
    readonly session: Session,
    readonly finder: PathFinder,
  ) {}

  /** But for those that a directive silences. */
  addProblems(source: Source, problems: readonly FoundProblem[]): void {
    const { program, diagnosticFor } = this.session;
    const diagnostics = problems.map(({ finding }) => diagnosticFor(finding));
    const standing = new Set(applyDirectives(commentsOf(source, program.treeOf(source)!), diagnostics, []));
    // A callback that both throws and rejects has two findings.
    const byNode = new Map<Node, FoundProblem[]>();
    for (const each of problems) if (standing.has(diagnosticFor(each.finding))) addTo(byNode, each.finding.node, each);
    for (const [node, found] of byNode) {
      const { kind, finding } = found[0]!;
      const effects = found.map(({ effect }) => effect);
      const isWhole = kind === "callback" || (kind === "undeclared" && finding.situation !== "site");
      this.#addProblem(kind, node, this.#raised(effects, isWhole));
    }
  }

  canFail({ exits }: FoundEntry): boolean {
    return exits.some(({ effect }) => this.#checked(effect).length > 0);
  }

  addEntry(entry: FoundEntry): void {
    const { kind, node, method, path, owner, exits } = entry;
    const { program } = this.session;
    const { places } = this.draft;
    const groups = new Map<string, Exit[]>();
    for (const exit of exits) addTo(groups, exit.channel + exit.receiver, exit);
    const escapes = [...groups.values()].flatMap((group) => {
      const { channel, receiver } = group[0]!;
      const effects = group.map(({ effect }) => effect);
      return this.#raised(effects, true).map((raised): Escape => ({ ...raised, channel, receiver }));
    });
    escapes.sort((a, b) => Number(b.receiver === "nobody") - Number(a.receiver === "nobody"));
    const open = tracesByError(exits.map(({ effect }) => effect)).get(UNKNOWN) ?? [];
    const place = places.ofNode(program, node);
    const label = labelOf(entry, places.all[place]!, isCall(node) ? siteName(program, node) : undefined);
    const unknown = this.#paths(UNKNOWN, open, true, MAX_UNKNOWN_PATHS);
    this.draft.entryPoints.push({ kind, name: label, method, path, owner, place, escapes, unknown });
  }

  addHandler({ node, effect, outcome }: Handler): void {
    const { places, errors } = this.draft;
    const thrown = this.#checked(effect);
    if (thrown.length === 0) return;
    const place = places.ofNode(this.session.program, node);
    for (const { error } of thrown) errors.rowOf(error).caught.set(place, outcome);
    if (outcome !== "swallows") return;
    const isOwn = ({ error, trace }: Thrown): boolean =>
      errors.rowOf(error).origin === "project" || /^(?:throw|reject)$/.test(stepsOf(trace).at(-1)?.role ?? "");
    const own = new Map(thrown.filter(isOwn).map((entry) => [entry.key, entry]));
    this.#addProblem("swallowed", node, this.#raised([own], !isFunction(node)));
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

  #addProblem(kind: ProblemKind, node: Node, errors: readonly Raised[]): void {
    if (errors.length > 0)
      this.draft.problems.push({ kind, place: this.draft.places.ofNode(this.session.program, node), errors });
  }

  #checked(effect: Effect): Thrown[] {
    return thrownIn(effect).filter(({ error }) => !isUnchecked(this.session.analysis, error));
  }

  #raised(effects: readonly Effect[], isWhole: boolean): Raised[] {
    const traces = tracesByError(effects);
    const keys = new Map<ErrorRow, Set<string>>();
    for (const { error } of effects.flatMap((effect) => this.#checked(effect)))
      getOrCreate(keys, this.draft.errors.rowOf(error), () => new Set()).add(error.key);
    return [...keys]
      .sort(([a], [b]) => Number(b.origin === "project") - Number(a.origin === "project") || compareText(a.id, b.id))
      .map(([{ id: error }, own]) => {
        const found = [...own].map((key) => this.#paths(key, traces.get(key) ?? [], isWhole, MAX_PATHS));
        return { error, paths: found.flatMap(({ paths }) => paths), hasMore: found.some(({ hasMore }) => hasMore) };
      });
  }

  #paths(key: string, starts: readonly Trace[], isWhole: boolean, limit: number): Paths {
    const { paths, hasMore } = this.finder.find(key, starts, isWhole, limit);
    return { paths: paths.map((steps) => this.draft.places.ofPath(this.session.program, steps)), hasMore };
  }
}
