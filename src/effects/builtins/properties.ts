/* Where may a file read or set a property of the platform that can fail? The table has them as `get x` and `set x`. */

import type { SourceFile } from "typescript/ast";
import { STRICT } from "./strict.ts";

function namesAfter(prefix: string): string {
  const keys = Object.keys(STRICT).filter((key) => key.startsWith(prefix));
  return [...new Set(keys.map((key) => key.split(/[ .]/).at(-1)))].join("|");
}

const USE = new RegExp(`\\b(?:${namesAfter("get ")})\\b|\\.(?:${namesAfter("set ")})(?=\\s*\\+?=[^=])`, "g");

/** The offsets at which such names end. It searches the text, so that no other property costs a question. */
export function endsOfFallibleNames({ text, isDeclarationFile }: SourceFile): ReadonlySet<number> {
  return new Set(isDeclarationFile ? [] : Array.from(text.matchAll(USE), ({ index, 0: name }) => index + name.length));
}
