/* Small tests and accessors for the nodes of TypeScript's trees. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { memoizeNode } from "../../program/node-memo.ts";

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

/** The parts that functions, methods and function types have in common. */
export interface SignatureNode extends Node {
  readonly name?: Node;
  readonly asteriskToken?: Node;
  readonly typeParameters?: readonly ts.TypeParameterDeclaration[];
  readonly parameters?: readonly ts.ParameterDeclaration[];
  readonly type?: Node;
  readonly body?: Node;
}

/** A fast test for being one of some kinds. The enum is an object at run time, which makes a `switch` on it slow. */
export function kindTest<T extends Node = Node>(...kinds: Kind[]): (node: Node) => node is T {
  const table = new Uint8Array(Kind.Count);
  for (const kind of kinds) table[kind] = 1;
  return (node): node is T => table[node.kind] === 1;
}

const FUNCTIONS = [
  Kind.FunctionDeclaration,
  Kind.FunctionExpression,
  Kind.ArrowFunction,
  Kind.MethodDeclaration,
  Kind.Constructor,
  Kind.GetAccessor,
  Kind.SetAccessor,
];
const TYPE_SIGNATURES = [
  Kind.FunctionType,
  Kind.ConstructorType,
  Kind.MethodSignature,
  Kind.CallSignature,
  Kind.ConstructSignature,
];

type Test = (node: Node) => boolean;

export const isFunction: Test = kindTest(...FUNCTIONS);
export const isTypeSignature: Test = kindTest(...TYPE_SIGNATURES);
export const isSignature: Test = kindTest(...FUNCTIONS, ...TYPE_SIGNATURES);
export const isFunctionLiteral: Test = kindTest(Kind.ArrowFunction, Kind.FunctionExpression);
export const isJump: Test = kindTest(
  Kind.ReturnStatement,
  Kind.ThrowStatement,
  Kind.BreakStatement,
  Kind.ContinueStatement,
);
export const isCall = kindTest<Call>(Kind.CallExpression, Kind.NewExpression, Kind.TaggedTemplateExpression);

const isTransparent = kindTest<ts.ParenthesizedExpression>(
  Kind.ParenthesizedExpression,
  Kind.NonNullExpression,
  Kind.SatisfiesExpression,
  Kind.AsExpression,
  Kind.TypeAssertionExpression,
  Kind.ExpressionWithTypeArguments,
);

/** The expression inside parentheses and type syntax. */
export function unwrap(node: Node): Node {
  while (isTransparent(node)) node = node.expression;
  return node;
}

/** The outermost expression that `unwrap` turns into this one. */
export function wrapperOf(node: Node): Node {
  while (isTransparent(node.parent)) node = node.parent;
  return node;
}

const isLogicalOperator: Test = kindTest(Kind.BarBarToken, Kind.QuestionQuestionToken, Kind.AmpersandAmpersandToken);

/** The expressions that can give an expression its value: both arms of `c ? a : b` and of `a ?? b`, and so on. */
export function armsOf(expression: Node, strip: (node: Node) => Node = unwrap): Node[] {
  const arms: Node[] = [];
  const rest = [expression];
  for (let next = rest.pop(); next; next = rest.pop()) {
    const node = strip(next);
    const operator = ts.isBinaryExpression(node) ? node.operatorToken : undefined;
    if (ts.isConditionalExpression(node)) rest.push(node.whenFalse, node.whenTrue);
    else if (operator && (isLogicalOperator(operator) || operator.kind === Kind.CommaToken)) {
      const { left, right } = node as ts.BinaryExpression;
      rest.push(right);
      if (operator.kind === Kind.BarBarToken || operator.kind === Kind.QuestionQuestionToken) rest.push(left);
    } else arms.push(node);
  }
  return arms;
}

export function calleeOf(call: Call): Node {
  return ts.isTaggedTemplateExpression(call) ? call.tag : call.expression;
}

export const argumentsOf: (call: Call) => readonly Node[] = memoizeNode((call) => {
  if (!ts.isTaggedTemplateExpression(call)) return [...(call.arguments ?? [])];
  const { template } = call;
  return [
    template,
    ...(ts.isTemplateExpression(template) ? template.templateSpans.map((span) => span.expression) : []),
  ];
});

/** The `x` of `x.f` or `x[f]`. */
export function receiverOf(callee: Node): Node | undefined {
  const access = unwrap(callee);
  return ts.isAccessExpression(access) ? access.expression : undefined;
}

/** The parameters that take arguments: all but `this`. */
export const parametersOf: (signature: Node) => readonly ts.ParameterDeclaration[] = memoizeNode((signature) =>
  [...((signature as SignatureNode).parameters ?? [])].filter(
    ({ name }, index) => index > 0 || textOf(name) !== "this",
  ),
);

export function bodyOf(node: Node): Node | undefined {
  return isFunction(node) ? (node as SignatureNode).body : undefined;
}

const modifiersOf = memoizeNode((node: Node): readonly Kind[] =>
  Array.from((node as ts.FunctionDeclaration).modifiers ?? [], ({ kind }) => kind),
);

