/* Which router is something registered on? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import type { Flow } from "../flow/flow.ts";
import { closuresCalledBy } from "../flow/uncatchable/uncatchable.ts";
import { functionsIn } from "../model/functions.ts";
import { registrationsOf } from "../packs/pack.ts";
import { argumentsOf, calleeOf, isCall, nameOf, parametersOf, wrapperOf, type Call } from "../tree/nodes.ts";
import { definitionOf } from "./definitions.ts";
import type { Registered } from "./registrations.ts";
import { siteOfCall } from "./sites.ts";
import { modelAt } from "../flow/platform/models.ts";

export interface Router {
  /** Where it is made, the parameter that holds it, or a pack's name for it. */
  readonly key: Node | string;
  /** What it is derived from. It has the prefixes, the middleware and the mounts of that. */
  readonly base?: Router;
  /** For the result of a factory, the router that is made inside. */
  readonly inner?: Router;
}

/** The router, and before it all that it takes from. */
export function withBases(router: Router | undefined): Router[] {
  return router ? [...withBases(router.base ?? router.inner), router] : [];
}

export function routerFor(flow: Flow, { rule: { on = "$this" }, site, installed, home = "" }: Registered): Router {
  const { node, receiver, decorated } = site;
  if (on === "$decorated") return routerOfDecorated(decorated ?? node);
  if (on === "$result") return { key: node, base: receiver && routerOf(flow, receiver) };
  if (on === "$this") return receiver ? routerOf(flow, receiver) : { key: node };
  const named = (base: Router | undefined, name: string): Router => ({
    key: `${base?.key ?? `${installed.pack.package ?? installed.file} ${home}`}/${name}`,
    base,
  });
  return on.split("/").reduce(named, undefined)!;
}

/** A method has the routes and middleware of its parameters, and takes from its class. */
function routerOfDecorated(node: Node): Router {
  if (ts.isParameterDeclaration(node)) return routerOfDecorated(node.parent);
  return { key: node, base: ts.isClassLikeDeclaration(node.parent) ? { key: node.parent } : undefined };
}

export function routerOf(flow: Flow, expression: Node, steps: number = BOUNDS.routerSteps): Router {
  const node = definitionOf(flow, expression);
  if (steps === 0) return { key: node };
  if (ts.isPropertyAccessExpression(node)) return routerOf(flow, node.expression, steps - 1);
  const argument = ts.isParameterDeclaration(node) && (onlyArgumentFor(flow, node) ?? node.initializer);
  if (argument) return routerOf(flow, argument, steps >> 1);
  if (!isCall(node)) return { key: node };

  const { receiver } = siteOfCall(node);
  const modelled = modelAt(flow, node);
  if (modelled?.installed) {
    const isMethod = receiver && !ts.isFunctionDeclaration(modelled.declaration);
    const base = isMethod ? routerOf(flow, receiver, steps - 1) : undefined;
    const derives = registrationsOf(modelled.model).some(({ on }) => on === "$result");
    return base && !derives ? base : { key: node, base };
  }
  const [factory] = functionsIn(flow.valueOf(calleeOf(node)));
  const returned = factory && flow.outlineOf(factory.declaration).bodies.get(factory.declaration)?.returns.at(-1);
  return { key: node, inner: returned && routerOf(flow, returned, steps >> 1) };
}

/** The `app` of `configure(app)`, if the function has no other call. */
function onlyArgumentFor(flow: Flow, parameter: ts.ParameterDeclaration): Node | undefined {
  const owner = parameter.parent;
  const name = nameOf(owner) ?? nameOf(wrapperOf(owner).parent);
  const index = parametersOf(owner).indexOf(parameter);
  const runsOwner = (call: Call): boolean =>
    siteOfCall(call).name === name && closuresCalledBy(flow, call).some(({ declaration }) => declaration === owner);
  const files = name ? flow.files.filter((file) => file.text.includes(`${name}(`) && !flow.isTest(file)) : [];
  const calls = files.flatMap((file) =>
    [...flow.outlineOf(file).bodies.values()].flatMap((body) => body.calls.filter(runsOwner)),
  );
  return calls.length === 1 ? argumentsOf(calls[0]!)[index] : undefined;
}
