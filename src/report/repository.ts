/* Reads a repository as it is, one program after another. It checks no types, and writes nothing. */

import { basename } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Compiler } from "../program/compiler.ts";
import type { Config, ConfigRequest } from "../program/config.ts";
import { optionError, type LanguageOptions } from "../program/options.ts";
import type { Source } from "../program/source.ts";
import { failuresOf } from "../project/failures.ts";
import { unusedPackKeys } from "../project/pack-keys.ts";
import { Project } from "../project/project.ts";
import type { Session } from "../project/session.ts";
import { addTo } from "../text/collections.ts";
import { relativePath } from "../text/paths.ts";
import type { Report } from "./format.ts";
import { importsOf } from "./imports.ts";
import { discover, isSubject, type Repository } from "./projects/discover.ts";
import { sharedPaths } from "./projects/options.ts";
import { ownPackages, type OwnPackage } from "./projects/packages.ts";
import { planPrograms, type PlannedProgram } from "./projects/programs.ts";
import { plugAndPlayAdvice } from "../program/plug-and-play.ts";

const LANGUAGE: LanguageOptions = { checkedErrors: true, strictErrors: true, checkTs: true, problems: true };

/** TypeScript checks nothing here, and so has a core to spare for collecting garbage. */
const HEAP_GROWTH = 50;

/** The part of a repository that one program answers for. */
export interface Scope {
  /** Paths may lead through the program's other files. */
  readonly sources: readonly Source[];
  /** Those whose problems are shown. An example leaves error handling out on purpose. */
  readonly shipped: readonly Source[];
  /** The paths of those that are imported. */
  readonly loaded: ReadonlySet<string>;
  readonly packages: readonly OwnPackage[];
}

type Visitor = (session: Session, scope: Scope) => void;

export class RepositoryReader {
  readonly repository: Repository;
  /** The files that were read and have no syntax error. */
  readonly sound: Set<string> = new Set();
  readonly #packages: readonly OwnPackage[];
  readonly #listed: ReadonlySet<string>;
  readonly #taken = new Set<string>();
  readonly #counts = new Map<Config, number>();
  readonly #gaps = { dropped: new Set<string>(), broken: new Set<string>(), unresolved: new Set<string>() };
  /** For each pack of the project's own, the keys that no program so far has a declaration for. */
  readonly #unusedKeys = new Map<string, Diagnostic[]>();
  readonly #failures = new Map<string, Diagnostic[]>();

  constructor(
    readonly first: Compiler,
    request: ConfigRequest,
    readonly onPhase: (phase: string) => void,
  ) {
    onPhase("Finding projects");
    this.repository = discover(first, request);
    this.#packages = ownPackages(this.repository);
    this.#listed = new Set(this.repository.projects.flatMap(({ config }) => config.files));
  }

  get name(): string {
    const { root } = this.repository;
    return this.#packages.find(({ directory }) => directory === root)?.name ?? basename(root);
  }

