import { readFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { OnEndResult, OnResolveArgs, PartialMessage, PluginBuild, ResolveResult } from "esbuild";
import { helpFor } from "../../diagnostics/catalogue.ts";
import type { Diagnostic, Location, NoLocation } from "../../diagnostics/diagnostic.ts";
import { printable } from "../../diagnostics/format.ts";
import { inlineComment } from "../../emit/source-map.ts";
import { getOrCreate } from "../../text/collections.ts";
import { readText } from "../../text/files.ts";
import { Lines } from "../../text/lines.ts";
import { relativePath } from "../../text/paths.ts";
import { Host, type Verdict } from "../shared/host.ts";
import type { Options } from "../shared/options.ts";
import { candidatesFor, EXTENSIONS, findSource, isPathLike, splitId } from "../../program/specifiers.ts";

const ESBUILD_EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".css", ".json"];

export function setUpEsbuild(build: PluginBuild, options: Options): void {
  const { initialOptions } = build;
  const host = new Host(initialOptions.absWorkingDir ?? process.cwd(), options);
  let messages = new Messages(host.root);
  initialOptions.resolveExtensions = [...(initialOptions.resolveExtensions ?? ESBUILD_EXTENSIONS), ...EXTENSIONS];

  build.onStart(() => {
    messages = new Messages(host.root);
    host.modules.clear();
  });

  // A relative path without an extension is left to `resolveExtensions`.
  build.onResolve({ filter: /^[^.]|\.[jt]sx?(?:\?|$)/ }, (request) =>
    request.pluginData === host || request.importer.includes("node_modules")
      ? undefined
      : resolveImport(build, host, request),
  );

  build.onLoad({ filter: /\.etsx?$/, namespace: "file" }, async ({ path, with: attributes }) => {
    if (!host.handles(path) || attributes.type) return undefined;
    const isFirst = host.meet(path) && host.modules.size === 1;
    const { code, map, diagnostics, dependencies } = host.compile(await readFile(path, "utf8"), path);
    // Only a module can ask for files to be watched, or keep the output from being written. So the first one waits.
    const verdict = isFirst ? await host.check("any") : { errors: [], warnings: [], inputs: [] };
    return {
      contents: code + inlineComment({ ...map, sources: [encodeURIComponent(basename(path))] }),
      loader: "js",
      ...messages.of({ ...verdict, errors: [...diagnostics, ...verdict.errors] }),
      watchFiles: [...dependencies, ...verdict.inputs],
      watchDirs: [...new Set(verdict.inputs.map((input) => dirname(input)))],
    };
  });

  // Other entry points may belong to other projects.
  build.onEnd(async () =>
    host.modules.size === 1 ? undefined : messages.of(await host.check(host.modules.size === 0 ? "any" : [])),
  );
  build.onDispose(() => void host.close());
}

async function resolveImport(
  build: PluginBuild,
  host: Host,
  request: OnResolveArgs,
): Promise<ResolveResult | undefined> {
  const { importer, resolveDir, kind } = request;
  const [path, query] = splitId(request.path);
  const resolve = (specifier: string): Promise<ResolveResult> =>
    build.resolve(specifier + query, { importer, resolveDir, kind, pluginData: host, with: request.with });
  if (isPathLike(path)) {
    const source = findSource(path, resolveDir, EXTENSIONS);
    return source ? resolve(source) : undefined;
  }
  const { platform = "browser", conditions = [] } = build.initialOptions;
  const found = host.resolver.find(path, importer, [
    kind === "require-call" ? "require" : "import",
    platform,
    ...conditions,
  ]);
  // An alias of esbuild's own may lead to the `.js` name of a source.
  const candidates = found ? [found.path] : /\.jsx?$/.test(path) ? candidatesFor(path, EXTENSIONS) : [];
  if (candidates.length === 0) return undefined;
  const usual = await resolve(path);
  if (usual.errors.length === 0 && (usual.external || !found?.isCertain)) return undefined;
  for (const candidate of candidates) {
    const resolved = await resolve(candidate);
    if (resolved.errors.length === 0) return resolved;
  }
  return undefined;
}

/** Diagnostics as esbuild's own messages, each once in a build. */
class Messages {
  readonly #seen = new Set<string>();
  readonly #files = new Map<string, Lines>();

  constructor(readonly root: string) {}

  of({ errors, warnings }: Verdict): OnEndResult {
    const convert = (diagnostics: readonly Diagnostic[]): PartialMessage[] =>
      diagnostics.filter((each) => this.#isNew(each)).map((each) => this.#convert(each));
    return { errors: convert(errors), warnings: convert(warnings) };
  }

  #isNew({ file, line, column, message }: Diagnostic): boolean {
    return this.#seen.size < this.#seen.add([file, line, column, message].join()).size;
  }

  #convert(diagnostic: Diagnostic): PartialMessage {
    const { code, message, related } = diagnostic;
    const help = helpFor(diagnostic);
    const notes = related.map((step) => ({ text: printable(step.message), location: this.#locate(step) }));
    return {
      text: printable(`TS${code}: ${message}`),
      location: this.#locate(diagnostic),
      notes: help ? [...notes, { text: help }] : notes,
    };
  }

  /** esbuild counts columns in bytes, from 0. */
  #locate({ file, line, column, endLine, endColumn }: Location | NoLocation): PartialMessage["location"] {
    if (file === null) return null;
    const lines = getOrCreate(this.#files, file, () => new Lines(readText(file) ?? ""));
    const lineText = printable(lines.textOf(line - 1).trimEnd(), () => "?");
    const length = Buffer.byteLength(lineText.slice(column - 1, endLine === line ? endColumn - 1 : undefined));
    return {
      file: relativePath(this.root, file),
      line,
      column: Buffer.byteLength(lineText.slice(0, column - 1)),
      length,
      lineText,
    };
  }
}
