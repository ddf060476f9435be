import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { findAll, hasModifier, isFunction, nameOf } from "../../effects/tree/nodes.ts";
import { addTo } from "../../text/collections.ts";

/** Pairs the values that a `.d.ts` file declares with the declarations in its source. */
export function originsOf(emitted: Node, source: Node, origins: Map<Node, Node> = new Map()): Map<Node, Node> {
  const candidates = new Map<string, Node[]>();
  for (const declaration of valuesIn(source)) addTo(candidates, keyOf(declaration), declaration);
  for (const declaration of valuesIn(emitted)) {
    // Overloads come in the same order, and their implementation is left out.
    const origin = candidates.get(keyOf(declaration))?.shift();
    if (!origin || hasModifier(declaration, Kind.PrivateKeyword)) continue;
    if (!ts.isModuleDeclaration(declaration)) origins.set(declaration, origin);
    originsOf(declaration, origin, origins);
  }
  return origins;
}

function valuesIn(container: Node): Node[] {
  if (ts.isClassDeclaration(container))
    return container.members.filter((each) => isFunction(each) || ts.isPropertyDeclaration(each));
  if (ts.isModuleDeclaration(container)) {
    const { body } = container;
    return !body ? [] : ts.isModuleBlock(body) ? valuesIn(body) : [body];
  }
  if (!ts.isSourceFile(container) && !ts.isModuleBlock(container)) return [];
  return [...container.statements].flatMap((statement): Node[] => {
    if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations].flatMap(variablesIn);
    if (ts.isExportAssignment(statement)) return ts.isIdentifier(statement.expression) ? [] : [statement];
    return ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isModuleDeclaration(statement)
      ? [statement]
      : [];
  });
}

function variablesIn(declaration: ts.VariableDeclaration): Node[] {
  if (ts.isIdentifier(declaration.name)) return [declaration];
  return findAll(declaration.name, (node) => ts.isBindingElement(node) && nameOf(node) !== undefined, isFunction);
}

function keyOf(declaration: Node): string {
  const isKindSpecific =
    ts.isAccessorDeclaration(declaration) ||
    ts.isModuleDeclaration(declaration) ||
    ts.isConstructorDeclaration(declaration);
  const name = nameOf(declaration) ?? (declaration as ts.MethodDeclaration).name?.getText() ?? "_default";
  return `${isKindSpecific && declaration.kind} ${hasModifier(declaration, Kind.StaticKeyword)} ${name}`;
}
