/* Asks TypeScript for the types of errors, and how they relate. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, TypePredicateKind, type Checker, type Symbol, type Type } from "typescript/sync";
import { getOrCreate, uniqueBy } from "../../text/collections.ts";
import type { ErrorType, TypeSource } from "../model/error-type.ts";
import { idOf } from "../model/keys.ts";
import { textOf } from "../tree/nodes.ts";
import { describe, describeAll, IN_FULL, membersFrom } from "./describe.ts";
import { forAll, inParallel, question, type Question, type Exchange } from "./question.ts";
import { membersOf, typeAt } from "./types.ts";
import type { ValueSet } from "../model/value-set.ts";
import { valuesOfType } from "./constants.ts";

export function errorsQuestion(source: TypeSource): Question<Node, readonly ErrorType[]> {
  return {
    answer(oracle, nodes) {
      const { checker } = oracle;
      const members = inParallel(oracle, nodes, [], (node) => membersFrom(checker, source, node));
      // Each type is described once first. In one batch, all who want it would ask before any had the answer.
      const sightings = uniqueBy(
        members.flatMap((types, index) => types.map((type) => ({ type, node: nodes[index]! }))),
        ({ type }) => type,
      );
      inParallel(oracle, sightings, undefined, ({ type, node }) => describe(checker, type, node));
      return inParallel(oracle, nodes, [], (node, index) => describeAll(checker, members[index]!, source, node));
    },
  };
}

/** The members of the type of an expression, or of a type in a clause or tag. */
export const errorsAt: Question<Node, readonly ErrorType[]> = errorsQuestion(function* (checker, node) {
  // Member by member, because `A | Missing` would be one unresolved type, and a tag may name an unexported class.
  const parts = ts.isUnionTypeNode(node) ? [...node.types] : [node];
  return yield* forAll(parts, function* (part) {
    const type = yield* typeAt(checker, part);
    return (type.isErrorType() && (yield* unexportedType(checker, part))) || type;
  });
});

/** In an effect tag, `import("./a.js").Name` may name something that the module declares and does not export. */
function* unexportedType(checker: Checker, node: Node): Exchange<Type | undefined> {
  if (!ts.isImportTypeNode(node) || !node.qualifier || !(node.flags & ts.NodeFlags.JSDoc)) return undefined;
  const module = yield* checker.getSymbolAtLocation.gen((node.argument as ts.LiteralTypeNode).literal);
  const file = module?.declarations[0]?.resolve();
  const name = textOf(node.qualifier);
  const symbol = file && name ? yield* checker.resolveName.gen(name, SymbolFlags.Type, file, true) : undefined;
  return symbol && (yield* checker.getDeclaredTypeOfSymbol.gen(symbol));
}

/** The class that `x instanceof C` tests for, given `C`; or the type in the predicate of a call such as `isC(x)`. */
export const testedType: Question<Node, readonly ErrorType[]> = errorsQuestion(function* (checker, node) {
  if (ts.isCallExpression(node)) {
    const predicate = yield* checker.getTypePredicateOfSignature.gen(yield* checker.getResolvedSignature.gen(node));
    return predicate?.kind === TypePredicateKind.Identifier && predicate.parameterIndex === 0 ? [predicate.type] : [];
  }
  const constructor = yield* checker.getTypeAtLocation.gen(node);
  // The name of a class stands for its instances.
  if (ts.isClassDeclaration(node.parent) && node.parent.name === node) return [constructor];
  const prototype = yield* checker.getTypeOfPropertyOfType.gen(constructor, "prototype");
  if (prototype && !prototype.isIntrinsicType()) return [prototype];
  return yield* forAll((yield* constructor.getConstructSignatures.gen()).slice(0, 1), (signature) =>
    signature.getReturnType.gen(),
  );
});

/** The type of the first argument that a callback will get, by the type that it is passed as. */
export const errorsGivenTo: Question<Node, readonly ErrorType[]> = errorsQuestion(function* (checker, callback) {
  if (!ts.isCallOrNewExpression(callback.parent)) return [];
  const expected = yield* checker.getContextualType.gen(callback as ts.Expression);
  const [signature] = expected ? yield* (yield* expected.getNonNullableType.gen()).getCallSignatures.gen() : [];
  return signature?.parameters.length ? [yield* checker.getParameterType.gen(signature, 0)] : [];
});

const globalTypeQuestions = new Map<string, Question<Node, readonly ErrorType[]>>();

/** A global type such as `NodeJS.ErrnoException`, as seen from a node; `Error` if the project's libraries lack it. */
export function globalType(name: string): Question<Node, readonly ErrorType[]> {
  return getOrCreate(globalTypeQuestions, name, () =>
    errorsQuestion(function* (checker) {
      const [first, member] = name.split(".") as [string, string?];
      let symbol: Symbol | undefined = yield* checker.resolveName.gen(
        first,
        member ? SymbolFlags.Namespace : SymbolFlags.Type,
      );
      if (symbol && member) symbol = yield* checker.getMemberInModuleExports.gen(symbol, member);
      symbol ??= yield* checker.resolveName.gen("Error", SymbolFlags.Type);
      return symbol ? [yield* checker.getDeclaredTypeOfSymbol.gen(symbol)] : [];
    }),
  );
}

