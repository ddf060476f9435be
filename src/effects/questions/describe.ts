/* Turns a type of TypeScript's into an `ErrorType`, which outlives the snapshot. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { SymbolFlags, TypeFlags, TypeFormatFlags, type Checker, type Symbol, type Type } from "typescript/sync";
import { restoreText } from "../../program/restore.ts";
import { namesIn } from "../../text/type-text.ts";
import { isBuiltin } from "../builtins/identify.ts";
import {
  replaceNames,
  unknownBecause,
  UNRESOLVED,
  type ErrorType,
  type WrittenForm,
  type TypeSource,
} from "../model/error-type.ts";
import { findAncestor, hasModifier, isAmbient, nameOf, textOf, type SignatureNode } from "../tree/nodes.ts";
import { forAll, nodesOf, type Exchange } from "./question.ts";
import { membersOf } from "./types.ts";
import { fileNameOf } from "../../program/node-memo.ts";

export const IN_FULL: TypeFormatFlags = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseFullyQualifiedType;

const PRIMITIVE_OF_LITERAL = [
  [TypeFlags.StringLiteral | TypeFlags.TemplateLiteral, "string"],
  [TypeFlags.NumberLiteral, "number"],
  [TypeFlags.BigIntLiteral, "bigint"],
] as const;

const TYPE_OF = [
  [TypeFlags.StringLike, "string"],
  [TypeFlags.NumberLike, "number"],
  [TypeFlags.BigIntLike, "bigint"],
  [TypeFlags.BooleanLike, "boolean"],
  [TypeFlags.ESSymbolLike, "symbol"],
  [TypeFlags.Undefined, "undefined"],
  [TypeFlags.Null, "object"],
] as const;

export function* membersFrom(checker: Checker, source: TypeSource, node: Node): Exchange<Type[]> {
  return (yield* forAll(yield* source(checker, node), membersOf)).flat();
}

/** Turns the members of the types that a source gave into plain data. */
export function* describeAll(
  checker: Checker,
  members: readonly Type[],
  source: TypeSource,
  node: Node,
): Exchange<ErrorType[]> {
  const errors = yield* forAll(members, (member) => describe(checker, member, node));
  const withOrigin = (error: ErrorType): ErrorType => ({
    ...error,
    origin: { source, node },
    parameter: error.parameter && { ...error.parameter, constraint: error.parameter.constraint.map(withOrigin) },
  });
  return errors.map(withOrigin);
}

const descriptions = new WeakMap<Type, ErrorType>();

export function* describe(checker: Checker, type: Type, seenAt: Node): Exchange<ErrorType> {
  const known = descriptions.get(type);
  if (known) return known;
  const error = yield* describeAfresh(checker, type, seenAt);
  // A form that is tied to the file where the type was seen would tie every later answer to that file.
  if (error.forms.every(({ home, isDeclaredAtHome }) => !home || isDeclaredAtHome)) descriptions.set(type, error);
  return error;
}

