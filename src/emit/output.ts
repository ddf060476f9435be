import { basename } from "node:path";
import type { EmitOutput } from "typescript/sync";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import type { SourceMap } from "./source-map.ts";

/** A file to write. */
export interface Output {
  readonly path: string;
  readonly text: string;
  readonly source: Source;
}

export function outputsOf(program: VirtualProgram, { outputFiles }: EmitOutput): Output[] {
  return [...outputFiles].flatMap(([path, { text, sourceFileName }]) => {
    const source = sourceFileName && program.sourceAt(sourceFileName);
    return source ? { path, text, source } : [];
  });
}

/** Points a map of TypeScript's at the file that the user wrote. */
export function withRealSource(map: SourceMap, { path, virtualPath, text }: Source): SourceMap {
  const sources = map.sources.map((name) => name.slice(0, -basename(virtualPath).length) + basename(path));
  return { ...map, sources, ...(map.sourcesContent && { sourcesContent: [text] }) };
}
