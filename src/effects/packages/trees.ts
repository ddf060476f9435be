/* Keeps the latest syntax trees. Many modules load the same large files, and all trees together would fill the heap. */

import type { Program } from "@babel/types";
import { parseJavaScript } from "../../syntax/babel/parser.ts";

/** A tree takes about 40 times the memory of its text. */
const KEPT_CHARACTERS = 5_000_000;

/** By digest, the one that was used longest ago first. */
const kept = new Map<string, { tree: Program | undefined; length: number }>();
let characters = 0;

export function treeOf(text: string, digest: string): Program | undefined {
  // A check never returns to the event loop, so this comes after it.
  if (kept.size === 0) setImmediate(forget).unref();
  const found = kept.get(digest) ?? { tree: parseJavaScript(text), length: text.length };
  if (!kept.delete(digest)) characters += found.length;
  kept.set(digest, found);
  for (const [oldest, { length }] of kept) {
    if (characters <= KEPT_CHARACTERS || oldest === digest) break;
    kept.delete(oldest);
    characters -= length;
  }
  return found.tree;
}

function forget(): void {
  kept.clear();
  characters = 0;
}
