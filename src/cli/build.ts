import { rmSync } from "node:fs";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { diagnosticsOf, isError, isReportable, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { outputPaths } from "../emit/emit.ts";
import { Compiler } from "../program/compiler.ts";
import { configFileAt, loadConfig, type Config, type ConfigRequest } from "../program/config.ts";
import { Disk } from "../program/disk.ts";
import { optionError } from "../program/options.ts";
import { Project } from "../project/project.ts";
import { isFile, reasonFor } from "../text/files.ts";
import { relativePath } from "../text/paths.ts";
import { BuildInfo } from "./build-info.ts";
import { compile } from "./compile.ts";
import type { Reporter } from "./reporter.ts";

/** The configs of the requested projects and of all that they reference, each after those that it needs. */
export function buildOrder(compiler: Compiler, request: ConfigRequest): Config[] {
  const done = new Map<string, Config>();
  function visit(location: string, dependents: readonly string[]): void {
    const tsconfig = configFileAt(compiler.disk, location);
    if (dependents.includes(tsconfig)) {
      const cycle = [...dependents.slice(dependents.indexOf(tsconfig)), tsconfig].map((path) =>
        relativePath(compiler.cwd, path),
      );
      throw optionError(`Project references may not form a cycle: ${cycle.join(" -> ")}.`);
    }
    if (done.has(tsconfig)) return;
    const config = loadConfig(compiler, { ...request, tsconfig, files: undefined });
    for (const { path } of config.references) visit(path, [...dependents, tsconfig]);
    done.set(tsconfig, config);
  }
  for (const root of request.files ?? [request.tsconfig ?? compiler.cwd]) visit(root, []);
  return [...done.values()];
}

/** `etsc --build` */
export function build(configs: readonly Config[], request: ConfigRequest, reporter: Reporter): Diagnostic[] {
  const diagnostics = configs.flatMap(({ files, problems }) => (files.length === 0 ? problems : []));
  // To know its outputs, a project needs those of its references.
  const ordered = reporter.flags.clean ? configs.toReversed() : configs;
  for (const { path, references } of ordered.filter(({ files }) => files.length > 0)) {
    // A watch needs to know each file that was sought, to tell its own output from what matters.
    const compiler = new Compiler(reporter.cwd, new Disk(), references.length === 0 && !reporter.flags.watch, true);
    const project = new Project(
      reporter.cwd,
      { ...request, tsconfig: path, files: undefined },
      compiler.disk,
      compiler,
    );
    try {
      diagnostics.push(...diagnosticsOf(() => buildOne(project, reporter)));
    } finally {
      void project.close();
    }
    if (reporter.flags.stopBuildOnErrors && diagnostics.some(isError)) break;
  }
  return diagnostics;
}

function buildOne(project: Project, reporter: Reporter): readonly Diagnostic[] {
  const { force, dry, clean, verbose, emit = "js" } = reporter.flags;
  const name = relativePath(reporter.cwd, project.config.path!);
  const info = new BuildInfo(project, emit);
  function failureToChange(path: string, change: () => void): Diagnostic[] {
    try {
      change();
      return [];
    } catch (error) {
      return [createDiagnostic(catalogue.cannotWrite, [relativePath(reporter.cwd, path), reasonFor(error)])];
    }
  }
  if (clean) {
    // A build without `--build` leaves no record.
    const due = project.config.options.noEmit ? [] : project.withSession(({ analysis }) => outputPaths(analysis, emit));
    const paths = [...new Set([...info.outputs, ...due, info.path])].filter(isFile);
    if (!dry) return paths.flatMap((path) => failureToChange(path, () => rmSync(path, { force: true })));
    for (const path of paths) reporter.say(`Would delete '${relativePath(reporter.cwd, path)}'.`);
    return [];
  }
  const failure = info.diagnostics.some(isReportable) ? "its last build had diagnostics" : undefined;
  const update = reporter.flags.updateBaseline ? "'--updateBaseline' is given" : undefined;
  const reason = force ? "'--force' is given" : (update ?? failure ?? info.staleness);
  if (verbose || dry) {
    reporter.say(
      reason
        ? `${dry ? "Would build" : "Building"} project '${name}', because ${reason}.`
        : `Project '${name}' is up to date.`,
    );
  }
  if (!reason || dry) return [];
  const outcome = compile(project, reporter);
  return [...outcome.diagnostics, ...failureToChange(info.path, () => info.save(outcome))];
}

/** A run without `--build`. With `incremental`, it repeats the last report if nothing has changed since. */
export function compileUnlessCurrent(project: Project, reporter: Reporter): readonly Diagnostic[] {
  const { options, path, files } = project.config;
  const { incremental, listFiles, listFilesOnly } = options as Record<string, unknown>;
  const isRecorded = incremental && path && files.length > 0 && !listFiles && !listFilesOnly && !reporter.flags.fix;
  if (!isRecorded) return compile(project, reporter).diagnostics;
  const info = new BuildInfo(project, reporter.flags.emit ?? "js");
  if (!info.staleness && !reporter.flags.updateBaseline) return info.diagnostics;
  project.noteAllLookups();
  const outcome = compile(project, reporter);
  try {
    info.save(outcome);
  } catch (error) {
    reporter.say(
      `Cannot write '${relativePath(reporter.cwd, info.path)}', so the next run starts afresh: ${reasonFor(error)}.`,
    );
  }
  return outcome.diagnostics;
}
