/* TypeScript names a type by any path that leads to it. Which of those would a person import from? */

import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { parse } from "jsonc-parser";
import * as ts from "typescript/ast";
import { isPathLike, splitPackageName, targetsInPaths } from "../program/specifiers.ts";
import { absolutePath, ancestorsOf } from "../text/paths.ts";
import type { Target } from "./fix.ts";

type Manifest = Readonly<Record<string, unknown>>;

const DEPENDENCIES = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/** Whether the file imports from there already, or it is a file of its own package or a package that it declares. */
export function isImportable(target: Target, specifier: string): boolean {
  const { source, analysis } = target;
  const { statements } = analysis.program.treeOf(source)!;
  const imported = statements
    .filter(ts.isImportDeclaration)
    .map((each) => (each.moduleSpecifier as ts.StringLiteral).text);
  if (imported.includes(specifier)) return true;
  if (/(?:^|\/)node_modules\//.test(specifier)) return false;

  const directory = dirname(source.path);
  const manifests = manifestsAbove(target, directory);
  if (isPathLike(specifier)) {
    const leadsThere = (path: string): boolean =>
      manifestsAbove(target, absolutePath(directory, path))[0]?.name === owner;
    const owner = manifestsAbove(target, absolutePath(directory, specifier))[0]?.name;
    return specifier.startsWith(".") && [".", ...imported.filter(isPathLike)].some(leadsThere);
  }
  const [name] = splitPackageName(specifier);
  const isAlias =
    specifier.startsWith("#") ||
    targetsInPaths(specifier, analysis.program.config).some((path) => isOwnFile(target, path));
  if (isBuiltin(specifier) || isAlias || imported.some((each) => splitPackageName(each)[0] === name)) return true;
  const names = [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`];
  const declared = manifests.flatMap((manifest) =>
    DEPENDENCIES.flatMap((key) => Object.keys(Object(manifest[key]) as object)),
  );
  return manifests[0]?.name === name || names.some((each) => declared.includes(each));
}

/** A pattern such as `*` also fits the names of packages. */
function isOwnFile({ analysis }: Target, path: string): boolean {
  const stem = path.replace(/\.[cm]?[jt]sx?$/, "");
  return !stem.includes("/node_modules/") && analysis.program.sources.some((source) => source.path.startsWith(stem));
}

/** The nearest first. One that has neither a name nor dependencies only sets the module format. */
function manifestsAbove({ analysis }: Target, directory: string): Manifest[] {
  const { disk } = analysis.program.compiler;
  return ancestorsOf(directory)
    .map((each) => Object(parse(disk.read(absolutePath(each, "package.json")) ?? "")) as Manifest)
    .filter((manifest) => ["name", ...DEPENDENCIES].some((key) => key in manifest));
}
