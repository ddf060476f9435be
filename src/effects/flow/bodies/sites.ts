/* What is thrown at one site, and by all the sites of a `try` block? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { join, joinAll, NO_EFFECT, OPEN, rewrite, throwing, via } from "../../model/effect.ts";
import { AWAIT } from "../../model/keys.ts";
import type { Effect } from "../../model/types.ts";
import { errorsAt } from "../../questions/errors.ts";
import { isInferredType } from "../../tree/headers.ts";
import { armsOf, contains, type SignatureNode } from "../../tree/nodes.ts";
import type { Site } from "../../tree/outline.ts";
import { catchClauseOf, catchVariableOf, lookUp } from "../../tree/scopes.ts";
import { effectOfAccess, effectOfDisposal, effectOfIteration } from "../calls/implicit-calls.ts";
import { effectOfCall } from "../calls/calls.ts";
import { effectRule, type Flow, type Rule } from "../flow.ts";
import { rejectionGivenTo } from "../handlers/rejection-handlers.ts";
import { narrowAt } from "../handlers/narrowing.ts";
import { isReassigned } from "../lookup/writes.ts";

/** What is thrown at a site. */
export function effectAt(flow: Flow, { kind, node }: Site): Effect {
  return inScopeAt(node, unscopedEffectAt(flow, kind, node));
}

function unscopedEffectAt(flow: Flow, kind: Site["kind"], node: Node): Effect {
  switch (kind) {
    case "call":
      return flow.read(effectOfCall, node);
    case "throw":
      return via(node, thrownBy(flow, (node as ts.ThrowStatement).expression), "throw");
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
    const parameter = entry.kind === "thrown" ? entry.error.parameter : undefined;
    return parameter && !contains(parameter.declaration.parent, node)
      ? throwing(parameter.constraint, entry.trace)
      : undefined;
  });
}

export function effectOfSites(flow: Flow, sites: readonly Site[]): Effect {
  return joinAll(sites.map((site) => effectAt(flow, site)));
}

/** What the block of a `try` throws. */
export const caughtBy: Rule<Effect> = effectRule((flow, node) =>
  effectOfSites(flow, flow.outlineOf(node).guarded.get(node as ts.TryStatement) ?? []),
);

/** Unlike `unwrap`, this keeps a cast, which is the author's word on what is thrown. */
function skipParentheses(node: Node): Node {
  while (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node)) node = node.expression;
  return node;
}

const ABSENT = new Set(["undefined", "null", "false"]);

/** The errors in throwing, or rejecting with, an expression. TypeScript would merge the classes of `c ? a : b`. */
export function thrownBy(flow: Flow, expression: Node): Effect {
  return joinAll(
    armsOf(expression, skipParentheses).map((arm) => {
      const held = ts.isIdentifier(arm) ? errorsHeldBy(flow, arm) : undefined;
      if (held) return held;
      const { parent } = arm;
      const hasFallback =
        ts.isBinaryExpression(parent) &&
        (parent.left === arm || (ts.isBinaryExpression(parent.parent) && parent.parent.left === parent));
      return throwing(
        (flow.ask(errorsAt, arm) ?? []).filter(({ key }) => !hasFallback || !ABSENT.has(key)),
        undefined,
      );
    }),
  );
}

const thrownByInitializer: Rule<Effect> = effectRule(thrownBy);

export function isTopType(type: Node | undefined): boolean {
  return type?.kind === Kind.UnknownKeyword || type?.kind === Kind.AnyKeyword;
}

/** The errors that a variable holds, if we know more than its type: it is a catch variable, or a name for one. */
function errorsHeldBy(flow: Flow, use: ts.Identifier): Effect | undefined {
  const [declaration] = lookUp(use);
  if (!declaration || ts.isBindingElement(declaration) || !ts.isVariableOrParameterDeclaration(declaration))
    return undefined;
  const clause = catchClauseOf(declaration);
  const received = clause ? flow.read(caughtBy, clause.parent) : rejectionGivenTo(flow, declaration);
  const byType = (): Effect => throwing(flow.ask(errorsAt, use) ?? [], undefined);
  if (isReassigned(flow, declaration)) return received && join(received, byType());

  if (!received) {
    const initializer =
      declaration.type || !ts.isVariableDeclaration(declaration) ? undefined : declaration.initializer;
    const isAlias =
      initializer && (ts.isIdentifier(initializer) || ts.isConditionalExpression(skipParentheses(initializer)));
    return isAlias ? narrowAt(flow, use, declaration, flow.read(thrownByInitializer, initializer)) : undefined;
  }
  const type = clause ? catchVariableOf(clause)!.type : (declaration as SignatureNode).type;
  if (isTopType(type)) return received;
  if (!type || isInferredType(type)) return narrowAt(flow, use, declaration, received);
  const unnamed = rewrite(received, ({ kind }) => (kind === "thrown" ? NO_EFFECT : undefined));
  return narrowAt(flow, use, declaration, join(unnamed, throwing(flow.ask(errorsAt, type) ?? [], undefined)));
}
