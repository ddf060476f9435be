/*
 * Tells from annotations whether the type that an expression is used as can have a clause. Asking TypeScript for that
 * type at every argument would cost more than all the rest of a check.
 */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { isBuiltin } from "../builtins/identify.ts";
import { mayHaveContract } from "../flow/contracts/contracts.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { declarationsOfName, declarationsOfType, signaturesOf } from "../questions/declarations.ts";
import { headerOf } from "../tree/headers.ts";
import {
  calleeOf,
  findAncestor,
  isCall,
  isFunction,
  isSignature,
  kindTest,
  nameOf,
  parametersOf,
  textOf,
  unwrap,
  type Call,
  type SignatureNode,
} from "../tree/nodes.ts";
import { lookUp, representative } from "../tree/scopes.ts";

/** Where a type can have clauses: nowhere, on its methods and accessors, or on any function that it holds. */
export const Expects = { nothing: 0, members: 1, functions: 2 } as const;
export type Expects = (typeof Expects)[keyof typeof Expects];

function most(levels: readonly Expects[]): Expects {
  return levels.reduce((a, b) => (a > b ? a : b), Expects.nothing);
}

function levelRule(compute: Query<Expects>["compute"]): Query<Expects> {
  return { bottom: Expects.nothing, same: (a, b) => a === b, compute };
}

/** The most that any type of the program has. It stands in where the annotations do not tell. */
function anything({ prescan }: Flow): Expects {
  return prescan.hasTypeClauses ? Expects.functions : Expects.members;
}

/** Without these, only a class can be a type with a clause, and it is quicker to look at the values than at the types. */
export function hasContracts({ prescan }: Flow): boolean {
  return prescan.hasTypeClauses || prescan.hasAbstractClauses;
}

/** `isOpen`: whether a type parameter of a class or an alias in it has an argument that we have not seen. */
function inType(flow: Flow, node: Node | undefined, isOpen = false): Expects {
  if (!node) return Expects.nothing;
  if (isSignature(node)) {
    const own = !mayHaveContract(node)
      ? Expects.nothing
      : nameOf(node) === undefined
        ? Expects.functions
        : Expects.members;
    return most([
      ts.isConstructorDeclaration(node) ? Expects.nothing : own,
      inType(flow, headerOf(node).returnType, isOpen),
    ]);
  }
  if (ts.isPropertyDeclaration(node)) return node.type ? inType(flow, node.type) : Expects.nothing;
  if (ts.isTypeQueryNode(node) && !flow.prescan.hasBorrowedClauses && !hasContracts(flow)) return Expects.members;
  if (ts.isTypeQueryNode(node))
    return most(
      (flow.ask(declarationsOfName, node.exprName)?.declarations ?? []).map((each) => flow.read(ofValue, each)),
    );
  const levels: Expects[] = [];
  if (ts.isTypeReferenceNode(node)) levels.push(behindName(flow, node.typeName, isOpen));
  else if (ts.isImportTypeNode(node) && node.qualifier) levels.push(behindName(flow, node.qualifier, false));
  else if (ts.isExpressionWithTypeArguments(node)) levels.push(behindName(flow, node.expression, false));
  node.forEachChild((child) => void (child.kind >= Kind.FirstNode && levels.push(inType(flow, child, isOpen))));
  // `Store["get"]` makes a function type of a method.
  const index =
    ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)
      ? textOf(node.indexType.literal)
      : undefined;
  return index !== undefined && flow.prescan.membersWithClauses.has(index) ? Expects.functions : most(levels);
}

function behindName(flow: Flow, name: Node, isOpen: boolean): Expects {
  if (!hasContracts(flow)) return Expects.members;
  const text = textOf(name) ?? name.getText();
  for (let scope = name.parent; scope; scope = scope.parent) {
    const parameter = (scope as SignatureNode).typeParameters?.find((each) => each.name.text === text);
    if (parameter) return isOpen && !isSignature(scope) ? anything(flow) : flow.read(inDeclaration, parameter);
  }
  const scope = findAncestor(name, (node) => ts.isBlock(node) || ts.isModuleBlock(node) || ts.isSourceFile(node))!;
  const declarations =
    flow.ask(
      declarationsOfType,
      ts.isImportTypeNode(name.parent) ? name : representative(scope, `type ${text}`, name),
    ) ?? [];
  return most(declarations.map((declaration) => flow.read(inDeclaration, declaration)));
}

