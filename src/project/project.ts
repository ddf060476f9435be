import { basename } from "node:path";
import { readBaseline } from "../baseline/file.ts";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError, isAboutMissingFile, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { emit, type EmitFormat } from "../emit/emit.ts";
import type { Written } from "../emit/write.ts";
import { Compiler } from "../program/compiler.ts";
import { isCurrent, loadConfig, type Config, type ConfigRequest } from "../program/config.ts";
import { Disk } from "../program/disk.ts";
import { PRELUDE_NAME } from "../program/markers.ts";
import type { Source } from "../program/source.ts";
import { UnlistedFiles } from "../program/unlisted.ts";
import { VirtualProgram } from "../program/virtual-program.ts";
import { memoize } from "../text/collections.ts";
import { absolutePath, isInstalled, isInstallRecord, isProjectFile, isScript } from "../text/paths.ts";
import { withoutRecorded } from "./baseline.ts";
import { Session, type Phase } from "./session.ts";
import { installRecordsFor, installStamp } from "./installs.ts";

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
  #missesFiles = false;
  #mayHaveNewFiles = false;
  #wasRestarted = false;
  /** What had been installed when the session began. */
  #installed = "";
  readonly #touched = new Set<string>();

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
      return (this.#config ??= loadConfig(this.compiler, this.#request));
    });
  }

  /** Notes that a file was changed, created or deleted, on disk or among the disk's unsaved texts. */
  touch(path: string): void {
    this.#touched.add(path);
  }

  /** For callers that are not told what changed: looks at every input again, and for new ones. */
  touchAll(): void {
    const { sources = [], config } = this.#session?.program ?? {};
    for (const { path } of sources) if (!isInstalled(path)) this.touch(path);
    if (
      !config ||
      !isCurrent(config, this.disk) ||
      this.#missesFiles ||
      this.#installed !== installStamp(config.directory)
    )
      this.#reset();
    this.#mayHaveNewFiles = true;
  }

  /** Whether `check` could give something other than it did last. */
  get isStale(): boolean {
    try {
      void this.config;
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
    }
    return this.#diagnostics === undefined;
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
    const recorded = baseline && readBaseline(baseline, this.cwd);
    const diagnostics = this.withSession((session) => {
      const found = (this.#diagnostics ??= session.check(onPhase));
      return recorded ? withoutRecorded(session, baseline, recorded, found) : found;
    });
    this.#missesFiles = diagnostics.some(isAboutMissingFile);
    const notices = this.#wasRestarted ? [createDiagnostic(catalogue.checkerFailed, [RESTARTED])] : [];
    this.#wasRestarted = false;
    return [...notices, ...diagnostics];
  }

  emit(format: EmitFormat): Written {
    return this.withSession((session) => {
      session.settle();
      const written = emit(session.analysis, format, session.unemitted);
      if (written.diagnostics.length === 0) session.unemitted = new Set();
      return written;
    });
  }

  /** The files that the results depend on. For installed packages, the record of their install stands in. */
  get inputs(): string[] {
    const paths = this.withSession(({ program }) => [
      ...program.config.configFiles.keys(),
      ...(program.config.language.baseline ? [program.config.language.baseline] : []),
      ...program.sources.map(({ path }) => path),
    ]);
    return [...paths.filter((path) => !isInstalled(path)), ...installRecordsFor(this.config.directory)];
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
      return action((this.#session ??= new Session(this.#programFor(config))));
    });
  }

  /** The same for one file, with all that we infer for TypeScript in place. `undefined` if it is not in the program. */
  withSource<T>(path: string, action: (session: Session, source: Source) => T): T | undefined {
    const session = this.#settled();
    const source = session.program.find(path);
    return source && action(session, source);
  }

  async close(): Promise<void> {
    const compiler = this.#compiler;
    this.#compiler = this.#session = this.#diagnostics = undefined;
    await compiler?.close();
  }

  /** A compiler that reads the disk by itself is replaced if it cannot see all of the project. */
  #programFor(config: Config): VirtualProgram {
    this.#installed = installStamp(config.directory);
    if (this.compiler.readsDisk) {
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

  #catchUp(): void {
    const touched = [...this.#touched];
    let mayHaveNewFiles = this.#mayHaveNewFiles;
    this.#touched.clear();
    this.#mayHaveNewFiles = false;
    if (touched.length === 0 && !mayHaveNewFiles) return;
    const session = this.#session;
    if (!session) return this.#reset();

    const { program } = session;
    const texts = new Map<Source, string>();
    for (const path of touched) {
      if (path === program.config.language.baseline) {
        this.#diagnostics = undefined;
        continue;
      }
      const source = program.find(path);
      const text = this.disk.read(path);
      if (source && text === source.text) continue;
      const isSetting =
        program.config.configFiles.has(path) || basename(path) === "package.json" || isInstallRecord(path);
      if (isSetting || (source && (text === undefined || !isScript(path))) || program.isDisplacedBy(path))
        return this.#reset();
      if (source) texts.set(source, text!);
      else mayHaveNewFiles ||= text !== undefined && isProjectFile(path);
    }
    if (mayHaveNewFiles && (this.#missesFiles || this.#hasOtherInputs(program.config))) return this.#reset();
    if (texts.size === 0) return;
    this.#diagnostics = undefined;
    if (!session.edit(texts)) this.#reset();
  }

  #hasOtherInputs({ files, path }: Config): boolean {
    const now = loadConfig(this.compiler, this.#request);
    return now.path !== path || now.files.join() !== files.join();
  }
}