  /** Throws a `ConfigError` if there is nothing to read. */
  read(visit: Visitor): void {
    const { root, projects } = this.repository;
    const { cwd, disk } = this.first;
    const shared = sharedPaths(
      projects.map(({ config }) => config),
      this.#packages,
    );
    const programs = planPrograms(root, projects, shared).filter(({ members }) =>
      members.some(({ files }) => files.some((path) => isSubject(root, path))),
    );
    for (const [index, planned] of programs.entries()) {
      const announce = (phase: string): void =>
        this.onPhase(programs.length > 1 ? `${phase} (program ${index + 1} of ${programs.length})` : phase);
      const request = { ...planned.request, language: { ...planned.request.language, ...LANGUAGE } };
      const project = new Project(cwd, request, disk, new Compiler(cwd, disk, true, false, HEAP_GROWTH));
      try {
        announce("Reading files");
        project.withSession((session) => {
          session.analysis.progress = announce;
          this.#readProgram(session, planned, visit);
        });
      } finally {
        void project.close();
      }
    }
    if (this.#taken.size === 0)
      throw optionError(`There is no TypeScript file to report on in '${root}', tests aside.`);
  }

  #readProgram(session: Session, { members }: PlannedProgram, visit: Visitor): void {
    const { program } = session;
    const { root } = this.repository;
    const inputs = new Set(members.flatMap(({ files }) => files));
    // A file that no config lists belongs to the first program that imports it.
    const isOwn = (path: string): boolean => inputs.has(path) || (!this.#listed.has(path) && !this.#taken.has(path));
    const paths = program.sources.map(({ path }) => path).filter((path) => isOwn(path) && isSubject(root, path));
    session.settle();
    const settled = paths.map((path) => program.find(path)!);
    const syntaxErrors = program.native.getSyntacticDiagnostics(settled.map(({ virtualPath }) => virtualPath));
    const unparsed = new Set<string | undefined>(syntaxErrors.map(({ fileName }) => fileName));
    const broken = new Set(settled.filter((source) => source.isRefused || unparsed.has(source.virtualPath)));
    const sources = settled.filter((source) => !broken.has(source));
    const { loaded, unresolved } = importsOf(program, sources);
    const shipped = sources.filter(({ path }) => !relativePath(root, path).startsWith("examples/"));
    visit(session, { sources, shipped, loaded, packages: this.#packages });

    const uncounted = new Set(sources.map(({ path }) => path));
    for (const { config, files, dropped } of members.toReversed()) {
      const own =
        config === members[0]!.config ? uncounted.size : files.filter((path) => uncounted.delete(path)).length;
      this.#counts.set(config, own);
      for (const option of own > 0 ? dropped : []) this.#gaps.dropped.add(option);
    }
    for (const path of paths) this.#taken.add(path);
    for (const { path } of sources) this.sound.add(path);
    for (const { path } of broken) this.#gaps.broken.add(relativePath(root, path));
    for (const specifier of unresolved) this.#gaps.unresolved.add(specifier);
    const unused = unusedPackKeys(program);
    for (const { path } of program.config.packs) {
      const own = unused.filter(({ file }) => file === path);
      const isStill = ({ line, column }: Diagnostic): boolean =>
        own.some((each) => each.line === line && each.column === column);
      this.#unusedKeys.set(path, this.#unusedKeys.get(path)?.filter(isStill) ?? own);
    }
    for (const each of failuresOf(session.analysis)) addTo(this.#failures, each.message, each);
  }

  /** The configs that gave files. */
  get projects(): Report["projects"] {
    const { root, projects } = this.repository;
    return projects.flatMap(({ config }) => {
      const files = this.#counts.get(config);
      return files ? { config: config.path ? relativePath(root, config.path) : null, files } : [];
    });
  }

  /** What was adapted or left out. */
  get notes(): string[] {
    const { root, notes } = this.repository;
    const note = (names: ReadonlySet<string>, text: string): string[] =>
      names.size > 0 ? [`${text}: ${some(names)}.`] : [];
    return [
      ...notes,
      ...[...this.#unusedKeys].flatMap(([path, found]) =>
        found.map(({ line, message }) => `${relativePath(root, path)}:${line}: ${message}`),
      ),
      ...note(this.#gaps.broken, "Left out for syntax errors"),
      ...note(this.#gaps.unresolved, "Not installed or without types, so calls into them are unknown"),
      ...(this.#gaps.unresolved.size > 0 ? [plugAndPlayAdvice(root) ?? []].flat() : []),
      ...[...this.#failures].map(([message, found]) => {
        const places = found.flatMap(({ file, line }) => (file ? `${relativePath(root, file)}:${line}` : []));
        return places.length > 0 ? `${some(new Set(places))}: ${message}` : message;
      }),
      ...note(this.#gaps.dropped, "Read as before TypeScript 7, which has dropped these settings"),
    ];
  }
}

const MAX_NAMES = 6;

function some(names: ReadonlySet<string>): string {
  const more = names.size > MAX_NAMES ? ` and ${names.size - MAX_NAMES} more` : "";
  return [...names].sort().slice(0, MAX_NAMES).join(", ") + more;
}
