/* What is thrown at one site, and by all the sites of a `try` block? */

import * as ts from "typescript/ast";
import { type Node } from "typescript/ast";
import { joinAll, NO_EFFECT, OPEN, retyped, rewrite, thrownIn, via } from "../../model/effect.ts";
import { AWAIT } from "../../model/keys.ts";
import type { Effect, Value } from "../../model/types.ts";
import { contains, parametersOf } from "../../tree/nodes.ts";
import type { Site } from "../../tree/outline.ts";
import { effectOfAccess, effectOfDisposal, effectOfIteration } from "../calls/implicit-calls.ts";
import { effectOfCall } from "../calls/calls.ts";
import { withTraces } from "../contracts/unknown-code.ts";
import { effectQuery, type Flow, type Query } from "../flow.ts";
import { effectOfProperty } from "../platform/properties.ts";
import { isUnreachable } from "../calls/unreachable.ts";
import { typedAt, withoutParameters } from "../substitution/substitute.ts";
import { withoutLinks } from "../../model/links.ts";
import { withFewVariants } from "../../model/variants.ts";
import { withTestsInScope } from "../conditions/binding.ts";
import { withCauses } from "../conditions/causes.ts";
import { behindTestsAt } from "../conditions/paths.ts";
import { catchVariableOf } from "../../tree/scopes.ts";
import { narrowAt } from "../handlers/narrowing.ts";
import { rejectionHandledBy } from "../handlers/rejection-handlers.ts";

/** What is thrown at a site. */
export function effectAt(flow: Flow, { kind, node }: Site): Effect {
  const effect = withTraces(flow, node, inScopeAt(flow, node, unscopedEffectAt(flow, kind, node)));
  return thrownIn(effect).length > 0 && isUnreachable(flow, node) ? NO_EFFECT : behindTestsAt(flow, node, effect);
}

function unscopedEffectAt(flow: Flow, kind: Site["kind"], node: Node): Effect {
  switch (kind) {
    case "call":
      return flow.read(effectOfCall, node);
    case "throw":
      return raisedAt(flow, node, flow.thrownBy((node as ts.ThrowStatement).expression), "throw");
    case "await":
      return flow.effectOf(typedValueOf(flow, (node as ts.AwaitExpression).expression), AWAIT);
    case "access":
      return via(node, effectOfAccess(flow, node));
    case "property":
      return via(node, effectOfProperty(flow, node));
    case "iterate":
    case "iterateAsync":
      return via(node, effectOfIteration(flow, node, typedValueOf(flow, node), kind === "iterateAsync"));
    case "dispose":
    case "disposeAsync": {
      const { initializer, name } = node as ts.VariableDeclaration;
      return via(node, effectOfDisposal(flow, initializer ?? name, kind === "disposeAsync"));
    }
    case "yield":
      return OPEN;
  }
}

/** The errors of a `throw` or a `reject`, with what leads to them. */
export function raisedAt(flow: Flow, site: Node, effect: Effect, role: "throw" | "reject"): Effect {
  return via(
    site,
    withCauses(flow, site, effect, (scope) => handledAt(flow, site, scope)),
    role,
  );
}

/** What a `catch` or a rejection handler can have been given where a node in it runs. */
function handledAt(flow: Flow, node: Node, scope: Node): Effect | undefined {
  const variable = ts.isCatchClause(scope) ? catchVariableOf(scope)?.declaration : parametersOf(scope)[0];
  const handled = ts.isCatchClause(scope) ? flow.read(caughtBy, scope.parent) : rejectionHandledBy(flow, scope);
  return handled && variable ? narrowAt(flow, node, variable, handled) : handled;
}

/** Parameters and type parameters that no call has filled in mean nothing outside their function. */
export function inScopeAt(flow: Flow, node: Node, effect: Effect): Effect {
  const closed = withoutParameters(flow, effect, ({ parameter }) => contains(parameter.owner, node));
  return rewrite(withTestsInScope(node, closed), (term) => {
    if (term.kind !== "thrown") return undefined;
    const { error, source } = term;
    if (error.parameter && !contains(error.parameter.declaration.parent, node))
      return retyped(term, error.parameter.constraint);
    return source && !contains(source.input.parameter.owner, node) ? retyped(term, [error]) : undefined;
  });
}

export function effectOfSites(flow: Flow, sites: readonly Site[]): Effect {
  return withFewVariants(joinAll(sites.map((site) => effectAt(flow, site))));
}

/** What the block of a `try` throws. */
export const caughtBy: Query<Effect> = effectQuery((flow, node) =>
  effectOfSites(flow, flow.outlineOf(node).guarded.get(node as ts.TryStatement) ?? []),
);

/** The value of an expression that is awaited or iterated. `strictErrors` asks its type what that can do. */
export function typedValueOf(flow: Flow, expression: Node): Value {
  const value = flow.valueOf(expression);
  return flow.language.strictErrors ? typedAt(value, expression) : value;
}

/** What a body with a clause, or the block of a `try`, has to answer for whatever its parameters are. */
export function forAnyArguments(flow: Flow, site: Node, effect: Effect): Effect {
  return flow.language.strictErrors
    ? withTraces(flow, site, inScopeAt(flow, site, withoutLinks(withoutParameters(flow, effect))))
    : effect;
}
