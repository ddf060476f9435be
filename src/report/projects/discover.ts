/* Finds the projects of a repository: the config that is asked for, its references, and the configs below it. */

import { dirname } from "node:path";
import { ConfigError } from "../../diagnostics/diagnostic.ts";
import type { Compiler } from "../../program/compiler.ts";
import { configFileAt, loadConfig, type Config, type ConfigRequest } from "../../program/config.ts";
import type { Disk } from "../../program/disk.ts";
import { LOOSE_OPTIONS } from "../../project/configs.ts";
import {
  absolutePath,
  isDeclarationFile,
  isErrorScript,
  isPlainTypeScript,
  isTestPath,
  relativePath,
} from "../../text/paths.ts";

export interface FoundProject {
  readonly config: Config;
  readonly request: ConfigRequest;
}

export interface Repository {
  readonly root: string;
  /** The innermost first: a file belongs to the first that lists it. */
  readonly projects: readonly FoundProject[];
  /** The paths of its `package.json` files. */
  readonly manifests: readonly string[];
  readonly notes: readonly string[];
}

const NOT_SOURCE = /^(?:\..*|node_modules|dist|coverage|tests?|e2e|__\w+__|fixtures)$/;

export function isTestFile(root: string, path: string): boolean {
  const relative = relativePath(root, path);
  return !isDeclarationFile(path) && (isTestPath(relative) || /(?:^|\/)(?:tests|e2e|__fixtures__)\//.test(relative));
}

/** Whether the report is about a file. Tests throw on purpose. */
export function isSubject(root: string, path: string): boolean {
  const isOwnErrorScript = isErrorScript(path) && !relativePath(root, path).includes("node_modules/");
  return (isPlainTypeScript(path) || isOwnErrorScript) && !isTestFile(root, path);
}

function findBelow(disk: Disk, directory: string): string[] {
  const { files, directories, symlinks = [] } = disk.list(directory);
  return [
    ...files.filter((name) => /^(?:tsconfig|package)\.json$/.test(name)).map((name) => absolutePath(directory, name)),
    ...directories
      .filter((name) => !NOT_SOURCE.test(name) && !symlinks.includes(name))
      .flatMap((name) => findBelow(disk, absolutePath(directory, name))),
  ];
}

/** Throws a `ConfigError` if the main config, or every config, is unusable. */
export function discover(compiler: Compiler, request: ConfigRequest): Repository {
  const { cwd, disk } = compiler;
  const named = request.tsconfig && configFileAt(disk, absolutePath(cwd, request.tsconfig));
  const isConfig = (path: string): boolean => path.endsWith("/tsconfig.json");
  const found = findBelow(disk, named ? dirname(named) : cwd);
  const below = named || request.files ? [] : found.filter(isConfig);
  const main = named || (request.files || below.length > 0 ? undefined : disk.findUpwards(cwd, "tsconfig.json"));
  const root = main ? dirname(main) : cwd;
  const manifests = (named || root === cwd ? found : findBelow(disk, root)).filter((path) => !isConfig(path));

  const projects: FoundProject[] = [];
  const notes: string[] = [];
  const failures: ConfigError[] = [];
  const paths = new Set(main ? [main] : below);
  for (const tsconfig of paths.size > 0 ? paths : [undefined]) {
    const own = { ...request, tsconfig, defaults: { ...LOOSE_OPTIONS, allowJs: false }, mayBeEmpty: true };
    try {
      const config = loadConfig(compiler, own);
      projects.push({ config, request: own });
      for (const { path } of config.references) paths.add(configFileAt(disk, path));
    } catch (error) {
      if (!(error instanceof ConfigError) || !tsconfig || dirname(tsconfig) === root) throw error;
      failures.push(error);
      notes.push(`${relativePath(root, tsconfig)} is left out: ${error.diagnostics[0]!.message}`);
    }
  }
  if (projects.length === 0) throw failures[0]!;
  projects.sort((a, b) => b.config.directory.length - a.config.directory.length);
  return { root, projects, manifests, notes };
}
