import { readFile } from "node:fs/promises";
import type { LoadHook, ResolveHook } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inlineComment } from "../../emit/source-map.ts";
import { isFile } from "../../text/files.ts";
import { absolutePath, isErrorScript, isInstalled } from "../../text/paths.ts";
import { describe, withoutStack } from "../shared/messages.ts";
import { ModuleCompiler } from "../shared/module-compiler.ts";
import {
  candidatesFor,
  EXTENSIONS,
  findSource,
  isPathLike,
  splitId,
  TYPESCRIPT_EXTENSIONS,
} from "../../program/specifiers.ts";

/* Node's module hooks. They compile the project's own TypeScript too, which not every Node can run. */

const ALL_EXTENSIONS = [...EXTENSIONS, ...TYPESCRIPT_EXTENSIONS];
const compiler = new ModuleCompiler(absolutePath());

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  const [path, query] = splitId(specifier);
  if (!parentURL?.startsWith("file:")) return next(specifier, context);
  if (isPathLike(path)) {
    const found = findSource(decodeURI(path), dirname(fileURLToPath(parentURL)), ALL_EXTENSIONS);
    return next(found ? pathToFileURL(found).href + query : specifier, context);
  }
  try {
    return await next(specifier, context);
  } catch (error) {
    // `exports` and `imports` may lead to the `.js` name of a source file.
    const { url } = error as { url?: string };
    const found = url?.startsWith("file:") && candidatesFor(fileURLToPath(url), ALL_EXTENSIONS).find(isFile);
    if (!found) throw error;
    return next(pathToFileURL(found).href, context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  const path = url.startsWith("file:") ? absolutePath(fileURLToPath(url)) : "";
  if (!isErrorScript(path) && !(/\.(?:m?ts|tsx)$/.test(path) && !isInstalled(path))) return next(url, context);
  const { code, map, diagnostics } = compiler.compile(await readFile(path, "utf8"), path);
  if (diagnostics.length > 0) throw withoutStack(new SyntaxError(describe(diagnostics, absolutePath())));
  return {
    format: "module",
    source: code + inlineComment({ ...map, sources: [pathToFileURL(path).href] }),
    shortCircuit: true,
  };
};
