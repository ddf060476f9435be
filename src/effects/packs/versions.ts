/* Which version of a package is installed, and does it lie in a range? */

import { dirname } from "node:path";
import { parse } from "jsonc-parser";
import { getOrCreate } from "../../text/collections.ts";
import { isFile, readText } from "../../text/files.ts";

/** The version that an import in a folder would get. Empty if the package is there, and its manifest is broken. */
export function installedVersion(
  name: string,
  folder: string,
  known = new Map<string, string | null>(),
): string | null {
  return getOrCreate(known, `${folder}/node_modules/${name}/package.json`, (path) => {
    const text = isFile(path) ? readText(path) : undefined;
    if (text !== undefined) return versionIn(text);
    return dirname(folder) === folder ? null : installedVersion(name, dirname(folder), known);
  });
}

function versionIn(manifest: string): string {
  try {
    return String((JSON.parse(manifest) as { version?: unknown }).version);
  } catch {
    return "";
  }
}

export interface Manifest {
  readonly home: string;
  readonly dependencies: readonly string[];
}

/** The nearest `package.json` in or above a folder. */
export function manifestOver(home: string, known: Map<string, Manifest | null>): Manifest | null {
  return getOrCreate(known, home, () => {
    const text = readText(`${home}/package.json`);
    if (text === undefined) return dirname(home) === home ? null : manifestOver(dirname(home), known);
    const { dependencies, devDependencies } = (parse(text) ?? {}) as Record<string, object | undefined>;
    return { home, dependencies: Object.keys({ ...dependencies, ...devDependencies }) };
  });
}

/** A range is a row of bounds such as `>=4 <5.2`. A version that cannot be read counts as the newest. */
export function isInRange(version: string, range: string): boolean {
  const parts = /^\d/.test(version) ? version.split(".").map((part) => parseInt(part)) : [Infinity];
  return range.split(" ").every((bound) => {
    const [, sign, numbers] = /^(\D*)(.*)$/.exec(bound)!;
    const differences = numbers!.split(".").map((part, index) => (parts[index] ?? 0) - Number(part));
    const order = differences.find((difference) => difference !== 0) ?? 0;
    return sign === "<" ? order < 0 : sign === ">=" ? order >= 0 : order === 0;
  });
}
