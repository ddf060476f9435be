import { isAbsolute } from "node:path";
import {
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  NewLineKind,
  ScriptTarget,
} from "typescript/sync";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import type { Config } from "../program/config.ts";
import { compareText } from "../text/collections.ts";
import { absolutePath, relativePath } from "../text/paths.ts";

const CHOICES: Readonly<Record<string, object>> = {
  jsx: JsxEmit,
  module: ModuleKind,
  moduleDetection: ModuleDetectionKind,
  moduleResolution: ModuleResolutionKind,
  newLine: NewLineKind,
  target: ScriptTarget,
};
/** What TypeScript or `etsc` notes among the options, and what belongs on a command line only. */
const NOT_SHOWN = new Set([
  "configFilePath",
  "pathsBasePath",
  "disableSourceOfProjectReferenceRedirect",
  "ignoreConfig",
  "locale",
  "listFilesOnly",
]);

/** `etsc --showConfig`: one config that says all that the config, its bases and the flags say. */
export function showConfig({ options, language, references, files, directory, problems }: Config): string {
  if (problems.length > 0) throw new ConfigError(problems);
  const relative = (path: string): string => relativePath(directory, path).replace(/^(?!\.\.(?:\/|$))/, "./");
  const { pathsBasePath = directory } = options as { pathsBasePath?: string };

  function written(name: string, value: unknown): unknown {
    if (Array.isArray(value)) return value.map((each) => written(name, each));
    if (typeof value === "object")
      return Object.fromEntries(Object.entries(value ?? {}).map(([key, each]) => [key, written(name, each)]));
    const choice = Object.entries(CHOICES[name] ?? {}).find(([, each]) => each === value)?.[0];
    if (choice) return choice.replace(/^React(?=.)/, "react-").toLowerCase();
    if (typeof value !== "string") return value;
    if (name === "lib") return value.replace(/^lib\.|\.d\.ts$/g, "");
    if (name === "paths") return relative(absolutePath(pathsBasePath, value));
    return isAbsolute(value) && !name.endsWith("Root") ? relative(value) : value;
  }

  const compilerOptions = Object.entries(options)
    .filter(([name]) => !NOT_SHOWN.has(name))
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, value]) => [name, written(name, value)]);
  const config = {
    compilerOptions: Object.fromEntries(compilerOptions),
    errorscript: {
      ...language,
      packs: language.packs.map(relative),
      baseline: language.baseline && relative(language.baseline),
    },
    ...(references.length > 0 && { references: references.map(({ path }) => ({ path: relative(path) })) }),
    files: files.map(relative),
  };
  return JSON.stringify(config, undefined, 4);
}
