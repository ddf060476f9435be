import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectsOfBody } from "../effects/feedback/summary.ts";
import { contractOf } from "../effects/flow/contracts/contracts.ts";
import { uncovered } from "../effects/flow/contracts/coverage.ts";
import { IN_CYCLE } from "../effects/flow/bodies/summaries.ts";
import { callsCallback } from "../effects/model/effect.ts";
import { unionText, type ErrorType } from "../effects/model/error-type.ts";
import { headerOf } from "../effects/tree/headers.ts";
import { bodyOf, type SignatureNode } from "../effects/tree/nodes.ts";
import type { Channel } from "../syntax/model.ts";
import { insertAt, replace, type TextEdit } from "../text/edits.ts";
import { shortenUnions } from "../text/long-unions.ts";
import { encloses } from "../text/range.ts";
import type { Fix, Target } from "./fix.ts";
import type { Namer } from "./namer.ts";
import { declareInTags } from "./tag-edits.ts";

/** The errors of a function's body that its clause, if it has one, leaves out. */
export function undeclaredErrors({ analysis }: Target, owner: Node, channel: Channel): ErrorType[] {
  const errors = analysis.solve((flow) => {
    const effect = effectsOfBody(flow, owner)[channel];
    const declared = contractOf(flow, owner)?.[channel];
    // A clause would hide from the callers what their callbacks throw.
    return !declared && callsCallback(effect)
      ? []
      : uncovered(flow, effect, declared?.errors).map(({ error }) => error);
  });
  // The clause will break the cycle that made a recursive call `unknown`.
  const exact = errors.filter((error) => error !== IN_CYCLE);
  return exact.length > 0 ? exact : errors;
}

/** Adds a clause, or widens the one that is there. The edits lack the imports, which `namer` has. */
export function declareErrors(
  namer: Namer,
  owner: Node,
  channel: Channel,
  errors: readonly ErrorType[],
): Fix | undefined {
  const { target } = namer;
  if (!bodyOf(owner) || errors.length === 0) return undefined;
  if (target.source.written.hasBindingTags) return declareInTags(namer, owner, channel, errors);
  const [existing] = headerOf(owner)[channel];
  const members = namer.members(errors, owner);
  const type = unionText(members);
  if (!existing) {
    const edits = addClause(namer, owner, ` ${channel} ${type}`);
    return edits && { title: `Add the clause '${channel} ${shortenUnions(type)}'`, edits, declared: members };
  }
  const range = target.rangeOf(existing);
  const isReplaced = type === "unknown" || existing.kind === ts.SyntaxKind.NeverKeyword;
  const added = unionText(["", ...members]);
  const edits = isReplaced ? [replace(range, type)] : [...parenthesize(target, existing), insertAt(range.end, added)];
  return { title: `Widen the ${channel} clause with '${shortenUnions(type)}'`, edits, declared: members };
}

/** What follows a function type would belong to its result. */
function parenthesize(target: Target, type: Node): TextEdit[] {
  const { start, end } = target.rangeOf(type);
  const last = ts.isTypePredicateNode(type) ? type.type : type;
  const isOpenEnded = last && (ts.isFunctionOrConstructorTypeNode(last) || ts.isConditionalTypeNode(last));
  return isOpenEnded ? [insertAt(last === type ? start : target.rangeOf(last).start, "("), insertAt(end, ")")] : [];
}

function addClause(namer: Namer, owner: Node, clause: string): TextEdit[] | undefined {
  const { target } = namer;
  const { returnType } = headerOf(owner);
  const end = endOfHeader(target, owner);
  if (returnType)
    return [...(end === target.rangeOf(returnType).end ? parenthesize(target, returnType) : []), insertAt(end, clause)];
  if (!ts.isArrowFunction(owner)) return [insertAt(end, clause)];

  const written = writeReturnType(namer, owner);
  if (written === undefined) return undefined;
  const isBare = target.text[end - 1] !== ")";
  const opening = isBare ? [insertAt(target.rangeOf(owner.parameters[0]!).start, "(")] : [];
  return [...opening, insertAt(end, `${isBare ? ")" : ""}: ${written}${clause}`)];
}

function writeReturnType(namer: Namer, arrow: ts.ArrowFunction): string | undefined {
  const { checker } = namer.target.analysis;
  const signature = checker.getSignatureFromDeclaration(arrow);
  const predicate = checker.getTypePredicateOfSignature(signature);
  const type = namer.type(predicate?.type ?? signature.getReturnType(), arrow);
  const enclosed = type && /^(?:new )?[(<].*=>/s.test(type) ? `(${type})` : type;
  return predicate && enclosed ? `${predicate.parameterName} is ${enclosed}` : enclosed;
}

/** Where a new clause goes: after the parameters, the return type and the clauses that are there. */
export function endOfHeader(target: Target, owner: Node): number {
  const { source } = target;
  const { returnType, throws, rejects } = headerOf(owner);
  const [clause] = [...throws, ...rejects];
  const signature =
    clause &&
    source.extensions.signatures.find(({ clauses }) => clauses.some((each) => encloses(each, target.rangeOf(clause))));
  if (signature) return signature.clauses.at(-1)!.end;
  if (returnType) return target.rangeOf(returnType).end;
  const next = ts.isArrowFunction(owner) ? owner.equalsGreaterThanToken : (owner as SignatureNode).body!;
  return source.lowered.originalEnd(next.pos);
}
