/* Asks TypeScript which values a type allows. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, TypeFlags, type Checker, type Type } from "typescript/sync";
import { getOrCreate } from "../../text/collections.ts";
import * as sets from "../model/value-set.ts";
import type { ValueSet } from "../model/value-set.ts";
import { atEach, forAll, inParallel, shared, type Exchange, type Question } from "./question.ts";
import { membersOf } from "./types.ts";
import { ANY_MEMBER } from "../model/keys.ts";

const BY_FLAGS = [
  [TypeFlags.StringLike, sets.STRINGS],
  [TypeFlags.NumberLike, sets.NUMBERS],
  [TypeFlags.BigIntLike, sets.withTypeOf("bigint")],
  [TypeFlags.BooleanLike, sets.BOOLEANS],
  [TypeFlags.ESSymbolLike, sets.withTypeOf("symbol")],
  [TypeFlags.Undefined, sets.UNDEFINED],
  [TypeFlags.Null, sets.only(null)],
] as const;

const PRESENT = sets.complementOf(sets.NULLISH);

export const valuesOfType: (checker: Checker, type: Type) => Exchange<ValueSet> = shared(function* (
  checker,
  type: Type,
): Exchange<ValueSet> {
  if (type.isUnionType())
    return sets.unite(yield* forAll(yield* membersOf(type), (each) => valuesOfType(checker, each)));
  if (type.isLiteralType() && typeof type.value !== "bigint") return sets.only(type.value);
  const primitive = BY_FLAGS.find(([flags]) => type.flags & flags);
  if (primitive) return primitive[1];
  if (type.isIntersectionType()) {
    const parts = yield* forAll(yield* type.getTypes.gen(), (each) => valuesOfType(checker, each));
    // A brand, as in `string & { brand: "id" }`, is an object type that no object has.
    return parts.find((each) => !sets.meets(each, sets.OBJECTS)) ?? parts.reduce(sets.intersect);
  }
  if (type.flags & TypeFlags.Instantiable) {
    const bound = yield* checker.getBaseConstraintOfType.gen(type);
    return bound && bound !== type ? yield* valuesOfType(checker, bound) : sets.ANY_VALUE;
  }
  if (type.flags & TypeFlags.NonPrimitive) return sets.unite([sets.OBJECTS, sets.FUNCTIONS]);
  return type.flags & TypeFlags.Object ? yield* valuesOfObjectType(checker, type) : sets.ANY_VALUE;
});

const primitivesOf = shared<undefined, Type[]>(function* (checker) {
  return yield* forAll([checker.getStringType, checker.getNumberType], (method) => method.gen());
});

function* valuesOfObjectType(checker: Checker, type: Type): Exchange<ValueSet> {
  if (yield* checker.isArrayLikeType.gen(type)) return sets.ARRAYS;
  const primitives = yield* primitivesOf(checker, undefined);
  // `{}` and `{ length: number }` take primitives too.
  const [takesText, takesNumber, hasCall] = yield* forAll(
    [...primitives, undefined],
    function* (primitive): Exchange<boolean> {
      if (primitive) return yield* checker.isTypeAssignableTo.gen(primitive, type);
      return (yield* checker.getPropertyOfType.gen(type, "bind")) !== undefined;
    },
  );
  return takesText || takesNumber ? PRESENT : hasCall ? sets.unite([sets.OBJECTS, sets.FUNCTIONS]) : sets.OBJECTS;
}

function* valuesOfProperty(checker: Checker, type: Type, name: string): Exchange<ValueSet> {
  const parts = yield* forAll(yield* membersOf(type), function* (part) {
    if (part.flags & (TypeFlags.Undefined | TypeFlags.Null)) return sets.UNDEFINED;
    if (name === ANY_MEMBER) {
      const element = (yield* checker.isArrayLikeType.gen(part)) && (yield* part.getNumberIndexType.gen());
      return element ? yield* valuesOfType(checker, element) : sets.ANY_VALUE;
    }
    const property = yield* checker.getPropertyOfType.gen(part, name);
    if (!property) return sets.ANY_VALUE;
    const values = yield* valuesOfType(checker, yield* checker.getTypeOfSymbol.gen(property));
    return property.flags & SymbolFlags.Optional ? sets.unite([values, sets.UNDEFINED]) : values;
  });
  return parts.length > 0 ? sets.unite(parts) : sets.ANY_VALUE;
}

const questions = new Map<string | undefined, Question<Node, ValueSet>>();

/** The values that the type of an expression allows, or that of a member of it, or of its elements. */
export function valuesAt(member: string | undefined): Question<Node, ValueSet> {
  return getOrCreate(questions, member, () => ({
    answer(oracle, nodes) {
      const { checker, program } = oracle;
      const { strict = true, strictNullChecks = strict } = program.config.options;
      const types = atEach(oracle, nodes, checker.getTypeAtLocation);
      return inParallel(oracle, nodes, sets.ANY_VALUE, function* (node, index) {
        const type = types[index];
        if (!type) return sets.ANY_VALUE;
        const values = yield* member === undefined
          ? valuesOfType(checker, type)
          : valuesOfProperty(checker, type, member);
        const isEnumMember = type.flags & TypeFlags.EnumLiteral && ts.isAccessExpression(node) && type.isLiteralType();
        return strictNullChecks || isEnumMember ? values : sets.unite([values, sets.NULLISH]);
      });
    },
  }));
}
