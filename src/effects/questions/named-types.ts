/* Asks TypeScript which classes, interfaces and object types a type is made of. */

import { TypeFlags, type Checker, type Type, type NodeHandle } from "typescript/sync";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { NamedType } from "../model/types.ts";
import { forAll, nodesOf, question, type Question, type Talk } from "./question.ts";
import { isPlatformFile } from "../../text/paths.ts";
import { typeAt } from "./types.ts";

const DECLARES_OBJECT = new Set([
  Kind.ClassDeclaration,
  Kind.ClassExpression,
  Kind.InterfaceDeclaration,
  Kind.TypeLiteral,
  Kind.ObjectLiteralExpression,
]);

/** The object types that a value of a type has: each member of a union or intersection, and a parameter's bound. */
export function* objectTypesIn(checker: Checker, type: Type | undefined): Talk<Type[]> {
  if (!type) return [];
  if (type.isUnionType() || type.isIntersectionType()) {
    if (type.flags & (TypeFlags.Boolean | TypeFlags.EnumLiteral)) return [];
    return (yield* forAll(yield* type.getTypes.gen(), (part) => objectTypesIn(checker, part))).flat();
  }
  if (type.flags & TypeFlags.Object) return [type];
  const bound = type.flags & TypeFlags.Instantiable ? yield* checker.getBaseConstraintOfType.gen(type) : undefined;
  return bound === type ? [] : yield* objectTypesIn(checker, bound);
}

export function* declarationOfType(type: Type): Talk<NodeHandle | undefined> {
  return (yield* type.getSymbol.gen())?.declarations.find(({ kind }) => DECLARES_OBJECT.has(kind));
}

/** The type arguments of a class, an interface or an alias, without that for `this`. */
export function* typeArgumentsOf(checker: Checker, type: Type): Talk<readonly Type[]> {
  if (!type.isTypeReference()) return yield* type.getAliasTypeArguments.gen();
  const target = yield* type.getTarget.gen();
  const count = target.isClassOrInterface() ? (yield* target.getTypeParameters.gen()).length : Infinity;
  return count === 0 ? [] : (yield* checker.getTypeArguments.gen(type)).slice(0, count);
}

/** Stands for a type argument that is itself a type parameter. */
export const PASSED_ON = "";

function* namesOfArguments(checker: Checker, type: Type): Talk<string[]> {
  const names = yield* forAll(yield* typeArgumentsOf(checker, type), function* (argument) {
    if (argument.isTypeParameter()) return PASSED_ON;
    // Only a plain name tells two instances apart for sure.
    const isPlain = !argument.isTypeReference() || argument.isClassOrInterface();
    const isWide = argument.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never | TypeFlags.Instantiable);
    const text = isPlain && !isWide ? yield* checker.typeToString.gen(argument) : "";
    return /^[\w$]+$/.test(text) ? text : undefined;
  });
  return names.every((name) => name !== undefined) ? names : [];
}

/** For `Pick<Store, "get">` and the like, those that declare its members. */
export function* namedTypesOf(checker: Checker, type: Type): Talk<NamedType[]> {
  const handle = yield* declarationOfType(type);
  if (handle) {
    const [declaration] = isPlatformFile(handle.path) ? [] : nodesOf([handle]);
    return declaration ? [{ declaration, typeArguments: yield* namesOfArguments(checker, type) }] : [];
  }
  const members = (yield* type.getProperties.gen()).flatMap(({ declarations }) => declarations);
  const owners = nodesOf(members.filter(({ path }) => !isPlatformFile(path))).map(ownerOf);
  return [...new Set(owners)].map((declaration) => ({ declaration, typeArguments: [] }));
}

/** The class, interface or object that declares a member. */
export function ownerOf(member: Node): Node {
  return member.kind === Kind.Parameter ? member.parent.parent : member.parent;
}

export const namedTypesAt: Question<Node, readonly NamedType[]> = question([], function* (checker, node) {
  const types = yield* objectTypesIn(checker, yield* typeAt(checker, node));
  return (yield* forAll(types, (type) => namedTypesOf(checker, type))).flat();
});