function* describeAfresh(checker: Checker, type: Type, seenAt: Node): Exchange<ErrorType> {
  if (type.isErrorType()) return UNRESOLVED;
  if (type.flags & TypeFlags.Any) return unknownBecause("the value has type 'any'");
  if (type.flags & TypeFlags.Unknown) return unknownBecause("the value has type 'unknown'");
  const text = restoreText(yield* checker.typeToString.gen(type, undefined, TypeFormatFlags.NoTruncation));
  const symbol = yield* type.getSymbol.gen();
  if (type.isTypeParameter()) return yield* describeParameter(checker, type, symbol, text, seenAt);

  const typeOf = TYPE_OF.find(([flags]) => type.flags & flags)?.[1];
  const isUnit = (type.flags & TypeFlags.Unit) !== 0;
  const isEnum = (type.flags & TypeFlags.EnumLike) !== 0;
  if (type.isIntrinsicType() || (type.isLiteralType() && !isEnum)) {
    const primitive = PRIMITIVE_OF_LITERAL.find(([flags]) => type.flags & flags)?.[1];
    return { key: text, text, kind: "other", lineage: [], primitive, typeOf, isUnit, forms: [{ text }] };
  }

  const ancestors = yield* ancestorsOf(checker, type);
  const lineage = ancestors.map(({ declaration, name }) => ({ key: keyOfDeclaration(declaration), name }));
  const isError = ancestors.some(({ declaration, name }) => name === "Error" && isBuiltin(declaration));
  // A built-in error is an interface with a constructor of the same name, and some libraries declare theirs so too.
  const isClassSymbol = ({ flags }: Symbol): boolean =>
    (flags & SymbolFlags.Class) !== 0 || (isError && (flags & SymbolFlags.Variable) !== 0);
  const isClass = type.isIntersectionType()
    ? ancestors.some((each) => isClassSymbol(each.symbol))
    : !!symbol && isClassSymbol(symbol);

  const alias = yield* type.getAliasSymbol.gen();
  const named = alias ?? (isEnum || ancestors[0]?.symbol === symbol ? symbol : undefined);
  const [declaration] = nodesOf([named?.declarations[0]]);
  const hasTypeArguments = text.includes("<") || !declaration;
  const isPlain = declaration && !text.includes("<");
  const parameters = yield* forAll(isPlain ? [] : parametersIn(text, seenAt), function* (parameter) {
    return yield* describe(checker, yield* checker.getTypeAtLocation.gen(parameter), seenAt);
  });
  const mentions = parameters.filter(({ parameter }) => parameter);
  const exact = isPlain
    ? formsOfDeclaration(declaration)
    : yield* formsOfType(checker, type, declaration, mentions, seenAt);
  const wider = ancestors
    .slice(1)
    .flatMap((each) =>
      each.isGeneric
        ? []
        : formsOfDeclaration(each.declaration).map((form) => ({ ...form, ancestor: each.declaration })),
    );
  return {
    key: declaration
      ? keyOfDeclaration(declaration) + (hasTypeArguments ? text : "")
      : text + lineage.map(({ key }) => key).join(),
    text,
    kind: isClass ? "class" : "other",
    lineage,
    typeOf: typeOf ?? (isClass || isError || /^\{ [\w"]/.test(text) ? "object" : undefined),
    isUnit,
    hasTypeArguments,
    mentions,
    exclusion:
      declaration && named?.name === "Exclude" && isBuiltin(declaration)
        ? yield* describeExclusion(checker, type, seenAt)
        : undefined,
    forms: [...exact, ...wider],
  };
}

function* describeExclusion(checker: Checker, type: Type, seenAt: Node): Exchange<ErrorType["exclusion"]> {
  const [from, without] = yield* forAll(yield* type.getAliasTypeArguments.gen(), function* (argument) {
    return yield* forAll(yield* membersOf(argument), (member) => describe(checker, member, seenAt));
  });
  return { from: from!, without: without! };
}

function* describeParameter(
  checker: Checker,
  type: Type,
  symbol: Symbol | undefined,
  text: string,
  seenAt: Node,
): Exchange<ErrorType> {
  const bound = yield* checker.getBaseConstraintOfType.gen(type);
  const constraint = bound
    ? yield* forAll(yield* membersOf(bound), (member) => describe(checker, member, seenAt))
    : [unknownBecause(`the type parameter '${text}' can be anything`)];
  const [declaration] = nodesOf([symbol?.declarations[0]]);
  // `throw this` throws an instance of the class.
  if (!declaration || !ts.isTypeParameterDeclaration(declaration)) return constraint[0] ?? UNRESOLVED;
  return {
    key: keyOfDeclaration(declaration),
    text,
    kind: "parameter",
    lineage: constraint.length === 1 ? constraint[0]!.lineage : [],
    parameter: { declaration, constraint },
    forms: [{ text, scope: declaration.parent }, ...(constraint.length === 1 ? constraint[0]!.forms : [])],
  };
}

interface Ancestor {
  readonly symbol: Symbol;
  readonly name: string;
  readonly declaration: Node;
  readonly isGeneric: boolean;
}

/** The class or interface of a type, then those that it extends. For an intersection, those of each part. */
function* ancestorsOf(checker: Checker, type: Type): Exchange<Ancestor[]> {
  const ancestors: Ancestor[] = [];
  const rest = [type];
  for (let next = rest.shift(); next; next = rest.shift()) {
    if (next.isIntersectionType()) rest.unshift(...(yield* next.getTypes.gen()));
    const target = next.isTypeReference() ? yield* next.getTarget.gen() : next;
    const symbol = target.isClassOrInterface() ? yield* target.getSymbol.gen() : undefined;
    if (!symbol || !target.isClassOrInterface() || ancestors.some((each) => each.symbol === symbol)) continue;
    const [declaration] = nodesOf([
      symbol.declarations.find(({ kind }) => kind !== Kind.VariableDeclaration && kind !== Kind.ModuleDeclaration),
    ]);
    if (!declaration) continue;
    const isGeneric = (declaration as ts.ClassDeclaration).typeParameters?.some((each) => !each.defaultType) ?? false;
    ancestors.push({ symbol, name: declaredName(declaration) ?? symbol.name, declaration, isGeneric });
    rest.push(...(yield* checker.getBaseTypes.gen(target)));
  }
  return ancestors;
}

function declaredName(declaration: Node): string | undefined {
  const isAssigned = ts.isClassExpression(declaration) && ts.isVariableDeclaration(declaration.parent);
  return nameOf(isAssigned ? declaration.parent : declaration);
}

/** The file, and the names around the declaration. It has no offsets, so it outlives edits. */
export function keyOfDeclaration(declaration: Node): string {
  const names: string[] = [];
  for (let node = declaration; node.parent; node = node.parent) {
    const isAnonymousScope = ts.isFunctionLike(node) && nameOf(node) === undefined;
    const name = isAnonymousScope ? "()" : nameOf(node);
    if (name !== undefined) names.unshift(name);
  }
  return `${isBuiltin(declaration) ? "" : fileNameOf(declaration)}:${names.join(".")}`;
}

/** The type parameters that are in scope at a node, the innermost first, and that the text of a type names. */
function parametersIn(text: string, seenAt: Node): ts.TypeParameterDeclaration[] {
  const names = new Set(namesIn(text));
  const found: ts.TypeParameterDeclaration[] = [];
  for (let node = seenAt; node; node = node.parent) {
    found.push(...((node as SignatureNode).typeParameters?.filter(({ name }) => names.delete(name.text)) ?? []));
  }
  return found;
}

function* formsOfType(
  checker: Checker,
  type: Type,
  declaration: Node | undefined,
  mentions: readonly ErrorType[],
  seenAt: Node,
): Exchange<WrittenForm[]> {
  const [name] = declaration ? formsOfDeclaration(declaration) : [];
  if (declaration && !name) return [];
  const home = name?.home ?? seenAt.getSourceFile();
  // A type parameter in it can be written only where the type was seen.
  const scope = name?.scope ?? mentions[0]?.parameter!.declaration.parent;
  const local = scope
    ? [{ text: yield* checker.typeToString.gen(type, seenAt, TypeFormatFlags.NoTruncation), scope }]
    : [];
  if (name?.scope) return local;
  const template = yield* checker.typeToString.gen(type, home, IN_FULL);
  const text = replaceNames(template, new Map(mentions.map((each) => [each.text, "any"])));
  return [...local, { text, template, home, isDeclaredAtHome: !!name?.home && !scope }];
}

/** Names a class, interface, enum member, alias or class in a variable from the top level of its file, or else from its own block. */
export function formsOfDeclaration(declaration: Node): WrittenForm[] {
  let text = declaredName(declaration);
  const isExpression = ts.isClassExpression(declaration);
  if (text === undefined || (isExpression && !ts.isVariableDeclaration(declaration.parent))) return [];
  const isVariable = ts.isVariableDeclaration(declaration);
  const finish = (name: string): string =>
    isVariable ? `InstanceType<typeof ${name}>` : isExpression ? `(typeof ${name})["prototype"]` : name;
  let statement = isExpression || isVariable ? findAncestor(declaration, ts.isVariableStatement)! : declaration;
  if (ts.isEnumMember(statement)) text = `${nameOf((statement = statement.parent))}.${text}`;
  for (let scope = statement.parent; !ts.isSourceFile(scope); scope = statement.parent) {
    const namespace = ts.isModuleBlock(scope) ? scope.parent : scope;
    const isVisible =
      ts.isModuleDeclaration(statement) || isAmbient(statement) || hasModifier(statement, Kind.ExportKeyword);
    if (!ts.isModuleDeclaration(namespace) || !isVisible) return [{ text: finish(text), scope }];
    if (ts.isStringLiteral(namespace.name))
      return [{ text: finish(`import(${JSON.stringify(namespace.name.text)})${pathFromOutside(scope, text)}`) }];
    if (namespace.name.text === "global") return [{ text: finish(`globalThis.${text}`) }];
    text = `${namespace.name.text}.${text}`;
    statement = namespace;
  }
  const home = declaration.getSourceFile();
  return [
    ts.isExternalModule(home)
      ? { text: finish(text), home, isDeclaredAtHome: true }
      : { text: finish(`globalThis.${text}`) },
  ];
}

/** With `export = assert`, the module is that namespace, and `assert.AssertionError` is its `.AssertionError`. */
function pathFromOutside(module: Node, name: string): string {
  const assignment = (module as ts.ModuleBlock).statements.find(ts.isExportAssignment);
  const whole = assignment?.isExportEquals ? textOf(assignment.expression) : undefined;
  return whole && name.split(".")[0] === whole ? name.slice(whole.length) : `.${name}`;
}
