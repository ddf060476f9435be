import { Disk } from "../../program/disk.ts";
import { getOrCreate } from "../../text/collections.ts";
import { absolutePath, isInstalled } from "../../text/paths.ts";
import type { CompilerOptions, ParsedConfig, SourceFile, TypeScriptProgram } from "../typescript/api.ts";
import { asPlainTypeScript, lookingAt, resolveImport } from "../typescript/view.ts";
import { LintConfigs } from "./configs.ts";
import { Runs } from "./runs.ts";
import type { ParserOptions } from "./typescript-eslint.ts";
import { ts } from "./typescript.ts";

/* Programs for the rules that need types. They show `a.ets` as `a.ts`, with blanks for its clauses. */

const disk = new Disk();

export function virtualPathOf(path: string): string {
  return disk.virtualPathOf(path);
}

interface Source {
  /** The text with its clauses. */
  readonly written: string;
  file?: SourceFile;
}

/** The program of one config, which is built again when a text changes. */
class LintProgram {
  /** By virtual path. */
  readonly #sources = new Map<string, Source>();
  #config: ParsedConfig | undefined;
  #program: TypeScriptProgram | undefined;
  #isStale = false;
  #configs: LintConfigs | undefined;

  constructor(readonly path: string) {}

  /** The program in which a file has this text. Other `configs` than last time mean that the disk may have changed. */
  with(path: string, written: string, configs: LintConfigs): TypeScriptProgram {
    if (configs !== this.#configs) this.#catchUp(configs, path);
    this.#set(path, written);
    if (this.#program && !this.#isStale) return this.#program;
    const { options, fileNames, projectReferences } = this.#config!;
    const host = this.#host(options, configs);
    this.#program = ts.createProgram({
      rootNames: fileNames,
      options,
      projectReferences,
      host,
      oldProgram: this.#program,
    });
    this.#isStale = false;
    return this.#program;
  }

  #set(path: string, written: string): void {
    if (this.#sources.get(path)?.written === written) return;
    this.#sources.set(path, { written });
    this.#isStale = true;
  }

  #catchUp(configs: LintConfigs, linted: string): void {
    const config = configs.read(this.path);
    const summary = (each?: ParsedConfig): string => JSON.stringify([each?.options, each?.fileNames]);
    if (summary(config) !== summary(this.#config)) {
      this.#sources.clear();
      this.#program = undefined;
      this.#config = config;
    }
    this.#configs = configs;
    for (const path of this.#sources.keys())
      if (path !== linted && !isInstalled(path)) this.#set(path, disk.read(disk.realPathOf(path)) ?? "");
  }

  #sourceFile(path: string, settings: unknown): SourceFile | undefined {
    const real = disk.realPathOf(path);
    const written = this.#sources.get(path)?.written ?? disk.read(real);
    if (written === undefined) return undefined;
    const source = getOrCreate(this.#sources, path, (): Source => ({ written }));
    if (source.file) return source.file;
    return (source.file = ts.createSourceFile(path, asPlainTypeScript(written, real), settings, true));
  }

  #host(programOptions: CompilerOptions, configs: LintConfigs): object {
    const cache = ts.createModuleResolutionCache(absolutePath(), (path) => path, programOptions);
    return {
      ...ts.createCompilerHost(programOptions),
      ...lookingAt(ts, disk),
      getSourceFile: (path: string, settings: unknown) => this.#sourceFile(path, settings),
      getParsedCommandLine: (path: string) => (disk.has(path) ? configs.read(path) : undefined),
      useSourceOfProjectReferenceRedirect: () => true,
      resolveModuleNameLiterals: (
        literals: readonly { text: string }[],
        importer: string,
        reference: unknown,
        options: CompilerOptions,
        file: SourceFile,
      ): unknown[] =>
        literals.map((literal) => resolveImport(ts, disk, { literal, importer, reference, options, file }, cache)),
    };
  }
}

const programs = new Map<string, LintProgram>();
const runs = new Runs();
let configs = new LintConfigs(disk);

/** The program that has a file with this text, or `undefined` if no config has the file. */
export function programFor(path: string, text: string, options: ParserOptions): TypeScriptProgram | undefined {
  return runs.visit(path, (isNewRun) => {
    if (isNewRun) configs = new LintConfigs(disk);
    const virtualPath = disk.virtualPathOf(path);
    for (const config of configs.candidates(path, options)) {
      const program = getOrCreate(programs, config, () => new LintProgram(config)).with(virtualPath, text, configs);
      if (program.getSourceFile(virtualPath)) return program;
    }
    return undefined;
  });
}
