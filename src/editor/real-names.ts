import { dirname } from "node:path";
import { isPathLike } from "../program/specifiers.ts";
import { absolutePath, asErrorScript, isErrorScript } from "../text/paths.ts";
import type { Cursor } from "./cursor.ts";

/** TypeScript knows `shop.ets` as `shop.ts`, and where specifiers have extensions it offers that name. */
export function withRealExtension({ program, source }: Cursor, specifier: string): string {
  if (!/\.tsx?$/.test(specifier)) return specifier;
  const path = absolutePath(dirname(source.path), specifier);
  // Behind an alias, the file is known by the rest of its path.
  const tail = specifier.replace(/^[^/]*/, "");
  const files = isPathLike(specifier)
    ? [program.compiler.disk.realPathOf(path)]
    : program.sources.filter(({ virtualPath }) => tail && virtualPath.endsWith(tail)).map((each) => each.path);
  return files.length > 0 && files.every(isErrorScript)
    ? asErrorScript(specifier.replace(/\.etsx?(?=\.tsx?$)/, ""))
    : specifier;
}
