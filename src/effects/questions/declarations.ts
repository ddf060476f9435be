/* Asks TypeScript what names, members and calls refer to. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { CheckFlags, SymbolFlags, TypeFlags, type Checker, type Symbol } from "typescript/sync";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { isPlatformFile } from "../../text/paths.ts";
import { idOf } from "../model/keys.ts";
import { isPattern } from "../tree/outline.ts";
import { keyOf, textOf, type SignatureNode } from "../tree/nodes.ts";
import { forAll, atEach, inParallel, nodesOf, question, type Question, type Exchange } from "./question.ts";
import { membersOf, typeAt } from "./types.ts";

export interface Declared {
  readonly declarations: readonly Node[];
  /** Whether they belong to the members of a union, and so are alternatives and not overloads. */
  readonly isUnion: boolean;
}

const UNDECLARED: Declared = { declarations: [], isUnion: false };

const NOT_CODE = new Set([
  Kind.InterfaceDeclaration,
  Kind.TypeAliasDeclaration,
  Kind.ModuleDeclaration,
  Kind.SourceFile,
  Kind.EnumDeclaration,
  Kind.EnumMember,
]);

export function* unaliased(checker: Checker, symbol: Symbol | undefined): Exchange<Symbol | undefined> {
  return symbol && symbol.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(symbol) : symbol;
}

function* declare(checker: Checker, named: Symbol | undefined): Exchange<Declared> {
  const symbol = yield* unaliased(checker, named);
  if (!symbol) return UNDECLARED;
  const declarations = nodesOf(symbol.declarations.filter(({ kind }) => !NOT_CODE.has(kind)));
  return { declarations, isUnion: (symbol.checkFlags & CheckFlags.Synthetic) !== 0 };
}

/** The declarations that an identifier or a property access refers to, through imports and re-exports. */
export const declarationsOfName: Question<Node, Declared> = {
  answer(oracle, nodes) {
    const { checker } = oracle;
    const symbols = atEach(oracle, nodes, checker.getSymbolAtLocation);
    const distinct = [...new Set(symbols)];
    const answers = inParallel(oracle, distinct, UNDECLARED, (symbol) => declare(checker, symbol));
    const bySymbol = new Map(distinct.map((symbol, index) => [symbol, answers[index]!]));
    return symbols.map((symbol) => bySymbol.get(symbol)!);
  },
};

const DECLARES_TYPE = new Set([
  Kind.InterfaceDeclaration,
  Kind.TypeAliasDeclaration,
  Kind.ClassDeclaration,
  Kind.ClassExpression,
]);

/** The classes, interfaces and aliases behind the name of a type, but for those of the platform. */
export const declarationsOfType: Question<Node, readonly Node[]> = question([], function* (checker, name) {
  const symbol = yield* unaliased(checker, yield* checker.getSymbolAtLocation.gen(name));
  return nodesOf(
    symbol?.declarations.filter(({ kind, path }) => DECLARES_TYPE.has(kind) && !isPlatformFile(path)) ?? [],
  );
});

/** The declarations of the global in `{ fetch }`. */
export const declarationsOfShorthand: Question<Node, Declared> = question(UNDECLARED, function* (checker, property) {
  return yield* declare(checker, yield* checker.getShorthandAssignmentValueSymbol.gen(property));
});

/** The names that a key can be, as far as its type lists them. */
function* namesOfKey(checker: Checker, key: Node): Exchange<string[]> {
  const written = keyOf(key);
  if (written !== undefined) return [written];
  const type = yield* checker.getTypeAtLocation.gen(key);
  const bound = type.flags & TypeFlags.Instantiable ? yield* checker.getBaseConstraintOfType.gen(type) : type;
  return (bound ? yield* membersOf(bound) : []).flatMap((each) => (each.isStringLiteralType() ? each.value : []));
}

/** The declarations of the properties that `x[key]` reads, or that a part of an object pattern takes. */
export const declarationsOfKey: Question<Node, Declared> = question(UNDECLARED, function* (checker, node) {
  const { parent } = node;
  const isAccess = ts.isElementAccessExpression(node);
  const names = isAccess
    ? yield* namesOfKey(checker, node.argumentExpression)
    : [textOf((node as ts.BindingElement).propertyName ?? (node as SignatureNode).name) ?? []].flat();
  if (names.length === 0) return UNDECLARED;
  const type =
    !isAccess && ts.isObjectLiteralExpression(parent) && isPattern(parent)
      ? yield* checker.getTypeOfAssignmentPattern.gen(parent)
      : yield* checker.getTypeAtLocation.gen(isAccess ? node.expression : parent);
  if (!type) return UNDECLARED;
  const apparent = yield* (yield* type.getNonNullableType.gen()).getApparentType.gen();
  const found = yield* forAll(names, function* (name) {
    return yield* declare(checker, yield* checker.getPropertyOfType.gen(apparent, name));
  });
  return found.length === 1 ? found[0]! : { declarations: found.flatMap((each) => each.declarations), isUnion: true };
});

