/* Asks TypeScript for the type arguments of calls and instances. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Checker, Symbol, Type } from "typescript/sync";
import { getOrCreate } from "../../text/collections.ts";
import type { ErrorType, TypeSource } from "../model/error-type.ts";
import { idOf } from "../model/keys.ts";
import { nameOf, type SignatureNode } from "../tree/nodes.ts";
import { unaliased } from "./declarations.ts";
import { describeAll, IN_FULL } from "./describe.ts";
import { errorsQuestion } from "./errors.ts";
import { forAll, nodesOf, question, type Question, type Exchange } from "./question.ts";
import { membersOf, typeAt } from "./types.ts";

export function indexOfTypeParameter(parameter: Node): number {
  return [...((parameter.parent as SignatureNode).typeParameters ?? [])].indexOf(
    parameter as ts.TypeParameterDeclaration,
  );
}

const callQuestions = new Map<number, Question<Node, readonly ErrorType[]>>();

/** The type argument that TypeScript chose at a call. */
export function typeArgumentOfCall(index: number): Question<Node, readonly ErrorType[]> {
  return getOrCreate(callQuestions, index, () =>
    errorsQuestion(function* (checker, call) {
      const signature = yield* checker.getResolvedSignature.gen(call);
      return (yield* checker.getTypeArgumentsForResolvedSignature.gen(signature)).slice(index, index + 1);
    }),
  );
}

export interface Instance {
  /** An expression or annotation whose type may be, or extend, an instance of the parameter's owner. */
  readonly node: Node;
  /** A type parameter of a class, an interface or an alias. */
  readonly parameter: Node;
  /** Whether to look at the type that the expression is used as, and not at its own. */
  readonly isContextual?: boolean;
}

/** `A` for the `E` of `Result<T, E>`, in a `Result<number, A>`. `null` if the type says nothing about the parameter. */
export const typeArgumentOfInstance: Question<Instance, readonly ErrorType[] | null> = {
  keyOf: ({ node, parameter, isContextual }) => `${idOf(node)} ${idOf(parameter)} ${isContextual}`,
  ...question(null, function* (checker, { node, parameter, isContextual }: Instance) {
    // Names, not nodes: the source outlives the tree that the parameter is in.
    const wanted = { owner: nameOf(parameter.parent), index: indexOfTypeParameter(parameter) };
    const source: TypeSource = function* (current, at) {
      const type = isContextual
        ? yield* current.getContextualType.gen(at as ts.Expression)
        : yield* typeAt(current, at);
      return type ? yield* findArgument(current, type, wanted, 0) : [];
    };
    const types = yield* source(checker, node);
    return types.length > 0
      ? yield* describeAll(checker, (yield* forAll(types, membersOf)).flat(), source, node)
      : null;
  }),
};

interface Wanted {
  readonly owner: string | undefined;
  readonly index: number;
}

function* findArgument(checker: Checker, type: Type, wanted: Wanted, depth: number): Exchange<Type[]> {
  if (depth > 16) return [];
  const search = (inner: Type): Exchange<Type[]> => findArgument(checker, inner, wanted, depth + 1);

  const alias = yield* type.getAliasSymbol.gen();
  if (alias) {
    const found = yield* findInAlias(checker, alias, yield* type.getAliasTypeArguments.gen(), wanted);
    if (found.length > 0) return found;
  }
  if (type.isUnionType() || type.isIntersectionType())
    return (yield* forAll(yield* type.getTypes.gen(), search)).flat();
  if (type.isTypeParameter()) {
    const constraint = yield* checker.getBaseConstraintOfType.gen(type);
    return constraint ? yield* search(constraint) : [];
  }

  const target = type.isTypeReference() ? yield* type.getTarget.gen() : type;
  if (!target.isClassOrInterface()) return [];
  const typeArguments = type.isTypeReference() ? yield* checker.getTypeArguments.gen(type) : [];
  const parameters = yield* target.getTypeParameters.gen();
  if ((yield* target.getSymbol.gen())?.name === wanted.owner) {
    const at = (yield* target.getOuterTypeParameters.gen()).length + wanted.index;
    return typeArguments.slice(at, at + 1);
  }
  const inherited = (yield* forAll(yield* checker.getBaseTypes.gen(target), search)).flat();
  return yield* substitute(inherited, parameters, typeArguments);
}

/** Follows `type Load = Fn<A>` to `Fn`. */
function* findInAlias(
  checker: Checker,
  alias: Symbol,
  typeArguments: readonly Type[],
  wanted: Wanted,
): Exchange<Type[]> {
  if (alias.name === wanted.owner) return typeArguments.slice(wanted.index, wanted.index + 1);
  const [declaration] = nodesOf(alias.declarations);
  if (!declaration || !ts.isTypeAliasDeclaration(declaration) || !ts.isTypeReferenceNode(declaration.type)) return [];
  const next = yield* unaliased(checker, yield* checker.getSymbolAtLocation.gen(declaration.type.typeName));
  if (!next || next === alias) return [];
  const written = yield* forAll([...(declaration.type.typeArguments ?? [])], (node) => typeAt(checker, node));
  const parameters = yield* forAll([...(declaration.typeParameters ?? [])], (node) =>
    checker.getTypeAtLocation.gen(node),
  );
  return yield* substitute(yield* findInAlias(checker, next, written, wanted), parameters, typeArguments);
}

function* substitute(
  types: readonly Type[],
  parameters: readonly Type[],
  typeArguments: readonly Type[],
): Exchange<Type[]> {
  const members = yield* forAll(types, function* (type) {
    return type.isUnionType() ? yield* membersOf(type) : [type];
  });
  return members.flat().map((member) => typeArguments[parameters.indexOf(member)] ?? member);
}

/** The return type of a signature, written so that it is valid at the top level of its file. */
export const returnTypeText: Question<Node, string> = question("unknown", function* (checker, signature) {
  const type = yield* (yield* checker.getSignatureFromDeclaration.gen(signature)).getReturnType.gen();
  return yield* checker.typeToString.gen(type, signature.getSourceFile(), IN_FULL);
});
