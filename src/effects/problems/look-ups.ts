/* Has the code asked the database before it relies on a row being there, or on a key being free? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { definitionOf } from "../entries/definitions.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import type { Flow } from "../flow/flow.ts";
import { type Trace } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import { givesClientValue } from "../outcomes/clients.ts";
import { originOf } from "../survey/paths.ts";
import { bodyOf, calleeOf, findAncestor, isCall, isFunction, type Call } from "../tree/nodes.ts";
import { isQuery } from "./stored-data.ts";
import { callsTestedAt, givenTo, isOnWayTo } from "./earlier-calls.ts";
import { bareKeyOf, callsOn, sourcesAt } from "./path-sources.ts";

/** Whether a query has been made before by the whole key of one that finds a row missing, or taken. */
export function isLookedUpBefore(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  const origin = originOf(steps)!.node;
  if (!(isCall(origin) ? [origin] : callsTestedAt(flow, origin, 1)).some((call) => isQuery(flow, call))) return false;
  return callsOn(steps).some((call) => {
    const lookUps = queriesBefore(flow, call);
    const keys = (lookUps.length > 0 ? sourcesAt(flow, call, term, steps.at(-1)!.node) : [])
      .filter((source) => source.parameter || givesClientValue(flow, source))
      .map((source) => bareKeyOf(source).replace(/\[\]$/, ""));
    // A look-up by one member of an object speaks for the object.
    const isBy = (lookUp: Call, key: string): boolean =>
      givenTo(flow, lookUp).some((each) => `${bareKeyOf(each)}.`.replace("[].", ".").startsWith(`${key}.`));
    return keys.length > 0 && lookUps.some((lookUp) => keys.every((key) => isBy(lookUp, key)));
  });
}

/** What has been awaited before a call: a query whose result is kept, or a function that makes one. */
function queriesBefore(flow: Flow, later: Call): Call[] {
  const callsIn = (owner: Node): readonly Call[] => bodyFor(flow, owner)?.calls ?? [];
  const awaitOf = (call: Call): Node | undefined => {
    const holder = findAncestor(call, (node) => ts.isAwaitExpression(node) || ts.isStatement(node) || isFunction(node));
    return holder && ts.isAwaitExpression(holder) ? holder : undefined;
  };
  const isLookUp = (call: Call): boolean =>
    !!awaitOf(call) && ts.isVariableDeclaration(awaitOf(call)!.parent) && isQuery(flow, call);
  const looksUp = (call: Call): boolean => {
    const helper = awaitOf(call) && definitionOf(flow, calleeOf(call));
    return !!helper && !!bodyOf(helper) && callsIn(helper).some(isLookUp);
  };
  // What one `await` waits for runs side by side, but for the callbacks in it.
  const isOver = (call: Call): boolean =>
    call.end < later.pos && awaitOf(call) !== awaitOf(later) && isOnWayTo(call, later);
  const calls: Call[] = [];
  for (let owner = findAncestor(later, isFunction); owner; owner = findAncestor(owner.parent, isFunction))
    calls.push(...callsIn(owner));
  return calls.filter((call) => isOver(call) && (isLookUp(call) || looksUp(call)));
}
