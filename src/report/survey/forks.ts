/*
 * An effect keeps one path for each error: the shortest. A fork lists effects that flow to the same place, so that
 * the paths to the other `throw`s can be found again.
 */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectAt } from "../../effects/flow/bodies/sites.ts";
import { calledValue, effectOnChannel, operationOf } from "../../effects/flow/calls/calls.ts";
import { implementationsOf } from "../../effects/flow/dispatch/implementations.ts";
import type { Flow, Rule } from "../../effects/flow/flow.ts";
import { anyArgumentFor } from "../../effects/flow/substitution/substitute.ts";
import { shapesFor } from "../../effects/flow/values/operations.ts";
import { via } from "../../effects/model/effect.ts";
import { AWAIT } from "../../effects/model/keys.ts";
import { withoutLinks } from "../../effects/model/links.ts";
import type { Closure, Effect } from "../../effects/model/types.ts";
import { closure, mapShapes, single } from "../../effects/model/value.ts";
import { listRule } from "../../effects/rules/file.ts";
import {
  argumentsOf,
  armsOf,
  bodyOf,
  isAsync,
  isCall,
  methodNameOf,
  unwrap,
  type Call,
  type SignatureNode,
} from "../../effects/tree/nodes.ts";
import type { Body, Site } from "../../effects/tree/outline.ts";
import { CHANNELS } from "../../syntax/model.ts";

export interface Fork {
  /** `body`: the ways out of a function. `block`: those of a `try`. `call`: what each of its callees does. */
  readonly kind: "body" | "block" | "call";
  readonly node: Node;
  readonly effects: readonly Effect[];
}

export const forksInFile: Rule<readonly Fork[]> = listRule((flow, file) => {
  const { bodies, guarded } = flow.outlineOf(file);
  return [
    ...[...bodies.values()].flatMap((body) => forksOfBody(flow, body)),
    ...[...guarded].map(([node, sites]): Fork => ({ kind: "block", node, effects: effectsAt(flow, sites) })),
  ];
});

function forksOfBody(flow: Flow, { owner, sites, returns, calls }: Body): Fork[] {
  const thrown = effectsAt(flow, sites);
  const rejected = returns.flatMap((each) => rejectionsOf(flow, each));
  return [
    ...(isAsync(owner) ? [[...thrown, ...rejected]] : [thrown, rejected]).map((effects): Fork => ({
      kind: "body",
      node: owner,
      effects,
    })),
    ...calls.flatMap((call) => forksOfCall(flow, call)),
  ];
}

function effectsAt(flow: Flow, sites: readonly Site[]): Effect[] {
  return sites.flatMap((site) => {
    const effect = withoutLinks(effectAt(flow, site));
    if (effect.size === 0) return [];
    return ts.isAwaitExpression(site.node) ? [effect, ...rejectionsOf(flow, site.node.expression)] : effect;
  });
}

/** Apart for each promise in `c ? a() : b()` and in `Promise.all([a(), b()])`. */
function rejectionsOf(flow: Flow, expression: Node): Effect[] {
  return armsOf(expression).flatMap((arm) => {
    const effect = withoutLinks(flow.effectOf(flow.valueOf(arm), AWAIT));
    const [list] = isCall(arm) && /^(?:all|race)$/.test(methodNameOf(arm) ?? "") ? argumentsOf(arm).map(unwrap) : [];
    const parts = list && ts.isArrayLiteralExpression(list) ? [...list.elements] : [];
    return [effect, ...parts.flatMap((part) => rejectionsOf(flow, part).map((each) => via(arm, each)))];
  });
}

interface Callee {
  readonly callee: Closure;
  /** Set if it is reached as an implementation, which is a step of its own. */
  readonly node?: Node;
}

function forksOfCall(flow: Flow, call: Call): Fork[] {
  const value = mapShapes(calledValue(flow, call), (shape) =>
    shape.kind === "input" ? anyArgumentFor(flow, shape) : undefined,
  );
  const callees = shapesFor(flow, value, operationOf(flow, call)).flatMap((callee): Callee[] => {
    if (callee.kind !== "closure") return [];
    if (!callee.dispatch) return [{ callee }];
    const implementations = flow.read(implementationsOf, callee.dispatch) ?? [];
    return implementations.filter(bodyOf).map((node) => ({ node, callee: closure(node) }));
  });
  return (callees.length > 1 ? CHANNELS : []).map((channel) => ({
    kind: "call",
    node: call,
    effects: callees.map(({ node, callee }) => {
      const effect = withoutLinks(effectOnChannel(flow, single(callee), channel));
      return node ? via((node as SignatureNode).name ?? node, effect, "implementation") : effect;
    }),
  }));
}
