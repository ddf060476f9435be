/*
 * A new file, or a link that leads elsewhere, can change what an import means while no input changes. These are the
 * places where module resolution looks, and what it would see there.
 */

import { createHash } from "node:crypto";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Config } from "../program/config.ts";
import type { Source } from "../program/source.ts";
import {
  isPathLike,
  packageRootOf,
  possibleSpecifiers,
  splitPackageName,
  targetsInPaths,
} from "../program/specifiers.ts";
import { addTo, getOrCreate } from "../text/collections.ts";
import { readText } from "../text/files.ts";
import { absolutePath, ancestorsOf, isInside, isInstalled, relativePath } from "../text/paths.ts";

/** Paths start at the config's directory. */
export interface Lookups {
  /** Paths without an extension. */
  readonly stems: readonly string[];
  /** The names of packages, by the directory that they are imported from. */
  readonly packages: Readonly<Record<string, readonly string[]>>;
}

export function lookupsOf(config: Config, sources: readonly Source[]): Lookups {
  const { directory, options } = config;
  const { types = [], jsxImportSource = "react", rootDirs = [], typeRoots = [] } = options;
  const stems = new Set<string>();
  const packages = new Map<string, Set<string>>();

  function addPath(path: string): void {
    const root = rootDirs.find((each) => isInside(each, path));
    for (const each of root ? rootDirs.map((other) => other + path.slice(root.length)) : [path])
      stems.add(each.replace(/(?:\.d)?\.(?:etsx?|[cm]?[jt]sx?)$/, ""));
  }
  function addName(specifier: string, from: string): void {
    targetsInPaths(specifier, config).forEach(addPath);
    const [name] = splitPackageName(specifier);
    if (/^[\w@][\w./-]*$/.test(name)) getOrCreate(packages, from, () => new Set()).add(name);
  }

  for (const name of [...types, jsxImportSource, "tslib"]) addName(name, directory);
  for (const root of typeRoots) for (const name of types) addPath(`${root}/${name}`);
  for (const { path, text } of sources) {
    if (!isInstalled(path)) addPath(path);
    for (const specifier of possibleSpecifiers(text)) {
      if (!isPathLike(specifier)) addName(specifier, packageRootOf(path) ?? dirname(path));
      else if (!isInstalled(path)) addPath(absolutePath(dirname(path), specifier));
    }
  }
  return {
    stems: [...stems].map((stem) => relativePath(directory, stem)).sort(),
    packages: Object.fromEntries(
      [...packages].map(([from, names]) => [relativePath(directory, from), [...names].sort()]),
    ),
  };
}

/** What is at those places now. */
export function lookAt({ stems, packages }: Lookups, { directory, options }: Config): unknown[] {
  const listings = new Map<string, ReadonlySet<string>>();
  const list = (path: string): ReadonlySet<string> => getOrCreate(listings, path, namesIn);
  const byStem = new Map<string, Map<string, string[]>>();

  function filesAt(stem: string): string[] {
    const named = getOrCreate(byStem, dirname(stem), (parent) => groupBy(list(parent), firstPart));
    const files = named.get(firstPart(basename(stem))) ?? [];
    const inside = files.includes(basename(stem)) ? [...list(stem)] : [];
    return [...files, ...inside.filter((name) => /^index\b|^package\.json$/.test(name))];
  }

  const found = new Map<string, string>();
  function packageFrom(from: string, name: string): string {
    const path = `${from}/node_modules/${name}`;
    return getOrCreate(found, path, () => {
      if (list(dirname(path)).has(basename(path))) return describePackage(path, directory, list(path));
      return dirname(from) === from ? "" : packageFrom(dirname(from), name);
    });
  }

  const typeRoots = options.typeRoots ?? ancestorsOf(directory).map((each) => `${each}/node_modules/@types`);
  const everyType = options.types?.includes("*") ? typeRoots.flatMap((root) => [...list(root)]) : [];
  return [
    everyType,
    stems.map((stem) => filesAt(absolutePath(directory, stem))),
    Object.entries(packages).map(([from, names]) =>
      names
        .flatMap((name) => [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`])
        .map((name) => packageFrom(absolutePath(directory, from), name)),
    ),
  ];
}

function describePackage(link: string, directory: string, names: ReadonlySet<string>): string {
  try {
    const entries = [...names].filter((name) => /\.e?[cm]?tsx?$/.test(name));
    const description = [relativePath(directory, realpathSync.native(link)), readText(`${link}/package.json`), entries];
    return createHash("sha1").update(description.join()).digest("base64url");
  } catch {
    return "a broken link";
  }
}

function firstPart(name: string): string {
  return name.split(".", 1)[0]!;
}

function groupBy(names: Iterable<string>, keyOf: (name: string) => string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  // The record itself may lie among them.
  for (const name of names) if (!name.endsWith("buildinfo")) addTo(groups, keyOf(name), name);
  return groups;
}

function namesIn(directory: string): ReadonlySet<string> {
  try {
    return new Set(existsSync(directory) ? readdirSync(directory).sort() : []);
  } catch {
    return new Set();
  }
}
