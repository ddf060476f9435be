import { ConfigError, diagnosticsOf, type Diagnostic, type Severity } from "../../diagnostics/diagnostic.ts";
import { Configs } from "../../project/configs.ts";
import { Workspace } from "../../project/workspace.ts";
import { getOrCreate } from "../../text/collections.ts";
import { absolutePath, isErrorScript, relativePath } from "../../text/paths.ts";
import { Runs } from "./runs.ts";

/* The rules that show ErrorScript's diagnostics. There are two, because a rule has one severity. */

interface SourceCode {
  readonly text: string;
}

interface Context {
  readonly cwd: string;
  readonly filename: string;
  readonly physicalFilename: string;
  readonly sourceCode: SourceCode;
  report(problem: { message: string; loc: object }): void;
}

export interface Rule {
  readonly meta: { readonly type: "problem"; readonly docs: { readonly description: string }; readonly schema: [] };
  // ESLint's own type for the context is not ours to import.
  create(context: unknown): { Program(): void };
}

const workspace = new Workspace({ root: absolutePath() });
const configs = new Configs(absolutePath(), workspace.disk);
const runs = new Runs();
let unsaved: string | undefined;

/** Checking a project takes its time, and a `.ts` file may belong to one that has nothing to do with us. */
function checksTs(path: string): boolean {
  try {
    return configs.of(path)?.language.checkTs === true;
  } catch (error) {
    if (error instanceof ConfigError) return false;
    throw error;
  }
}

/** ESLint's text differs from the file in an editor, and between the passes of `--fix`. */
function useText(path: string, text: string): void {
  const { disk } = workspace;
  if (unsaved) {
    disk.setUnsaved(unsaved, undefined);
    workspace.touch(unsaved);
  }
  unsaved = disk.read(path) === text ? undefined : path;
  if (unsaved) disk.setUnsaved(path, text);
  workspace.touch(path);
}

function check(path: string, text: string): readonly Diagnostic[] {
  if (!isErrorScript(path) && !checksTs(path)) return [];
  return runs.visit(path, (isNewRun) => {
    if (isNewRun) workspace.touchAll();
    useText(path, text);
    return diagnosticsOf(() =>
      workspace
        .projectFor(path)
        .check()
        .filter(({ file, source }) => source === "errorscript" && (file === path || file === null)),
    );
  });
}

/** Both rules share one check of a text. */
const checks = new WeakMap<SourceCode, readonly Diagnostic[]>();

function report(context: Context, severity: Severity): void {
  const { cwd, filename, physicalFilename, sourceCode } = context;
  // A block of code in another file is in no project.
  if (filename !== physicalFilename) return;
  const path = absolutePath(cwd, filename);
  for (const diagnostic of getOrCreate(checks, sourceCode, ({ text }) => check(path, text))) {
    if (diagnostic.severity !== severity) continue;
    const { file, line, column, endLine, endColumn, code, message, related } = diagnostic;
    // A problem in the config has its place in another file.
    const cited = file !== null && file !== path ? diagnostic : related.at(-1);
    const see = cited ? `, see ${relativePath(cwd, cited.file)}:${cited.line}` : "";
    const loc =
      file === path
        ? { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } }
        : { line: 1, column: 0 };
    context.report({ message: `${message} (TS${code}${see})`, loc });
  }
}

export function ruleFor(severity: "error" | "warning"): Rule {
  return {
    meta: { type: "problem", docs: { description: `Report ErrorScript's ${severity}s` }, schema: [] },
    create: (context) => ({ Program: () => report(context as Context, severity) }),
  };
}
