/* What do the hooks of a client, such as the interceptors of axios, add to the errors of its requests? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { memoize } from "../../../text/collections.ts";
import { join, joinAll, NO_EFFECT, via } from "../../model/effect.ts";
import type { Arguments, Effect } from "../../model/types.ts";
import type { Paths } from "../../packs/pack.ts";
import { pathsIn, type Path } from "../../packs/paths.ts";
import { argumentsOf, calleeOf, receiverOf, unwrap, type Call } from "../../tree/nodes.ts";
import type { Outline } from "../../tree/outline.ts";
import { inScopeAt } from "../bodies/sites.ts";
import { callWith, derivedArguments } from "../calls/arguments.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";

const methodCallsIn = memoize(({ bodies }: Outline) =>
  [...bodies.values()].flatMap(({ calls }) => calls.filter((call) => ts.isPropertyAccessExpression(calleeOf(call)))),
);

/** The `client` of `client.a.b(...)`, for the path `$this.a.b`. */
function clientOf(call: Call, { steps }: Path): Node | undefined {
  return steps.reduceRight<Node | undefined>(
    (node, step) =>
      node && ts.isPropertyAccessExpression(node) && node.name.text === step.slice(1) ? node.expression : undefined,
    calleeOf(call),
  );
}

function declarationOf(flow: Flow, client: Node | undefined): Node | undefined {
  const node = client && unwrap(client);
  const isName = node && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
  const [declaration] = (isName && declarationsOf(flow, node)?.declarations) || [];
  return declaration;
}

/**
 * Hooks count if they are added to the same variable or field, in the file that declares it or in that of the request.
 * They are given the `failures` of the request, which they may throw again.
 */
export function effectOfHooks(flow: Flow, args: Arguments, paths: Paths, failures: Effect): Effect {
  const { site } = args;
  const callee = site && calleeOf(site as Call);
  const client = declarationOf(flow, callee && (receiverOf(callee) ?? callee));
  if (!site || !client) return NO_EFFECT;
  const files = new Set([client.getSourceFile(), site.getSourceFile()]);
  const additions = [...files]
    .flatMap((file) => methodCallsIn(flow.outlineOf(file)))
    .filter((call) => pathsIn(paths).some((path) => declarationOf(flow, clientOf(call, path)) === client));
  const call = callWith(derivedArguments(args, "hook", { errorsAt: () => failures }));
  return joinAll(
    additions.flatMap(argumentsOf).map((hook) => {
      const value = flow.valueOf(hook);
      const rejections = flow.resultOf(value, call).promise?.effect ?? NO_EFFECT;
      return via(hook, inScopeAt(flow, site, join(flow.effectOf(value, call), rejections)));
    }),
  );
}
