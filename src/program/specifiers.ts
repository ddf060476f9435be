import { isAbsolute } from "node:path";
import { isFile } from "../text/files.ts";
import { absolutePath } from "../text/paths.ts";
import type { Config } from "./config.ts";
import { Disk } from "./disk.ts";

export const EXTENSIONS: readonly string[] = [".ets", ".etsx"];
export const TYPESCRIPT_EXTENSIONS: readonly string[] = [".ts", ".tsx"];

/** An id as a path and what follows it. A `#` is taken for part of the path, as it is in `C#/a.ets`. */
export function splitId(id: string): [path: string, query: string] {
  const at = id.indexOf("?");
  return at < 0 ? [id, ""] : [id.slice(0, at), id.slice(at)];
}

export function isPathLike(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

const SPECIFIER =
  /\b(?:from|import|require|module|(?:path|types)\s*=)(?:[\s(]|\/\*(?:[^*]|\*(?!\/)){0,999}\*\/|\/\/.*\n)*["'`]([^"'`\n]+)["'`]/g;

/** All that a text may import, found without parsing it. Some of these may be from comments and strings. */
export function possibleSpecifiers(text: string): string[] {
  return Array.from(text.matchAll(SPECIFIER), ([, specifier]) => specifier!);
}

/** The directory of the installed package that has a file. */
export function packageRootOf(path: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
}

/** `@scope/name/a/b` is `@scope/name` and `a/b`. */
export function splitPackageName(specifier: string): [name: string, subpath: string] {
  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/s.exec(specifier) ?? [];
  return [name, subpath];
}

/** Where `paths` sends a name. As TypeScript chooses: by the exact name, or else the pattern with the longest prefix. */
export function targetsInPaths(specifier: string, { options, directory }: Config): string[] {
  const { paths = {}, pathsBasePath = directory } = options as Config["options"] & { pathsBasePath?: string };
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined) return pattern === specifier ? [{ rank: Infinity, targets }] : [];
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    const star = rest.slice(0, rest.length - suffix.length);
    return [{ rank: prefix.length, targets: targets.map((target) => target.replace("*", () => star)) }];
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  return best?.targets.map((target) => absolutePath(pathsBasePath, target)) ?? [];
}

/** What `./a` and `./a.js` can stand for. */
export function candidatesFor(specifier: string, extensions: readonly string[]): string[] {
  const stem = /^(.*)\.jsx?$/s.exec(specifier)?.[1];
  const stems = stem === undefined ? [specifier, `${specifier}/index`] : [stem];
  return stems.flatMap((each) => extensions.map((extension) => each + extension));
}

/** The files that TypeScript tries for a path, in its order. */
function typeScriptCandidates(path: string, isDirectory: boolean): string[] {
  const both = (stem: string): string[] => TYPESCRIPT_EXTENSIONS.map((extension) => stem + extension);
  if (isDirectory) return both(`${path}/index`);
  if (/\.[cm]js$/.test(path)) return [path.replace(/js$/, "ts")];
  const [, stem, x] = /^(.*)\.[jt]s(x?)$/s.exec(path) ?? [];
  const replaced = stem === undefined ? [] : x ? both(stem).reverse() : both(stem);
  return [...replaced, ...both(path), ...both(`${path}/index`)];
}

const disk = new Disk();

/** The source file that the checker finds for a relative or absolute specifier that does not name a file itself. */
export function findSource(specifier: string, directory: string, extensions?: readonly string[]): string | undefined {
  const target = absolutePath(directory, specifier);
  const isDirectory = /(?:^|\/)\.{0,2}$/.test(specifier);
  if (!isDirectory && isFile(target)) return undefined;
  for (const candidate of typeScriptCandidates(target, isDirectory)) {
    const path = disk.realPathOf(candidate);
    if (isFile(path)) return (extensions?.some((each) => path.endsWith(each)) ?? true) ? path : undefined;
  }
  return undefined;
}
