/* Lookups in a form that a build's record can keep: short, and without absolute paths. */

import { basename, dirname } from "node:path";
import type { Disk } from "../program/disk.ts";
import { getOrCreate } from "../text/collections.ts";
import { noted, unnoted, type Answer, type Lookup, type Probe } from "../text/lookups.ts";
import { absolutePath, relativePath } from "../text/paths.ts";

/** Names, by the probe and their directory, which starts at the root: `"isFile src": ["a.ts"]`. */
export type Places = Readonly<Record<string, readonly string[]>>;

/** `found` is what `foundAt` gives for the places as long as no answer changes. */
export function toPlaces(
  lookups: readonly Lookup[],
  root: string,
  outputs: readonly string[],
): { places: Places; found: string } {
  const relatives = new Map<string, string>();
  const groups = new Map<string, Map<string, Answer>>();
  for (const { probe, path, answer } of lookups) {
    // The root's own name is not the same in every checkout, and nor are those of the directories above it.
    const isAbove = `${root}/`.startsWith(path.replace(/\/?$/, "/"));
    const [directory, name] = isAbove ? [path, ""] : [dirname(path), basename(path)];
    const key = `${probe} ${getOrCreate(relatives, directory, () => relativePath(root, directory))}`;
    getOrCreate(groups, key, () => new Map()).set(name, answer);
  }
  const places = Object.fromEntries([...groups.keys()].sort().map((key) => [key, [...groups.get(key)!.keys()].sort()]));
  return { places, found: describe(places, root, outputs, ({ key, name }) => groups.get(key)!.get(name)) };
}

export function foundAt(places: Places, disk: Disk, root: string, outputs: readonly string[]): string {
  const files = new Map<string, ReadonlySet<string>>();
  const filesIn = (directory: string): ReadonlySet<string> => new Set(unnoted(() => disk.list(directory).files));
  return describe(places, root, outputs, ({ probe, directory, name, path }) =>
    // One listing answers for the many files that are tried in a directory.
    noted(probe, path, () =>
      probe === "isFile" ? getOrCreate(files, directory, filesIn).has(name) : disk.answer(probe, path),
    ),
  );
}

interface Place {
  readonly key: string;
  readonly probe: Probe;
  readonly directory: string;
  readonly name: string;
  readonly path: string;
}

function describe(
  places: Places,
  root: string,
  outputs: readonly string[],
  answerAt: (place: Place) => Answer,
): string {
  const written = new Set(outputs);
  const answers = Object.entries(places).map(([key, names]) => {
    const probe = key.split(" ", 1)[0] as Probe;
    const directory = absolutePath(root, key.slice(probe.length + 1));
    return names.map((name) => {
      const path = name ? directory.replace(/\/?$/, "/") + name : directory;
      const answer = answerAt({ key, probe, directory, name, path });
      if (typeof answer !== "string") return String(answer);
      if (probe === "realPath") return answer === path || relativePath(root, answer);
      // They were written after the directory was searched.
      return probe === "modules" ? answer.split("/").filter((each) => each && !written.has(`${path}/${each}`)) : answer;
    });
  });
  return JSON.stringify(answers);
}
