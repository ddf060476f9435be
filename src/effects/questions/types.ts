/* Asks TypeScript small things about the type of an expression. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { forAll, question, type Question, type Exchange } from "./question.ts";

/** The members of a union; none for `never`. */
export function* membersOf(type: Type): Exchange<readonly Type[]> {
  if (type.isUnionType()) return yield* type.getTypes.gen();
  return type.flags & TypeFlags.Never ? [] : [type];
}

export function* typeAt(checker: Checker, node: Node): Exchange<Type> {
  const isAnnotation =
    ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) && node.kind !== ts.SyntaxKind.NullKeyword;
  return isAnnotation ? yield* checker.getTypeFromTypeNode.gen(node) : yield* checker.getTypeAtLocation.gen(node);
}

export const isNever: Question<Node, boolean> = question(false, function* (checker, node) {
  return ((yield* checker.getTypeAtLocation.gen(node)).flags & TypeFlags.Never) !== 0;
});

/** Whether an expression stands where only `never` is allowed. */
export const expectsNever: Question<Node, boolean> = question(false, function* (checker, node) {
  const expected = yield* checker.getContextualType.gen(node as ts.Expression);
  return expected !== undefined && (expected.flags & TypeFlags.Never) !== 0;
});

export const mayBeAbsent: Question<Node, boolean> = question(false, function* (checker, node) {
  const members = yield* membersOf(yield* checker.getTypeAtLocation.gen(node));
  return members.some(({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Null));
});

/** What may come of using a value that is not followed, by its type. */
export interface Laziness {
  /** The files that declare its `then`. */
  readonly thenables: readonly string[];
  readonly isGenerator: boolean;
}

export const lazinessOf: Question<Node, Laziness> = question(
  { thenables: [], isGenerator: false },
  function* (checker, node) {
    const types = (yield* membersOf(yield* checker.getTypeAtLocation.gen(node))).filter(
      ({ flags }) => flags & (TypeFlags.StructuredType | TypeFlags.TypeParameter),
    );
    const thens = yield* forAll(types, function* (type) {
      return yield* checker.getPropertyOfType.gen(
        type.isTypeParameter() ? yield* type.getApparentType.gen() : type,
        "then",
      );
    });
    const symbols = yield* forAll(types, (type) => type.getSymbol.gen());
    return {
      thenables: thens.flatMap((then, index) => (then ? ((symbols[index] ?? then).declarations[0]?.path ?? "") : [])),
      isGenerator: symbols.some((symbol) => /^(?:Async)?Generator$|^AsyncItera/.test(symbol?.name ?? "")),
    };
  },
);

/** Whether a signature returns a promise: `always`, `maybe` as `any` or a type parameter may, or `no`. */
export const returnsPromise: Question<Node, "always" | "maybe" | "no"> = question(
  "maybe",
  function* (checker, signature) {
    const type = yield* (yield* checker.getSignatureFromDeclaration.gen(signature)).getReturnType.gen();
    const members = yield* membersOf(type);
    const thenables = yield* forAll(members, function* (member) {
      return yield* checker.getPropertyOfType.gen(yield* member.getApparentType.gen(), "then");
    });
    if (thenables.some(Boolean)) return "always";
    return members.length === 0 || members.some(({ flags }) => flags & (TypeFlags.Any | TypeFlags.Instantiable))
      ? "maybe"
      : "no";
  },
);
