/* What can be said, under `strictErrors`, of a function that has neither code nor a clause? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { AWAIT } from "../../model/keys.ts";
import { CALL, input, mergeAll, NOTHING, promiseOf, sequenceOf, single } from "../../model/value.ts";
import type { Effect, Value } from "../../model/types.ts";
import type { Flow } from "../flow.ts";
import { inPlaceOf, join, joinAll, NO_EFFECT, OPEN, effectVariable, rewrite, unknownCode } from "../../model/effect.ts";
import {
  findAll,
  hasModifier,
  isAbstract,
  isAmbient,
  nameOf,
  parametersOf,
  textOf,
  type SignatureNode,
} from "../../tree/nodes.ts";
import { headerOf, plainFunctionType } from "../../tree/headers.ts";
import { isPromiseTyped, promisedByType, valueOfType } from "./annotations.ts";
import { lazinessOf } from "../../questions/types.ts";
import { signaturesOf } from "../../questions/declarations.ts";
import { step } from "../../model/trace.ts";
import { isInstalled, packageNameOf } from "../../../text/paths.ts";
import { link, type LinkKind } from "../../model/links.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

export function isTrusted({ language }: Flow, path: string): boolean {
  return language.trustedPackages.length > 0 && language.trustedPackages.includes(packageNameOf(path) ?? "");
}

/** The interface, class or alias that has a member, if other projects can name it. */
export function exportedOwnerOf(member: Node): Node | undefined {
  const owner = member.parent && (ts.isTypeLiteralNode(member.parent) ? member.parent.parent : member.parent);
  const isNamed =
    owner && (ts.isInterfaceDeclaration(owner) || ts.isClassDeclaration(owner) || ts.isTypeAliasDeclaration(owner));
  return isNamed && owner.name && (hasModifier(owner, ts.SyntaxKind.ExportKeyword) || isAmbient(owner))
    ? owner
    : undefined;
}

/** The link to a member that the project's users may implement. */
export function linkTo(flow: Flow, declaration: Node, kind: LinkKind, use: "call" | "await"): Effect | undefined {
  const member = ts.isFunctionTypeNode(declaration) ? declaration.parent : declaration;
  const name = flow.hasUsers && exportedOwnerOf(member) ? nameOf(member) : undefined;
  const isOwn = name !== undefined && /^[\w$]+$/.test(name) && !isInstalled(fileNameOf(member));
  return isOwn ? link(member, name, kind, use) : undefined;
}

/** What calling it, or awaiting its result, adds to what is known. */
export function unknownIn(flow: Flow, declaration: Node, use: "call" | "await" = "call"): Effect {
  if (!flow.language.strictErrors) return OPEN;
  if (isTrusted(flow, fileNameOf(declaration))) return NO_EFFECT;
  return (
    (isAbstract(declaration) && linkTo(flow, declaration, "via", use)) || unknownCode(step(declaration, "unknown"))
  );
}

/** Unknown code that has no declaration to show is shown where it is reached. */
export function withTraces(flow: Flow, site: Node, effect: Effect): Effect {
  if (!flow.language.strictErrors) return effect;
  return rewrite(effect, (term) =>
    term.kind === "open" && !term.trace ? inPlaceOf(term, unknownCode(step(site, "unknown"), term.only)) : undefined,
  );
}

/** What awaiting or iterating a value does that only its type describes. */
export function effectByType(flow: Flow, at: Node | undefined, kind: "await" | "iterate"): Effect {
  if (!flow.language.strictErrors || !at) return kind === "await" ? OPEN : NO_EFFECT;
  const { thenables = [], isGenerator = false } = flow.ask(lazinessOf, at) ?? {};
  return (kind === "await" ? thenables.some((path) => !isTrusted(flow, path)) : isGenerator) ? OPEN : NO_EFFECT;
}

/** The `T` of `T`, `Promise<T>`, `Awaited<T>` or `T[]`, and of a union of those. */
function carriedBy(type: Node | undefined): string | undefined {
  if (!type) return undefined;
  if (ts.isArrayTypeNode(type)) return carriedBy(type.elementType);
  if (ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)) return carriedBy(type.type);
  if (ts.isUnionTypeNode(type)) {
    const names = new Set(type.types.map(carriedBy));
    return names.size === 1 ? [...names][0] : undefined;
  }
  if (!ts.isTypeReferenceNode(type)) return undefined;
  const name = textOf(type.typeName) ?? "";
  return /^(?:Promise|PromiseLike|Awaited|Array|ReadonlyArray)$/.test(name)
    ? carriedBy(type.typeArguments?.[0])
    : type.typeArguments
      ? undefined
      : name;
}

/** The parameters that a signature must call, because nothing else can give it its result. */
function callbacksBehindResult(flow: Flow, signature: Node): number[] {
  const name = flow.language.strictErrors ? carriedBy(headerOf(signature).returnType) : undefined;
  if (!(signature as SignatureNode).typeParameters?.some((each) => each.name.text === name)) return [];
  const mentions = (type: Node | undefined): boolean =>
    !!type && findAll(type, (node) => ts.isTypeReferenceNode(node) && textOf(node.typeName) === name).length > 0;
  const returnsIt = (type: Node): boolean => {
    const callback = plainFunctionType(type);
    if (callback) return mentions(headerOf(callback).returnType);
    return carriedBy(type) === undefined && !!flow.ask(signaturesOf, type)?.length;
  };
  const parameters = parametersOf(signature);
  const givers = parameters.filter(({ type }) => mentions(type));
  return givers.every(({ type }) => returnsIt(type!)) ? givers.map((giver) => parameters.indexOf(giver)) : [];
}

/** What a signature passes on of its callbacks, in terms of its parameters: what it throws, and what it rejects with. */
export function passedOnBy(flow: Flow, signature: Node): { throws: Effect; rejects: Effect } {
  const callbacks = callbacksBehindResult(flow, signature).map((index) =>
    input({ owner: signature, path: "", index, isRest: false }),
  );
  const thrown = joinAll(callbacks.map((callback) => effectVariable(callback, CALL)));
  const rejected = joinAll(callbacks.map(({ parameter }) => effectVariable(input(parameter, [CALL]), AWAIT)));
  return isPromiseTyped(signature)
    ? { throws: NO_EFFECT, rejects: join(thrown, rejected) }
    : { throws: thrown, rejects: NO_EFFECT };
}

export function effectOfUnknown(flow: Flow, declaration: Node): Effect {
  return join(unknownIn(flow, declaration), passedOnBy(flow, declaration).throws);
}

export function resultOfUnknown(flow: Flow, signature: Node): Value {
  if (isPromiseTyped(signature))
    return promiseOf(
      join(unknownIn(flow, signature, "await"), passedOnBy(flow, signature).rejects),
      promisedByType(signature),
    );
  const { returnType } = headerOf(signature);
  const results = mergeAll(
    callbacksBehindResult(flow, signature).map((index) =>
      single(input({ owner: signature, path: "", index, isRest: false }, [CALL])),
    ),
  );
  if (results === NOTHING) return valueOfType(returnType);
  return ts.isTypeReferenceNode(returnType!) && !returnType.typeArguments ? results : sequenceOf(results);
}
