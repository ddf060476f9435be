/* What does a type parameter in an effect stand for at one call? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { join, NO_EFFECT, throwing } from "../../model/effect.ts";
import type { ErrorType } from "../../model/error-type.ts";
import type { Effect, Frame } from "../../model/types.ts";
import { indexOfTypeParameter, typeArgumentOfCall, typeArgumentOfInstance } from "../../questions/type-arguments.ts";
import { headerOf } from "../../tree/headers.ts";
import { calleeOf, findAncestor, isSignature, receiverOf, type Call } from "../../tree/nodes.ts";
import { baseClassOf } from "../calls/calls.ts";
import type { Flow } from "../flow.ts";
import { inferFromCallbacks, mentionsOf, mentionsOutsideClauses } from "./callback-inference.ts";

export function hasTypeArguments(site: Node | undefined): boolean {
  return ((site as Call | undefined)?.typeArguments?.length ?? 0) > 0;
}

/** Whether calling this signature is what gives the type parameter its value. */
export function isOwnTypeParameter(callee: Node, parameter: Node): boolean {
  return parameter.parent === callee || (ts.isConstructorDeclaration(callee) && parameter.parent === callee.parent);
}

/** What a type parameter in a callee's effect stands for at a call. `undefined` if this call does not decide that. */
export function instantiate(flow: Flow, { parameter }: ErrorType, frame: Frame): Effect | undefined {
  const { declaration, constraint } = parameter!;
  const { callee, args } = frame;
  const isOwn = isOwnTypeParameter(callee, declaration);
  if (!isOwn && isSignature(declaration.parent)) return undefined;
  const chosen = (): Effect | undefined => {
    if (declaration.parent !== callee || !isSignature(callee)) return fromInstance(flow, declaration, frame);
    return throwing(
      args.site ? (flow.ask(typeArgumentOfCall(indexOfTypeParameter(declaration)), args.site) ?? []) : constraint,
      undefined,
    );
  };
  if (!isOwn || !isSignature(callee) || hasTypeArguments(args.site)) return chosen();

  const mentions = mentionsOf(flow, frame, declaration);
  if (!mentions) return NO_EFFECT;
  const isOnlyInClauses =
    !mentions.isElsewhere && (mentions.inClauses.length > 0 || isOnlyInOwnClause(callee, declaration));
  const inferred = inferFromCallbacks(flow, frame, mentions);
  return isOnlyInClauses ? inferred : join(inferred, chosen() ?? NO_EFFECT);
}

function isOnlyInOwnClause(callee: Node, parameter: Node): boolean {
  const thisType = (callee as ts.FunctionDeclaration).parameters[0]?.type;
  return (
    parameter.parent === callee &&
    ![thisType, headerOf(callee).returnType].some((type) => mentionsOutsideClauses(type, parameter))
  );
}

/** A type parameter of a class, interface or alias gets its value from the type of the receiver, or of the callee. */
function fromInstance(flow: Flow, parameter: Node, { at, args }: Frame): Effect | undefined {
  const { site } = args;
  const isSuper = site && calleeOf(site as Call).kind === ts.SyntaxKind.SuperKeyword;
  const constructed = isSuper ? baseClassOf(findAncestor(site, ts.isClassLikeDeclaration)!) : site;
  const candidates = args.isNew
    ? [constructed]
    : [at && receiverOf(at), at && ts.isBindingElement(at) ? at.parent : at];
  for (const node of candidates.filter((each) => each !== undefined)) {
    const errors = flow.ask(typeArgumentOfInstance, { node, parameter });
    if (errors !== null) return throwing(errors ?? [], undefined);
  }
  return undefined;
}
