/* Which calls has the code made on its way to a node, and what were they given? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { definitionOf } from "../entries/definitions.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { modelAt } from "../flow/platform/models.ts";
import type { Source } from "../model/types.ts";
import { alwaysLeaves, branchAt } from "../tree/branches.ts";
import { argumentsOf, calleeOf, contains, findAll, isCall, isFunction, receiverOf, type Call } from "../tree/nodes.ts";

/** The calls in the nearest tests that lead to a node, and those whose results are tested there. */
export function callsTestedAt(flow: Flow, node: Node, tests = Infinity): Call[] {
  const calls: Node[] = [];
  for (let branch = branchAt(node); branch && tests-- > 0; branch = branch.outer) {
    const parts = findAll(branch.test, (each) => isCall(each) || ts.isIdentifier(each), isFunction);
    calls.push(...parts.map((part) => (isCall(part) ? part : resultIn(flow, part))));
  }
  return calls.filter(isCall);
}

/** Looks through `const { user } = useSession()` too. */
function resultIn(flow: Flow, name: Node): Node {
  const definition = definitionOf(flow, name);
  return ts.isBindingElement(definition) ? definitionOf(flow, definition.parent.parent) : definition;
}

/** A branch that has been left, as in `if (isGet) return find(id);`, has checked nothing. Nor has a `try` that goes on. */
export function isOnWayTo(earlier: Node, later: Node): boolean {
  for (let node = earlier; !contains(node, later); node = node.parent) {
    const { parent } = node;
    const isBranch = ts.isCaseOrDefaultClause(node) || (ts.isIfStatement(parent) && node !== parent.expression);
    const handler = ts.isTryStatement(parent) && node === parent.tryBlock ? parent.catchClause : undefined;
    if (handler && !alwaysLeaves(handler.block)) return false;
    if (isBranch && (contains(parent, later) || alwaysLeaves(node))) return false;
  }
  return true;
}

/** The arguments, or the receiver of a package's method that takes none, as in `date.isValid()`. */
export function givenTo(flow: Flow, call: Call): Source[] {
  const receiver = argumentsOf(call).length === 0 && modelAt(flow, call)?.installed && receiverOf(calleeOf(call));
  return (receiver ? [receiver] : argumentsOf(call)).flatMap((each) => new SourceFinder(flow).of(each));
}