export interface Pair {
  readonly source: ErrorType;
  readonly target: ErrorType;
}

function* typeOf(checker: Checker, { origin, key }: ErrorType): Exchange<Type | undefined> {
  if (!origin) return undefined;
  const members = yield* membersFrom(checker, origin.source, origin.node);
  const errors = yield* forAll(members, (member) => describe(checker, member, origin.node));
  const exact = members[errors.findIndex((error) => error.key === key)];
  if (exact) return exact;
  // The error may be the constraint of a type parameter that was found there.
  const bounded = members[errors.findIndex((error) => error.parameter?.constraint.some((each) => each.key === key))];
  return bounded && (yield* checker.getBaseConstraintOfType.gen(bounded));
}

/** A type is known by its key only together with a file from which it can be fetched again. */
function keyOfError({ key, origin }: ErrorType): string {
  return key + (origin ? idOf(origin.node.getSourceFile()) : "");
}

export const isAssignable: Question<Pair, boolean> = {
  keyOf: ({ source, target }) => `${keyOfError(source)} to ${keyOfError(target)}`,
  ...question(true, function* (checker, { source, target }: Pair) {
    const [from, to] = yield* forAll([source, target], (error) => typeOf(checker, error));
    return !!from && !!to && (yield* checker.isTypeAssignableTo.gen(from, to));
  }),
};

export interface ErrorMember {
  readonly error: ErrorType;
  readonly name: string;
}

/** The types that a member of an error can have. `null` if it may be absent. */
export const typesOfMember: Question<ErrorMember, readonly ErrorType[] | null> = {
  keyOf: ({ error, name }) => `${name} of ${keyOfError(error)}`,
  ...question(null, function* (checker, { error, name }: ErrorMember) {
    const type = yield* typeOf(checker, error);
    const property = type && (yield* checker.getPropertyOfType.gen(type, name));
    if (!property || property.flags & SymbolFlags.Optional) return null;
    const members = yield* membersOf(yield* checker.getTypeOfSymbol.gen(property));
    return yield* forAll(members, (member) => describe(checker, member, error.origin!.node));
  }),
};

export type MemberValues = readonly { readonly name: string; readonly values: ValueSet }[];

/** What the object types in `ApiError & { status: 404 }` allow. `unknown` if it takes more than literals to be one. */
export const membersOfIntersection: Question<ErrorType, MemberValues | "unknown"> = {
  keyOf: keyOfError,
  ...question<ErrorType, MemberValues | "unknown">("unknown", function* (checker, error) {
    const type = yield* typeOf(checker, error);
    const parts = type?.isIntersectionType() ? yield* type.getTypes.gen() : [];
    const described = yield* forAll(parts, (part) => describe(checker, part, error.origin!.node));
    const classes = described.filter(({ kind }) => kind === "class");
    if (classes.length !== 1 || classes[0]!.hasTypeArguments || classes[0]!.key !== error.lineage[0]?.key)
      return "unknown";
    const shapes = parts.filter((_, index) => described[index] !== classes[0]);
    const properties = (yield* forAll(shapes, (shape) => checker.getPropertiesOfType.gen(shape))).flat();
    const members = yield* forAll(properties, function* (property) {
      return {
        name: property.name,
        values: yield* valuesOfType(checker, yield* checker.getTypeOfSymbol.gen(property)),
      };
    });
    return members.length > 0 ? members : "unknown";
  }),
};

/** Whether the type of an error has a member, be it an optional one. */
export const declaresMember: Question<ErrorMember, boolean> = {
  keyOf: typesOfMember.keyOf,
  ...question(true, function* (checker, { error, name }: ErrorMember) {
    const type = yield* typeOf(checker, error);
    return !type || (yield* checker.getPropertyOfType.gen(type, name)) !== undefined;
  }),
};

export interface Naming {
  readonly error: ErrorType;
  /** A class that the error extends, to be named in its place. */
  readonly ancestor: Node | undefined;
  readonly file: Node;
}

/** How TypeScript writes an error's type at the top level of a file: by an imported name, or with `import()`. */
export const typeTextIn: Question<Naming, string> = {
  keyOf: ({ error, ancestor, file }) => `${ancestor ? idOf(ancestor) : error.key} in ${idOf(file)}`,
  ...question("", function* (checker, { error, ancestor, file }: Naming) {
    const type = ancestor ? yield* checker.getTypeAtLocation.gen(ancestor) : yield* typeOf(checker, error);
    return type ? yield* checker.typeToString.gen(type, file, IN_FULL) : "";
  }),
};
