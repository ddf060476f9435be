/* Which of a file's exports does a framework call, going by where the file lies? */

import { basename } from "node:path";
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { relativePath } from "../../text/paths.ts";
import type { Flow } from "../flow/flow.ts";
import type { InstalledPack } from "../packs/installed.ts";
import type { FileConvention } from "../packs/pack.ts";
import { bodyOf, textOf } from "../tree/nodes.ts";
import type { Site } from "./sites.ts";

export interface FileSite {
  readonly site: Site;
  readonly convention: FileConvention;
  readonly installed: InstalledPack;
  /** The folder of its `package.json`. */
  readonly home: string;
  /** The functions that have the directive themselves. They stand in for its exports. */
  readonly marked?: readonly Node[];
}

export function conventionsFor(flow: Flow, file: SourceFile): FileSite[] {
  const { fileName, text } = file;
  const { home, packs } = flow.packs.withFiles(fileName);
  const stem = relativePath(home, fileName).replace(/\.[cm]?[jt]sx?$/, "");
  return packs.flatMap((installed) =>
    installed.files.flatMap((convention): FileSite[] => {
      const { match, directive, rewrite = [] } = convention;
      const found = new RegExp(`^(?:${match})$`).exec(stem);
      if (!found || (directive && !text.includes(directive))) return [];
      const path = rewrite.reduce((each, [from, to]) => each.replace(new RegExp(from, "g"), to), found[1] ?? "");
      const site = { node: file, args: [], name: basename(stem), path: path || "/" };
      if (!directive || hasDirective(file, directive)) return [{ site, convention, installed, home }];
      const marked = [...flow.outlineOf(file).bodies.keys()].filter((owner) => hasDirective(bodyOf(owner), directive));
      return [{ site, convention, installed, home, marked }];
    }),
  );
}

function hasDirective(block: Node | undefined, directive: string): boolean {
  for (const statement of (block as ts.Block | undefined)?.statements ?? []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) return false;
    if (textOf(statement.expression) === directive) return true;
  }
  return false;
}
