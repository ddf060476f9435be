/* What is a method that is read from `any`? The type of the value that got there may tell. */

import type { Node } from "typescript/ast";
import { isBuiltin } from "../../builtins/identify.ts";
import type { Operation, Value } from "../../model/types.ts";
import { closure, NOTHING, single } from "../../model/value.ts";
import { declarationsAtPath } from "../../questions/declarations.ts";
import { isSignature } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "./names.ts";

export function isUntypedRead(flow: Flow, operation: Operation | undefined): boolean {
  const read = operation?.kind === "member" ? operation.at : undefined;
  return !!read && declarationsOf(flow, read)?.declarations.length === 0;
}

/** The built-in at the end of a row of members in an expression's type, as `tags.map` is. Nothing overrides those. */
export function platformMethodAt(flow: Flow, node: Node, names: readonly string[]): Value | undefined {
  const declared = flow.ask(declarationsAtPath, { node, names });
  if (!declared) return NOTHING;
  const { declarations } = declared;
  const isMethod = declarations.length > 0 && declarations.every((each) => isBuiltin(each) && isSignature(each));
  return isMethod ? single(closure(declarations[0]!)) : undefined;
}
