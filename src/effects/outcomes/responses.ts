/* Which code can answer a request, or has a bearing on how that is done? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { builtinName, isBuiltin } from "../builtins/identify.ts";
import { BUILTINS } from "../builtins/table.ts";
import { definitionOf } from "../entries/definitions.ts";
import { modelAt, modelOfDeclared } from "../flow/platform/models.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { idOf } from "../model/keys.ts";
import { bodyOf, calleeOf, findAll, isCall, isFunction, isJump, unwrap } from "../tree/nodes.ts";
import { lookUp } from "../tree/scopes.ts";

/** Whether assigning to something sets the status, as it does for `context.status`. */
export function setsStatus(flow: Flow, target: Node): boolean {
  const declarations = ts.isPropertyAccessExpression(target) ? declarationsOf(flow, target)?.declarations : undefined;
  return !!declarations?.some((each) => {
    const model = isBuiltin(each) ? BUILTINS[builtinName(each)] : modelOfDeclared(flow, each, target)?.model;
    return model?.responds !== undefined;
  });
}

function isAssignment(node: Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Whether a function or a block sets a status, itself or through the project's functions. */
export function responds(flow: Flow, owner: Node, depth = 0): boolean {
  const code = bodyOf(owner) ?? owner;
  const answers = (node: Node): boolean => {
    if (isAssignment(node)) return setsStatus(flow, unwrap(node.left));
    if (!isCall(node)) return false;
    const callee = definitionOf(flow, calleeOf(node));
    if (modelAt(flow, node)?.model.responds !== undefined) return true;
    return !!bodyOf(callee) && depth < BOUNDS.responseDepth && responds(flow, callee, depth + 1);
  };
  return flow.once(`responds ${idOf(owner)} ${depth}`, false, () => findAll(code, answers, isFunction).length > 0);
}

/** A statement that only logs is not worth running, and even less worth running both ways. */
export function mayAnswer(flow: Flow, statement: Node): boolean {
  const matters = (node: Node): boolean => {
    if (isJump(node) || isAssignment(node)) return !isAssignment(node) || ts.isIdentifier(node.left);
    const callee = isCall(node) && unwrap(calleeOf(node));
    return !!callee && ts.isIdentifier(callee) && lookUp(callee).some(ts.isParameterDeclaration);
  };
  return flow.once(
    `may answer ${idOf(statement)}`,
    true,
    () =>
      ts.isVariableStatement(statement) ||
      findAll(statement, matters, isFunction).length > 0 ||
      responds(flow, statement),
  );
}
