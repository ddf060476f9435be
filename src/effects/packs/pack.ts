/* The form of a pack: what the functions of some versions of a package do. `docs/packs.md` tells how to write one. */

import { each, type Callback, type Table } from "../builtins/builtin.ts";

export interface Pack {
  /** The package whose installed version decides whether the pack applies. */
  readonly package: string;
  /** The starts of versions: `4`, or `0.45`. */
  readonly versions: readonly string[];
  /** Another package that must be installed too, because it changes how this one behaves. */
  readonly requires?: string;
  /** The packages that declare the functions, if not only `package` and its `@types`. A name may end in `*`. */
  readonly declaredIn?: readonly string[];
  /** Found near the top of the files that the package generates, which declare functions too. */
  readonly generated?: RegExp;
  readonly functions: Table;
  /** What becomes of the functions in JSX attributes, by the properties that declare them. */
  readonly attributes?: Readonly<Record<string, Omit<Callback, "at">>>;
}

/** For a class that declares the methods of Node's `EventEmitter` again. */
export const LISTENERS: Table = each("*.", "on once addListener", { callback: { at: 1, when: "later" } });

/** For classes that are no promises, and have the methods of one. */
export function thenables(...owners: string[]): Table {
  return Object.fromEntries(
    owners.flatMap((owner) =>
      ["then", "catch", "finally"].map((name) => [`${owner}.${name}`, { sameAs: `Promise.${name}` }]),
    ),
  );
}
