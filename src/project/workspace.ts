import { ConfigError, diagnosticsOf, sortDiagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { Disk } from "../program/disk.ts";
import type { LanguageOptions } from "../program/options.ts";
import { addTo, getOrCreate } from "../text/collections.ts";
import { Lookups, type Lookup } from "../text/lookups.ts";
import { isErrorScript } from "../text/paths.ts";
import { Configs, LOOSE_OPTIONS } from "./configs.ts";
import { Project } from "./project.ts";
import type { Config } from "../program/config.ts";

export interface WorkspaceSettings {
  readonly root: string;
  readonly tsconfig?: string;
  readonly language?: LanguageOptions;
  /** More type packages for files that have no config. */
  readonly looseTypes?: readonly string[];
}

export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** The files to watch. */
  readonly inputs: readonly string[];
}

/** The projects that some files belong to, for tools that meet files and not configs: bundlers and editors. */
export class Workspace {
  readonly disk: Disk = new Disk();
  readonly #configs: Configs;
  /** By the path of their config. Files that have none share one project. */
  readonly #projects = new Map<string | undefined, Project>();
  /** Where configs were sought. */
  readonly #lookups = new Lookups();

  constructor(readonly settings: WorkspaceSettings) {
    this.#configs = new Configs(settings.root, this.disk, settings.tsconfig);
  }

  touch(path: string): void {
    // A config that comes or goes moves files from one project to another.
    if (path.endsWith("/tsconfig.json") && this.#projects.has(path) !== this.disk.has(path)) this.#dropLoose(path);
    for (const project of this.#projects.values()) project.touch(path);
  }

  touchAll(): void {
    for (const project of this.#projects.values()) project.touchAll();
  }

  /** All that has been asked of the disk for the results so far. */
  get lookups(): Lookup[] {
    return [...this.#lookups, ...[...this.#projects.values()].flatMap(({ lookups }) => lookups)];
  }

  /** The project that checks a file, opened or widened if there is none. Throws a `ConfigError` if it is unusable. */
  projectFor(path: string): Project {
    return this.#adopt([path])[0]!;
  }

  /** Whether a file's project has `checkTs`. One that cannot be opened has not. */
  checksTs(path: string): boolean {
    try {
      return this.projectFor(path).config.language.checkTs;
    } catch (error) {
      if (error instanceof ConfigError) return false;
      throw error;
    }
  }

  /** Checks the projects of the files, and those at the root that have `checkTs` or, with `seeksMore`, an `.ets` file. */
  check(paths: readonly string[], seeksMore = false): Report {
    const inputs = new Set(this.#projects.keys());
    const diagnostics = diagnosticsOf(() => {
      const projects = new Set([
        ...this.#sought(seeksMore).map(({ path }) => this.#open(path)),
        ...this.#adopt(paths.filter((path) => this.disk.has(path))),
      ]);
      return [...projects].flatMap((project) => {
        const found = project.check();
        for (const input of project.inputs) inputs.add(input);
        return found;
      });
    });
    for (const { file } of diagnostics) inputs.add(file ?? undefined);
    return { diagnostics: sortDiagnostics(diagnostics), inputs: [...inputs].filter((path) => path !== undefined) };
  }

  async close(): Promise<void> {
    const projects = [...this.#projects.values()];
    this.#projects.clear();
    await Promise.all([this.#configs, ...projects].map((each) => each.close()));
  }

  #sought(seeksMore: boolean): Config[] {
    const { root, language } = this.settings;
    const isSought = (config: Config): boolean =>
      (language?.checkTs ?? config.language.checkTs) || (seeksMore && config.files.some(isErrorScript));
    try {
      return this.#lookups.during(() => this.#configs.under(root)).filter(isSought);
    } catch (error) {
      // A config that nothing has asked us to use is not ours to complain about.
      if (seeksMore || language?.checkTs || !(error instanceof ConfigError)) throw error;
      return [];
    }
  }

  #dropLoose(config: string): void {
    for (const key of [undefined, config]) {
      void this.#projects.get(key)?.close();
      this.#projects.delete(key);
    }
  }

  #adopt(paths: readonly string[]): Project[] {
    const unlisted = new Map<Project, string[]>();
    const owners = paths.map((path) => {
      const projects = [...this.#projects.values()];
      const known = projects.find((each) => each.lists(path)) ?? projects.find((each) => each.has(path));
      if (known) return known;
      const project = this.#open(this.#lookups.during(() => this.#configs.of(path))?.path, path);
      if (!project.has(path)) addTo(unlisted, project, path);
      return project;
    });
    for (const [project, files] of unlisted) project.include(files);
    return owners;
  }

  #open(tsconfig: string | undefined, firstFile?: string): Project {
    const { root, language, looseTypes = [] } = this.settings;
    const loose = {
      files: [],
      extraFiles: firstFile ? [firstFile] : [],
      defaults: { ...LOOSE_OPTIONS, types: ["*", ...looseTypes] },
    };
    const request = tsconfig
      ? { tsconfig, mayBeEmpty: true, options: { noEmit: true, emitDeclarationOnly: false } }
      : loose;
    return getOrCreate(this.#projects, tsconfig, () => new Project(root, { ...request, language }, this.disk));
  }
}
