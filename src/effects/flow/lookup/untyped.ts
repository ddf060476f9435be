/* What is a method that is read from `any`? The type of the value that got there may tell. */

import type { Node } from "typescript/ast";
import { isBuiltin } from "../../builtins/identify.ts";
import type { Operation, Value } from "../../model/types.ts";
import { closure, NOTHING, OPAQUE, single } from "../../model/value.ts";
import { declarationsAtPath, declarationsOfPromiseMember } from "../../questions/declarations.ts";
import { isSignature } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "./names.ts";

export function isUntypedRead(flow: Flow, operation: Operation | undefined): boolean {
  const read = operation?.kind === "member" ? operation.at : undefined;
  return !!read && declarationsOf(flow, read)?.declarations.length === 0;
}

/** A method of data or of a promise. Only a promise has `then`, which a wrapper tests for on what it has wrapped. */
export function untypedMethod(flow: Flow, { name, at }: { name: string; at?: Node }): Value {
  if (!/^(?:then|catch|finally)$/.test(name)) return OPAQUE;
  const declared = flow.ask(declarationsOfPromiseMember, { node: at!.getSourceFile(), name });
  if (!declared) return NOTHING;
  return declared.declarations[0] ? single(closure(declared.declarations[0], "", [], at)) : OPAQUE;
}

/** The built-in at the end of a row of members in an expression's type, as `tags.map` is. Nothing overrides those. */
export function platformMethodAt(flow: Flow, node: Node, names: readonly string[]): Value | undefined {
  const declared = flow.ask(declarationsAtPath, { node, names });
  if (!declared) return NOTHING;
  const { declarations } = declared;
  const isMethod = declarations.length > 0 && declarations.every((each) => isBuiltin(each) && isSignature(each));
  return isMethod ? single(closure(declarations[0]!)) : undefined;
}
