import { createHash } from "node:crypto";
import { dirname, isAbsolute } from "node:path";
import { catalogue, entryOf } from "../diagnostics/catalogue.ts";
import { isAboutMissingFile, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Project } from "../project/project.ts";
import { noteReads, readText, writeAtomically } from "../text/files.ts";
import { absolutePath, isInside, isInstalled, relativePath } from "../text/paths.ts";
import { versionOf } from "../version.ts";
import type { Outcome } from "./compile.ts";
import { lookAt, lookupsOf, type Lookups } from "./lookups.ts";

/** Hashes of contents, by paths that start at the config's directory. */
type Hashes = Record<string, string>;

/** The first format had no number. Of it, only `outputs` is used. */
const VERSION = 2;

interface BuildRecord {
  readonly version: number;
  readonly settings: string;
  readonly inputs: Hashes;
  readonly outputs: Hashes;
  readonly lookups: Lookups;
  /** The hash of what was found at the lookups. */
  readonly found: string;
  /** Missing if the same inputs may give others next time. */
  readonly diagnostics?: readonly Diagnostic[];
  /** The hash of all the rest. */
  readonly checksum: string;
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

  /** What the last build reported. It holds only if there is no `staleness`. */
  get diagnostics(): Diagnostic[] {
    return withPaths(this.#last.diagnostics ?? [], (path) => absolutePath(this.#directory, path));
  }

  /** Why the project must be built, if it must. */
  get staleness(): string | undefined {
    const { version, settings, inputs, outputs, lookups, found, diagnostics } = this.#last;
    if (!settings) return "it has not been built";
    if (version !== VERSION || settings !== this.#settings) return "its options or its list of files changed";
    if (!diagnostics) return "its last build had diagnostics";
    const changed = Object.entries({ ...inputs, ...outputs }).find(([path, known]) => this.#hashOf(path) !== known);
    if (changed) return `'${changed[0]}' changed`;
    return this.#foundAt(lookups!) === found ? undefined : "an import may lead elsewhere";
  }

  /** Runs a build, and notes every file that it reads: sources, manifests, and the JavaScript of packages. */
  record(build: () => Outcome): { outcome: Outcome; save(): void } {
    const read = new Map<string, string>();
    const outcome = noteReads((path, text) => read.has(path) || read.set(path, hash(text)), build);
    return { outcome, save: () => this.#save(read, outcome) };
  }

  #save(read: Map<string, string>, { diagnostics, written }: Outcome): void {
    const { project } = this;
    const { config, sources, fileNames } = project.withSession(({ program }) => program);
    const relative = (path: string): string => relativePath(this.#directory, path);
    for (const [path, text] of config.configFiles) read.set(path, hash(text));
    // A manifest decides what kind of module a file is, and where its imports lead.
    const manifests = [...new Set(sources.map(({ path }) => dirname(path)))].flatMap((each) =>
      this.#manifestsFor(each),
    );
    const libraries = fileNames.filter((name) => name.includes("/@typescript/lib-"));
    for (const path of [...manifests, ...libraries]) if (!read.has(path)) read.set(path, this.#hashOf(path));

    const outputs = written.length > 0 ? written : this.outputs;
    const isInput = (path: string): boolean => !path.includes("/node_modules/.cache/") && !path.startsWith("bundled:");
    const inputs = [...read].filter(([path]) => isInput(path)).map(([path, known]) => [relative(path), known]);
    const lookups = lookupsOf(config, sources);
    const record: Omit<BuildRecord, "checksum"> = {
      version: VERSION,
      settings: this.#settings,
      inputs: Object.fromEntries(inputs.sort()),
      outputs: Object.fromEntries(outputs.toSorted().map((path) => [relative(path), this.#hashOf(path)])),
      lookups,
      found: this.#foundAt(lookups),
      diagnostics: diagnostics.every((each) => this.#isRepeatable(each)) ? withPaths(diagnostics, relative) : undefined,
    };
    writeAtomically(this.path, JSON.stringify({ ...record, checksum: hash(JSON.stringify(record)) }));
  }

  #isRepeatable(diagnostic: Diagnostic): boolean {
    const isPassing = [catalogue.checkerFailed, catalogue.cannotWrite].some((entry) => entry === entryOf(diagnostic));
    const namesPlace = [diagnostic, ...diagnostic.related].some(({ message }) => message.includes(this.#directory));
    return !isPassing && !namesPlace && !isAboutMissingFile(diagnostic);
  }

  #foundAt(lookups: Lookups): string {
    return hash(JSON.stringify(lookAt(lookups, this.project.config)));
  }

  #hashOf(path: string): string {
    return hash(readText(absolutePath(this.#directory, path)));
  }

  /** The nearest one, and the places where a nearer one of the project's own could appear. */
  #manifestsFor(directory: string): string[] {
    const path = `${directory}/package.json`;
    if (this.project.disk.has(path)) return [path];
    const above = dirname(directory) === directory ? [] : this.#manifestsFor(dirname(directory));
    return isInside(this.#directory, path) && !isInstalled(path) ? [path, ...above] : above;
  }
}

function withPaths(diagnostics: readonly Diagnostic[], change: (path: string) => string): Diagnostic[] {
  return diagnostics.map((diagnostic) => {
    const related = diagnostic.related.map((step) => ({ ...step, file: change(step.file) }));
    return diagnostic.file === null
      ? { ...diagnostic, related }
      : { ...diagnostic, file: change(diagnostic.file), related };
  });
}

/** A damaged record is as good as none. */
function parse(text = "{}"): Partial<BuildRecord> {
  try {
    const { checksum, ...record } = JSON.parse(text) as Partial<BuildRecord>;
    return record.version === undefined || checksum === hash(JSON.stringify(record)) ? record : {};
  } catch {
    return {};
  }
}
