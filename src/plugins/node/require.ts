/* Where no hook sees `require`, its loader is patched, as by every tool of this kind. */

import Module, { createRequire } from "node:module";
import { absolutePath } from "../../text/paths.ts";
import { compile, findFile, isOurs } from "./modules.ts";

interface Loader {
  _resolveFilename(request: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
}

export function patchResolution(): void {
  const loader = Module as unknown as Loader;
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, ...rest) => {
    const found = parent?.filename ? findFile(request, parent.filename, ["node", "require"]) : undefined;
    try {
      return resolveFilename(found?.isCertain ? found.path : request, parent, ...rest);
    } catch (error) {
      if (!found) throw error;
      return resolveFilename(found.path, parent, ...rest);
    }
  };
}

export function patchLoading(): void {
  const { extensions } = createRequire(import.meta.url);
  for (const extension of [".ets", ".etsx", ".ts", ".tsx", ".mts", ".cts"]) {
    const load = extensions[extension] ?? extensions[".js"];
    extensions[extension] = (module, file) => {
      const path = absolutePath(file);
      if (!isOurs(path)) return load(module, file);
      // An ES module that is required would have its imports resolved without any hook.
      const { source } = compile(path, "commonjs");
      return (module as unknown as { _compile(source: string, file: string): unknown })._compile(source, file);
    };
  }
}
