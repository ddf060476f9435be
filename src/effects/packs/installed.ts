/* Which pack applies to a declaration, given the versions that are installed? */

import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Node, SourceFile } from "typescript/ast";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { readText } from "../../text/files.ts";
import { isOfPackage } from "../../text/paths.ts";
import { PACKS } from "./all.ts";
import type { Pack } from "./pack.ts";

export interface InstalledPack {
  readonly pack: Pack;
  /** Such as `zod 4`. */
  readonly label: string;
}

/** A generator's imports come after a few lines of comments. */
const TOP_OF_FILE = 2000;

const candidatesFor = memoize(({ fileName, text }: SourceFile) =>
  PACKS.filter(
    (pack) =>
      (pack.declaredIn ?? [pack.package]).some((name) => isOfPackage(fileName, name)) ||
      pack.generated?.test(text.slice(0, TOP_OF_FILE)),
  ),
);

const choicesFor = memoize((_declaring: SourceFile) => new WeakMap<SourceFile, InstalledPack | null>());
/** By folder and name. They last as long as the declaring tree, which an install replaces. */
const versionsFor = memoize((_declaring: SourceFile) => new Map<string, string | null>());

/** `use` is where the declaration is used. Types from `@types` describe whichever version is installed for that. */
export function packOf(declaration: Node, use: Node = declaration): InstalledPack | undefined {
  const declaring = declaration.getSourceFile();
  if (candidatesFor(declaring).length === 0) return undefined;
  const using = use.getSourceFile();
  return getOrCreate(choicesFor(declaring), using, () => choose(declaring, using.fileName)) ?? undefined;
}

function choose(declaring: SourceFile, using: string): InstalledPack | null {
  const { fileName } = declaring;
  const [first, second] = isOfPackage(fileName, "@types/*") ? [using, fileName] : [fileName, using];
  const versionAt = (file: string, name: string): string | null =>
    installedVersion(name, dirname(file), versionsFor(declaring));
  const versionOf = (name: string): string | null => versionAt(first, name) ?? versionAt(second, name);
  for (const pack of candidatesFor(declaring)) {
    if (pack.requires && versionAt(using, pack.requires) === null) continue;
    // A project that only checks types may have nothing else.
    const version = versionOf(pack.package) ?? versionOf(`@types/${pack.package}`);
    const start = pack.versions.find((each) => version?.startsWith(`${each}.`));
    if (start) return { pack, label: `${pack.package} ${start}` };
  }
  return null;
}

/** The version that an import in a folder would get. Empty if the package is there, and its manifest is broken. */
export function installedVersion(
  name: string,
  folder: string,
  known = new Map<string, string | null>(),
): string | null {
  return getOrCreate(known, `${folder}/node_modules/${name}/package.json`, (path) => {
    const text = existsSync(path) ? readText(path) : undefined;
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
