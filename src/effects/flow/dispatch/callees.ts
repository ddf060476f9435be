/* Which functions can a call run, once the types and members in its callee are replaced with what stands for them? */

import type { Node } from "typescript/ast";
import type { Arguments, Shape } from "../../model/types.ts";
import type { Flow } from "../flow.ts";
import { dispatchOfMember, dispatchTo } from "./implementations.ts";
import { hasEffectTags, hasUnseenImplementations } from "../contracts/bodiless.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { isInstalled } from "../../../text/paths.ts";
import { isAbstract, isSignature } from "../../tree/nodes.ts";
import { knownFunction } from "../platform/known-functions.ts";
import { mayHaveContract } from "../contracts/contracts.ts";
import { resolveCallee } from "../calls/targets.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

/** Whether a declaration can stand for other code than its own. A clause is the whole truth about all of that. */
function isOpenToOthers(declaration: Node): boolean {
  return !isBuiltin(declaration) && !mayHaveContract(declaration);
}

/** What is known of a package's interface still holds beside the project's implementations of it. */
function speaksForItself(flow: Flow, shape: Shape, isNew: boolean): boolean {
  return (
    shape.kind === "closure" &&
    (hasEffectTags(shape.declaration) || knownFunction(flow, shape.declaration, isNew) !== undefined)
  );
}

function resolved(flow: Flow, shape: Shape, args: Arguments): readonly Shape[] {
  return shape.kind === "opaque" || shape.kind === "input" ? (resolveCallee(flow, shape, args) ?? []) : [shape];
}

/** The shapes that a call runs in place of one. None while TypeScript is being asked. */
export function calleesOf(flow: Flow, shape: Shape, args: Arguments): readonly Shape[] {
  if (!flow.language.strictErrors) return resolved(flow, shape, args);
  const { member, at } = shape;
  const overrides = member ? dispatchOfMember(flow, member, at, args.isNew) : [];
  if (!overrides) return [];
  if (member && overrides.length > 0 && isAbstract(member.declaration)) {
    if (hasUnseenImplementations(member.declaration)) return [...overrides, ...resolved(flow, shape, args)];
    if (!isInstalled(fileNameOf(member.declaration))) return overrides;
    return [...overrides, ...resolved(flow, shape, args).filter((each) => speaksForItself(flow, each, args.isNew))];
  }
  const callees: Shape[] = [...overrides];
  for (const callee of resolved(flow, shape, args)) callees.push(...withOthersOfType(flow, callee, shape, args));
  return callees;
}

/** A function that is known by its type alone may be any other of that type. */
function withOthersOfType(flow: Flow, callee: Shape, called: Shape, { site, isNew }: Arguments): readonly Shape[] {
  if (callee.kind !== "closure" || callee.path !== "" || callee.dispatch) return [callee];
  const { declaration } = callee;
  const isOnlyType = isSignature(declaration) && (called.kind !== "closure" || isAbstract(declaration));
  if (!isOnlyType || !isOpenToOthers(declaration) || declaration === called.member?.declaration) return [callee];
  const place = site ?? called.at;
  const isInTest = place !== undefined && flow.isTest(place);
  const others = dispatchTo(flow, { declaration, receivers: [], isInTest, isNew }, callee.at);
  if (!others) return [];
  const isReplaced = others.length > 0 && isAbstract(declaration) && !speaksForItself(flow, callee, isNew);
  return isReplaced ? others : [callee, ...others];
}
