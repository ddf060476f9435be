/*
 * Keeps summaries under `node_modules/.cache`, one file for each module. A file counts only if it is whole, ours, and
 * all that it was made from is unchanged, so it may be deleted, damaged, shared or read-only.
 */

import { dirname } from "node:path";
import { digestOf, Files } from "./files.ts";
import type { Query, Summary } from "./summary.ts";
import { absolutePath, ancestorsOf, packageNameOf, relativePath } from "../../text/paths.ts";
import { getOrCreate } from "../../text/collections.ts";
import { infer } from "./infer.ts";
import { isDirectory, readText, writeAtomically } from "../../text/files.ts";
import { versionOf } from "../../version.ts";
import { resolveModule } from "./resolve.ts";

/** Rises whenever the records, or what reading a package finds, change. */
const FORMAT = 4;

interface Contents {
  readonly format: number;
  readonly version: string;
  /** The digest of each file that was looked at. */
  readonly files: Record<string, string>;
  readonly summaries: Record<string, Summary>;
}

export class PackageSummaries {
  readonly files: Files = new Files();
  /** Where packages are installed. Paths are stored relative to it, so that a checkout can move. */
  readonly #root: string | undefined;
  readonly #entries = new Map<string, string>();
  readonly #contents = new Map<string, Contents>();

  constructor(directory: string) {
    this.#root = installationFor(directory);
  }

  /** The JavaScript that a file of the project imports by a package's name. */
  entryFor(specifier: string, importer: string): string | undefined {
    const find = (): string => resolveModule(this.files, specifier, importer, "import") ?? "";
    return getOrCreate(this.#entries, `${specifier} ${dirname(importer)}`, find) || undefined;
  }

  summarize(queries: readonly Query[]): Summary[] {
    const changed = new Set<string>();
    const summaries = queries.map((query) => {
      const contents = getOrCreate(this.#contents, query.entry, (entry) => this.#load(entry));
      const key = JSON.stringify(query.steps);
      if (!Object.hasOwn(contents.summaries, key)) {
        changed.add(query.entry);
        contents.summaries[key] = this.#infer(query, contents);
      }
      return withPaths(contents.summaries[key]!, (path) => absolutePath(this.#root ?? "/", path));
    });
    for (const entry of changed) this.#save(entry);
    return summaries;
  }

  #infer(query: Query, contents: Contents): Summary {
    const { files } = this;
    files.touched.clear();
    const summary = infer(files, query);
    for (const path of files.touched) contents.files[this.#stored(path)] = files.digestAt(path);
    return withPaths(summary, (path) => this.#stored(path));
  }

  #stored(path: string): string {
    return relativePath(this.#root ?? "/", path);
  }

  #pathFor(entry: string): string {
    const label = (packageNameOf(entry) ?? "workspace").replace(/\W/g, "_");
    return `${this.#root}/node_modules/.cache/errorscript/${label}-${digestOf(this.#stored(entry))}.json`;
  }

  #load(entry: string): Contents {
    const empty: Contents = { format: FORMAT, version: versionOf("errorscript"), files: {}, summaries: {} };
    const [, digest, json = ""] =
      /^\["([\w-]+)",(.*)\]$/s.exec((this.#root && readText(this.#pathFor(entry))) || "") ?? [];
    if (digest !== digestOf(json)) return empty;
    const contents = JSON.parse(json) as Contents;
    const isCurrent =
      contents.format === empty.format &&
      contents.version === empty.version &&
      Object.entries(contents.files).every(
        ([path, was]) => this.files.digestAt(absolutePath(this.#root!, path)) === was,
      );
    return isCurrent ? contents : empty;
  }

  #save(entry: string): void {
    const json = JSON.stringify(this.#contents.get(entry));
    try {
      if (this.#root) writeAtomically(this.#pathFor(entry), `["${digestOf(json)}",${json}]`);
    } catch {
      // The next run reads the package again.
    }
  }
}

/** The nearest folder with packages. The workspaces of pnpm have only links, so they share the folder of its store. */
function installationFor(directory: string): string | undefined {
  const folders = ancestorsOf(directory).slice(0, -1);
  const nearestWith = (name: string): string | undefined => folders.find((folder) => isDirectory(`${folder}/${name}`));
  return nearestWith("node_modules/.pnpm") ?? nearestWith("node_modules");
}

function withPaths(summary: Summary, map: (path: string) => string): Summary {
  return JSON.parse(JSON.stringify(summary), (key, value: unknown) =>
    key === "file" ? map(value as string) : value,
  ) as Summary;
}
