/* What is thrown at one site, and by all the sites of a `try` block? */

import * as ts from "typescript/ast";
import { type Node } from "typescript/ast";
import { joinAll, NO_EFFECT, OPEN, rewrite, throwing, thrownIn, via } from "../../model/effect.ts";
import { AWAIT } from "../../model/keys.ts";
import type { Effect } from "../../model/types.ts";
import { contains } from "../../tree/nodes.ts";
import type { Site } from "../../tree/outline.ts";
import { effectOfAccess, effectOfDisposal, effectOfIteration } from "../calls/implicit-calls.ts";
import { effectOfCall } from "../calls/calls.ts";
import { effectRule, type Flow, type Rule } from "../flow.ts";
import { isUnreachable } from "../calls/unreachable.ts";

/** What is thrown at a site. */
export function effectAt(flow: Flow, { kind, node }: Site): Effect {
  const effect = inScopeAt(node, unscopedEffectAt(flow, kind, node));
  return thrownIn(effect).length > 0 && isUnreachable(flow, node) ? NO_EFFECT : effect;
}

function unscopedEffectAt(flow: Flow, kind: Site["kind"], node: Node): Effect {
  switch (kind) {
    case "call":
      return flow.read(effectOfCall, node);
    case "throw":
      return via(node, flow.thrownBy((node as ts.ThrowStatement).expression), "throw");
    case "await":
      return flow.effectOf(flow.valueOf((node as ts.AwaitExpression).expression), AWAIT);
    case "access":
      return via(node, effectOfAccess(flow, node));
    case "iterate":
    case "iterateAsync":
      return via(node, effectOfIteration(flow, node, flow.valueOf(node), kind === "iterateAsync"));
    case "dispose":
    case "disposeAsync": {
      const { initializer, name } = node as ts.VariableDeclaration;
      return via(node, effectOfDisposal(flow, initializer ?? name, kind === "disposeAsync"));
    }
    case "yield":
      return OPEN;
  }
}

/** Parameters and type parameters that no call has filled in mean nothing outside their function. */
export function inScopeAt(node: Node, effect: Effect): Effect {
  return rewrite(effect, (entry) => {
    if (entry.kind === "pending") return contains(entry.input.parameter.owner, node) ? undefined : OPEN;
    if (entry.kind !== "thrown") return undefined;
    const { error, source, trace } = entry;
    if (error.parameter && !contains(error.parameter.declaration.parent, node))
      return throwing(error.parameter.constraint, trace);
    return source && !contains(source.input.parameter.owner, node) ? throwing([error], trace) : undefined;
  });
}

export function effectOfSites(flow: Flow, sites: readonly Site[]): Effect {
  return joinAll(sites.map((site) => effectAt(flow, site)));
}

/** What the block of a `try` throws. */
export const caughtBy: Rule<Effect> = effectRule((flow, node) =>
  effectOfSites(flow, flow.outlineOf(node).guarded.get(node as ts.TryStatement) ?? []),
);
