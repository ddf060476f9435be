/* Which values is a method for? A decorator on its class says so, as for a bus's handler or an exception filter. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Flow } from "../flow/flow.ts";
import type { ErrorType } from "../model/error-type.ts";
import { testedType } from "../questions/errors.ts";
import { isCall } from "../tree/nodes.ts";
import { partsAt } from "./parts.ts";
import { registeredAt } from "./registrations.ts";
import { siteOfCall } from "./sites.ts";
import { modelAt } from "../flow/platform/models.ts";

/** None if it takes all. */
export function classesTakenBy(flow: Flow, method: Node): ErrorType[] {
  const modifiers: Node[] = ts.isClassDeclaration(method.parent) ? [...(method.parent.modifiers ?? [])] : [];
  return modifiers
    .flatMap((each) => (ts.isDecorator(each) && isCall(each.expression) ? each.expression : []))
    .flatMap((call) => registeredAt(flow, siteOfCall(call), modelAt(flow, call)))
    .flatMap(({ rule, site }) => (rule.as === "receiver" && rule.for ? partsAt(flow, site, rule.for) : []))
    .flatMap(({ node }) => flow.ask(testedType, node) ?? []);
}
