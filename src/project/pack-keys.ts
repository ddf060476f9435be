/* Which keys of a project's packs name nothing that its program declares? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { lookUpIn } from "../effects/builtins/look-up.ts";
import { keyOfDeclared, speaksOf } from "../effects/packs/installed.ts";
import type { Pack, Part } from "../effects/packs/pack.ts";
import { partsOf } from "../effects/packs/parts.ts";
import { itemsOf } from "../effects/packs/paths.ts";
import { findAll, isSignature, nameOf } from "../effects/tree/nodes.ts";
import { memoizeNode } from "../program/node-memo.ts";
import { didYouMean } from "../program/options.ts";
import { locateKey } from "../program/pack-files.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";

export function unusedPackKeys(program: VirtualProgram): Diagnostic[] {
  const { packs, language } = program.config;
  return (language.strictErrors ? packs : []).flatMap((file) => {
    const parts = partsOf(file.json as Pack, file.path);
    return parts.flatMap((part, index) =>
      (["functions", "attributes"] as const).flatMap((table) =>
        Object.keys(part[table] ?? {}).flatMap((key) =>
          itemsOf(key).flatMap((name) => {
            const hint = hintFor(program, part, name);
            const way = [...(index < parts.length - 1 ? ["parts", index] : []), table, key];
            const place = part.package ? `in '${part.package}'` : "that the project declares";
            return hint === undefined
              ? []
              : createDiagnostic(catalogue.unusedPackKey, [name, place, hint], locateKey(file, way));
          }),
        ),
      ),
    );
  });
}

/** `undefined` if the key matches. */
function hintFor(program: VirtualProgram, part: Part, key: string): string | undefined {
  const name = key.replace(/^(?:new|extends) |\(\)$/, "");
  const table = { [name]: true };
  // Fetching a tree is dear, so only a file that has the last word of the key is looked at.
  const word = name.match(/[\w$]+/g)?.at(-1) ?? "";
  const names: string[] = [];
  for (const path of program.fileNames) {
    const source = part.generated || speaksOf(part, path, "") ? program.sourceAt(path) : undefined;
    if (!source?.text.includes(word) || !speaksOf(part, path, source.text)) continue;
    const own = keysIn(program.treeOf(source)!);
    if (own.some((each) => lookUpIn(table, each))) return undefined;
    names.push(...own.filter((each) => each.endsWith(word)));
  }
  return names.length === 1 ? ` Did you mean '${names[0]}'?` : names.length > 0 ? didYouMean(name, names) : "";
}

const keysIn = memoizeNode((file: Node) => {
  const declares = (node: Node): boolean => isSignature(node) || (nameOf(node) !== undefined && !isUse(node));
  return [...new Set(findAll(file, declares).map(keyOfDeclared))];
});

function isUse(node: Node): boolean {
  return ts.isPropertyAccessExpression(node) || ts.isImportSpecifier(node) || ts.isImportClause(node);
}
