import { isAbsolute, resolve } from "node:path";
import { isFile } from "../text/files.ts";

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

/** What `./a` and `./a.js` can stand for. */
export function candidatesFor(specifier: string, extensions: readonly string[]): string[] {
  const stem = /^(.*)\.jsx?$/s.exec(specifier)?.[1];
  const stems = stem === undefined ? [specifier, `${specifier}/index`] : [stem];
  return stems.flatMap((each) => extensions.map((extension) => each + extension));
}

/** The source file behind a relative or absolute specifier that does not name a file itself. */
export function findSource(specifier: string, directory: string, extensions: readonly string[]): string | undefined {
  const target = resolve(directory, specifier);
  return isFile(target) ? undefined : candidatesFor(target, extensions).find(isFile);
}
