/* Which members of a row does a table keep unique? A generated client has a type for them, beside each table's methods. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { memoizeNode } from "../../../program/node-memo.ts";
import type { ErrorModel } from "../../packs/pack.ts";
import { findAll, isPlainDataType, nameOf, textOf } from "../../tree/nodes.ts";

const aliasesIn = memoizeNode((block: ts.ModuleBlock | ts.SourceFile) => {
  const aliases = [...block.statements].filter(ts.isTypeAliasDeclaration);
  return new Map(aliases.map((alias) => [alias.name.text, alias.type]));
});

/** `{ id?: number; email?: string }`, or `AtLeast<{ ... }, "id" | "email">`. */
const namesIn = memoizeNode((type: Node): string[] => {
  if (ts.isTypeLiteralNode(type)) return [...type.members].flatMap((member) => nameOf(member) ?? []);
  const last = ts.isTypeReferenceNode(type) ? type.typeArguments?.at(-1) : undefined;
  return last ? findAll(last, ts.isStringLiteral).map((literal) => textOf(literal)!) : [];
});

/** A key of several columns has a type of its own, and is no member of a row. */
function isColumn(type: Node, key: string): boolean {
  const [member] = findAll(type, (node) => ts.isPropertySignatureDeclaration(node) && nameOf(node) === key);
  return isPlainDataType((member as ts.PropertySignatureDeclaration | undefined)?.type);
}

/** The model with `from` narrowed to the keys of the table that a method belongs to, if there are any. */
export function withKeys(error: ErrorModel, { parent: owner }: Node): ErrorModel | undefined {
  const [own, other] = error.keys!;
  const [name, block] = [nameOf(owner), owner.parent];
  const isTable = name?.endsWith(own) && (ts.isModuleBlock(block) || ts.isSourceFile(block));
  const type = isTable ? aliasesIn(block).get(name!.slice(0, -own.length) + other) : undefined;
  // The first is the primary key, which is generated, and which a spread of a client's data only seems to have.
  const keys = type
    ? namesIn(type)
        .slice(1)
        .filter((key) => isColumn(type, key))
    : [];
  return keys.length > 0 ? { ...error, from: `${error.from}.{${keys.join()}}` } : undefined;
}
