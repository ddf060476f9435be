import { dirname } from "node:path";
import { absolutePath, asErrorScript, isErrorScript } from "../text/paths.ts";
import type { Source } from "./source.ts";
import { isPathLike } from "./specifiers.ts";
import type { VirtualProgram } from "./virtual-program.ts";

/** TypeScript knows `shop.ets` as `shop.ts`, and where specifiers have extensions it offers that name. */
export function withRealExtension(program: VirtualProgram, source: Source, specifier: string): string {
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
