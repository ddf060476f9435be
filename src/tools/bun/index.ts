import { dirname } from "node:path";
import { createDiagnostic } from "../../diagnostics/catalogue.ts";
import { locate } from "../../diagnostics/diagnostic.ts";
import { erase } from "../../emit/erase.ts";
import { describe } from "../../plugins/shared/messages.ts";
import { candidatesFor, EXTENSIONS, findSource, isPathLike } from "../../program/specifiers.ts";
import { findExtensions } from "../../syntax/extensions.ts";
import { applyEdits } from "../../text/edits.ts";
import { readText } from "../../text/files.ts";
import { Lines } from "../../text/lines.ts";
import { absolutePath, isErrorScript } from "../../text/paths.ts";

/* `errorscript/bun`. It only erases clauses, and Bun compiles the rest: the checker's client needs Node. */

interface Builder {
  onResolve(
    constraints: { filter: RegExp },
    resolve: (request: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(
    constraints: { filter: RegExp },
    load: (request: { path: string }) => { contents: string; loader: "ts" | "tsx" },
  ): unknown;
}

interface Plugin {
  readonly name: string;
  setup(builder: Builder): void;
}

interface Bun {
  plugin(plugin: Plugin): void;
  resolveSync(specifier: string, directory: string): string;
}

const bun = (globalThis as { Bun?: Bun }).Bun;

/** All code keeps its line and its column, so that Bun's stacks and source maps hold for the original. */
function load(path: string): string {
  const text = readText(path);
  if (text === undefined) throw new Error(`Cannot read ${path}.`);
  const extensions = findExtensions(text, path);
  const problems = extensions.problems.map((problem) =>
    createDiagnostic(problem.kind, problem.values, locate(absolutePath(path), new Lines(text), problem)),
  );
  // For an `Error`, Bun would print our own code and stack above the message.
  if (problems.length > 0) throw describe(problems, absolutePath());
  return applyEdits(text, erase(text, extensions, { keepsColumns: true }));
}

let isResolving = false;

/** An alias from `paths`, or a file of a package, is Bun's to resolve. It is asked again with our extensions. */
function resolve(specifier: string, directory: string): string | undefined {
  if (isPathLike(specifier)) return findSource(specifier, directory, EXTENSIONS);
  // Bun calls its plugins for our own questions too.
  if (isResolving) return undefined;
  for (const candidate of [specifier, ...candidatesFor(specifier, EXTENSIONS)]) {
    try {
      isResolving = true;
      const found = bun?.resolveSync(candidate, directory);
      return candidate === specifier ? undefined : found;
    } catch {
      continue;
    } finally {
      isResolving = false;
    }
  }
  return undefined;
}

const plugin: Plugin = {
  name: "errorscript",
  setup(builder) {
    builder.onResolve({ filter: /[./#]/ }, ({ path, importer }) => {
      const found = importer ? resolve(path, dirname(importer)) : undefined;
      return found && isErrorScript(found) ? { path: found } : undefined;
    });
    builder.onLoad({ filter: /\.etsx?$/ }, ({ path }) => ({
      contents: load(path),
      loader: path.endsWith("x") ? "tsx" : "ts",
    }));
  },
};

// For `preload` in `bunfig.toml`.
bun?.plugin(plugin);

export default plugin;
