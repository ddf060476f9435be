import { diagnosticKinds } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { explain, explainAll } from "../diagnostics/explain.ts";
import { Compiler } from "../program/compiler.ts";
import { Disk } from "../program/disk.ts";
import { optionError } from "../program/options.ts";
import { Project } from "../project/project.ts";
import { versionOf } from "../version.ts";
import { build, buildOrder, compileUnlessCurrent } from "./build.ts";
import { checkFlags, requestFor, type Flags } from "./flags.ts";
import { HELP } from "./help.ts";
import { init } from "./init.ts";
import type { Reporter } from "./reporter.ts";
import { showConfig } from "./show-config.ts";
import { print } from "./terminal.ts";
import { usageWarnings } from "./warnings.ts";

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
  if (flags.problems && !flags.showConfig) return (await import("./problems.ts")).problems(compiler, request, reporter);
  // A summary shows causes, which a check works out only if it needs them.
  const language = flags.summary ? { ...request.language, problems: true } : request.language;
  const project = new Project(cwd, { ...request, language }, compiler.disk, compiler);
  if (flags.showConfig) return void print("stdout", `${showConfig(project.config)}\n`);
  if (flags.summary)
    return void print("stdout", `${(await import("./summary.ts")).summariesFor(project, flags.summary)}\n`);
  reporter.warn(usageWarnings(compiler, flags, request));
  if (flags.watch) {
    const { watch, watchedBuild, watchedProject } = await import("./watch.ts");
    const watched = flags.build
      ? watchedBuild(compiler, request, reporter)
      : watchedProject(project, request, reporter);
    return void watch(watched, reporter, !rest.some((arg) => /^--preserveWatchOutput$/i.test(arg)));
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
  const entry = diagnosticKinds.find(({ code }) => String(code) === flags.explain!.replace(/^TS/i, ""));
  if (entry) return explain(entry);
  throw optionError(
    `'${flags.explain}' is not a code of ErrorScript's. These are: ${diagnosticKinds.map(({ code }) => code).join(", ")}.`,
  );
}
