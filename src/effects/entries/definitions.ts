/* What is an expression a name for? Unlike its value, this keeps calls as they are written. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { baseClassOf } from "../flow/calls/calls.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { writesNamed } from "../flow/lookup/writes.ts";
import { bodyOf, isAmbient, nameOf, unwrap } from "../tree/nodes.ts";

/** The expression that a name was given, or the declaration if it was given none. */
export function definitionOf(flow: Flow, expression: Node): Node {
  let node = expression;
  for (let steps = 0; steps < BOUNDS.definitionSteps; steps++) {
    const next = meaningOf(flow, node);
    if (!next) break;
    node = next;
  }
  return node;
}

function meaningOf(flow: Flow, node: Node): Node | undefined {
  // `wrapped as typeof Route` says what it stands in for.
  if (ts.isAsExpression(node) && ts.isTypeQueryNode(node.type) && ts.isIdentifier(node.type.exprName))
    return node.type.exprName;
  if (unwrap(node) !== node) return unwrap(node);
  if (ts.isAwaitExpression(node) || ts.isExportAssignment(node) || ts.isJsxExpression(node)) return node.expression;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node)) return node.initializer;
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node))
    return node.initializer ?? onlyWrite(flow, node);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const declarations = declarationsOf(flow, node)?.declarations ?? [];
  const declaration = declarations.find(bodyOf) ?? declarations[0];
  // `t.procedure` says more than the property in a package's types does.
  const isDeclaredMember = declaration && isAmbient(declaration) && ts.isPropertySignatureDeclaration(declaration);
  return isDeclaredMember ? undefined : declaration;
}

function onlyWrite(flow: Flow, declaration: Node): Node | undefined {
  const writes = writesNamed(flow, declaration, nameOf(declaration)).filter(
    ({ target, isElement }) => !isElement && declarationsOf(flow, target)?.declarations.includes(declaration),
  );
  return writes.length === 1 ? writes[0]!.value : undefined;
}

/** A class and all that it extends. The last may be a call, as in `extends mixin()`. */
export function lineageOf(flow: Flow, type: Node): Node[] {
  const lineage = [type];
  for (let base = baseClassOf(type); base; base = baseClassOf(lineage.at(-1)!)) {
    const next = definitionOf(flow, base.expression);
    if (lineage.includes(next)) break;
    lineage.push(next);
  }
  return lineage;
}
