/* Takes a loaded module back to how it was, so that it is loaded once and no call of it sees what another has changed. */

type Collection = Map<unknown, unknown> | Set<unknown>;

/** The state of some records, maps and sets, and of the maps and sets in those records. */
export class Checkpoint {
  readonly #records: [live: Record<string, unknown>, saved: Record<string, unknown>][] = [];
  readonly #collections: [live: Collection, saved: (readonly [unknown, unknown])[]][] = [];

  constructor(mutable: readonly object[]) {
    for (const each of mutable) {
      const parts = isCollection(each) ? [each] : Object.values(each).filter(isCollection);
      for (const part of parts) this.#collections.push([part, [...part.entries()]]);
      if (!isCollection(each)) this.#records.push([each as Record<string, unknown>, { ...each }]);
    }
  }

  /** Few things change in one call, and comparing is much quicker than loading. */
  restore(): void {
    for (const [live, saved] of this.#records)
      for (const key in live) if (live[key] !== saved[key]) live[key] = saved[key];
    for (const [live, saved] of this.#collections) {
      if (holds(live, saved)) continue;
      live.clear();
      for (const [key, value] of saved) void (live instanceof Map ? live.set(key, value) : live.add(key));
    }
  }
}

function isCollection(value: unknown): value is Collection {
  return value instanceof Map || value instanceof Set;
}

function holds(live: Collection, saved: readonly (readonly [unknown, unknown])[]): boolean {
  if (live.size !== saved.length) return false;
  let index = 0;
  for (const [key, value] of index < saved.length ? live.entries() : []) {
    if (saved[index]![0] !== key || saved[index++]![1] !== value) return false;
  }
  return true;
}
