/* Does a variable keep its value, and an object in it its members? If not, a test of them proves nothing. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { memoizeNode } from "../../../program/node-memo.ts";
import { builtinName, isBuiltin } from "../../builtins/identify.ts";
import { ANY_MEMBER } from "../../model/keys.ts";
import {
  argumentsOf,
  armsOf,
  bodyOf,
  contains,
  findAncestor,
  hasModifier,
  isCall,
  isFunction,
  memberNameOf,
  parametersOf,
  unwrap,
  wrapperOf,
  calleeOf,
  type Call,
} from "../../tree/nodes.ts";
import { isPattern } from "../../tree/outline.ts";
import { referencesTo } from "../../tree/scopes.ts";
import type { Flow, Query } from "../flow.ts";

function scopeOf(declaration: Node): Node {
  return findAncestor(declaration, isFunction) ?? declaration.getSourceFile();
}

const usesOf = memoizeNode((declaration: Node) => referencesTo(declaration, scopeOf(declaration)));

/** Whether something is stored in a name or a member, in any of the ways that there are. */
export function isTarget(expression: Node): boolean {
  const node = wrapperOf(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && ts.isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
  if (ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return isPattern(parent.parent);
  return ts.isDeleteExpression(parent) || isPattern(node);
}

function variableAround(declaration: Node): Node {
  while (ts.isBindingElement(declaration)) declaration = declaration.parent.parent;
  return declaration;
}

function isExported(declaration: Node): boolean {
  const variable = variableAround(declaration);
  return ts.isVariableDeclaration(variable) && hasModifier(variable.parent.parent, Kind.ExportKeyword);
}

/** All that a `let` ever holds, if it is only given whole values with `=`. */
export function valuesStoredIn(declaration: Node): Node[] | undefined {
  const isLet = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Let;
  if (!isLet || !declaration.initializer) return undefined;
  const stores = usesOf(declaration)
    .filter(isTarget)
    .map((target) => wrapperOf(target).parent);
  const isPlain = (store: Node): store is ts.BinaryExpression =>
    ts.isBinaryExpression(store) && store.operatorToken.kind === Kind.EqualsToken && !isPattern(store);
  return stores.every(isPlain) ? [declaration.initializer, ...stores.map(({ right }) => right)] : undefined;
}

/** Whether a variable or parameter has its first value at every use. A `var` can be read before it has one. */
export const keepsValue: (declaration: Node) => boolean = memoizeNode((declaration) => {
  const variable = variableAround(declaration);
  const flags = ts.isVariableDeclaration(variable) ? variable.parent.flags : ts.NodeFlags.Let;
  if (flags & ts.NodeFlags.Const) return true;
  return (flags & ts.NodeFlags.Let) !== 0 && !usesOf(declaration).some(isTarget);
});

interface Changes {
  /** The members that are stored in, here or in a function that is given the object. */
  readonly written: ReadonlySet<string>;
  /** The uses that hand the object to code that is not followed. */
  readonly escapes: readonly Node[];
}

const MUTATORS = /^(?:Object\.(?:assign|definePropert\w+|setPrototypeOf)|Reflect\.\w+)$/;

const changesTo: Query<Changes> = {
  bottom: { written: new Set(), escapes: [] },
  same: (a, b) => a.written.size === b.written.size && a.escapes.length === b.escapes.length,
  cycles: "breaks",
  compute(flow, declaration) {
    const written = new Set<string>();
    const isShared = isExported(declaration) || ts.isParameterPropertyDeclaration(declaration, declaration.parent);
    const escapes: Node[] = isShared ? [declaration] : [];
    for (const use of usesOf(declaration)) {
      const holders = holdersOf(flow, use, written);
      const inner = holders?.map((holder) => flow.read(changesTo, holder));
      for (const each of inner ?? []) for (const name of each.written) written.add(name);
      if (!inner || inner.some((each) => each.escapes.length > 0)) escapes.push(use);
    }
    return { written, escapes };
  },
};

/** The other variables that get the object from one use, which also notes what it writes. `undefined` if not known. */
function holdersOf(flow: Flow, use: Node, written: Set<string>): Node[] | undefined {
  const node = wrapperOf(use);
  const { parent } = node;
  if (ts.isAccessExpression(parent)) {
    if (parent.expression === node && isTarget(parent)) written.add(memberNameOf(parent) ?? ANY_MEMBER);
    return [];
  }
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? [parent] : [];
  if (isCall(parent)) return parametersTaking(flow, parent, node, written);
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : holdersOf(flow, parent, written);
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (ts.isAssignmentOperator(kind)) return undefined;
    return armsOf(parent).includes(unwrap(use)) || armsOf(use).length > 1 ? holdersOf(flow, parent, written) : [];
  }
  const isOnlyRead =
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isThrowStatement(parent) ||
    ts.isTypeQueryNode(parent) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent));
  return isOnlyRead ? [] : undefined;
}

function parametersTaking(flow: Flow, call: Call, argument: Node, written: Set<string>): Node[] | undefined {
  const index = argumentsOf(call).indexOf(argument);
  if (index < 0) return [];
  const holders: Node[] = [];
  let isKnown = !argumentsOf(call).some(ts.isSpreadElement);
  for (const shape of flow.valueOf(calleeOf(call)).shapes.values()) {
    const declaration = shape.kind === "closure" && !shape.dispatch && !shape.member ? shape.declaration : undefined;
    const name = declaration && isBuiltin(declaration) ? builtinName(declaration) : "";
    if (MUTATORS.test(name) && index === 0) written.add(ANY_MEMBER);
    if (/^(?:Console|JSON|Object)\.|^(?:Boolean|String)$/.test(name)) continue;
    const parameter = declaration && bodyOf(declaration) ? parametersOf(declaration)[index] : undefined;
    if (!parameter || parameter.dotDotDotToken) isKnown = false;
    else if (ts.isIdentifier(parameter.name)) holders.push(parameter);
  }
  return isKnown ? holders : undefined;
}

/** Whether the project is seen to store in a member of the object in a variable. */
export function isWritten(flow: Flow, declaration: Node, member: string): boolean {
  const { written } = flow.read(changesTo, declaration);
  return written.has(member) || written.has(ANY_MEMBER);
}

/** Whether a member of the object in a variable is, at one of its uses, what it was at first. */
export function keepsMember(flow: Flow, declaration: Node, use: Node, member: string): boolean {
  const scope = scopeOf(declaration);
  const runsOnce = (node: Node): boolean =>
    (findAncestor(node, (each) => isFunction(each) || ts.isIterationStatement(each, false)) ?? scope) === scope;
  const isLater = (escape: Node): boolean =>
    escape.pos > use.pos &&
    runsOnce(use) &&
    !findAncestor(escape, (each) => ts.isFunctionDeclaration(each) && each !== scope && contains(scope, each));
  return (
    !isWritten(flow, declaration, member) &&
    flow.read(changesTo, declaration).escapes.every((escape) => escape === unwrap(use) || isLater(escape))
  );
}
