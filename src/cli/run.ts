import { dirname } from "node:path";
import { entries } from "../diagnostics/catalogue.ts";
import { diagnosticsOf, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { explain, explainAll } from "../diagnostics/explain.ts";
import { Compiler } from "../program/compiler.ts";
import { configFileAt, type ConfigRequest } from "../program/config.ts";
import { Disk } from "../program/disk.ts";
import { optionError } from "../program/options.ts";
import { Project } from "../project/project.ts";
import { isInside } from "../text/paths.ts";
import { versionOf } from "../version.ts";
import { build, buildOrder, compileUnlessCurrent } from "./build.ts";
import { compile } from "./compile.ts";
import { checkFlags, requestFor, type Flags } from "./flags.ts";
import { HELP } from "./help.ts";
import { init } from "./init.ts";
import type { Reporter } from "./reporter.ts";
import { showConfig } from "./show-config.ts";
import { print } from "./terminal.ts";
import { usageWarnings } from "./warnings.ts";
import type { Watched } from "./watch.ts";

/** Does what the command line says. Gives the diagnostics to report, unless the command has none or goes on running. */
export async function run(reporter: Reporter, rest: readonly string[]): Promise<readonly Diagnostic[] | undefined> {
  const { cwd, flags } = reporter;
  checkFlags(flags);
  const answer = answerTo(flags, cwd);
  if (answer) return void print("stdout", `${answer}\n`);
  if (flags.lsp) return (await import("../editor/server.ts")).serve();

  const compiler = new Compiler(cwd, new Disk(), !flags.watch && !flags.fix && !flags.build);
  const request = requestFor(compiler.api, flags, rest);
  if (flags.report) {
    const { writeReport } = await import("../report/write.ts");
    return void reporter.say(writeReport(compiler, request, flags.report, reporter.progress).join("\n"));
  }
  const project = new Project(cwd, request, compiler.disk, compiler);
  if (flags.showConfig) return void print("stdout", `${showConfig(project.config)}\n`);
  reporter.warn(usageWarnings(compiler, flags, request));
  if (flags.watch) {
    const watched = flags.build
      ? watchedBuild(compiler, request, reporter)
      : watchedProject(project, request, reporter);
    const { watch } = await import("./watch.ts");
    return void (await watch(watched, reporter, !rest.some((arg) => /^--preserveWatchOutput$/i.test(arg))));
  }
  if (flags.build) return build(buildOrder(compiler, request), request, reporter);
  const unfixed = flags.fix ? (await import("./fix.ts")).fix(project, reporter) : [];
  return [...unfixed, ...compileUnlessCurrent(project, reporter)];
}

function answerTo(flags: Flags, cwd: string): string | undefined {
  if (flags.help) return HELP;
  if (flags.version) return `Version ${versionOf("errorscript")} (TypeScript ${versionOf("typescript")})`;
  if (flags.init) return init(cwd);
  if (flags.explain === undefined) return undefined;
  if (flags.explain === "all") return explainAll();
  const entry = entries.find(({ code }) => String(code) === flags.explain!.replace(/^TS/i, ""));
  if (entry) return explain(entry);
  throw optionError(
    `'${flags.explain}' is not a code of ErrorScript's. These are: ${entries.map(({ code }) => code).join(", ")}.`,
  );
}

function watchedProject(project: Project, { tsconfig, files }: ConfigRequest, reporter: Reporter): Watched {
  const { disk, cwd } = project;
  const config = tsconfig ? configFileAt(disk, tsconfig) : files ? undefined : disk.findUpwards(cwd, "tsconfig.json");
  if (config && !disk.has(config)) void project.config;
  return {
    root: config ? dirname(config) : cwd,
    notice(paths) {
      for (const path of paths) project.touch(path);
      return project.isStale;
    },
    run() {
      let inputs: readonly string[] = [];
      const diagnostics = diagnosticsOf(() => {
        const outcome = compile(project, reporter);
        inputs = project.inputs;
        return outcome.diagnostics;
      });
      return { diagnostics, inputs };
    },
  };
}

function watchedBuild(first: Compiler, request: ConfigRequest, reporter: Reporter): Watched {
  let compiler = first;
  let configs = buildOrder(compiler, request);
  const isOutput = (path: string): boolean =>
    configs.some(({ options, files }) => {
      const directories = [options.outDir, options.declarationDir].filter((each) => each !== undefined);
      const isBesideSource = /\.(?:d\.[cm]?ts|[cm]?jsx?)$/.test(path) && !files.includes(path);
      return options.outDir
        ? directories.some((directory) => isInside(directory, path))
        : files.length > 0 && isBesideSource;
    });
  return {
    root: configs.at(-1)!.directory,
    notice: (paths) => !paths.every(isOutput),
    run() {
      if (!compiler.isAlive) {
        void compiler.close();
        compiler = new Compiler(compiler.cwd, compiler.disk);
      }
      const diagnostics = diagnosticsOf(() => build((configs = buildOrder(compiler, request)), request, reporter));
      return {
        diagnostics,
        inputs: configs.flatMap(({ directory, configFiles }) => [directory, ...configFiles.keys()]),
      };
    },
  };
}
