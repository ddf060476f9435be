/*
 * Resolves names by their scopes. TypeScript could, but each question is a trip to another process, and most names are
 * local.
 */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { marker } from "../../program/markers.ts";
import { addTo, getOrCreate, memoize } from "../../text/collections.ts";
import {
  bodyOf,
  findAll,
  isFunction,
  kindTest,
  nameOf,
  nodeAround,
  parametersOf,
  textOf,
  type SignatureNode,
} from "./nodes.ts";
import { memoizeNode } from "../../program/node-memo.ts";

type Scope = Map<string, Node[]>;

const hasStatements = kindTest<ts.Block>(Kind.SourceFile, Kind.Block, Kind.ModuleBlock);
const isLoop = kindTest<ts.ForStatement>(Kind.ForStatement, Kind.ForInStatement, Kind.ForOfStatement);
const isOtherScope: (node: Node) => boolean = kindTest(Kind.CaseBlock, Kind.CatchClause, Kind.ClassExpression);
const isNamedStatement: (node: Node) => boolean = kindTest(
  Kind.FunctionDeclaration,
  Kind.ClassDeclaration,
  Kind.EnumDeclaration,
  Kind.ModuleDeclaration,
  Kind.ImportEqualsDeclaration,
);

export const isImport: (node: Node) => boolean = kindTest(
  Kind.ImportClause,
  Kind.ImportSpecifier,
  Kind.NamespaceImport,
  Kind.ImportEqualsDeclaration,
);

/** The declarations in this file of the value that a name stands for. Empty for a global. */
export const lookUp: (identifier: ts.Identifier) => readonly Node[] = memoizeNode((identifier) => {
  const text = textOf(identifier)!;
  for (let node = identifier.parent; node; node = node.parent) {
    const isScope = hasStatements(node) || isLoop(node) || isOtherScope(node) || isFunction(node);
    const found = isScope && scopeOf(node).get(text);
    if (found) return found;
  }
  return [];
});

const scopeOf = memoizeNode((node: Node): Scope => {
  const scope: Scope = new Map();
  if (hasStatements(node)) for (const statement of node.statements) declareStatement(scope, statement);
  else if (ts.isCaseBlock(node))
    for (const clause of node.clauses) clause.statements.forEach((each) => declareStatement(scope, each));
  else if (isLoop(node)) declareVariables(scope, node.initializer);
  else if (ts.isCatchClause(node)) declare(scope, node.variableDeclaration);
  else for (const parameter of parametersOf(node)) declare(scope, parameter);

  if (ts.isSourceFile(node) || isFunction(node)) {
    for (const list of hoistedIn(node.getSourceFile()).get(node) ?? []) declareVariables(scope, list);
  }
  const isSelfNamed = ts.isFunctionExpression(node) || ts.isClassExpression(node);
  if (isSelfNamed && !scope.has(nameOf(node) ?? "")) declare(scope, node);
  return scope;
});

/** The `var` lists of a file, by the function that they are hoisted to. */
const hoistedIn = memoize((file: ts.SourceFile): Map<Node, Node[]> => {
  const lists = new Map<Node, Node[]>();
  if (!/^[^*/\n]*\bvar\s|[;{]\s*var\s/m.test(file.text)) return lists;
  for (const list of findAll(file, (node) => ts.isVariableDeclarationList(node) && isHoisted(node))) {
    let owner = list.parent;
    while (!bodyOf(owner) && !ts.isSourceFile(owner) && !ts.isModuleBlock(owner)) owner = owner.parent;
    addTo(lists, owner, list);
  }
  return lists;
});

function isHoisted(list: Node): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

function declareStatement(scope: Scope, statement: Node): void {
  if (isNamedStatement(statement)) declare(scope, statement);
  else if (ts.isVariableStatement(statement)) {
    const list = statement.declarationList;
    if (!isHoisted(list) || ts.isModuleBlock(statement.parent)) declareVariables(scope, list);
  } else if (ts.isImportDeclaration(statement) && statement.importClause) {
    const bindings = statement.importClause.namedBindings;
    declare(scope, statement.importClause);
    for (const binding of bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings])
      declare(scope, binding);
  }
}

function declareVariables(scope: Scope, list: Node | undefined): void {
  if (list && ts.isVariableDeclarationList(list))
    for (const declaration of list.declarations) declare(scope, declaration);
}

function declare(scope: Scope, declaration: Node | undefined): void {
  const name = (declaration as SignatureNode | undefined)?.name;
  if (!name) return;
  if (ts.isIdentifier(name)) addTo(scope, textOf(name)!, declaration!);
  else if (ts.isBindingPattern(name)) for (const element of name.elements) declare(scope, element);
}

/** The uses of a variable or parameter inside a node. It searches the text, which is much faster than a walk. */
export function* usesOf(declaration: Node, inside: Node): Generator<ts.Identifier> {
  const name = nameOf(declaration);
  if (!name) return;
  const { text } = inside.getSourceFile();
  const code = text.slice(inside.pos, inside.end);
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + name.length)) {
    if (/[\w$]/.test((code[at - 1] ?? "") + (code[at + name.length] ?? ""))) continue;
    const end = inside.pos + at + name.length;
    const node = nodeAround(inside, end - 1);
    if (!ts.isIdentifier(node) || node.end !== end || textOf(node) !== name) continue;
    const isDeclaredName =
      (node.parent as SignatureNode).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    if ((!isDeclaredName || ts.isExportSpecifier(node.parent)) && lookUp(node).includes(declaration)) yield node;
  }
}

export function referencesTo(declaration: Node, inside: Node): ts.Identifier[] {
  return [...usesOf(declaration, inside)];
}

const representatives = memoize((_scope: Node) => new Map<string, Node>());

/** The first node that was seen for a name that means the same throughout a scope, so that it is asked about once. */
export function representative(scope: Node, name: string, node: Node): Node {
  return getOrCreate(representatives(scope), name, () => node);
}

/** The variable of a catch clause, whether lowering has given it a type or not. */
export function catchVariableOf(
  clause: ts.CatchClause,
): { declaration: ts.VariableDeclaration; type: Node | undefined } | undefined {
  const { variableDeclaration: declaration, block } = clause;
  if (!declaration || textOf(declaration.name) !== marker.caught)
    return declaration && { declaration, type: declaration.type };
  const first = block.statements[0];
  const typed = first && ts.isVariableStatement(first) ? first.declarationList.declarations[0] : undefined;
  return typed && { declaration: typed, type: (typed.initializer as ts.AsExpression | undefined)?.type };
}

/** The clause whose variable a declaration is. */
export function catchClauseOf(declaration: Node): ts.CatchClause | undefined {
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const clause = ts.isCatchClause(declaration.parent) ? declaration.parent : declaration.parent.parent.parent?.parent;
  return clause && ts.isCatchClause(clause) && catchVariableOf(clause)?.declaration === declaration
    ? clause
    : undefined;
}
