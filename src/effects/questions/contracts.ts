import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Checker, Symbol, Type } from "typescript/sync";
import { idOf } from "../model/keys.ts";
import { forAll, nodesOf, question, type Question, type Talk } from "./question.ts";
import { membersOf } from "./types.ts";

export interface Use {
  readonly expression: Node;
  /** The way from the expression to the function in question, through the members of object literals. */
  readonly members: readonly string[];
}

function* signaturesOfType(type: Type): Talk<Node[]> {
  const signatures = yield* forAll(yield* membersOf(type), function* (member) {
    return [...(yield* member.getCallSignatures.gen()), ...(yield* member.getConstructSignatures.gen())];
  });
  return nodesOf(signatures.flat().map((signature) => signature.declaration));
}

/** The accessors of a property, or else the signatures of its type. */
function* signaturesOfProperty(checker: Checker, property: Symbol): Talk<Node[]> {
  const accessors = property.declarations.filter(
    ({ kind }) => kind === ts.SyntaxKind.GetAccessor || kind === ts.SyntaxKind.SetAccessor,
  );
  return accessors.length > 0
    ? nodesOf(accessors)
    : yield* signaturesOfType(yield* checker.getTypeOfSymbol.gen(property));
}

function* signaturesAt(checker: Checker, type: Type, [name, ...rest]: readonly string[]): Talk<Node[]> {
  if (name === undefined) return yield* signaturesOfType(type);
  const found = yield* forAll(yield* membersOf(type), function* (member): Talk<Node[]> {
    const property = yield* checker.getPropertyOfType.gen(member, name);
    if (property && rest.length === 0) return yield* signaturesOfProperty(checker, property);
    const next = property ? yield* checker.getTypeOfSymbol.gen(property) : yield* member.getStringIndexType.gen();
    return next ? yield* signaturesAt(checker, next, rest) : [];
  });
  return found.flat();
}

/** The signatures of the type that a function is used as. */
export const expectedSignatures: Question<Use, readonly Node[]> = {
  keyOf: ({ expression, members }) => [idOf(expression), ...members].join("."),
  ...question([], function* (checker, { expression, members }: Use) {
    const type = yield* checker.getContextualType.gen(expression as ts.Expression);
    return type ? yield* signaturesAt(checker, type, members) : [];
  }),
};

export interface Inheritance {
  /** A type in an `extends` or `implements` list. */
  readonly heritage: Node;
  readonly name: string;
  readonly isStatic: boolean;
}

/** The signatures that a base class or an interface has for a member. */
export const inheritedSignatures: Question<Inheritance, readonly Node[]> = {
  keyOf: ({ heritage, name, isStatic }) => `${idOf(heritage)} ${isStatic} ${name}`,
  ...question([], function* (checker, { heritage, name, isStatic }: Inheritance) {
    const node = isStatic && ts.isExpressionWithTypeArguments(heritage) ? heritage.expression : heritage;
    return yield* signaturesAt(checker, yield* checker.getTypeAtLocation.gen(node), [name]);
  }),
};
