/* Asks TypeScript for the signatures that a function must keep to. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Checker, Symbol, Type } from "typescript/sync";
import { uniqueBy } from "../../text/collections.ts";
import { idOf } from "../model/keys.ts";
import { forAll, inParallel, nodesOf, question, type Question, type Exchange } from "./question.ts";
import { membersOf } from "./types.ts";

export interface Use {
  readonly expression: Node;
  /** The way from the expression to the function in question, through the members of object literals. */
  readonly members: readonly string[];
}

function* signaturesOfType(type: Type): Exchange<Node[]> {
  const signatures = yield* forAll(yield* membersOf(type), function* (member) {
    if (member.isIntrinsicType() || member.isLiteralType()) return [];
    return [...(yield* member.getCallSignatures.gen()), ...(yield* member.getConstructSignatures.gen())];
  });
  return nodesOf(signatures.flat().map((signature) => signature.declaration));
}

/** The accessors of a property, or else the signatures of its type. */
function* signaturesOfProperty(checker: Checker, property: Symbol): Exchange<Node[]> {
  const accessors = property.declarations.filter(
    ({ kind }) => kind === ts.SyntaxKind.GetAccessor || kind === ts.SyntaxKind.SetAccessor,
  );
  return accessors.length > 0
    ? nodesOf(accessors)
    : yield* signaturesOfType(yield* checker.getTypeOfSymbol.gen(property));
}

function* signaturesAt(checker: Checker, type: Type, [name, ...rest]: readonly string[]): Exchange<Node[]> {
  if (name === undefined) return yield* signaturesOfType(type);
  const found = yield* forAll(yield* membersOf(type), function* (member): Exchange<Node[]> {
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
  answer(oracle, uses) {
    const { checker } = oracle;
    const expressions = [...new Set(uses.map(({ expression }) => expression as ts.Expression))];
    const types = inParallel(oracle, expressions, undefined, (expression) => checker.getContextualType.gen(expression));
    const typeOf = new Map<Node, Type | undefined>(expressions.map((expression, index) => [expression, types[index]]));
    // Thousands of uses share a few hundred types.
    const keyOf = ({ expression, members }: Use): string => [typeOf.get(expression)?.id, ...members].join(".");
    const distinct = uniqueBy(uses, keyOf).filter(({ expression }) => typeOf.get(expression));
    const found = inParallel(oracle, distinct, [], ({ expression, members }) =>
      signaturesAt(checker, typeOf.get(expression)!, members),
    );
    const answers = new Map(distinct.map((use, index) => [keyOf(use), found[index]!]));
    return uses.map((use) => answers.get(keyOf(use)) ?? []);
  },
};

export interface Inheritance {
  /** A type in an `extends` or `implements` list. */
  readonly heritage: Node;
  readonly name: string;
  readonly isStatic: boolean;
}

export interface InheritedMember {
  readonly signatures: readonly Node[];
  /** For a property, its written type, which may have the arguments of a generic alias. */
  readonly annotations: readonly Node[];
}

/** What a base class or an interface has for a member. */
export const inheritedMember: Question<Inheritance, InheritedMember> = {
  keyOf: ({ heritage, name, isStatic }) => `${idOf(heritage)} ${isStatic} ${name}`,
  ...question<Inheritance, InheritedMember>(
    { signatures: [], annotations: [] },
    function* (checker, { heritage, name, isStatic }) {
      const node = isStatic && ts.isExpressionWithTypeArguments(heritage) ? heritage.expression : heritage;
      const type = yield* checker.getTypeAtLocation.gen(node);
      const property = yield* checker.getPropertyOfType.gen(type, name);
      const fields = property?.declarations.filter(({ kind }) => FIELDS.has(kind)) ?? [];
      return {
        signatures: yield* signaturesAt(checker, type, [name]),
        annotations: nodesOf(fields).flatMap((field) => (field as ts.PropertyDeclaration).type ?? []),
      };
    },
  ),
};

const FIELDS = new Set([ts.SyntaxKind.PropertySignature, ts.SyntaxKind.PropertyDeclaration]);
