/*
 * Notes what a check asks of the disk, found or not. Watching and `incremental` ask the same again to tell whether it
 * still holds. So all that a check depends on must be read through `readText`, `isFile`, `isDirectory` or `realPath` in
 * `files.ts`, or through a `Disk`.
 */

import { getOrCreate } from "./collections.ts";

/** `entries` is a directory's listing, and `modules` is that without the directories. */
export type Probe = "text" | "isFile" | "isDirectory" | "realPath" | "entries" | "modules" | "isHandWritten";

/** `null` stands for a place that has given two different answers. */
export type Answer = string | boolean | undefined | null;

export interface Lookup {
  readonly probe: Probe;
  readonly path: string;
  readonly answer: Answer;
}

let recording: readonly Lookups[] = [];

export class Lookups {
  readonly #answers = new Map<Probe, Map<string, Answer>>();

  /** Notes the lookups of an action, which must not be asynchronous. */
  during<T>(action: () => T): T {
    return recording.includes(this) ? action() : recordingIn([...recording, this], action);
  }

  add({ probe, path, answer }: Lookup): void {
    const answers = this.#answersTo(probe);
    answers.set(path, answers.has(path) && answers.get(path) !== answer ? null : answer);
  }

  /** Takes in a change that has been dealt with. */
  update({ probe, path, answer }: Lookup): void {
    this.#answersTo(probe).set(path, answer);
  }

  *[Symbol.iterator](): Iterator<Lookup> {
    for (const [probe, answers] of this.#answers) for (const [path, answer] of answers) yield { probe, path, answer };
  }

  #answersTo(probe: Probe): Map<string, Answer> {
    return getOrCreate(this.#answers, probe, () => new Map());
  }
}

/** Finds an answer and notes it. What `find` itself looks up is part of that answer, and is not noted. */
export function noted<T extends Answer>(probe: Probe, path: string, find: () => T): T {
  if (recording.length === 0) return find();
  const answer = unnoted(find);
  // Other runs write to the cache, and it changes no result.
  if (!path.includes("/node_modules/.cache/errorscript/"))
    for (const lookups of recording) lookups.add({ probe, path, answer });
  return answer;
}

/** For what no result depends on, such as the files that are about to be written. */
export function unnoted<T>(action: () => T): T {
  return recordingIn([], action);
}

function recordingIn<T>(active: readonly Lookups[], action: () => T): T {
  const outer = recording;
  recording = active;
  try {
    return action();
  } finally {
    recording = outer;
  }
}
