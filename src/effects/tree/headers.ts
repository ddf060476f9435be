/* Reads the return type and the clauses of a signature back from its lowered form. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { marker } from "../../program/markers.ts";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { memoize } from "../../text/collections.ts";
import { findAncestor, isSignature, nameOf, nodeAround, textOf, type SignatureNode } from "./nodes.ts";
import { memoizeNode } from "../../program/node-memo.ts";

/** A signature as the user wrote it, read back from its lowered form. */
export interface Header {
  readonly returnType: Node | undefined;
  /** The type in each clause. There is more than one only where a clause was given twice. */
  readonly throws: readonly Node[];
  readonly rejects: readonly Node[];
}

const CLAUSE_MARKER = new RegExp(`${marker.throws}<|${marker.rejects}<`, "g");

/** The channel, if the node is `__ets_throws<R, E>` or `__ets_rejects<R, E>`. */
export function channelOf(type: Node | undefined): Channel | undefined {
  if (!type || !ts.isTypeReferenceNode(type) || type.typeArguments?.length !== 2) return undefined;
  const name = textOf(type.typeName);
  return CHANNELS.find((channel) => marker[channel] === name);
}

export const headerOf: (signature: Node) => Header = memoizeNode((signature: SignatureNode) => {
  const clauses = { throws: [] as Node[], rejects: [] as Node[] };
  const peel = (type: Node | undefined): Node | undefined => {
    const channel = channelOf(type);
    if (!channel) return type;
    const [inner, clause] = (type as ts.TypeReferenceNode).typeArguments!;
    clauses[channel].unshift(clause!);
    return peel(inner);
  };
  if (!isSignature(signature)) return { returnType: undefined, ...clauses };
  const { type, body, typeParameters } = signature;
  if (!hasLoweredClauses(signature.getSourceFile())) return { returnType: type, ...clauses };
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  if (first && ts.isTypeAliasDeclaration(first) && nameOf(first) === marker.slot) peel(first.type);
  const last = typeParameters?.at(-1);
  if (last && nameOf(last) === marker.slot) peel(last.defaultType);
  const isPredicate = type && ts.isTypePredicateNode(type);
  const peeled = peel(isPredicate ? type.type : type);
  return { returnType: isPredicate ? type : peeled, ...clauses };
});

const hasLoweredClauses = memoize(({ text }: ts.SourceFile) => text.search(CLAUSE_MARKER) >= 0);

export function hasWrittenClause(signature: Node): boolean {
  if (!hasLoweredClauses(signature.getSourceFile())) return false;
  const header = headerOf(signature);
  return header.throws.length > 0 || header.rejects.length > 0;
}

/** Every signature in a file that has a clause, those inside types included. */
export function signaturesWithClauses(file: ts.SourceFile): Node[] {
  const owners = [...file.text.matchAll(CLAUSE_MARKER)].map(({ index }) =>
    findAncestor(nodeAround(file, index), isSignature),
  );
  return [...new Set(owners)].filter((owner): owner is Node => owner !== undefined && hasWrittenClause(owner));
}

/** Whether a type was written by us, for a catch variable or a handler. */
export function isInferredType(type: Node | undefined): boolean {
  return type !== undefined && ts.isTypeReferenceNode(type) && textOf(type.typeName) === marker.inferred;
}

/** The function type that an annotation plainly is, perhaps made optional. */
export function plainFunctionType(type: Node | undefined): Node | undefined {
  if (!type) return undefined;
  if (ts.isParenthesizedTypeNode(type)) return plainFunctionType(type.type);
  if (!ts.isUnionTypeNode(type)) return ts.isFunctionOrConstructorTypeNode(type) ? type : undefined;
  const members = type.types.filter(
    (member) => member.kind !== ts.SyntaxKind.UndefinedKeyword && !ts.isLiteralTypeNode(member),
  );
  return members.length === 1 ? plainFunctionType(members[0]) : undefined;
}
