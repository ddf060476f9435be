/* The functions that a package exports: by themselves, as the methods of a class, or as the members of an object. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { Flow } from "../flow/flow.ts";
import { literalsIn } from "../flow/lookup/literals.ts";
import { valueOfDeclared } from "../flow/values/declarations.ts";
import type { Value } from "../model/types.ts";
import { closure, single } from "../model/value.ts";
import { listQuery } from "../flow/list-query.ts";
import { bodyOf, hasModifier, nameOf } from "../tree/nodes.ts";
import type { Query } from "../flow/flow.ts";
import { functionsIn } from "../model/functions.ts";
import { exportsOf } from "../questions/exports.ts";
import { exitsOf, type EntryPoint } from "./exits.ts";

export const exportedFrom: Query<readonly EntryPoint[]> = listQuery((flow, file) =>
  (flow.ask(exportsOf, file) ?? []).flatMap(({ name: exported, declarations: [node] }) => {
    if (!node) return [];
    const name = exported === "default" ? (nameOf(node) ?? exported) : exported;
    if (ts.isClassDeclaration(node)) {
      return node.members.filter(isPublicCode).map((member) => {
        const label = ts.isConstructorDeclaration(member) ? `new ${name}` : `${name}.${nameOf(member) ?? "[…]"}`;
        return entryFor(flow, label, member, single(closure(member)));
      });
    }
    const value = ts.isExportAssignment(node)
      ? flow.valueOf(node.expression)
      : valueOfDeclared(flow, { declarations: [node], isUnion: false }, node.getSourceFile().endOfFileToken);
    const members = literalsIn(value)
      .flatMap((literal) => [...literal.properties])
      .flatMap((property) => {
        const key = nameOf(property);
        const member = key === undefined ? undefined : flow.resultOf(value, { kind: "member", name: key });
        return member && functionsIn(member).length > 0 ? entryFor(flow, `${name}.${key}`, property, member) : [];
      });
    return functionsIn(value).length > 0 ? [entryFor(flow, name, node, value), ...members] : members;
  }),
);

function isPublicCode(member: Node): boolean {
  const isHidden = hasModifier(member, Kind.PrivateKeyword) || hasModifier(member, Kind.ProtectedKeyword);
  return bodyOf(member) !== undefined && !isHidden && !nameOf(member)?.startsWith("#");
}

function entryFor(flow: Flow, name: string, node: Node, value: Value): EntryPoint {
  return { kind: "export", name, node, exits: exitsOf(flow, value, "caller") };
}
