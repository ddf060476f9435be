/* Finds the file that the checker takes a specifier to mean, where a bundler or Node would not find it. */

import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { resolveExports, resolveImports, type PathConditions, type PathConditionsMap } from "resolve-pkg-maps";
import { ConfigError } from "../../diagnostics/diagnostic.ts";
import type { Config } from "../../program/config.ts";
import { Disk } from "../../program/disk.ts";
import { findSource, isPathLike, splitPackageName, targetsInPaths } from "../../program/specifiers.ts";
import type { Configs } from "../../project/configs.ts";
import { isFile, readText } from "../../text/files.ts";
import {
  absolutePath,
  asTypeScript,
  isDeclarationFile,
  isErrorScript,
  isInstalled,
  isScript,
} from "../../text/paths.ts";

export interface Resolution {
  readonly path: string;
  /** Whether it holds even if the bundler finds something else, such as a package of the same name. */
  readonly isCertain: boolean;
}

interface Manifest {
  readonly name?: string;
  readonly main?: string;
  readonly exports?: PathConditions;
  readonly imports?: PathConditionsMap;
}

const disk = new Disk();

export class Resolver {
  constructor(readonly configs: Configs) {}

  /** For a specifier that is not a path: by `paths`, or by a manifest that names a file as it was before a rename. */
  find(specifier: string, importer: string, conditions: readonly string[] = ["import"]): Resolution | undefined {
    const from = absolutePath(importer);
    const isOurs = isAbsolute(importer) && isScript(from) && !isInstalled(from);
    if (!isOurs || isPathLike(specifier) || isBuiltin(specifier) || /^\0|^[a-z]+:/.test(specifier)) return undefined;
    const config = this.#configOf(from);
    const mapped = config && findByPaths(specifier, config);
    if (mapped) return { path: mapped, isCertain: isErrorScript(mapped) };
    const target = targetInPackage(specifier, dirname(from), [
      ...conditions,
      ...(config?.options.customConditions ?? []),
    ]);
    const path = target && (isErrorScript(target) && isFile(target) ? target : findSource(target, dirname(from)));
    return path ? { path: absolutePath(realpathSync(path)), isCertain: false } : undefined;
  }

  #configOf(path: string): Config | undefined {
    try {
      return this.configs.of(path);
    } catch (error) {
      // Compiling a module reports it.
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  }
}

function findByPaths(specifier: string, config: Config): string | undefined {
  for (const path of targetsInPaths(specifier, config)) {
    const found = isFile(path) ? path : (findSource(asTypeScript(path), config.directory) ?? findScript(path));
    // Declarations and installed packages are mapped for their types alone.
    if (found) return isDeclarationFile(found) || isInstalled(found) ? undefined : found;
  }
  return undefined;
}

function findScript(path: string): string | undefined {
  return [".js", ".jsx", "/index.js", "/index.jsx"].map((ending) => path + ending).find(isFile);
}

/** The path that a manifest gives for `#name` or `package/name`, whether there is such a file or not. */
function targetInPackage(specifier: string, directory: string, conditions: readonly string[]): string | undefined {
  const own = disk.findUpwards(directory, "package.json");
  const [name, subpath] = splitPackageName(specifier);
  try {
    const { name: ownName, imports = {}, exports: ownExports } = manifestAt(own);
    if (specifier.startsWith("#")) return inPackage(own, resolveImports(imports, specifier, conditions)[0]);
    const file =
      name === ownName && ownExports ? own : disk.findUpwards(directory, `node_modules/${name}/package.json`);
    const { exports, main = "index" } = manifestAt(file);
    return inPackage(file, exports ? resolveExports(exports, subpath, conditions)[0] : `./${subpath || main}`);
  } catch {
    // What is wrong with a manifest, or missing from it, is for the bundler to say.
    return undefined;
  }
}

function manifestAt(path: string | undefined): Manifest {
  return JSON.parse((path && readText(path)) ?? "{}") as Manifest;
}

function inPackage(manifest: string | undefined, target: string | undefined): string | undefined {
  return manifest && target?.startsWith("./") ? absolutePath(dirname(manifest), target) : undefined;
}
