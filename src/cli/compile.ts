import { record } from "../baseline/baseline.ts";
import { catalogue, diagnosticKindOf } from "../diagnostics/catalogue.ts";
import { isError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import { optionError } from "../program/options.ts";
import { baselineScopeOf } from "../project/baseline.ts";
import type { Project } from "../project/project.ts";
import { relativePath } from "../text/paths.ts";
import type { Reporter } from "./reporter.ts";

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly written: readonly string[];
}

/** Checks a project and writes its output, as its options say. */
export function compile(project: Project, reporter: Reporter): Outcome {
  const { options, files, path, references } = project.config;
  if (!path && files.length === 0) {
    throw optionError(
      `There is no tsconfig.json and no source file in '${project.cwd}'. 'etsc --help' shows the usage.`,
    );
  }
  if (files.length === 0 && references.length > 0) {
    reporter.say("This config has only references, so nothing was checked. 'etsc --build' follows them.");
    return { diagnostics: project.config.problems, written: [] };
  }
  const { listFiles, listFilesOnly, listEmittedFiles } = options as Record<string, unknown>;
  if (listFiles || listFilesOnly) for (const file of project.files) reporter.say(file);
  if (listFilesOnly) return { diagnostics: [], written: [] };

  if (reporter.flags.updateBaseline) updateBaseline(project, reporter);
  const checked = project.check(reporter.progress);
  if (options.noEmit || (options.noEmitOnError && checked.some(isError))) return { diagnostics: checked, written: [] };
  reporter.progress("Writing files");
  const { files: written, diagnostics } = project.emit(reporter.flags.emit ?? "js");
  if (listEmittedFiles) for (const output of written) reporter.say(`TSFILE: ${output}`);
  return { diagnostics: [...checked, ...diagnostics], written };
}

function updateBaseline(project: Project, reporter: Reporter): void {
  const { baseline } = project.config.language;
  if (!baseline) throw optionError("Option '--updateBaseline' needs '--baseline <file>', or 'baseline' in the config.");
  const amount = project.withSession((session) =>
    record(baselineScopeOf(session), baseline, project.cwd, session.check(reporter.progress)),
  );
  reporter.say(`Recorded ${count(amount, "diagnostic")} in '${relativePath(project.cwd, baseline)}'.`);
}

export function exitStatusFor(diagnostics: readonly Diagnostic[]): number {
  const errors = diagnostics.filter(isError);
  const isAboutSetup = (error: Diagnostic): boolean =>
    error.file === null ||
    /config[^/]*\.json$/.test(error.file) ||
    [catalogue.cannotWrite, catalogue.badOption].some((entry) => entry === diagnosticKindOf(error));
  return errors.some(isAboutSetup) ? 2 : errors.length > 0 ? 1 : 0;
}
