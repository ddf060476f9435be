import { stat } from "node:fs/promises";
import { join } from "node:path";
import { watch, type FSWatcher } from "chokidar";
import { absolutePath, isInside, isInstalled, isProjectFile } from "../text/paths.ts";

/** Editors save in several steps, and tools change many files at once. */
const QUIET_MILLISECONDS = 40;

/** Watches directories and single files, and reports the scripts and configs that changed, in batches. */
export class Watcher {
  readonly #watchers: FSWatcher[] = [];
  readonly #roots: string[] = [];
  readonly #changed = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly onChange: (paths: string[]) => void,
    readonly onError: (error: unknown) => void,
  ) {}

  /**
   * Watches those of the paths that are not watched yet, from the moment that the promise resolves. A check finds its
   * inputs by reading them, so it gives the time when it began, and what was saved since then is reported too.
   */
  async add(paths: readonly string[], readSince?: number): Promise<void> {
    const roots = this.#claim(paths);
    if (roots.length === 0) return;
    const isNoise = (path: string): boolean => /[\\/](?:node_modules|\.git)$/.test(path) && !roots.includes(path);
    const watcher = watch(roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path, stats) => isNoise(path) || (stats?.isFile() === true && !isProjectFile(path)),
    });
    this.#watchers.push(watcher);
    watcher.on("error", this.onError).on("all", (_, path) => this.#report(path));
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    if (readSince !== undefined) await this.#catchUp(watcher, readSince);
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await Promise.all(this.#watchers.splice(0).map((watcher) => watcher.close()));
  }

  #claim(paths: readonly string[]): string[] {
    const known = this.#roots.length;
    for (const path of paths) {
      if (!this.#roots.some((root) => root === path || (isInside(root, path) && !isInstalled(path))))
        this.#roots.push(path);
    }
    return this.#roots.slice(known);
  }

  async #catchUp(watcher: FSWatcher, since: number): Promise<void> {
    const paths = Object.entries(watcher.getWatched()).flatMap(([directory, names]) =>
      names.map((name) => join(directory, name)),
    );
    await Promise.all(
      paths.filter(isProjectFile).map(async (path) => {
        const stats = await stat(path).catch(() => undefined);
        if (stats && stats.ctimeMs >= since && !watcher.closed) this.#report(path);
      }),
    );
  }

  #report(path: string): void {
    this.#changed.add(absolutePath(path));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const paths = [...this.#changed];
      this.#changed.clear();
      this.onChange(paths);
    }, QUIET_MILLISECONDS);
  }
}
