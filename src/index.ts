import { ModuleKind, ScriptTarget, JsxEmit } from "typescript/sync";
import { ConfigError, type Diagnostic } from "./diagnostics/diagnostic.ts";
import type { TransformResult } from "./emit/result.ts";
import { Transformer } from "./emit/transform.ts";
import { fromConfigDiagnostic } from "./program/native-diagnostics.ts";
import {
  checkOptions,
  LANGUAGE_OPTIONS,
  oneOf,
  OBJECT,
  pickLanguage,
  STRING,
  STRINGS,
  type LanguageOptions,
} from "./program/options.ts";
import { Project as LiveProject } from "./project/project.ts";
import { absolutePath } from "./text/paths.ts";

export { ConfigError, type Diagnostic, type RelatedLocation } from "./diagnostics/diagnostic.ts";
export type { SourceMap } from "./emit/source-map.ts";
export type { TransformResult } from "./emit/result.ts";
export type { LanguageOptions } from "./program/options.ts";
export {
  generate,
  parse,
  traverse,
  type Clauses,
  type GenerateOptions,
  type ParseOptions,
} from "./syntax/babel/tree.ts";

export interface TransformOptions {
  /** Names the file in the map and in diagnostics. `.etsx` turns JSX on. Default: `input.ets`. */
  readonly fileName?: string;
  /** `"ts"` only erases the clauses. Default: `"js"`. */
  readonly emit?: "js" | "ts";
  /** As in `tsconfig.json`. By default, the syntax and the kind of module are left as they are. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
}

const transformer = new Transformer();

/** Compiles one file without checking it. Specifiers that end in `.ets` are rewritten to `.js`. */
export function transform(text: string, settings: TransformOptions = {}): TransformResult {
  checkOptions({ fileName: STRING, emit: oneOf("js", "ts"), compilerOptions: OBJECT }, settings);
  const { fileName = "input.ets", emit = "js", compilerOptions } = settings;
  const parsed =
    compilerOptions &&
    transformer.api.parseJsonConfigFileContent(
      { compilerOptions, files: [fileName] },
      { configDirectory: process.cwd() },
    );
  if (parsed?.errors.length) throw new ConfigError(parsed.errors.map((error) => fromConfigDiagnostic(error)));
  const options = {
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    jsx: JsxEmit.Preserve,
    ...parsed?.options,
  };
  return transformer.transform(text, { fileName, emit, options, extensionFor: () => ".js" });
}

export interface ProjectOptions extends LanguageOptions {
  /** What relative paths start from. Default: the working directory. */
  readonly cwd?: string;
  /** A config file or its directory. Default: the nearest `tsconfig.json`, or else all files under `cwd`. */
  readonly tsconfig?: string;
  /** The files to check, in place of those that a config lists. */
  readonly files?: readonly string[];
}

export interface Project {
  /** TypeScript's diagnostics and ours, in file order, with absolute paths. Only what has changed is checked again. */
  check(): Diagnostic[];
  /** Gives a file an unsaved text. Without a text, reads it from disk again: it may have been created or deleted. */
  update(file: string, text?: string): void;
  /** Ends the checker's process. */
  close(): void;
}

/** Opens a project. This and `check` throw a `ConfigError` if the options or the config are unusable. */
export function openProject(options: ProjectOptions = {}): Project {
  checkOptions({ ...LANGUAGE_OPTIONS, cwd: STRING, tsconfig: STRING, files: STRINGS }, options);
  const { cwd = process.cwd(), tsconfig, files } = options;
  let project: LiveProject | undefined = new LiveProject(cwd, { tsconfig, files, language: pickLanguage(options) });
  function open(): LiveProject {
    if (!project) throw new Error("The project is closed.");
    return project;
  }
  try {
    void project.config;
  } catch (error) {
    void project.close();
    throw error;
  }
  return {
    check: () => [...open().check()],
    update(file, text) {
      const path = absolutePath(cwd, file);
      open().disk.setUnsaved(path, text);
      open().touch(path);
    },
    close() {
      void project?.close();
      project = undefined;
    },
  };
}
