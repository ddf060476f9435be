/* Which declaration does a call run? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { addTo } from "../../../text/collections.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import type { Arguments, Closure, Frame, Input, Opaque, Shape } from "../../model/types.ts";
import { closure } from "../../model/value.ts";
import { resolvedSignature, signaturesOf } from "../../questions/declarations.ts";
import {
  bodyOf,
  calleeOf,
  hasModifier,
  isFunction,
  isTypeSignature,
  nameOf,
  parametersOf,
  type Call,
} from "../../tree/nodes.ts";
import { mayHaveClauses, mayHaveContract } from "../contracts/contracts.ts";
import { hasEffectTags } from "../contracts/bodiless.ts";
import type { Flow } from "../flow.ts";
import { isPacked } from "../platform/known-functions.ts";
import { memoizeNode } from "../../../program/node-memo.ts";

function overloadKey(signature: Node): string {
  return `${signature.kind} ${hasModifier(signature, Kind.StaticKeyword)} ${nameOf(signature)}`;
}

const overloadsIn = memoizeNode((parent: Node) => {
  const index = new Map<string, Node[]>();
  parent.forEachChild((child) => void (isFunction(child) && addTo(index, overloadKey(child), child)));
  return index;
});

/** All declarations of the same function or method, the implementation included. */
export function overloadsOf(signature: Node): readonly Node[] {
  return (isFunction(signature) && overloadsIn(signature.parent).get(overloadKey(signature))) || [signature];
}

/** An overload without a clause stands for the implementation. */
export function effectiveDeclaration(signature: Node): Node {
  if (
    !isFunction(signature) ||
    bodyOf(signature) ||
    mayHaveContract(signature) ||
    signature.getSourceFile().isDeclarationFile
  )
    return signature;
  return overloadsOf(signature).find(bodyOf) ?? signature;
}

/** Whether it matters which of some overloads a call selects. */
export function overloadsDiffer(signatures: readonly Node[]): boolean {
  return (
    signatures.length > 1 && signatures.some((each) => !bodyOf(each) && (mayHaveContract(each) || hasEffectTags(each)))
  );
}

function staticSignatures(flow: Flow, at: Node, { site }: Arguments): readonly Node[] | undefined {
  const isCallee = site !== undefined && calleeOf(site as Call) === at;
  const resolved = isCallee ? flow.ask(resolvedSignature, site) : undefined;
  if (isCallee && !resolved) return undefined;
  // For a union of function types, TypeScript makes up one signature, and gives it the first one's declaration.
  const isOneOfMany = flow.prescan.hasTypeClauses && resolved?.some((each) => ts.isFunctionTypeNode(each));
  const signatures = !isCallee || isOneOfMany ? flow.ask(signaturesOf, at) : resolved;
  return isOneOfMany && !signatures?.every((each) => ts.isFunctionTypeNode(each)) ? signatures && resolved : signatures;
}

/**
 * Replaces a value that is not followed with the signatures of its type, and a parameter too if they have clauses.
 * `undefined` while TypeScript is being asked.
 */
export function resolveCallee(flow: Flow, shape: Opaque | Input, args: Arguments): readonly Shape[] | undefined {
  const { at } = shape;
  const annotation =
    shape.kind === "input" ? parametersOf(shape.parameter.owner)[shape.parameter.index]?.type : undefined;
  if (!at || (shape.kind === "input" && !mayHaveClauses(flow, annotation) && !flow.language.strictErrors))
    return [shape];
  const signatures = staticSignatures(flow, at, args);
  if (!signatures) return undefined;
  // What a framework hands to a callback, such as `next`, is the framework's own function.
  if (signatures.length > 0 && signatures.every((each) => isPacked(flow, each, at)))
    return signatures.map((signature) => closure(signature, "", [], at));
  if (shape.kind === "input" && !mayHaveClauses(flow, annotation)) return [shape];
  const isDeclared =
    shape.kind === "opaque"
      ? signatures.length > 0
      : signatures.some((each) => !isBuiltin(each) && mayHaveContract(each));
  if (!isDeclared) return [shape];
  // In `[f, g].forEach((each) => each())` TypeScript gives `each` the type of one of them, which binds nobody.
  const isGuess = shape.kind === "input" && !annotation && signatures.every(isFunction);
  return [
    ...(isGuess ? [shape] : []),
    ...signatures.map((signature) => closure(effectiveDeclaration(signature), "", [], at)),
  ];
}

/** The constructors of a class that a call may run. `undefined` while TypeScript is being asked. */
export function constructorsOf(
  flow: Flow,
  node: ts.ClassLikeDeclaration,
  args: Arguments,
): readonly Node[] | undefined {
  const first = node.members.find(ts.isConstructorDeclaration);
  const constructors = first ? overloadsOf(first) : [];
  if (!overloadsDiffer(constructors)) return first ? [effectiveDeclaration(first)] : [];
  const resolved = args.site ? flow.ask(resolvedSignature, args.site) : [];
  const selected = resolved?.filter((each) => constructors.includes(each));
  return selected && (selected.length > 0 ? selected : constructors).map(effectiveDeclaration);
}

/** The frames that turn the summary of a closure into what one call of it does. */
export function framesOf({ declaration, path, frames, at }: Closure, args: Arguments): Frame[] {
  return [{ callee: declaration, path, args, at }, ...frames];
}

export function isMemberOfType(declaration: Node): boolean {
  return isTypeSignature(declaration) || ts.isPropertySignatureDeclaration(declaration);
}