const inDeclaration: Query<Expects> = levelRule((flow, declaration) => inType(flow, declaration));

/** For `typeof value`. */
const ofValue: Query<Expects> = levelRule((flow, declaration) => {
  const { type, initializer } = declaration as ts.VariableDeclaration;
  const code = isSignature(declaration) ? declaration : type ? undefined : initializer;
  if (code && isSignature(code)) return mayHaveContract(code) ? Expects.functions : inType(flow, code);
  return code && ts.isObjectLiteralExpression(code)
    ? anything(flow)
    : inType(flow, ts.isClassDeclaration(declaration) ? declaration : type);
});

function inParameters(flow: Flow, signature: Node): Expects {
  return most(parametersOf(signature).map(({ type }) => inType(flow, type, true)));
}

/** What calling a declaration expects of any of its arguments. */
const ofArguments: Query<Expects> = levelRule((flow, declaration) => {
  if (isSignature(declaration) && !ts.isAccessorDeclaration(declaration)) return inParameters(flow, declaration);
  const { name } = declaration as SignatureNode;
  if (isBuiltin(declaration)) return Expects.nothing;
  if (!name || !hasContracts(flow)) return anything(flow);
  if (!ts.isClassLikeDeclaration(declaration))
    return most((flow.ask(signaturesOf, name) ?? []).map((each) => flow.read(ofArguments, each)));
  const constructors = declaration.members.filter(ts.isConstructorDeclaration);
  return constructors.length > 0 ? most(constructors.map((each) => inParameters(flow, each))) : anything(flow);
});

export function expectedOfArguments(flow: Flow, call: Call): Expects {
  const callee = unwrap(calleeOf(call));
  if (!ts.isIdentifier(callee) && !ts.isPropertyAccessExpression(callee)) return anything(flow);
  const declarations = declarationsOf(flow, callee)?.declarations ?? [];
  const makesCollection = ts.isNewExpression(call) && declarations.some(isBuiltin);
  return most([
    makesCollection ? anything(flow) : Expects.nothing,
    ...declarations.map((declaration) => flow.read(ofArguments, declaration)),
    ...[...(call.typeArguments ?? [])].map((type) => inType(flow, type)),
  ]);
}

/** For an initialiser, the right side of an assignment, or the like. */
export function expectedOfAssigned(flow: Flow, { parent }: Node): Expects {
  if (!ts.isBinaryExpression(parent))
    return ts.isJsxExpression(parent) || ts.isBindingElement(parent)
      ? anything(flow)
      : inType(flow, (parent as SignatureNode).type);
  const [variable] = ts.isIdentifier(parent.left) ? lookUp(parent.left) : [];
  const { type } = (variable ?? {}) as SignatureNode;
  return type ? inType(flow, type) : anything(flow);
}

/** A function literal without a return type gets one from where it stands. */
export function expectedOfReturned(flow: Flow, owner: Node): Expects {
  const { returnType } = headerOf(owner);
  if (returnType || ts.isFunctionDeclaration(owner) || !owner.parent) return inType(flow, returnType);
  const root = findAncestor(owner, ({ parent }) => !passesOnContext(parent))!;
  const { parent } = root;
  if (isCall(parent)) return calleeOf(parent) === root ? Expects.nothing : expectedOfArguments(flow, parent);
  const returner = ts.isReturnStatement(parent) || isFunction(parent) ? findAncestor(parent, isFunction) : undefined;
  return returner ? expectedOfReturned(flow, returner) : expectedOfAssigned(flow, root);
}

function passesOnContext(node: Node): boolean {
  return isContainer(node) || (ts.isBinaryExpression(node) && !ts.isAssignmentOperator(node.operatorToken.kind));
}

const isContainer: (node: Node) => boolean = kindTest(
  Kind.ParenthesizedExpression,
  Kind.ConditionalExpression,
  Kind.ObjectLiteralExpression,
  Kind.PropertyAssignment,
  Kind.ArrayLiteralExpression,
);
