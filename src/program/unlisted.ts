/*
 * Can a program reach an `.ets` file that is not among its inputs? If not, TypeScript may read the disk by itself,
 * and need not ask Node about each of the tens of thousands of paths that it tries. Every doubt counts as a yes.
 */

import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { getOrCreate } from "../text/collections.ts";
import { isFile, readText } from "../text/files.ts";
import { absolutePath, isDeclarationFile, isErrorScript, isInstalled, isPlatformFile } from "../text/paths.ts";
import type { Config } from "./config.ts";
import { Disk } from "./disk.ts";
import type { Source } from "./source.ts";
import {
  EXTENSIONS,
  isPathLike,
  packageRootOf,
  possibleSpecifiers,
  splitPackageName,
  targetsInPaths,
} from "./specifiers.ts";

export class UnlistedFiles {
  readonly #disk = new Disk();
  readonly #inputs: ReadonlySet<string>;
  readonly #scanned = new Set<string>();
  readonly #answers = new Map<string, boolean>();
  /** The installed packages that are imported, by their real directories. */
  readonly #packages = new Set<string>();

  constructor(readonly config: Config) {
    this.#inputs = new Set(config.files);
  }

  /** What can be told before there is a program. */
  get mayBeImportedByInputs(): boolean {
    const { references, options, files } = this.config;
    if (references.length > 0 || options.rootDirs || options.moduleSuffixes) return true;
    return files.some((path) => this.#mayBeImportedBy(path, readText(path) ?? ""));
  }

  /** For the files that TypeScript found by itself. */
  mayBeMissingFrom(sources: readonly Source[]): boolean {
    const others = sources.filter(({ path }) => !this.#scanned.has(path) && !isPlatformFile(path));
    // An `.ets` file may stand behind the one that was found.
    if (others.some(({ path, text }) => this.#mayBeAt(path, false) || this.#mayBeImportedBy(path, text))) return true;
    // A package that gave the program no file may have nothing that TypeScript knows.
    const typed = new Set(sources.map(({ path }) => packageRootOf(path)));
    return [...this.#packages].some((directory) => !typed.has(directory) && hasErrorScript(directory));
  }

  #mayBeImportedBy(path: string, text: string): boolean {
    this.#scanned.add(path);
    const directory = dirname(path);
    const root = packageRootOf(path);
    for (const specifier of possibleSpecifiers(text)) {
      const isPath = isPathLike(specifier);
      // A package's declarations lead to more declarations, which are looked behind when they are found.
      if (isPath && root && isDeclarationFile(path) && !isErrorScript(specifier)) continue;
      const mayBe = isPath
        ? this.#mayBeAt(absolutePath(directory, specifier))
        : this.#once(`${root ?? directory}\0${specifier}`, () => this.#mayBeNamed(specifier, root ?? directory));
      if (mayBe) return true;
    }
    return false;
  }

  #mayBeNamed(specifier: string, directory: string): boolean {
    // `<reference path="b.ets" />` has no dot before it.
    if (isErrorScript(specifier) && this.#mayBeAt(absolutePath(directory, specifier))) return true;
    if (targetsInPaths(specifier, this.config).some((target) => this.#mayBeAt(target))) return true;
    const [name, subpath] = splitPackageName(specifier);
    const own = isInstalled(directory) ? undefined : this.#disk.findUpwards(directory, "package.json");
    if (own && this.#once(`${own}\0${name}`, () => mayLeadToErrorScript(own, name))) return true;
    const link = this.#packageFrom(directory, name);
    if (!link) return false;
    return this.#once(`${link}\0`, () => this.#mayBeInPackage(link)) || this.#mayBeAt(absolutePath(link, subpath));
  }

  #packageFrom(directory: string, name: string): string | undefined {
    const path = `${directory}/node_modules/${name}`;
    if (this.#once(`${path}\0exists`, () => existsSync(path))) return path;
    return dirname(directory) === directory ? undefined : this.#packageFrom(dirname(directory), name);
  }

  #mayBeInPackage(link: string): boolean {
    const directory = absolutePath(realpathSync(link));
    if (isInstalled(directory)) this.#packages.add(directory);
    const isSuspect = !isInstalled(directory) || /errorscript|\.etsx?"/.test(readText(`${link}/package.json`) ?? "");
    return isSuspect && hasErrorScript(directory);
  }

  /** Whether a path, with another extension or as a directory, is an unlisted file. */
  #mayBeAt(path: string, mayBeDirectory = true): boolean {
    return this.#once(path, () => {
      const stem = path.replace(/\.(?:d\.ts|etsx?|[jt]sx?)$/, "");
      const stems = mayBeDirectory ? new Set([stem, path, `${path}/index`]) : [stem];
      const files = [...stems].flatMap((each) => EXTENSIONS.map((extension) => each + extension));
      if (files.some((file) => !this.#inputs.has(file) && isFile(file))) return true;
      return mayBeDirectory && !isInstalled(path) && isFile(`${path}/package.json`) && hasErrorScript(path);
    });
  }

  #once(key: string, compute: () => boolean): boolean {
    return getOrCreate(this.#answers, key, compute);
  }
}

/** For the names that a package resolves by its own manifest: `#name`, which may be any other package, and its own. */
function mayLeadToErrorScript(manifest: string, name: string): boolean {
  const text = readText(manifest) ?? "";
  if (name.startsWith("#")) return text.includes('"imports"');
  return /"name"\s*:\s*"([^"]*)"/.exec(text)?.[1] === name && hasErrorScript(dirname(manifest));
}

function hasErrorScript(directory: string): boolean {
  try {
    return readdirSync(directory, { withFileTypes: true }).some((entry) =>
      entry.isDirectory()
        ? !["node_modules", ".git"].includes(entry.name) && hasErrorScript(`${directory}/${entry.name}`)
        : isErrorScript(entry.name),
    );
  } catch {
    return false;
  }
}
