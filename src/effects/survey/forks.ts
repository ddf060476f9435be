/*
 * An effect keeps one path for each error: the shortest. A fork lists effects that flow to the same place, so that
 * the paths to the other `throw`s can be found again.
 */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectAt } from "../flow/bodies/sites.ts";
import { calledValue, effectOnChannel, operationOf } from "../flow/calls/calls.ts";
import { implementationsOf } from "../flow/dispatch/implementations.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { forAnyCaller } from "../flow/substitution/substitute.ts";
import { shapesFor } from "../flow/values/operations.ts";
import { via } from "../model/effect.ts";
import { AWAIT } from "../model/keys.ts";
import { withoutLinks } from "../model/links.ts";
import type { Closure, Effect } from "../model/types.ts";
import { closure, single } from "../model/value.ts";
import { listQuery } from "../flow/list-query.ts";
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
} from "../tree/nodes.ts";
import type { Body, Site } from "../tree/outline.ts";
import { CHANNELS } from "../../syntax/model.ts";

export interface Fork {
  /** `body`: the ways out of a function. `block`: those of a `try`. `call`: what each of its callees does. */
  readonly kind: "body" | "block" | "call";
  readonly node: Node;
  readonly effects: readonly Effect[];
}

/** The forks of a body or of a `try` block. None for any other node. */
export function forksAt(flow: Flow, node: Node): Fork[] {
  const { bodies, guarded } = flow.outlineOf(node);
  const body = bodies.get(node);
  const sites = ts.isTryStatement(node) ? guarded.get(node) : undefined;
  return body ? forksOfBody(flow, body) : sites ? [{ kind: "block", node, effects: effectsAt(flow, sites) }] : [];
}

/** What the sites of a file throw, its calls aside. */
export const thrownInFile: Query<readonly Effect[]> = listQuery((flow, file) => {
  const { bodies, guarded } = flow.outlineOf(file);
  const sites = [...[...bodies.values()].flatMap((body) => body.sites), ...[...guarded.values()].flat()];
  return sites.filter(({ kind }) => kind !== "call" && kind !== "await").map((site) => effectAt(flow, site));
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
  const value = forAnyCaller(flow, calledValue(flow, call));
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
