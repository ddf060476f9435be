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

/** The shapes that a call runs in place of one. None while TypeScript is being asked. */
export function calleesOf(flow: Flow, shape: Shape, args: Arguments): readonly Shape[] {
  const resolve = (): readonly Shape[] =>
    shape.kind === "opaque" || shape.kind === "input" ? (resolveCallee(flow, shape, args) ?? []) : [shape];
  if (!flow.language.strictErrors) return resolve();

  const { member, at } = shape;
  const overrides = member ? dispatchOfMember(flow, member, at, args.isNew) : [];
  if (!overrides) return [];
  if (member && overrides.length > 0 && isAbstract(member.declaration)) {
    if (hasUnseenImplementations(member.declaration)) return [...overrides, ...resolve()];
    const isDeclaredElsewhere = isInstalled(fileNameOf(member.declaration));
    return [
      ...overrides,
      ...(isDeclaredElsewhere ? resolve().filter((each) => speaksForItself(flow, each, args.isNew)) : []),
    ];
  }
  const place = args.site ?? at;
  const isInTest = place !== undefined && flow.isTest(place);
  const own = resolve().flatMap((callee): readonly Shape[] => {
    if (callee.kind !== "closure" || callee.path !== "" || callee.dispatch) return [callee];
    const { declaration } = callee;
    // A function that is known by its type alone may be any other of that type.
    const isOnlyType = isSignature(declaration) && (shape.kind !== "closure" || isAbstract(declaration));
    if (!isOnlyType || !isOpenToOthers(declaration) || declaration === member?.declaration) return [callee];
    const others = dispatchTo(flow, { declaration, receivers: [], isInTest, isNew: args.isNew }, callee.at);
    if (!others) return [];
    const isReplaced = others.length > 0 && isAbstract(declaration) && !speaksForItself(flow, callee, args.isNew);
    return isReplaced ? others : [callee, ...others];
  });
  return [...overrides, ...own];
}
