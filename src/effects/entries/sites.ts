/* The places that a pack can speak of: calls, JSX elements and attributes, `extends`, and files. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { argumentsOf, calleeOf, methodNameOf, receiverOf, textOf, unwrap, type Call } from "../tree/nodes.ts";

/** What the roots of a pack's paths stand for at one place. */
export interface Site {
  readonly node: Node;
  readonly args: readonly Node[];
  readonly receiver?: Node;
  readonly decorated?: Node;
  /** `$name`: that of the callee, the attribute or the file. */
  readonly name?: string;
  /** `$path`, for a file. */
  readonly path?: string;
}

export function siteOfCall(call: Call): Site {
  const callee = calleeOf(call);
  return {
    node: call,
    args: argumentsOf(call),
    receiver: ts.isNewExpression(call) ? undefined : receiverOf(callee),
    decorated: ts.isDecorator(call.parent) ? call.parent.parent : undefined,
    name: methodNameOf(call) ?? textOf(unwrap(callee)),
  };
}
