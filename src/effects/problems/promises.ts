/* Rejections that the code seems to deal with, and does not. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { caughtBy } from "../flow/bodies/sites.ts";
import { uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { rejectionsVoidedAt } from "../flow/uncatchable/uncatchable.ts";
import { withoutLinks } from "../model/links.ts";
import { AWAIT } from "../model/keys.ts";
import { findAncestor, isAsync, isFunction, isGenerator } from "../tree/nodes.ts";
import type { Body } from "../tree/outline.ts";
import { problemIf, type LocalProblem } from "./problem.ts";

/** `void save()`. At the top level that is how a program starts, and a failure is meant to end it. */
export function voidedIn(flow: Flow, { owner, voided }: Body): LocalProblem[] {
  return (ts.isSourceFile(owner) ? [] : voided).flatMap((node) =>
    problemIf("voided", node, uncovered(flow, rejectionsVoidedAt(flow, node))),
  );
}

/** `try { return load(); } catch {}`, where the `catch` can be there for nothing but the rejection. */
export function unawaitedIn(flow: Flow, { owner, returns }: Body): LocalProblem[] {
  return (isGenerator(owner) && isAsync(owner) ? [] : returns).flatMap((returned) => {
    const statement = tryAround(returned);
    if (!statement) return [];
    const caught = [...withoutLinks(flow.read(caughtBy, statement)).values()];
    if (caught.some((term) => term.kind !== "thrown" || !term.error.isCheck)) return [];
    return problemIf("unawaited", returned.parent, uncovered(flow, flow.effectOf(flow.valueOf(returned), AWAIT)));
  });
}

function tryAround(node: Node): Node | undefined {
  const isGuarded = (each: Node): boolean =>
    !!each.parent && ts.isTryStatement(each.parent) && each.parent.tryBlock === each && !!each.parent.catchClause;
  const block = findAncestor(node, (each) => isGuarded(each) || (each !== node && isFunction(each)));
  return block && isGuarded(block) ? block.parent : undefined;
}
