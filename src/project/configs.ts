import { dirname } from "node:path";
import { Compiler } from "../program/compiler.ts";
import { configFileAt, isCurrent, loadConfig, type Config } from "../program/config.ts";
import type { Disk } from "../program/disk.ts";
import { absolutePath, isInside } from "../text/paths.ts";

/** For code that a bundler, Node or an editor meets outside of any `tsconfig.json`. */
export const LOOSE_OPTIONS: Readonly<Record<string, unknown>> = {
  module: "preserve",
  moduleDetection: "force",
  jsx: "react-jsx",
  types: ["*"],
  allowJs: true,
  allowImportingTsExtensions: true,
  noUncheckedSideEffectImports: false,
  skipLibCheck: true,
  noEmit: true,
};

/** Finds the config that a file belongs to. Its methods throw a `ConfigError` if that config is unusable. */
export class Configs {
  readonly #loaded = new Map<string, Config>();
  #compiler: Compiler | undefined;
  #closing: Promise<unknown> = Promise.resolve();

  constructor(
    readonly cwd: string,
    readonly disk: Disk,
    /** The config to start from for every file, in place of the nearest. */
    readonly tsconfig?: string,
  ) {}

  /** The nearest config, or the one among its references that has the file. */
  of(path: string): Config | undefined {
    const family = this.under(dirname(path));
    if (family.length <= 1) return family[0];
    const byList = (configs: readonly Config[]): Config | undefined =>
      configs.find(({ files }) => files.includes(path));
    // A file that is newer than the lists belongs with its neighbours.
    const byNeighbours = family.find(({ files }) => files.some((file) => isInside(dirname(path), file)));
    return byList(family) ?? byNeighbours ?? family[0];
  }

  /** The nearest config and all that it references. Vite's starters, for one, have a root that only has references. */
  under(directory: string): Config[] {
    const { cwd, disk, tsconfig } = this;
    const root = tsconfig
      ? configFileAt(disk, absolutePath(cwd, tsconfig))
      : disk.findUpwards(directory, "tsconfig.json");
    const paths = new Set(root ? [root] : []);
    const configs: Config[] = [];
    try {
      for (const path of paths) {
        const config = this.#load(path);
        if (config.files.length > 0 || config.references.length === 0) configs.push(config);
        for (const reference of config.references) paths.add(configFileAt(disk, reference.path));
      }
    } finally {
      this.#closing = Promise.all([this.#closing, this.#compiler?.close()]).then(() => {});
      this.#compiler = undefined;
    }
    return configs;
  }

  async close(): Promise<void> {
    await this.#closing;
  }

  #load(tsconfig: string): Config {
    const known = this.#loaded.get(tsconfig);
    if (known && isCurrent(known, this.disk)) return known;
    const config = loadConfig((this.#compiler ??= new Compiler(this.cwd, this.disk)), { tsconfig, mayBeEmpty: true });
    this.#loaded.set(tsconfig, config);
    return config;
  }
}
