import { basename, normalize } from "node:path";
import { JsxEmit, ScriptTarget } from "typescript/sync";
import type { LoaderContext } from "webpack";
import type { TransformResult } from "../../emit/result.ts";
import type { SourceMap } from "../../emit/source-map.ts";
import { Transformer } from "../../emit/transform.ts";
import { describe, withoutStack } from "../../plugins/shared/messages.ts";
import { ModuleCompiler } from "../../plugins/shared/module-compiler.ts";
import { getOrCreate } from "../../text/collections.ts";
import { absolutePath } from "../../text/paths.ts";
import {
  ACTIONS_NAME,
  declareActions,
  hasActions,
  IMPLEMENTATION,
  reexportActions,
  withoutDirective,
} from "./actions.ts";
import { overlookedExport } from "./static-exports.ts";

/* Runs before Next's own compiler, and leaves JSX, new syntax and directives such as "use client" to it. */

export interface LoaderOptions {
  /** Turbopack can be told that the result is TypeScript. Under webpack, Next goes by the file's extension. */
  readonly emit: "js" | "ts";
  /** Is not read. It outdates a cache. */
  readonly version: string;
}

type Loader = LoaderContext<LoaderOptions>;

const AS_WRITTEN = { target: ScriptTarget.ESNext, jsx: JsxEmit.Preserve };
const transformer = new Transformer();
const compilers = new Map<string, ModuleCompiler>();

function toJavaScript(loader: Loader, text: string, path: string): TransformResult {
  const compiler = getOrCreate(compilers, absolutePath(loader.rootContext), (root) => new ModuleCompiler(root));
  const result = compiler.compile(text, path, AS_WRITTEN);
  for (const dependency of result.dependencies) loader.addDependency(normalize(dependency));
  return result;
}

function compile(loader: Loader, text: string): { code: string; map?: SourceMap } {
  const { emit } = loader.getOptions();
  const { resourceQuery, rootContext } = loader;
  const path = absolutePath(loader.resourcePath);
  if (basename(path) === ACTIONS_NAME) return { code: declareActions(resourceQuery) };
  const overlooked = overlookedExport(text, path, rootContext);
  if (overlooked) throw new Error(overlooked);
  const { code, map, diagnostics } =
    emit === "js"
      ? toJavaScript(loader, text, path)
      : transformer.transform(text, { fileName: path, emit, options: AS_WRITTEN });
  if (diagnostics.length > 0) throw new SyntaxError(describe(diagnostics, rootContext));
  if (emit === "js" || !hasActions(code)) return { code, map };
  return resourceQuery === IMPLEMENTATION
    ? { code: withoutDirective(code), map }
    : { code: reexportActions(text, path) };
}

export default function load(this: Loader, text: string): void {
  try {
    const { code, map } = compile(this, text);
    this.callback(null, code, map && { ...map, file: this.resourcePath });
  } catch (error) {
    this.callback(withoutStack(error as Error));
  }
}
