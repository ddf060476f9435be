import { basename } from "node:path";
import { withoutRecorded } from "../baseline/baseline.ts";
import { readBaseline } from "../baseline/file.ts";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { type Diagnostic } from "../diagnostics/diagnostic.ts";
import { emit, type EmitFormat } from "../emit/emit.ts";
import type { Written } from "../emit/write.ts";
import { Compiler } from "../program/compiler.ts";
import { loadConfig, type Config, type ConfigRequest } from "../program/config.ts";
import { Disk } from "../program/disk.ts";
import { PRELUDE_NAME } from "../program/markers.ts";
import type { Source } from "../program/source.ts";
import { UnlistedFiles } from "../program/unlisted.ts";
import { VirtualProgram } from "../program/virtual-program.ts";
import { memoize } from "../text/collections.ts";
import { attempt } from "../text/files.ts";
import { Lookups, unnoted, type Lookup } from "../text/lookups.ts";
import { absolutePath, isDefaultLibrary, isInstalled, isScript } from "../text/paths.ts";
import { baselineScopeOf } from "./baseline.ts";
import { changesIn, type Touched } from "./changes.ts";
import { Session, type Phase } from "./session.ts";
import { installRecordsFor } from "./installs.ts";

const inputsOf = memoize(({ files }: Config) => new Set(files));

const RESTARTED = "TypeScript's checker process died, and was restarted.";

/**
 * A project as its files come, change and go. Every front end is a shell over this. All work is put off until a
 * result is asked for; that is also when an unusable config throws a `ConfigError`.
 */
export class Project {
  readonly cwd: string;
  #request: ConfigRequest;
  #compiler: Compiler | undefined;
  #config: Config | undefined;
  #session: Session | undefined;
  #diagnostics: readonly Diagnostic[] | undefined;
  #wasRestarted = false;
  /** What each part rests on. They outlast a failure, so that its repair is noticed. */
  readonly #lookups = { config: new Lookups(), session: new Lookups(), baseline: new Lookups() };
  #touched: Set<string> | "any" = new Set();
  #hasChanged = false;

  constructor(
    cwd: string,
    request: ConfigRequest,
    readonly disk: Disk = new Disk(),
    /** One that is running already, over the same disk. One that `readsDisk` does not follow changes. */
    compiler?: Compiler,
  ) {
    this.#compiler = compiler;
    this.cwd = absolutePath(cwd);
    this.#request = request;
  }

