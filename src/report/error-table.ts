/* Collects, for each error class, where it is declared, thrown and caught, across all projects. */

import type { ErrorType } from "../effects/survey/index.ts";
import { getOrCreate } from "../text/collections.ts";
import { isInstalled, packageNameOf } from "../text/paths.ts";
import type { ErrorClass, Handling, PlaceId } from "./format.ts";
import { Ids } from "./ids.ts";

export interface ErrorRow extends Pick<ErrorClass, "id" | "name" | "extends" | "origin" | "package"> {
  declared?: PlaceId;
  readonly thrown: Set<PlaceId>;
  readonly caught: Map<PlaceId, Handling>;
}

/** `Http<404>` and `Http<500>` are one class. */
function keyOfClass({ kind, key, lineage: [own] }: ErrorType): string {
  return own && (kind === "class" || key.startsWith(own.key)) ? own.key : key;
}

function originOf(error: ErrorType): Pick<ErrorClass, "origin" | "package"> {
  const key = keyOfClass(error);
  if (key !== error.lineage[0]?.key) return { origin: "value" };
  if (key.startsWith(":")) return { origin: "platform" };
  return isInstalled(key) ? { origin: "package", package: packageNameOf(key) } : { origin: "project" };
}

export class ErrorTable {
  /** By the key of the declaration. */
  readonly rows: Map<string, ErrorRow> = new Map();
  readonly #ids = new Ids();

  rowOf(error: ErrorType): ErrorRow {
    const origin = originOf(error);
    // Node's types and the DOM's both declare some classes.
    const key = origin.origin === "platform" ? `:${error.lineage[0]!.name}` : keyOfClass(error);
    return getOrCreate(this.rows, key, () => {
      const [own, ...ancestors] = error.lineage.map(({ name }) => name);
      const name = origin.origin === "value" ? error.text : own!;
      const bases = origin.origin === "value" ? [] : [...new Set(ancestors)];
      return { id: this.#ids.for(name), name, extends: bases, ...origin, thrown: new Set(), caught: new Map() };
    });
  }
}
