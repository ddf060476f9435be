/* Which router does a route belong to, and under which prefixes is that mounted? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { bodyFor } from "../../effects/flow/bodies/summaries.ts";
import type { Flow } from "../../effects/flow/flow.ts";
import { declarationsOf } from "../../effects/flow/lookup/names.ts";
import { optionIn, textIn } from "../../effects/flow/platform/entry-points.ts";
import {
  argumentsOf,
  calleeOf,
  isCall,
  isFunctionLiteral,
  methodNameOf,
  parametersOf,
  receiverOf,
  unwrap,
  type Call,
} from "../../effects/tree/nodes.ts";
import { addTo } from "../../text/collections.ts";
import { functionsIn } from "./found.ts";

export interface Router {
  /** Where it is made, or the parameter that holds it. */
  readonly root: Node;
  /** A prefix of its own. */
  readonly base: string;
  /** For the result of a factory, the router that is made inside. */
  readonly inner?: Router;
}

export interface Mount {
  readonly child: Router;
  readonly parent: Router;
  readonly prefix: string;
}

/** Stands for a part of a path that only the running program knows. */
export const NOT_WRITTEN = "…";

/** NestJS has one prefix for all controllers. */
export const CONTROLLERS: Router = { root: {} as Node, base: "" };
const APPLICATION: Router = { root: {} as Node, base: "" };

const RETURNS_ROUTER = /^(?:get|post|put|patch|delete|head|options|all|use|on|route|routes|openapi|register|onError)$/;
const MAX_STEPS = 200;

export function routerOf(flow: Flow, expression: Node, steps = MAX_STEPS): Router {
  const node = unwrap(expression);
  const itself: Router = { root: node, base: "" };
  if (steps === 0) return itself;
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
    const [declaration] = declarationsOf(flow, node)?.declarations ?? [];
    if (!declaration) return itself;
    const { initializer } = declaration as ts.VariableDeclaration;
    const value = ts.isExportAssignment(declaration) ? declaration.expression : initializer;
    return value ? routerOf(flow, value, steps - 1) : { root: declaration, base: "" };
  }
  if (!isCall(node)) return itself;

  const method = methodNameOf(node) ?? "";
  const [first] = argumentsOf(node);
  if (method === "basePath" || RETURNS_ROUTER.test(method)) {
    const router = routerOf(flow, receiverOf(calleeOf(node))!, steps - 1);
    return method === "basePath" ? { ...router, base: `${router.base}/${textIn(flow, first) ?? NOT_WRITTEN}` } : router;
  }
  const [factory] = functionsIn(flow.valueOf(calleeOf(node)));
  const [returned] = (factory && bodyFor(flow, factory.declaration)?.returns) ?? [];
  const inner = returned && routerOf(flow, returned, steps >> 1);
  return { root: node, base: inner?.base ?? optionIn(flow, first, "prefix") ?? "", inner };
}

/** `app.use("/a", router)`, `app.route("/a", router)`, `app.register(plugin, { prefix })` and `setGlobalPrefix`. */
export function mountsAt(flow: Flow, call: Call): Mount[] {
  const method = methodNameOf(call);
  const [first, ...rest] = argumentsOf(call);
  if (!first || !/^(?:use|route|register|setGlobalPrefix)$/.test(method ?? "")) return [];
  const text = textIn(flow, first);
  if (method === "setGlobalPrefix") return [{ child: CONTROLLERS, parent: APPLICATION, prefix: text ?? NOT_WRITTEN }];

  const parent = routerOf(flow, receiverOf(calleeOf(call))!);
  if (method === "register") {
    const prefix = optionIn(flow, rest[0], "prefix") ?? "";
    const instances = functionsIn(flow.valueOf(first)).flatMap(({ declaration }) => parametersOf(declaration)[0] ?? []);
    return instances.map((root) => ({ child: { root, base: "" }, parent, prefix }));
  }
  const hasPath = text !== undefined || method === "route" || ts.isBinaryExpression(first);
  const prefix = hasPath || ts.isTemplateExpression(first) ? (text ?? NOT_WRITTEN) : undefined;
  return (prefix === undefined ? [first, ...rest] : rest)
    .filter((argument) => !isFunctionLiteral(argument))
    .map((argument) => ({ child: routerOf(flow, argument), parent, prefix: prefix ?? "" }));
}

const MAX_PREFIXES = 8;

/** Gives the full paths of a route: one for each way in which its router is mounted. */
export function fullPathsBy(mounts: readonly Mount[]): (router: Router, path: string) => string[] {
  const byChild = new Map<Node, Mount[]>();
  for (const mount of mounts) {
    for (let router: Router | undefined = mount.child; router; router = router.inner)
      addTo(byChild, router.root, mount);
  }
  function prefixesOf({ root, base }: Router, below: readonly Node[]): string[] {
    const own = byChild.get(root)?.filter(({ parent }) => parent.root !== root && !below.includes(parent.root)) ?? [];
    const outer = own.flatMap(({ parent, prefix }) =>
      prefixesOf(parent, [...below, root]).map((each) => joined(each, prefix, base)),
    );
    return own.length > 0 ? [...new Set(outer)].slice(0, MAX_PREFIXES) : [base];
  }
  return (router, path) => prefixesOf(router, []).map((prefix) => joined(prefix, path));
}

function joined(...parts: readonly string[]): string {
  return `/${parts.join("/").split("/").filter(Boolean).join("/")}`;
}
