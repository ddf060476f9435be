/* Makes the report of a repository, one project after another. It does not check types, and writes nothing. */

import { basename } from "node:path";
import { count } from "../diagnostics/format.ts";
import { Compiler } from "../program/compiler.ts";
import type { ConfigRequest } from "../program/config.ts";
import { optionError, type LanguageOptions } from "../program/options.ts";
import { Project } from "../project/project.ts";
import { relativePath } from "../text/paths.ts";
import { collect } from "./collect.ts";
import { Draft } from "./draft.ts";
import type { Report } from "./format.ts";
import { importsOf } from "./imports.ts";
import { discover, isSubject } from "./projects/discover.ts";
import { modernise, sharedPaths } from "./projects/options.ts";
import { ownPackages } from "./projects/packages.ts";

const LANGUAGE: LanguageOptions = { checkedErrors: true, strictErrors: true, checkTs: true };

/** Throws a `ConfigError` if there is nothing to report on. */
export function buildReport(first: Compiler, request: ConfigRequest, onPhase: (phase: string) => void): Report {
  onPhase("Finding projects");
  const repository = discover(first, request);
  const { root, projects } = repository;
  const packages = ownPackages(repository);
  const shared = sharedPaths(
    projects.map(({ config }) => config),
    packages,
  );
  const draft = new Draft(root);
  const listed = new Set(projects.flatMap(({ config }) => config.files));
  const taken = new Set<string>();
  const gaps = { dropped: new Set<string>(), broken: new Set<string>(), unresolved: new Set<string>() };
  let failures = 0;

  for (const [index, { config, request: own }] of projects.entries()) {
    const inputs = new Set(config.files.filter((path) => isSubject(root, path) && !taken.has(path)));
    if (inputs.size === 0) continue;
    const name = config.path ? relativePath(root, config.path) : null;
    const announce = (phase: string): void =>
      onPhase(projects.length > 1 ? `${phase} (${index + 1}/${projects.length}, ${name})` : phase);
    const { options, dropped } = modernise(config, shared);
    const compiler = new Compiler(first.cwd, first.disk, true);
    const settings = { options: { ...own.options, ...options }, language: { ...own.language, ...LANGUAGE } };
    const project = new Project(first.cwd, { ...own, ...settings }, first.disk, compiler);
    try {
      announce("Reading files");
      project.withSession((session) => {
        const { program } = session;
        // A file that no config lists belongs to the first project that imports it.
        const isOwn = (path: string): boolean => inputs.has(path) || (!listed.has(path) && !taken.has(path));
        const sources = program.sources.filter(({ path }) => isSubject(root, path) && isOwn(path));
        announce(`Inferring errors in ${count(sources.length, "file")}`);
        session.settle();
        const settled = sources.map(({ path }) => program.find(path)!);
        const syntaxErrors = program.native.getSyntacticDiagnostics(settled.map(({ virtualPath }) => virtualPath));
        const unparsed = new Set<string | undefined>(syntaxErrors.map(({ fileName }) => fileName));
        const broken = new Set(settled.filter((source) => source.isRefused || unparsed.has(source.virtualPath)));
        const sound = settled.filter((source) => !broken.has(source));
        const { loaded, unresolved } = importsOf(program, sound);
        collect(draft, session, { sources: sound, loaded, packages });

        draft.projects.push({ config: name, files: sound.length });
        for (const { path } of sources) taken.add(path);
        for (const option of dropped) gaps.dropped.add(option);
        for (const { path } of broken) gaps.broken.add(relativePath(root, path));
        for (const specifier of unresolved) gaps.unresolved.add(specifier);
        failures += session.analysis.failures.length;
      });
    } finally {
      void project.close();
    }
  }
  if (taken.size === 0) throw optionError(`There is no TypeScript file to report on in '${root}', tests aside.`);

  const note = (names: ReadonlySet<string>, text: string): string[] =>
    names.size > 0 ? [`${text}: ${some(names)}.`] : [];
  draft.notes.push(
    ...repository.notes,
    ...note(gaps.broken, "Left out for syntax errors"),
    ...note(gaps.unresolved, "Not installed or without types, so calls into them are unknown"),
    ...(failures > 0 ? [`TypeScript failed on ${count(failures, "question")}, so errors may be missed.`] : []),
    ...note(gaps.dropped, "Read as before TypeScript 7, which has dropped these settings"),
  );
  return draft.finish(packages.find(({ directory }) => directory === root)?.name ?? basename(root));
}

const MAX_NAMES = 6;

function some(names: ReadonlySet<string>): string {
  const more = names.size > MAX_NAMES ? ` and ${names.size - MAX_NAMES} more` : "";
  return [...names].sort().slice(0, MAX_NAMES).join(", ") + more;
}
