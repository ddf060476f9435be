/* Reads the files of packages, and notes what each one held, so that a result can be checked against them later. */

import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import type { Program } from "@babel/types";
import { BOUNDS } from "../bounds.ts";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { isFile, readText, realPath } from "../../text/files.ts";
import { treeOf } from "./trees.ts";

const ABSENT = "";
const TOO_LARGE = "too large";

export function digestOf(text: string): string {
  return createHash("sha1").update(text).digest("base64url");
}

interface File {
  readonly text: string | undefined;
  readonly digest: string;
}

/** It takes each file to stay as it was first seen, so it serves one check. */
export class Files {
  /** The paths that were looked at, whether they exist or not. */
  readonly touched: Set<string> = new Set();
  readonly #files = new Map<string, File>();
  readonly #realPaths = new Map<string, string>();
  readonly #imports = new Map<string, string>();
  readonly #trees = new Map<string, Program | null>();

  digestAt(path: string): string {
    return this.#file(path).digest;
  }

  exists(path: string): boolean {
    return this.digestAt(path) !== ABSENT;
  }

  textAt(path: string): string | undefined {
    return this.#file(path).text;
  }

  treeAt(path: string): Program | undefined {
    const { text, digest } = this.#file(path);
    return text === undefined
      ? undefined
      : (getOrCreate(this.#trees, path, () => treeOf(text, digest) ?? null) ?? undefined);
  }

  /** A manifest that is broken says nothing. */
  manifestIn(directory: string): Manifest | undefined {
    const path = `${directory}/package.json`;
    return this.exists(path) ? manifestOf(this.#file(path)) : undefined;
  }

  /** Remembers where an import leads. */
  resolved(key: string, find: () => string | undefined): string | undefined {
    return getOrCreate(this.#imports, key, () => find() ?? "") || undefined;
  }

  realPathOf(path: string): string {
    return getOrCreate(this.#realPaths, path, () => (this.exists(path) ? realPath(path) : path));
  }

  #file(path: string): File {
    this.touched.add(path);
    return getOrCreate(this.#files, path, read);
  }
}

export interface Manifest {
  readonly name?: unknown;
  readonly type?: unknown;
  readonly browser?: unknown;
  readonly main?: unknown;
  readonly module?: unknown;
  readonly exports?: unknown;
  readonly imports?: unknown;
}

const manifestOf = memoize(({ text }: File): Manifest => {
  try {
    return Object(JSON.parse(text ?? "")) as Manifest;
  } catch {
    return {};
  }
});

function read(path: string): File {
  if (!isFile(path)) return { text: undefined, digest: ABSENT };
  const text = statSync(path).size > BOUNDS.packageFileBytes ? undefined : readText(path);
  return { text, digest: text === undefined ? TOO_LARGE : digestOf(text) };
}
