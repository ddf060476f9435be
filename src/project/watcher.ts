import { watch, type FSWatcher } from "chokidar";
import { absolutePath, isInside, isProjectFile } from "../text/paths.ts";

/** Editors save in several steps, and tools change many files at once. */
const QUIET_MILLISECONDS = 40;

/** Watches directories and single files, and reports the scripts and configs that changed, in batches. */
export class Watcher {
  readonly #watcher: FSWatcher;
  readonly #roots: string[] = [];
  readonly #changed = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  /** Changes after this are seen. */
  readonly ready: Promise<void>;

  constructor(roots: string[], onChange: (paths: string[]) => void, onError: (error: unknown) => void) {
    const isNoise = (path: string): boolean => /[\\/](?:node_modules|\.git)$/.test(path) && !roots.includes(path);
    this.#roots.push(...roots);
    this.#watcher = watch(roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path, stats) => isNoise(path) || (stats?.isFile() === true && !isProjectFile(path)),
    });
    this.ready = new Promise((resolve) => this.#watcher.once("ready", resolve));
    this.#watcher.on("error", onError).on("all", (_, path) => {
      this.#changed.add(absolutePath(path));
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        const paths = [...this.#changed];
        this.#changed.clear();
        onChange(paths);
      }, QUIET_MILLISECONDS);
    });
  }

  /** Also watches those of the paths that are not watched yet. */
  add(paths: readonly string[]): void {
    for (const path of paths) {
      if (this.#roots.some((root) => root === path || isInside(root, path))) continue;
      this.#roots.push(path);
      this.#watcher.add(path);
    }
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#watcher.close();
  }
}
