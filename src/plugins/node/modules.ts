/* What Node's hooks, of either kind, do with a specifier and a file. They compile the project's TypeScript too. */

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { ModuleKind } from "typescript/sync";
import { inlineComment } from "../../emit/source-map.ts";
import { Disk } from "../../program/disk.ts";
import { findSource, isPathLike, splitId } from "../../program/specifiers.ts";
import { readText } from "../../text/files.ts";
import { absolutePath, isErrorScript, isInstalled, isTypeScript } from "../../text/paths.ts";
import { describe, withoutStack } from "../shared/messages.ts";
import { ModuleCompiler } from "../shared/module-compiler.ts";
import type { Resolution } from "../shared/resolver.ts";

export type Format = "module" | "commonjs";

const COMMONJS_NAMES = ["exports", "require", "module", "__filename", "__dirname"];
const USES_COMMONJS = /\b(?:require\s*[(.]|module\.|exports\s*[.[]|__filename|__dirname)/;

const compiler = new ModuleCompiler(absolutePath());

/** For `require`, whose specifiers are paths. */
export function findFile(specifier: string, parent: string, conditions: readonly string[]): Resolution | undefined {
  if (!isPathLike(specifier)) return compiler.resolver.find(specifier, parent, conditions);
  const path = findSource(specifier, dirname(parent));
  return path ? { path, isCertain: true } : undefined;
}

/** For `import`, whose specifiers are URLs, with escapes, a query and a fragment. Gives a URL. */
export function findUrl(specifier: string, parentUrl: string, conditions: readonly string[]): Resolution | undefined {
  if (!parentUrl.startsWith("file:")) return undefined;
  const find = (name: string, suffix: string): Resolution | undefined => {
    const found = findFile(name, fileURLToPath(parentUrl), conditions);
    return found && { ...found, path: pathToFileURL(found.path).href + suffix };
  };
  // To the checker, a `#` or a `%` is part of the name.
  const asWritten = find(...splitId(specifier));
  if (asWritten || !(isPathLike(specifier) || specifier.startsWith("file:"))) return asWritten;
  const url = new URL(specifier, parentUrl);
  // Node refuses these with a message of its own.
  return url.host || /%2f|%5c|%(?![\da-f]{2})/i.test(url.pathname)
    ? undefined
    : find(fileURLToPath(url), url.search + url.hash);
}

export function isOurs(path: string): boolean {
  return isErrorScript(path) || (isTypeScript(path) && !isInstalled(path));
}

export function pathOf(url: string): string {
  return url.startsWith("file:") ? absolutePath(fileURLToPath(url)) : "";
}

/** Throws a `SyntaxError` for a file that does not compile. */
export function compile(path: string, wanted?: "commonjs"): { format: Format; source: string } {
  const isCommonJs = wanted === "commonjs" || path.endsWith(".cts");
  const overrides = isCommonJs ? { module: ModuleKind.CommonJS, verbatimModuleSyntax: false } : {};
  const { code, map, diagnostics } = compiler.compile(readFileSync(path, "utf8"), path, overrides);
  if (diagnostics.length > 0) throw withoutStack(new SyntaxError(describe(diagnostics, absolutePath())));
  return {
    format: isCommonJs || isWrittenAsCommonJs(code, path) ? "commonjs" : "module",
    source: code + inlineComment({ ...map, sources: [pathToFileURL(path).href] }),
  };
}

/** It uses the names of CommonJS, has none of the syntax of a module, and its package does not say that it is one. */
function isWrittenAsCommonJs(code: string, path: string): boolean {
  if (path.endsWith(".mts") || !USES_COMMONJS.test(code)) return false;
  try {
    compileFunction(code, COMMONJS_NAMES);
    const manifest = new Disk().findUpwards(dirname(path), "package.json");
    return (JSON.parse((manifest && readText(manifest)) ?? "{}") as { type?: string }).type !== "module";
  } catch {
    return false;
  }
}
