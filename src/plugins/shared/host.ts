import { createFilter } from "@rollup/pluginutils";
import type { CompilerOptions } from "typescript/sync";
import { isError, isReportable, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { pickLanguage } from "../../program/options.ts";
import { BackgroundChecker, type CheckRequest } from "../../project/background.ts";
import { absolutePath, isErrorScript, isInstalled } from "../../text/paths.ts";
import { ModuleCompiler, type CompiledModule } from "./module-compiler.ts";
import type { Options } from "./options.ts";
import type { Resolver } from "./resolver.ts";

export interface Verdict {
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** The files to watch. Type-only files are among them, which the bundler never meets. */
  readonly inputs: readonly string[];
}

/** What the plugin does under any bundler: compiles modules at once, and checks their projects in the background. */
export class Host {
  readonly root: string;
  /** The modules whose projects are checked. */
  readonly modules: Set<string> = new Set();
  readonly #compiler: ModuleCompiler;
  readonly #checker: BackgroundChecker;
  readonly #isIncluded: (path: string) => boolean;
  readonly #isNotExcluded: (path: string) => boolean;

  constructor(
    root: string,
    readonly options: Options,
    looseTypes?: readonly string[],
  ) {
    const { tsconfig, include, exclude } = options;
    this.root = absolutePath(root);
    this.#compiler = new ModuleCompiler(this.root, tsconfig);
    this.#checker = new BackgroundChecker({ root: this.root, tsconfig, language: pickLanguage(options), looseTypes });
    this.#isIncluded = createFilter(include, undefined, { resolve: root });
    this.#isNotExcluded = createFilter(undefined, exclude, { resolve: root });
  }

  handles(path: string): boolean {
    return isErrorScript(path) && this.#concerns(path);
  }

  /** Notes a module of the build. Returns whether it is new. */
  meet(file: string): boolean {
    const path = absolutePath(file);
    const isNew = this.handles(path) && !isInstalled(path) && !this.modules.has(path);
    if (isNew) this.modules.add(path);
    return isNew;
  }

  compile(code: string, path: string, overrides?: CompilerOptions): CompiledModule {
    return this.#compiler.compile(code, path, overrides);
  }

  get resolver(): Resolver {
    return this.#compiler.resolver;
  }

  async check(changed: CheckRequest["changed"], seeksMore = false): Promise<Verdict> {
    const { diagnostics: mode = "error" } = this.options;
    if (mode === "off") return { errors: [], warnings: [], inputs: [] };
    const { diagnostics, inputs } = await this.#checker.check({ files: [...this.modules], changed, seeksMore });
    const shown = diagnostics.filter((each) => isReportable(each) && (each.file === null || this.#concerns(each.file)));
    if (mode === "warn")
      return { errors: [], warnings: shown.map((each) => ({ ...each, severity: "warning" })), inputs };
    return { errors: shown.filter(isError), warnings: shown.filter((each) => !isError(each)), inputs };
  }

  /** Ends all processes. They start again if they are needed again. */
  async close(): Promise<void> {
    await Promise.all([this.#compiler.close(), this.#checker.close()]);
  }

  #concerns(path: string): boolean {
    return this.#isNotExcluded(path) && (!isErrorScript(path) || this.#isIncluded(path));
  }
}
