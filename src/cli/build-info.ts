import { createHash } from "node:crypto";
import { dirname, isAbsolute } from "node:path";
import type { Project } from "../project/project.ts";
import { readText, writeAtomically } from "../text/files.ts";
import { absolutePath, relativePath } from "../text/paths.ts";
import { versionOf } from "../version.ts";

/** Hashes of contents, by paths that start at the config's directory. */
type Hashes = Record<string, string>;

interface BuildRecord {
  readonly settings: string;
  /** `false` if the build had anything to report, which the next one must report again. */
  readonly isClean: boolean;
  readonly inputs: Hashes;
  readonly outputs: Hashes;
}

function hash(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha256").update(text).digest("base64url").slice(0, 22);
}

/** What a project's last build read and wrote. It has no times and no absolute paths, so it can be cached and moved. */
export class BuildInfo {
  readonly path: string;
  readonly #directory: string;
  readonly #settings: string;
  readonly #last: Partial<BuildRecord>;

  constructor(
    readonly project: Project,
    format: string,
  ) {
    const { options, language, files, references, directory } = project.config;
    const name = project.compiler.api.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true })!;
    const portable = (_: string, value: unknown): unknown =>
      typeof value === "string" && isAbsolute(value) ? relativePath(directory, value) : value;
    const versions = [versionOf("errorscript"), versionOf("typescript")];
    this.path = `${name.replace(/\.tsbuildinfo$/, "")}.etsbuildinfo`;
    this.#directory = directory;
    this.#settings = hash(JSON.stringify([versions, format, options, language, files, references], portable));
    this.#last = parse(readText(this.path));
  }

  get outputs(): string[] {
    return Object.keys(this.#last.outputs ?? {}).map((path) => absolutePath(this.#directory, path));
  }

  /** Why the project must be built, if it must. */
  get staleness(): string | undefined {
    const { settings, isClean, inputs, outputs } = this.#last;
    if (!settings) return "it has not been built";
    if (settings !== this.#settings) return "its options or its list of files changed";
    if (!isClean) return "its last build had diagnostics";
    const changed = Object.entries({ ...inputs, ...outputs }).find(([path, known]) => this.#hashOf(path) !== known);
    return changed && `'${changed[0]}' changed`;
  }

  save(outputs: readonly string[], isClean: boolean): void {
    const sources = this.project
      .withSession(({ program }) => program.sources)
      .filter(({ path }) => this.project.disk.has(path));
    const relative = (path: string): string => relativePath(this.#directory, path);
    // A manifest decides what kind of module a file is, and where its imports lead.
    const manifests = new Set(sources.flatMap(({ path }) => this.#manifestOf(path) ?? []));
    const inputs = [
      ...sources.map(({ path, text }) => [relative(path), hash(text)]),
      ...[...manifests].map((path) => [relative(path), this.#hashOf(path)]),
    ];
    const record: BuildRecord = {
      settings: this.#settings,
      isClean,
      inputs: Object.fromEntries(inputs),
      outputs: Object.fromEntries(outputs.toSorted().map((path) => [relative(path), this.#hashOf(path)])),
    };
    writeAtomically(this.path, JSON.stringify(record));
  }

  #hashOf(path: string): string {
    return hash(readText(absolutePath(this.#directory, path)));
  }

  #manifestOf(path: string): string | undefined {
    return this.project.disk.findUpwards(dirname(path), "package.json");
  }
}

/** A damaged record is as good as none. */
function parse(text = "{}"): Partial<BuildRecord> {
  try {
    return (JSON.parse(text) as Partial<BuildRecord> | null) ?? {};
  } catch {
    return {};
  }
}