export interface MemberOfNode {
  readonly node: Node;
  /** `@iterator` for `[Symbol.iterator]`. */
  readonly name: string;
}

/** By checker, because a class outlives a snapshot and its instantiated members do not. */
const propertyListsOf = memoize((_checker: Checker) => new Map<object, Map<string, readonly Symbol[]>>());

/** The declarations of a member such as `[Symbol.iterator]` in the type of an expression. */
export const declarationsOfSymbolMember: Question<MemberOfNode, Declared> = {
  keyOf: ({ node, name }) => idOf(node) + name,
  ...question(UNDECLARED, function* (checker, { node, name }: MemberOfNode) {
    const found = yield* forAll(yield* membersOf(yield* checker.getTypeAtLocation.gen(node)), function* (type) {
      const owner = yield* type.getSymbol.gen();
      if (owner?.name.endsWith("Array")) return [];
      const known = getOrCreate(propertyListsOf(checker), owner ?? type, () => new Map());
      if (!known.has(name)) {
        const properties = yield* type.getApparentProperties.gen();
        known.set(
          name,
          properties.filter(({ escapedName }) => String(escapedName).includes(`${name}@`)),
        );
      }
      return known.get(name)!;
    });
    return { declarations: nodesOf(found.flat().flatMap((symbol) => symbol.declarations)), isUnion: true };
  }),
};

/** The declarations of a member in the type of an expression, or in the instances of a class, given its name. */
export const declarationsOfMember: Question<MemberOfNode, Declared> = {
  keyOf: ({ node, name }) => idOf(node) + name,
  ...question(UNDECLARED, function* (checker, { node, name }: MemberOfNode) {
    const type = yield* (yield* typeAt(checker, node)).getNonNullableType.gen();
    return yield* declare(checker, yield* checker.getPropertyOfType.gen(yield* type.getApparentType.gen(), name));
  }),
};

/** The same at the end of a row of members. */
export const declarationsAtPath: Question<{ node: Node; names: readonly string[] }, Declared> = {
  keyOf: ({ node, names }) => idOf(node) + names.join("."),
  ...question(UNDECLARED, function* (checker, { node, names }: { node: Node; names: readonly string[] }) {
    let type = yield* typeAt(checker, node);
    for (const [index, name] of names.entries()) {
      const apparent = yield* (yield* type.getNonNullableType.gen()).getApparentType.gen();
      const symbol = yield* checker.getPropertyOfType.gen(apparent, name);
      if (!symbol || index === names.length - 1) return yield* declare(checker, symbol);
      type = yield* checker.getTypeOfSymbol.gen(symbol);
    }
    return UNDECLARED;
  }),
};

/** The declaration of the signature that TypeScript chose for a call. */
export const resolvedSignature: Question<Node, readonly Node[]> = question([], function* (checker, call) {
  return nodesOf([(yield* checker.getResolvedSignature.gen(call)).declaration]);
});

/** The declarations of the call signatures in the type of an expression, or of the construct signatures if it has none. */
export const signaturesOf: Question<Node, readonly Node[]> = question([], function* (checker, node) {
  const type = ts.isTypeNode(node)
    ? yield* checker.getTypeFromTypeNode.gen(node)
    : yield* checker.getTypeAtLocation.gen(node);
  const signatures = yield* forAll(yield* membersOf(type), function* (member) {
    const calls = yield* member.getCallSignatures.gen();
    return calls.length > 0 ? calls : yield* member.getConstructSignatures.gen();
  });
  return nodesOf(signatures.flat().map((signature) => signature.declaration));
});

/** The declarations of a member of the global `Promise`. */
export const declarationsOfPromiseMember: Question<MemberOfNode, Declared> = {
  keyOf: ({ node, name }) => idOf(node) + name,
  ...question(UNDECLARED, function* (checker, { name }: MemberOfNode) {
    const symbol = yield* checker.resolveName.gen("Promise", SymbolFlags.Type);
    const type = symbol && (yield* checker.getDeclaredTypeOfSymbol.gen(symbol));
    return yield* declare(checker, type && (yield* checker.getPropertyOfType.gen(type, name)));
  }),
};
