import { createHash } from "node:crypto";
import { isAbsolute } from "node:path";
import { catalogue, diagnosticKindOf } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Project } from "../project/project.ts";
import { readText, writeAtomically } from "../text/files.ts";
import type { Lookup } from "../text/lookups.ts";
import { absolutePath, isOwnLibrary, relativePath } from "../text/paths.ts";
import { versionOf } from "../version.ts";
import type { Outcome } from "./compile.ts";
import { foundAt, toPlaces, type Places } from "./places.ts";

/** Hashes of contents, by paths that start at the config's directory. */
type Hashes = Record<string, string>;

/** The first format had no number. Of an earlier format, only `outputs` is used. */
const VERSION = 3;

interface BuildRecord {
  readonly version: number;
  readonly settings: string;
  readonly inputs: Hashes;
  readonly outputs: Hashes;
  /** All else that the build asked of the disk. */
  readonly lookups: Places;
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
    return hash(foundAt(lookups!, this.project.disk, this.#directory, this.outputs)) === found
      ? undefined
      : "an import may lead elsewhere";
  }

  /** Records a build of the project, which must have noted all its lookups. */
  save({ diagnostics, written }: Outcome): void {
    const { project } = this;
    const relative = (path: string): string => relativePath(this.#directory, path);
    // What the config's directories hold shows in its list of files.
    const listed = new Set(project.lookupsOfCheck.flatMap(({ probe, path }) => (probe === "entries" ? path : [])));
    const lookups = project.lookups.filter(({ probe, path }) =>
      probe === "entries" ? listed.has(path) : !isOwnLibrary(path),
    );
    const isRead = (lookup: Lookup): lookup is Lookup & { answer: string } =>
      lookup.probe === "text" && typeof lookup.answer === "string";
    const inputs = lookups.filter(isRead).map(({ path, answer }) => [relative(path), hash(answer)]);
    const outputs = written.length > 0 ? written : this.outputs;
    const { places, found } = toPlaces(
      lookups.filter((each) => !isRead(each)),
      this.#directory,
      outputs,
    );
    const record: Omit<BuildRecord, "checksum"> = {
      version: VERSION,
      settings: this.#settings,
      inputs: Object.fromEntries(inputs.sort()),
      outputs: Object.fromEntries(outputs.toSorted().map((path) => [relative(path), this.#hashOf(path)])),
      lookups: places,
      found: hash(found),
      diagnostics: diagnostics.every((each) => this.#isRepeatable(each)) ? withPaths(diagnostics, relative) : undefined,
    };
    writeAtomically(this.path, JSON.stringify({ ...record, checksum: hash(JSON.stringify(record)) }));
  }

  #isRepeatable(diagnostic: Diagnostic): boolean {
    const isPassing = [catalogue.checkerFailed, catalogue.cannotWrite].some(
      (entry) => entry === diagnosticKindOf(diagnostic),
    );
    const namesPlace = [diagnostic, ...diagnostic.related].some(({ message }) => message.includes(this.#directory));
    return !isPassing && !namesPlace;
  }

  #hashOf(path: string): string {
    return hash(readText(absolutePath(this.#directory, path)));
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
