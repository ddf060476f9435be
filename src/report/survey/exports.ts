/* The functions that a package exports: by themselves, as the methods of a class, or as the members of an object. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { Flow } from "../../effects/flow/flow.ts";
import { literalsIn } from "../../effects/flow/lookup/literals.ts";
import { valueOfDeclared } from "../../effects/flow/values/declarations.ts";
import type { Value } from "../../effects/model/types.ts";
import { closure, single } from "../../effects/model/value.ts";
import { unaliased } from "../../effects/questions/declarations.ts";
import { forAll, nodesOf, question, type Question } from "../../effects/questions/question.ts";
import { listRule } from "../../effects/rules/file.ts";
import { bodyOf, hasModifier, nameOf } from "../../effects/tree/nodes.ts";
import type { Rule } from "../../effects/flow/flow.ts";
import { isInstalled } from "../../text/paths.ts";
import { exitsOf, functionsIn, type FoundEntry } from "./found.ts";
import { fileNameOf } from "../../program/node-memo.ts";

interface Export {
  readonly name: string;
  readonly declarations: readonly Node[];
}

const exportsOf: Question<Node, readonly Export[]> = question([], function* (checker, file) {
  const module = yield* checker.getSymbolOfSourceFile.gen(fileNameOf(file));
  return yield* forAll(module ? yield* checker.getExportsOfModule.gen(module) : [], function* (symbol) {
    const own = (yield* unaliased(checker, symbol))?.declarations.filter(({ path }) => !isInstalled(path));
    return { name: symbol.name, declarations: nodesOf(own ?? []).filter(isValue) };
  });
});

function isValue(node: Node): boolean {
  return (
    bodyOf(node) !== undefined ||
    ts.isClassDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isExportAssignment(node)
  );
}

export const exportedFrom: Rule<readonly FoundEntry[]> = listRule((flow, file) =>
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

function entryFor(flow: Flow, name: string, node: Node, value: Value): FoundEntry {
  return { kind: "export", name, node, exits: exitsOf(flow, value, "caller") };
}
