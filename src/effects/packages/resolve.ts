/* Finds the JavaScript that a specifier loads, as Node does, with a bundler's leniency about extensions. */

import { dirname } from "node:path";
import { resolveExports, resolveImports, type PathConditions, type PathConditionsMap } from "resolve-pkg-maps";
import { Files } from "./files.ts";
import { absolutePath, ancestorsOf } from "../../text/paths.ts";

export type Loader = "import" | "require";

const ENDINGS = ["", ".js", ".mjs", ".cjs", ".json"];

/** The directory of the package that has a file. A manifest without a name only sets the module format. */
export function packageAround(files: Files, file: string): string | undefined {
  for (const folder of ancestorsOf(dirname(file)))
    if (typeof files.manifestIn(folder)?.name === "string") return folder;
  return undefined;
}

function fileAt(files: Files, path: string, loader: Loader): string | undefined {
  const withEnding = (stem: string): string | undefined =>
    ENDINGS.map((ending) => stem + ending).find((each) => files.exists(each));
  const found = withEnding(path);
  if (found) return found;
  const { main, module } = files.manifestIn(path) ?? {};
  for (const entry of [loader === "import" && module, main, "."]) {
    const stem = typeof entry === "string" && absolutePath(path, entry);
    const file = stem && ((stem !== path && withEnding(stem)) || withEnding(`${stem}/index`));
    if (file) return file;
  }
  return undefined;
}

function mapped(files: Files, directory: string, specifier: string, loader: Loader): string | undefined {
  const { exports, imports } = files.manifestIn(directory)!;
  for (const condition of [loader, loader === "import" ? "require" : "import"]) {
    try {
      const [target] = specifier.startsWith("#")
        ? resolveImports(imports as PathConditionsMap, specifier, ["node", condition])
        : resolveExports(exports as PathConditions, specifier, ["node", condition]);
      if (target) return find(files, target, `${directory}/package.json`, loader);
    } catch {
      // It has no entry for these conditions.
    }
  }
  return undefined;
}

function find(files: Files, specifier: string, importer: string, loader: Loader): string | undefined {
  if (/^\.\.?(?:\/|$)/.test(specifier)) return fileAt(files, absolutePath(dirname(importer), specifier), loader);
  if (specifier.startsWith("#")) {
    const own = packageAround(files, importer);
    return own && mapped(files, own, specifier, loader);
  }
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  for (const folder of name ? ancestorsOf(dirname(importer)) : []) {
    const directory = absolutePath(folder, "node_modules", name!);
    const manifest = files.manifestIn(directory);
    if (manifest)
      return manifest.exports
        ? mapped(files, directory, subpath!.slice(1), loader)
        : fileAt(files, directory + subpath, loader);
  }
  return undefined;
}

/** The real path of the file, if there is one. */
export function resolveModule(files: Files, specifier: string, importer: string, loader: Loader): string | undefined {
  const found = find(files, specifier, importer, loader);
  return found && files.realPathOf(found);
}
