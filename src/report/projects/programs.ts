/*
 * Puts a repository's projects into as few programs as their options allow. The projects of a monorepo import each
 * other's sources, and each program would parse and solve those again.
 */

import { ModuleKind, ModuleResolutionKind, type CompilerOptions, type RootedDirectoryPath } from "typescript/sync";
import { installedVersion } from "../../effects/survey/index.ts";
import type { Config, ConfigRequest } from "../../program/config.ts";
import { splitPackageName } from "../../program/specifiers.ts";
import { absolutePath, ancestorsOf, isInside } from "../../text/paths.ts";
import { isTestFile, type FoundProject } from "./discover.ts";
import { modernise, writtenPaths, type Paths } from "./options.ts";

export interface Member extends FoundProject {
  /** The files that it is the first to list. */
  readonly files: readonly string[];
  /** As TypeScript 7 takes them. */
  readonly options: CompilerOptions;
  readonly dropped: readonly string[];
}

export interface PlannedProgram {
  /** The largest first. Its config gives all that the others do not add to. */
  readonly members: readonly Member[];
  readonly request: ConfigRequest;
}

/** The largest first. Tests are left out: nothing is reported on them, and what they supply counts only for them. */
export function planPrograms(root: string, projects: readonly FoundProject[], shared: Paths): PlannedProgram[] {
  const listed = new Set<string>();
  const members = projects.map((project): Member => {
    const files = project.config.files.filter((path) => !listed.has(path));
    for (const path of files) listed.add(path);
    const { options, dropped } = modernise(project.config, shared);
    return { ...project, files, options: { ...project.config.options, ...options }, dropped };
  });
  const groups: Member[][] = [];
  for (const member of members.toSorted((a, b) => b.files.length - a.files.length)) {
    if (member.files.every((path) => isTestFile(root, path))) continue;
    const group = groups.find((others) => rootsOf(others[0]!) === rootsOf(member) && canJoin(member, others));
    if (group) group.push(member);
    else groups.push([member]);
  }
  return withLibrariesJoined(groups).map((group) => ({ members: group, request: requestFor(root, group) }));
}

/** An application's roots hold for the sources that its aliases lead to in any case, so it can take those projects in. */
function withLibrariesJoined(groups: readonly Member[][]): Member[][] {
  const left = new Set(groups.map((group) => [...group]));
  for (const application of [...left].filter((group) => group.some(rootsOf))) {
    const targets = application.flatMap(({ config }) => Object.values(writtenPaths(config)).flat());
    const libraries = [...left].find(
      (group) =>
        !group.some(rootsOf) &&
        group.some(({ config }) => targets.some((target) => leadsInto(target, config, application))) &&
        application.every((member) => canJoin(member, group)),
    );
    if (!libraries) continue;
    libraries.push(...application);
    left.delete(application);
  }
  return [...left];
}

/** A project around the application has the application's own files in its folder too. */
function leadsInto(target: string, { directory }: Config, application: readonly Member[]): boolean {
  // An alias may name the folder itself.
  const isAtOrInside = (path: string): boolean => path === directory || isInside(directory, path);
  return isAtOrInside(target) && !application.some(({ config }) => isAtOrInside(config.directory));
}

/** The folders that `baseUrl` and `rootDirs` add to the search for an import. It is empty if there are none. */
function rootsOf({ options }: Member): string {
  return [...(options.paths?.["*"] ?? []), ...(options.rootDirs ?? [])].join();
}

function canJoin(member: Member, group: readonly Member[]): boolean {
  const { config } = group[0]!;
  const aliases = Object.entries(writtenPaths(member.config));
  const agrees = (other: Config): boolean => {
    const own = writtenPaths(other);
    return aliases.every(([pattern, targets]) => !own[pattern] || own[pattern].join() === targets.join());
  };
  return (
    meaningOf(member) === meaningOf(group[0]!) &&
    // Node and the bundlers go by `exports`, so what an old config imports can be found through those too.
    (usesExports(member) === usesExports(group[0]!) || member.dropped.includes("moduleResolution")) &&
    group.every((other) => agrees(other.config)) &&
    (member.options.types ?? []).every((name) => isFoundAlike(name, member.config, config))
  );
}

/** The settings that change what a name or an import means, and that cannot be added up. */
function meaningOf({ options, config }: Member): string {
  const { baseline: _, ...language } = config.language;
  const { customConditions, jsxImportSource = "react", moduleSuffixes, strict = true } = options;
  const { strictNullChecks = strict } = options;
  return JSON.stringify([language, strictNullChecks, jsxImportSource, customConditions, moduleSuffixes]);
}

function usesExports({ options }: Member): boolean {
  return options.resolvePackageJsonExports ?? true;
}

/** A program looks for each of its `types` from one folder, unless that is in a type root. */
function isFoundAlike(types: string, own: Config, leader: Config): boolean {
  if (types.startsWith(".")) return false;
  const [name] = splitPackageName(types);
  return installedVersion(name, own.directory) === installedVersion(name, leader.directory);
}

function requestFor(root: string, group: readonly Member[]): ConfigRequest {
  const { request, options } = group[0]!;
  const all = <T>(list: (member: Member) => readonly T[] | undefined): T[] => [
    ...new Set(group.flatMap((member) => list(member) ?? [])),
  ];
  const any = <K extends keyof CompilerOptions>(name: K): CompilerOptions[K] =>
    group.map((member) => member.options[name]).find(Boolean);
  const isMixed = group.some((member) => member.options.module !== options.module);
  const added: CompilerOptions = {
    paths: Object.assign({}, ...group.toReversed().map((member) => member.options.paths), ...group.map(ownPaths)),
    types: all((member) => member.options.types),
    typeRoots: all(({ config }) => config.options.typeRoots ?? defaultTypeRoots(config)),
    lib: all((member) => member.options.lib ?? ["lib.esnext.full.d.ts"]),
    jsx: any("jsx"),
    rootDirs: any("rootDirs"),
    allowJs: any("allowJs"),
    resolveJsonModule: any("resolveJsonModule"),
    // A bundler resolves all that Node does.
    ...(isMixed && { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler }),
  };
  return {
    ...request,
    // A declaration file that two configs list holds for both.
    files: all(({ config }) => config.files).filter((path) => !isTestFile(root, path)),
    references: all(({ config }) => config.references),
    options: { ...request.options, ...options, ...(group.length > 1 && added) },
  };
}

/** Each project's own aliases come before those that it was lent for other packages. */
function ownPaths({ config, options }: Member): Paths {
  return Object.fromEntries(Object.keys(writtenPaths(config)).map((pattern) => [pattern, options.paths![pattern]!]));
}

function defaultTypeRoots({ directory }: Config): NonNullable<CompilerOptions["typeRoots"]> {
  return ancestorsOf(directory).map((folder) => absolutePath(folder, "node_modules/@types") as RootedDirectoryPath);
}
