import { basename, dirname, isAbsolute } from "node:path";
import { serverFS, type FileSystemCallbacks, type FileSystemEntries } from "typescript/fs";
import type { API } from "typescript/sync";
import { getOrCreate } from "../text/collections.ts";
import { isDirectory, readText, realPath } from "../text/files.ts";
import { ancestorsOf, asTypeScript, isDefaultLibrary, isErrorScript, isOwnLibrary, isScript } from "../text/paths.ts";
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
  readonly #searched = new Map<string, boolean>();
  #listing: Listing = "merged";

  constructor(
    readonly cwd: string,
    readonly disk: Disk,
    /** Whether TypeScript finds and reads files by itself. That is faster, but it sees only the texts it is handed. */
    readonly readsDisk: boolean = false,
    /** Whether it tells, even so, in which directories it looks. A message for each file would cost too much. */
    readonly tellsLookups: boolean = false,
    /** By how many percent its heap may grow between two collections. */
    heapGrowth?: number,
  ) {
    const useOS: typeof serverFS.useOS = serverFS.useOS;
    const directoryExists: FileSystemCallbacks["directoryExists"] = tellsLookups
      ? (path) => (isAbsolute(path) && this.#noteSearchIn(path)) || useOS
      : useOS;
    const direct: Partial<FileSystemCallbacks> = readsDisk
      ? { directoryExists, fileExists: useOS, readFile: useOS, realpath: useOS }
      : {};
    this.#process = new NativeProcess({ cwd, fs: { ...this.#callbacks(), ...direct } }, heapGrowth);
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

  /** TypeScript does not ask about the directories of the texts that it is handed, so they count as searched. */
  noteHandedOver(paths: readonly string[]): void {
    if (!this.tellsLookups) return;
    for (const directory of new Set(paths.map((path) => dirname(path))))
      for (const each of ancestorsOf(directory)) this.#noteSearchIn(each);
  }

  #noteSearchIn(directory: string): boolean {
    return getOrCreate(this.#searched, directory, () => this.disk.noteSearchIn(directory));
  }

  #callbacks(): FileSystemCallbacks {
    const { disk } = this;
    const useOS: typeof serverFS.useOS = serverFS.useOS;
    const isHidden = (path: string): boolean => !disk.isVisible(path) && !isDefaultLibrary(path);
    return {
      fileExists: (path) =>
        disk.realPathOf(path) !== path || (!isOwnLibrary(path) && disk.has(path)) || (!isHidden(path) && useOS),
      readFile: (path) => {
        if (isDefaultLibrary(path)) return isOwnLibrary(path) ? useOS : readText(path);
        const text = isScript(path) ? this.readScript(disk.realPathOf(path)) : this.#readJson(path);
        return text ?? (isHidden(path) ? undefined : useOS);
      },
      realpath: (path) => {
        const real = disk.realPathOf(path);
        const target = realPath(real);
        return real === path || disk.isUnsaved(real) ? useOS : disk.virtualPathOf(target);
      },
      getAccessibleEntries: (directory) => this.#list(directory),
      // One that is not on the disk may hold a text that was handed over.
      directoryExists: (path) => (isAbsolute(path) && isDirectory(path)) || useOS,
      stat: useOS,
      writeFile: serverFS.error,
      removeFile: serverFS.error,
    };
  }

  /** A manifest or a referenced config may name `.ets` files. */
  #readJson(path: string): string | undefined {
    const namesFiles = this.#listing === "merged" && /^(package|tsconfig.*)\.json$/.test(basename(path));
    const text = this.disk.read(path);
    return namesFiles ? text?.replace(/\.ets(x?)"(?!\s*:)/g, '.ts$1"') : text;
  }

  #list(directory: string): FileSystemEntries {
    const entries = this.disk.list(directory);
    if (this.#listing === "plain") return entries;
    const shown = this.#listing === "merged" ? entries.files : entries.files.filter(isErrorScript);
    return { ...entries, files: [...new Set(shown.map(asTypeScript))] };
  }
}
