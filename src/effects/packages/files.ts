/* Reads the files of packages, and notes what each one held, so that a result can be checked against them later. */

import { createHash } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import type { Program } from "@babel/types";
import { absolutePath } from "../../text/paths.ts";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { isFile, readText } from "../../text/files.ts";
import { parseJavaScript } from "../../syntax/babel/parser.ts";

/** A larger file is a compiler or a bundle of data. */
const MAX_BYTES = 4_000_000;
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
  /** The paths that were looked at since this was last cleared, whether they exist or not. */
  readonly touched: Set<string> = new Set();
  readonly #files = new Map<string, File>();
  readonly #realPaths = new Map<string, string>();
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
    const text = this.textAt(path);
    return text === undefined
      ? undefined
      : (getOrCreate(this.#trees, path, () => parseJavaScript(text) ?? null) ?? undefined);
  }

  /** A manifest that is broken says nothing. */
  manifestIn(directory: string): Manifest | undefined {
    const path = `${directory}/package.json`;
    return this.exists(path) ? manifestOf(this.#file(path)) : undefined;
  }

  realPathOf(path: string): string {
    return getOrCreate(this.#realPaths, path, () =>
      this.exists(path) ? absolutePath(realpathSync.native(path)) : path,
    );
  }

  #file(path: string): File {
    this.touched.add(path);
    return getOrCreate(this.#files, path, read);
  }
}

export interface Manifest {
  readonly name?: unknown;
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
  // The attempt to read lets `incremental` note that the file is missing.
  if (!isFile(path)) return { text: readText(path), digest: ABSENT };
  const text = statSync(path).size > MAX_BYTES ? undefined : readText(path);
  return { text, digest: text === undefined ? TOO_LARGE : digestOf(text) };
}
