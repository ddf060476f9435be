import type { Disk } from "../../program/disk.ts";
import { findExtensions } from "../../syntax/extensions.ts";
import { absolutePath, isDeclarationFile, isErrorScript } from "../../text/paths.ts";
import { withoutClauses } from "../estree/layers.ts";
import type { CompilerOptions, Resolution, SourceFile, TypeScript } from "./api.ts";

/* How a project looks to TypeScript 5 and 6: `a.ets` is `a.ts`, with blanks for its clauses. */

export interface Import {
  readonly literal: { readonly text: string };
  readonly importer: string;
  readonly reference: unknown;
  readonly options: CompilerOptions;
  readonly file: SourceFile;
}

export function asPlainTypeScript(text: string, path: string): string {
  const mayHaveClauses = isErrorScript(path) || isDeclarationFile(path);
  return mayHaveClauses ? withoutClauses(text, findExtensions(text, path).signatures) : text;
}

/** The part of a host that looks at files. */
export function lookingAt(ts: TypeScript, disk: Disk): object {
  return {
    fileExists: (path: string) => disk.has(disk.realPathOf(path)),
    // A manifest may name `.ets` files.
    readFile: (path: string) => disk.read(path)?.replace(/\.ets(x?)"(?!\s*:)/g, '.ts$1"'),
    realpath: (path: string) => disk.virtualPathOf(absolutePath(ts.sys.realpath(disk.realPathOf(path)))),
  };
}

/** The result has the name that TypeScript knows the file by. */
export function resolveImport(ts: TypeScript, disk: Disk, request: Import, cache?: object): Resolution {
  const { literal, importer, reference, options, file } = request;
  const name = isErrorScript(literal.text) ? disk.virtualSpecifier(literal.text, importer) : literal.text;
  const mode = ts.getModeForUsageLocation(file, literal, options);
  return ts.resolveModuleName(name, importer, options, { ...ts.sys, ...lookingAt(ts, disk) }, cache, reference, mode);
}
