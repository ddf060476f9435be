/* Reads the lists and access paths that a pack writes as text. */

import { getOrCreate } from "../../text/collections.ts";
import type { Paths } from "./pack.ts";

/** `a, B.{c,d}` is `a`, `B.c` and `B.d`. */
export function itemsOf(list: string): string[] {
  return list.split(/,(?![^{]*\})/).flatMap((item) => {
    const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/s.exec(item) ?? [];
    return choices?.split(",").flatMap((choice) => itemsOf(before + choice.trim() + after)) ?? item.trim();
  });
}

export interface Path {
  /** Without its `$`: `0`, `...1`, `last`, `this`, and so on. */
  readonly root: string;
  /** As they are written: `.name`, `[]`, `[name=value]`, `()`, or `$0` for an argument of the call that gave the value. */
  readonly steps: readonly string[];
}

const known = new Map<Paths, readonly Path[]>();

export function pathsIn(paths: Paths): readonly Path[] {
  return getOrCreate(known, paths, () =>
    itemsOf(paths).map((path) => {
      const [root = "$", ...steps] = path.match(/\$(?:\.\.\.)?\w+|\.\w[\w-]*|\[.*?\]|\(\)/g) ?? [];
      return { root: root.slice(1), steps };
    }),
  );
}

/** Of some indexes of arguments, those at which a path starts. */
export function indexesAt(root: string, indexes: readonly number[]): readonly number[] {
  if (root === "last") return indexes.slice(-1);
  return root.startsWith("...") ? indexes.slice(Number(root.slice(3))) : indexes.filter((at) => `${at}` === root);
}