export function hasModifier(node: Node, kind: Kind): boolean {
  return modifiersOf(node).includes(kind);
}

export function isAsync(node: Node): boolean {
  return hasModifier(node, Kind.AsyncKeyword);
}

export function isGenerator(node: Node): boolean {
  return isFunction(node) && (node as SignatureNode).asteriskToken !== undefined;
}

/** Whether a declaration only says that there is a member or a function, and has no code of its own anywhere. */
export const isAbstract: Test = memoizeNode((declaration) => {
  const { parent } = declaration;
  const isInType = parent && (ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent));
  return isInType || isTypeSignature(declaration) || hasModifier(declaration, Kind.AbstractKeyword);
});

export function isAmbient(node: Node): boolean {
  return (node.flags & ts.NodeFlags.Ambient) !== 0;
}

const hasText = kindTest<ts.Identifier>(
  Kind.Identifier,
  Kind.PrivateIdentifier,
  Kind.StringLiteral,
  Kind.NumericLiteral,
  Kind.NoSubstitutionTemplateLiteral,
);

const decoded = memoizeNode(({ text }: ts.Identifier) => text);

/** The text of a name or a literal. `[Symbol.iterator]` is `@iterator`. */
export function textOf(name: Node | undefined): string | undefined {
  if (!name) return undefined;
  if (hasText(name)) return decoded(name);
  return ts.isComputedPropertyName(name) ? keyOf(name.expression) : undefined;
}

/** The property that `x[key]` reads, if the key is written out. */
export function keyOf(key: Node): string | undefined {
  if (ts.isPropertyAccessExpression(key)) return textOf(key.expression) === "Symbol" ? `@${key.name.text}` : undefined;
  return ts.isIdentifier(key) ? undefined : textOf(key);
}

export function nameOf(declaration: Node): string | undefined {
  return textOf((declaration as SignatureNode).name);
}

/** The `x` of `const name = x`. */
export function constantInitializerOf(declaration: Node): Node | undefined {
  const isConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isConstant && ts.isIdentifier(declaration.name) ? declaration.initializer : undefined;
}

export function memberNameOf(access: ts.AccessExpression): string | undefined {
  return ts.isPropertyAccessExpression(access) ? textOf(access.name) : keyOf(access.argumentExpression);
}

/** The `f` of `x.f(...)`. */
export function methodNameOf(call: Call): string | undefined {
  const callee = unwrap(calleeOf(call));
  return ts.isAccessExpression(callee) ? memberNameOf(callee) : undefined;
}

/** The types after `extends` and `implements`. */
export function heritageOf(node: Node): Node[] {
  return [...((node as ts.ClassDeclaration).heritageClauses ?? [])].flatMap((clause) => [...clause.types]);
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

export function findAncestor(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
  while (node && !test(node)) node = node.parent;
  return node;
}

/** Every node below and including `root` that passes the test, without looking inside those that `skips` names. */
export function findAll(root: Node, test: (node: Node) => boolean, skips?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const rest = [root];
  for (let node = rest.pop(); node; node = rest.pop()) {
    if (skips?.(node)) continue;
    if (test(node)) found.push(node);
    node.forEachChild((child) => void rest.push(child));
  }
  return found.reverse();
}

/** The innermost node that holds the range. */
export function nodeAround(root: Node, start: number, end: number = start): Node {
  for (let node = root; ;) {
    const child = node.forEachChild((each) =>
      each.pos <= start && start < each.end && end <= each.end ? each : undefined,
    );
    if (!child) return node;
    node = child;
  }
}

const isPrimitiveType: Test = kindTest(
  Kind.StringKeyword,
  Kind.NumberKeyword,
  Kind.BooleanKeyword,
  Kind.BigIntKeyword,
  Kind.SymbolKeyword,
  Kind.VoidKeyword,
  Kind.UndefinedKeyword,
  Kind.NeverKeyword,
  Kind.LiteralType,
  Kind.TemplateLiteralType,
  Kind.TypePredicate,
);

export function isTopType(type: Node | undefined): boolean {
  return type?.kind === Kind.UnknownKeyword || type?.kind === Kind.AnyKeyword;
}

/** Whether an annotation shows that a value can neither be called nor awaited nor hold anything that can. */
export function isPlainDataType(type: Node | undefined): boolean {
  if (!type) return false;
  if (ts.isUnionTypeNode(type)) return type.types.every(isPlainDataType);
  if (ts.isTypeOperatorNode(type) || ts.isParenthesizedTypeNode(type)) return isPlainDataType(type.type);
  return ts.isArrayTypeNode(type) ? isPlainDataType(type.elementType) : isPrimitiveType(type);
}

/** The decorators of a declaration that are calls. */
export function decoratorsOf(declaration: Node | undefined): Call[] {
  const modifiers: Node[] = [...((declaration as ts.ParameterDeclaration | undefined)?.modifiers ?? [])];
  return modifiers.flatMap((each) => (ts.isDecorator(each) && isCall(each.expression) ? each.expression : []));
}
