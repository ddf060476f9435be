import { diagnosticsOf, isReportable, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { summarize } from "../diagnostics/format.ts";
import { Compiler } from "../program/compiler.ts";
import { configFileAt, type Config, type ConfigRequest } from "../program/config.ts";
import { changesIn } from "../project/changes.ts";
import type { Project } from "../project/project.ts";
import { Watcher } from "../project/watcher.ts";
import { attempt, reasonFor } from "../text/files.ts";
import { Lookups, type Lookup } from "../text/lookups.ts";
import { isInside, isInstalled } from "../text/paths.ts";
import { build, buildOrder } from "./build.ts";
import { compile } from "./compile.ts";
import type { Reporter } from "./reporter.ts";
import { isTerminal, print } from "./terminal.ts";

interface Watched {
  /** Takes in the places where something may have happened, and says whether any of it matters. */
  notice(paths: readonly string[]): boolean;
  run(): readonly Diagnostic[];
  /** What the last run asked of the disk, even if it failed. */
  lookups(): Iterable<Lookup>;
}

const CLEAR_SCREEN = "\u001b[2J\u001b[3J\u001b[H";

/** Runs until the process is interrupted. */
export function watch(watched: Watched, reporter: Reporter, clearsScreen: boolean): void {
  const announce = (remark: string): void => reporter.say(`${new Date().toLocaleTimeString()} - ${remark}`);

  function run(opening: string): void {
    if (clearsScreen && isTerminal("stdout") && reporter.format === "pretty") print("stdout", CLEAR_SCREEN);
    announce(opening);
    const diagnostics = diagnosticsOf(watched.run);
    reporter.report(diagnostics);
    announce(`${summarize(diagnostics.filter(isReportable))} Watching for file changes.`);
  }

  const watcher = new Watcher((paths) => {
    try {
      if (watched.notice(paths)) run("File change detected. Starting incremental compilation...");
    } catch (error) {
      announce(`Cannot go on with this change: ${reasonFor(error)}`);
    }
    watcher.add(watched.lookups());
  });
  run("Starting compilation in watch mode...");
  watcher.add(watched.lookups());
}

export function watchedProject(project: Project, { tsconfig }: ConfigRequest, reporter: Reporter): Watched {
  // A config that is named and missing is a mistake in the command, and not something to wait for.
  if (tsconfig && !project.disk.has(configFileAt(project.disk, tsconfig))) void project.config;
  return {
    notice(paths) {
      for (const path of paths) project.touch(path);
      return project.takeChanges();
    },
    run: () => compile(project, reporter).diagnostics,
    lookups: () => project.lookups,
  };
}

export function watchedBuild(first: Compiler, request: ConfigRequest, reporter: Reporter): Watched {
  let compiler = first;
  let configs = buildOrder(compiler, request);
  let lookups = new Lookups();

  function currentConfigs(): Config[] {
    if (!compiler.isAlive) {
      void compiler.close();
      compiler = new Compiler(compiler.cwd, compiler.disk);
    }
    return buildOrder(compiler, request);
  }
  const inputsOf = (list: readonly Config[] = []): string => list.map(({ files }) => files).join();

  return {
    notice(paths) {
      const changes = changesIn(lookups, compiler.disk, new Set(paths));
      for (const change of changes) lookups.update(change);
      const foreign = changes.filter(({ path }) => !configs.some((config) => isOutputOf(config, path)));
      // Writing the output gives directories other entries too.
      if (foreign.some(({ probe, path }) => probe !== "entries" || isInstalled(path))) return true;
      return foreign.length > 0 && inputsOf(attempt(currentConfigs)) !== inputsOf(configs);
    },
    run: () => (lookups = new Lookups()).during(() => build((configs = currentConfigs()), request, reporter)),
    lookups: () => lookups,
  };
}

function isOutputOf({ options, files }: Config, path: string): boolean {
  if (path.endsWith(".etsbuildinfo")) return true;
  if (files.length === 0 || files.includes(path)) return false;
  return options.outDir
    ? [options.outDir, options.declarationDir].some((directory) => directory && isInside(directory, `${path}/`))
    : !isInstalled(path) && files.some((file) => stemOf(file) === stemOf(path));
}

function stemOf(path: string): string {
  return path.replace(/(?:\.d)?\.\w+(?:\.map)?$/, "");
}
