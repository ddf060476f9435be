/*
 * Keeps summaries under `node_modules/.cache`, one file for each module. A file counts only if it is whole, ours, and
 * all that it was made from is unchanged, so it may be deleted, damaged, shared or read-only.
 */

import { digestOf, Files } from "./files.ts";
import type { SummaryRequest, Summary } from "./summary.ts";
import { absolutePath, ancestorsOf, packageNameOf, relativePath } from "../../text/paths.ts";
import { addTo, getOrCreate } from "../../text/collections.ts";
import { readModules, type Progress } from "./threads.ts";
import { isDirectory, readText, writeAtomically } from "../../text/files.ts";
import { versionOf } from "../../version.ts";
import type { CompilerOptions } from "typescript/sync";
import { Builds } from "./builds.ts";

/** Rises whenever the records, or what reading a package finds, change. */
const FORMAT = 11;

interface Contents {
  readonly format: number;
  readonly version: string;
  /** The fingerprint of each file that was looked at. */
  readonly files: Record<string, string>;
  readonly summaries: Record<string, Summary>;
}

export class PackageSummaries {
  readonly files: Files = new Files();
  readonly builds: Builds;
  /** Where packages are installed. Paths are stored relative to it, so that a checkout can move. */
  readonly #root: string | undefined;
  readonly #fingerprints = new Map<string, string>();
  readonly #contents = new Map<string, Contents>();

  constructor(directory: string, options: CompilerOptions) {
    this.builds = new Builds(this.files, options);
    this.#root = installationFor(directory);
  }

  summarize(requests: readonly SummaryRequest[], onProgress?: Progress): Summary[] {
    const contentsOf = (entry: string): Contents => getOrCreate(this.#contents, entry, () => this.#load(entry));
    const missing = new Map<string, SummaryRequest[]>();
    for (const request of requests)
      if (!Object.hasOwn(contentsOf(request.entry).summaries, keyOf(request))) addTo(missing, request.entry, request);
    const jobs = [...missing.values()];
    readModules(jobs, onProgress).forEach(({ summaries, digests }, index) => {
      const { entry } = jobs[index]![0]!;
      const contents = contentsOf(entry);
      for (const [path, digest] of digests) {
        // `require("punycode/")` leads to a path that is not in its normal form.
        const fingerprint = this.#fingerprintOf(absolutePath(path));
        // A file that has changed since then makes the next run read the package again.
        contents.files[this.#stored(path)] = fingerprint.startsWith(digest) ? fingerprint : digest;
      }
      jobs[index]!.forEach((request, at) => {
        contents.summaries[keyOf(request)] = withPaths(summaries[at]!, (path) => this.#stored(path));
      });
      this.#save(entry);
    });
    return requests.map((request) =>
      withPaths(contentsOf(request.entry).summaries[keyOf(request)]!, (path) => absolutePath(this.#root ?? "/", path)),
    );
  }

  /** A link can move to a file with the same text and other neighbours, as it does when pnpm patches a package. */
  #fingerprintOf(path: string): string {
    return getOrCreate(this.#fingerprints, path, () => {
      // Not `this.files`, which would keep the text.
      const files = new Files();
      const real = files.realPathOf(path);
      return files.digestAt(path) + (real === path ? "" : ` ${this.#stored(real)}`);
    });
  }

  #stored(path: string): string {
    return relativePath(this.#root ?? "/", path);
  }

  #pathFor(entry: string): string {
    const label = (packageNameOf(entry) ?? "workspace").replace(/\W/g, "_");
    return `${this.#root}/node_modules/.cache/errorscript/${label}-${digestOf(FORMAT + this.#stored(entry))}.json`;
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
        ([path, was]) => this.#fingerprintOf(absolutePath(this.#root!, path)) === was,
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

function keyOf(request: SummaryRequest): string {
  return JSON.stringify({ ...request, entry: undefined });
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
