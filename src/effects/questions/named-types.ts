/* Asks TypeScript which classes, interfaces and object types a type is made of. */

import { TypeFlags, type Checker, type Type, type NodeHandle, type Symbol } from "typescript/sync";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { NamedType } from "../model/types.ts";
import { forAll, nodesOf, question, shared, type Question, type Exchange } from "./question.ts";
import { isPlatformFile } from "../../text/paths.ts";
import { typeAt } from "./types.ts";

const DECLARES_OBJECT = new Set([
  Kind.ClassDeclaration,
  Kind.ClassExpression,
  Kind.InterfaceDeclaration,
  Kind.TypeLiteral,
  Kind.ObjectLiteralExpression,
]);

export function isStructured({ flags }: Type): boolean {
  return !!(flags & TypeFlags.StructuredOrInstantiable) && !(flags & (TypeFlags.Boolean | TypeFlags.EnumLiteral));
}

/** The object types that a value of a type has: each member of a union or intersection, and a parameter's bound. */
export function* objectTypesIn(checker: Checker, type: Type | undefined): Exchange<readonly Type[]> {
  if (!type || !isStructured(type)) return [];
  return type.flags & TypeFlags.Object ? [type] : yield* objectTypesBehind(checker, type);
}

const objectTypesBehind = shared(function* (checker, type: Type): Exchange<readonly Type[]> {
  if (type.isUnionType() || type.isIntersectionType()) {
    const parts = (yield* type.getTypes.gen()).filter(isStructured);
    if (parts.every(({ flags }) => flags & TypeFlags.Object)) return parts;
    return (yield* forAll(parts, (part) => objectTypesIn(checker, part))).flat();
  }
  const bound = yield* checker.getBaseConstraintOfType.gen(type);
  return bound === type ? [] : yield* objectTypesIn(checker, bound);
});

/** All that declares a type. A function's type has the function. */
export const declarationsBehind = shared(function* (_, type: Type): Exchange<readonly NodeHandle[]> {
  return (yield* type.getSymbol.gen())?.declarations ?? [];
});

export function objectAmong(declarations: readonly NodeHandle[]): NodeHandle | undefined {
  return declarations.find(({ kind }) => DECLARES_OBJECT.has(kind));
}

/** The type arguments of a class, an interface or an alias, without that for `this`. */
export const typeArgumentsOf = shared(function* (checker, type: Type): Exchange<readonly Type[]> {
  if (!type.isTypeReference()) return yield* type.getAliasTypeArguments.gen();
  const target = yield* type.getTarget.gen();
  const count = target.isClassOrInterface() ? (yield* target.getTypeParameters.gen()).length : Infinity;
  return count === 0 ? [] : (yield* checker.getTypeArguments.gen(type)).slice(0, count);
});

/** Stands for a type argument that is itself a type parameter. */
export const PASSED_ON = "";

/** Only a plain name tells two instances apart for sure. */
function mayHaveName(type: Type): boolean {
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never | TypeFlags.Instantiable)) return false;
  return !type.isTypeReference() || type.isClassOrInterface();
}

const textOfType = shared((checker, type: Type) => checker.typeToString.gen(type));

function* namesOfArguments(checker: Checker, type: Type): Exchange<string[]> {
  const types = yield* typeArgumentsOf(checker, type);
  const closed = types.filter((each) => !each.isTypeParameter());
  if (!closed.every(mayHaveName)) return [];
  const names = yield* forAll(closed, (each) => textOfType(checker, each));
  if (!names.every((name) => /^[\w$]+$/.test(name))) return [];
  return types.map((each) => (each.isTypeParameter() ? PASSED_ON : names[closed.indexOf(each)]!));
}

/** For `Pick<Store, "get">` and the like, those that declare its members. */
export const namedTypesOf = shared(function* (checker, type: Type): Exchange<readonly NamedType[]> {
  const handle = objectAmong(yield* declarationsBehind(checker, type));
  if (handle) {
    const [declaration] = isPlatformFile(handle.path) ? [] : nodesOf([handle]);
    return declaration ? [{ declaration, typeArguments: yield* namesOfArguments(checker, type) }] : [];
  }
  const members = (yield* propertiesOf(checker, type)).flatMap(({ declarations }) => declarations);
  const owners = nodesOf(members.filter(({ path }) => !isPlatformFile(path))).map(ownerOf);
  return [...new Set(owners)].map((declaration) => ({ declaration, typeArguments: [] }));
});

export const propertiesOf = shared(function* (_, type: Type): Exchange<readonly Symbol[]> {
  return yield* type.getProperties.gen();
});

/** The class, interface or object that declares a member. */
export function ownerOf(member: Node): Node {
  return member.kind === Kind.Parameter ? member.parent.parent : member.parent;
}

export const namedTypesAt: Question<Node, readonly NamedType[]> = question([], function* (checker, node) {
  const types = yield* objectTypesIn(checker, yield* typeAt(checker, node));
  return (yield* forAll(types, (type) => namedTypesOf(checker, type))).flat();
});
