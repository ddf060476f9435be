import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { serverFS, type FileSystemCallbacks, type FileSystemEntries } from "typescript/fs";
import type { API } from "typescript/sync";
import { absolutePath, asTypeScript, isDefaultLibrary, isErrorScript, isScript } from "../text/paths.ts";
import type { Disk } from "./disk.ts";
import { NativeProcess } from "./native-process.ts";

/** How directories look to TypeScript: as they are, with nothing but `.ets` files, or with both under `.ts` names. */
export type Listing = "plain" | "errorscript" | "merged";

/** TypeScript's native process, looking at the disk through glasses that turn `.ets` files into `.ts` files. */
export class Compiler {
  readonly api: API;
  /** Gives the lowered text of a script, or `undefined` if TypeScript can read the file as it is. */
  readScript: (path: string) => string | undefined = () => undefined;
  readonly #process: NativeProcess;
  #listing: Listing = "merged";

  constructor(
    readonly cwd: string,
    readonly disk: Disk,
    /** Whether TypeScript finds and reads files by itself. That is faster, but it sees only the texts it is handed. */
    readonly readsDisk: boolean = false,
  ) {
    const direct: Partial<FileSystemCallbacks> = readsDisk
      ? { fileExists: serverFS.useOS, readFile: serverFS.useOS, realpath: serverFS.useOS }
      : {};
    this.#process = new NativeProcess({ cwd, fs: { ...this.#callbacks(), ...direct } });
    this.api = this.#process.api;
  }

  /** Throws if the process has died. */
  ping(): void {
    this.api.parseCommandLine([]);
  }

  get isAlive(): boolean {
    try {
      this.ping();
      return true;
    } catch {
      return false;
    }
  }

  withListing<T>(listing: Listing, action: () => T): T {
    this.#listing = listing;
    try {
      return action();
    } finally {
      this.#listing = "merged";
    }
  }

  /** Resolves when the process is gone. */
  close(): Promise<void> {
    return this.#process.close();
  }

  #callbacks(): FileSystemCallbacks {
    const { disk } = this;
    const useOS: typeof serverFS.useOS = serverFS.useOS;
    const isHidden = (path: string): boolean => !disk.isVisible(path) && !isDefaultLibrary(path);
    return {
      fileExists: (path) => disk.isUnsaved(path) || disk.realPathOf(path) !== path || (!isHidden(path) && useOS),
      readFile: (path) => {
        if (isDefaultLibrary(path)) return useOS;
        const text = isScript(path) ? this.readScript(disk.realPathOf(path)) : this.#readJson(path);
        return text ?? (isHidden(path) ? undefined : useOS);
      },
      realpath: (path) => {
        const real = disk.realPathOf(path);
        return real === path || disk.isUnsaved(real) ? useOS : disk.virtualPathOf(absolutePath(realpathSync(real)));
      },
      getAccessibleEntries: (directory) => this.#list(directory),
      directoryExists: useOS,
      stat: useOS,
      writeFile: serverFS.error,
      removeFile: serverFS.error,
    };
  }

  /** A manifest or a referenced config may name `.ets` files. */
  #readJson(path: string): string | undefined {
    const namesFiles = this.#listing === "merged" && /^(package|tsconfig.*)\.json$/.test(basename(path));
    if (!namesFiles) return this.disk.isUnsaved(path) ? this.disk.read(path) : undefined;
    return this.disk.read(path)?.replace(/\.ets(x?)"(?!\s*:)/g, '.ts$1"');
  }

  #list(directory: string): FileSystemEntries {
    const entries = this.disk.list(directory);
    if (this.#listing === "plain") return entries;
    const shown = this.#listing === "merged" ? entries.files : entries.files.filter(isErrorScript);
    return { ...entries, files: [...new Set(shown.map(asTypeScript))] };
  }
}
