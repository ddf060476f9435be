const PAUSE_MILLISECONDS = 1000;

/**
 * ESLint does not say when a run starts, and an editor keeps one process for hours. Looking at the whole disk for
 * each file would take too long, so a new run is taken to start with a file that was seen before, or after a pause.
 */
export class Runs {
  readonly #seen = new Set<string>();
  #lastEnd = -Infinity;

  /** Does the work for a file. `isNewRun` says that other files may have changed since the last. */
  visit<T>(path: string, work: (isNewRun: boolean) => T): T {
    const isNewRun = this.#seen.has(path) || performance.now() - this.#lastEnd > PAUSE_MILLISECONDS;
    if (isNewRun) this.#seen.clear();
    this.#seen.add(path);
    try {
      return work(isNewRun);
    } finally {
      this.#lastEnd = performance.now();
    }
  }
}