  get compiler(): Compiler {
    return (this.#compiler ??= new Compiler(this.cwd, this.disk));
  }

  get config(): Config {
    return this.#surviving(() => {
      this.#catchUp();
      if (!this.#config) this.#lookups.config = new Lookups();
      return (this.#config ??= this.#loadConfig());
    });
  }

  /** Notes that a file or directory may have been changed, created or deleted, on disk or among the unsaved texts. */
  touch(path: string): void {
    if (this.#touched !== "any") this.#touched.add(path);
  }

  /** For callers that are not told what changed: makes every lookup again. */
  touchAll(): void {
    this.#touched = "any";
  }

  /** Whether anything that a check depends on has changed since this was last asked. */
  takeChanges(): boolean {
    this.#surviving(() => this.#catchUp());
    const hasChanged = this.#hasChanged;
    this.#hasChanged = false;
    return hasChanged;
  }

  /** All that has been asked of the disk for the results so far. */
  get lookups(): Lookup[] {
    return [...this.#lookups.config, ...this.lookupsOfCheck];
  }

  /** The same, without what was asked to load the config. */
  get lookupsOfCheck(): Lookup[] {
    return [...this.#lookups.session, ...this.#lookups.baseline];
  }

  /** Whether a file is an input, and not just imported by one. */
  lists(path: string): boolean {
    return inputsOf(this.config).has(path);
  }

  has(path: string): boolean {
    return this.withSession(({ program }) => program.find(path) !== undefined);
  }

  /** Makes sure that files are checked, even if the config leaves them out. */
  include(paths: readonly string[]): void {
    this.#request = { ...this.#request, extraFiles: [...new Set([...(this.#request.extraFiles ?? []), ...paths])] };
    this.#reset();
  }

  check(onPhase?: (phase: Phase) => void): readonly Diagnostic[] {
    onPhase?.("Reading files");
    const { baseline } = this.config.language;
    const recorded =
      baseline && (this.#lookups.baseline = new Lookups()).during(() => readBaseline(baseline, this.cwd));
    const diagnostics = this.withSession((session) => {
      const found = (this.#diagnostics ??= session.check(onPhase));
      if (!recorded) return found;
      const hide = (): Diagnostic[] => withoutRecorded(baselineScopeOf(session), baseline, recorded, found);
      return unnoted(() => this.#lookups.baseline.during(hide));
    });
    const notices = this.#wasRestarted ? [createDiagnostic(catalogue.checkerFailed, [RESTARTED])] : [];
    this.#wasRestarted = false;
    return [...notices, ...diagnostics];
  }

  emit(format: EmitFormat): Written {
    return this.withSession((session) => {
      session.settle();
      const written = unnoted(() => emit(session.analysis, format, session.unemitted));
      if (written.diagnostics.length === 0) session.unemitted = new Set();
      return written;
    });
  }

  /** The files that were read, for a bundler to watch. For installed packages, the record of their install stands in. */
  get inputs(): string[] {
    const read = this.lookups.flatMap(({ probe, path, answer }) =>
      probe === "text" && answer !== undefined ? path : [],
    );
    const own = read.filter((path) => !isInstalled(path) && !isDefaultLibrary(path));
    return [...new Set(own), ...installRecordsFor(this.config.directory)];
  }

  /** All files of the program, libraries included. */
  get files(): string[] {
    const names = this.withSession(({ program }) => program.fileNames);
    return names.filter((name) => basename(name) !== PRELUDE_NAME).map((name) => this.disk.realPathOf(name));
  }

  /** Runs an action on the project as it is now. The action must be safe to run twice. */
  withSession<T>(action: (session: Session) => T): T {
    return this.#surviving(() => {
      const { config } = this;
      if (!this.#session) this.#lookups.session = new Lookups();
      return this.#lookups.session.during(() => action((this.#session ??= new Session(this.#programFor(config)))));
    });
  }

  /** The same for one file, with all that we infer for TypeScript in place. `undefined` if it is not in the program. */
  withSource<T>(path: string, action: (session: Session, source: Source) => T): T | undefined {
    const session = this.#settled();
    const source = session.program.find(path);
    return source && this.#lookups.session.during(() => action(session, source));
  }

  /** Makes `lookups` complete for the checks that follow. A compiler that `readsDisk` does not tell its own unasked. */
  noteAllLookups(): void {
    if (!this.compiler.readsDisk) return;
    void this.close();
    this.#compiler = new Compiler(this.cwd, this.disk, true, true);
  }

  async close(): Promise<void> {
    const compiler = this.#compiler;
    this.#compiler = this.#session = this.#diagnostics = undefined;
    await compiler?.close();
  }

  /** A compiler that reads the disk by itself is replaced if it cannot see all of the project. */
  #programFor(config: Config): VirtualProgram {
    if (this.compiler.readsDisk) {
      this.compiler.noteHandedOver([...config.files, absolutePath(config.directory, PRELUDE_NAME)]);
      const unlisted = new UnlistedFiles(config);
      const program = !unlisted.mayBeImportedByInputs && new VirtualProgram(this.compiler, config);
      if (program && !unlisted.mayBeMissingFrom(program.sources)) return program;
      void this.close();
    }
    return new VirtualProgram(this.compiler, config);
  }

  /** The first question also finds out whether the checker has died since the last. */
  #settled(): Session {
    return this.withSession((session) => {
      this.compiler.ping();
      session.settle();
      return session;
    });
  }

  #surviving<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (this.#wasRestarted || this.#compiler?.isAlive !== false) {
        // Whatever failed may have left the session half way between two states.
        this.#reset();
        throw error;
      }
      void this.close();
      this.#wasRestarted = true;
      return action();
    }
  }

  #reset(): void {
    if (this.#session && this.compiler.isAlive) this.#session.program.dispose();
    this.#config = this.#session = this.#diagnostics = undefined;
  }

  #loadConfig(): Config {
    return this.#lookups.config.during(() => loadConfig(this.compiler, this.#request));
  }

  #catchUp(): void {
    const touched = this.#touched;
    if (touched !== "any" && touched.size === 0) return;
    this.#touched = new Set();
    this.#hasChanged ||= changesIn(this.#lookups.baseline, this.disk, touched).length > 0;
    const changes = changesIn(this.#lookups.session, this.disk, touched);
    const hasOtherConfig = this.#hasOtherConfig(touched);
    if (!hasOtherConfig && changes.length === 0) return;
    this.#hasChanged = true;
    this.#diagnostics = undefined;
    if (hasOtherConfig || !this.#followEdits(changes)) this.#reset();
  }

  /** A directory with other entries matters only if that changes the inputs. */
  #hasOtherConfig(touched: Touched): boolean {
    const changes = changesIn(this.#lookups.config, this.disk, touched);
    if (changes.length === 0) return false;
    if (!this.#config || changes.some(({ probe }) => probe !== "entries")) return true;
    const { files } = this.#config;
    for (const change of changes) this.#lookups.config.update(change);
    // A config that can no longer be loaded is loaded again, to say why.
    return attempt(() => this.#loadConfig())?.files.join() !== files.join();
  }

  /** Returns `false` unless the changes are all to the texts of scripts, and the session can go on with those. */
  #followEdits(changes: readonly Lookup[]): boolean {
    const session = this.#session;
    const texts = new Map<Source, string>();
    for (const change of changes) {
      const { probe, path, answer } = change;
      const source = session?.program.find(path);
      if (!source || probe !== "text" || typeof answer !== "string" || !isScript(path)) return false;
      this.#lookups.session.update(change);
      if (answer !== source.text) texts.set(source, answer);
    }
    return texts.size === 0 || this.#lookups.session.during(() => session!.edit(texts));
  }
}
