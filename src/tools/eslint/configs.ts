import { dirname } from "node:path";
import type { Disk } from "../../program/disk.ts";
import { EXTENSIONS } from "../../program/specifiers.ts";
import { getOrCreate } from "../../text/collections.ts";
import { absolutePath, asErrorScript } from "../../text/paths.ts";
import type { ParsedConfig } from "../typescript/api.ts";
import type { ParserOptions } from "./typescript-eslint.ts";
import { ts } from "./typescript.ts";

/** `tsconfig.json` files as the project's own TypeScript reads them, but with `a.ets` listed as `a.ts`. */
export class LintConfigs {
  readonly #parsed = new Map<string, ParsedConfig>();
  readonly #matches = new Map<string, string[]>();

  constructor(readonly disk: Disk) {}

  /** The configs that may have a file, best first, by typescript-eslint's options `project` and `projectService`. */
  candidates(path: string, { project, projectService, tsconfigRootDir = "" }: ParserOptions): string[] {
    const found = new Set<string>();
    if (projectService || project === true) {
      for (let at = this.#above(path); at; at = this.#above(dirname(at))) {
        found.add(at);
        if (this.#lists(at, path)) break;
      }
    } else {
      for (const pattern of [project || []].flat())
        for (const match of this.#match(absolutePath(tsconfigRootDir, pattern))) found.add(match);
    }
    for (const config of found) {
      const references = (this.read(config).projectReferences ?? []).map(ts.resolveProjectReferencePath);
      for (const reference of references) if (this.disk.has(reference)) found.add(reference);
    }
    const listing = [...found].find((config) => this.#lists(config, path));
    return listing ? [listing] : [...found];
  }

  read(config: string): ParsedConfig {
    return getOrCreate(this.#parsed, config, () => {
      const parsed = ts.getParsedCommandLineOfConfigFile(
        config,
        {},
        {
          ...ts.sys,
          readDirectory,
          onUnRecoverableConfigFileDiagnostic({ messageText }: { messageText: unknown }): never {
            throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
          },
        },
      );
      return { ...parsed, fileNames: parsed.fileNames.map((name) => this.disk.virtualPathOf(name)) };
    });
  }

  #lists(config: string, path: string): boolean {
    return this.read(config).fileNames.includes(this.disk.virtualPathOf(path));
  }

  #above(path: string): string | undefined {
    return dirname(path) === path ? undefined : this.disk.findUpwards(dirname(path), "tsconfig.json");
  }

  #match(pattern: string): string[] {
    const root = dirname(pattern.replace(/[*?].*/, "_"));
    if (!/[*?]/.test(pattern)) return [pattern.endsWith(".json") ? pattern : `${pattern}/tsconfig.json`];
    return getOrCreate(this.#matches, pattern, () => ts.sys.readDirectory(root, [".json"], [], [pattern]));
  }
}

/** As under `etsc`, a pattern for `.ts` files also matches `.ets` files, but excluding all `*.ts` spares them. */
function readDirectory(root: string, extensions: string[], exclude: string[] = [], include: string[] = []): string[] {
  const excluded = exclude.filter((pattern) => !/(?:^|\/)\*\.tsx?$/.test(pattern)).map(asErrorScript);
  return ts.sys.readDirectory(
    root,
    [...extensions, ...EXTENSIONS],
    [...exclude, ...excluded],
    [...include, ...include.map(asErrorScript)],
  );
}
