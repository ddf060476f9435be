import { basename } from "node:path";
import { JsxEmit, ModuleKind, ScriptTarget, type CompilerOptions } from "typescript/sync";
import type { LoaderContext } from "webpack";
import type { SourceMap } from "../../emit/source-map.ts";
import { Transformer } from "../../emit/transform.ts";
import { describe, withoutStack } from "../../plugins/shared/messages.ts";
import { Disk } from "../../program/disk.ts";
import { Configs } from "../../project/configs.ts";
import { getOrCreate } from "../../text/collections.ts";
import { absolutePath, isInstalled } from "../../text/paths.ts";
import {
  ACTIONS_NAME,
  declareActions,
  hasActions,
  IMPLEMENTATION,
  reexportActions,
  withoutDirective,
} from "./actions.ts";
import { overlookedExport } from "./static-exports.ts";

/* Runs before Next's own compiler, and leaves JSX and directives such as "use client" to it. */

export interface LoaderOptions {
  /** Turbopack can be told that the result is TypeScript. Under webpack, Next goes by the file's extension. */
  readonly emit: "js" | "ts";
  /** Is not read. It outdates a cache. */
  readonly version: string;
}

const transformer = new Transformer();
const configs = new Map<string, Configs>();

function optionsFor(loader: LoaderContext<LoaderOptions>, path: string): CompilerOptions | undefined {
  if (isInstalled(path)) return undefined;
  const config = getOrCreate(configs, absolutePath(loader.rootContext), (root) => new Configs(root, new Disk())).of(
    path,
  );
  for (const file of config?.configFiles.keys() ?? []) loader.addDependency(file);
  return config?.options;
}

function compile(loader: LoaderContext<LoaderOptions>, text: string): { code: string; map?: SourceMap } {
  const { emit } = loader.getOptions();
  const { resourceQuery, rootContext } = loader;
  const fileName = absolutePath(loader.resourcePath);
  if (basename(fileName) === ACTIONS_NAME) return { code: declareActions(resourceQuery) };
  const overlooked = overlookedExport(text, fileName, rootContext);
  if (overlooked) throw new Error(overlooked);
  const options = {
    ...(emit === "js" && optionsFor(loader, fileName)),
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: undefined,
    rewriteRelativeImportExtensions: false,
    jsx: JsxEmit.Preserve,
  };
  const { code, map, diagnostics } = transformer.transform(text, { fileName, emit, options });
  if (diagnostics.length > 0) throw new SyntaxError(describe(diagnostics, rootContext));
  if (emit === "js" || !hasActions(code)) return { code, map };
  return resourceQuery === IMPLEMENTATION
    ? { code: withoutDirective(code), map }
    : { code: reexportActions(text, fileName) };
}

export default function load(this: LoaderContext<LoaderOptions>, text: string): void {
  try {
    const { code, map } = compile(this, text);
    this.callback(null, code, map && { ...map, file: this.resourcePath });
  } catch (error) {
    this.callback(withoutStack(error as Error));
  }
}
