/* Can a collection take in values in ways that we do not see? Then its type has to speak for them. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { Flow } from "../flow.ts";
import { NOTHING, OPAQUE } from "../../model/value.ts";
import { findAncestor, hasModifier, isFunction, wrapperOf, type SignatureNode } from "../../tree/nodes.ts";
import type { Value } from "../../model/types.ts";
import { referencesTo } from "../../tree/scopes.ts";
import { memoizeNode } from "../../../program/node-memo.ts";

/** Whether a variable's value is only ever read from, written to or run through by the variable's name. */
const isConfined = memoizeNode((declaration: Node): boolean => {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  if (!statement || !ts.isVariableStatement(statement) || hasModifier(statement, Kind.ExportKeyword)) return false;
  return referencesTo(declaration, findAncestor(statement, isFunction) ?? statement.getSourceFile()).every((use) => {
    const { parent } = wrapperOf(use);
    if (ts.isAccessExpression(parent) || ts.isForOfStatement(parent) || ts.isSpreadElement(parent)) return true;
    return (
      ts.isCallExpression(parent) &&
      /^(?:Promise\.\w+|Object\.(?:keys|values|entries))$/.test(parent.expression.getText())
    );
  });
});

/** What an empty array, a map or a set may come to hold, beside what is seen to be put in. */
export function unseenElementsOf(flow: Flow, made: Node | undefined): Value {
  return flow.language.strictErrors && made && isConfined(wrapperOf(made).parent) ? NOTHING : OPAQUE;
}

/** Whether an array or object literal can take in other things while a declaration holds it. */
export function mayTakeIn(flow: Flow, declaration: Node, literal: Node): boolean {
  const isArray = ts.isArrayLiteralExpression(literal);
  if (!isArray && !ts.isObjectLiteralExpression(literal)) return false;
  const { type } = declaration as SignatureNode;
  if (!flow.language.strictErrors) return type !== undefined;
  const isTable = type !== undefined && (isArray || /\bRecord<|\[\w+(?::| in )/.test(type.getText()));
  return isTable && !isConfined(declaration);
}
