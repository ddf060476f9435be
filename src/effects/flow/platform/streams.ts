/* Which function of a table does `for await` call on a stream? */

import type { Node } from "typescript/ast";
import type { Value } from "../../model/types.ts";
import { closure, hasShape, mergeAll, NOTHING, single } from "../../model/value.ts";
import { declarationsOfSymbolMember } from "../../questions/declarations.ts";
import type { Flow } from "../flow.ts";
import { knownFunction } from "./known-functions.ts";

/** The `[Symbol.asyncIterator]` of the value that a node has, if a table says how that fails. */
export function knownAsyncIterator(flow: Flow, node: Node, value: Value): Value {
  if (!value.promise && !hasShape(value, ({ kind }) => kind !== "closure")) return NOTHING;
  const declared = flow.ask(declarationsOfSymbolMember, { node, name: "@asyncIterator" })?.declarations ?? [];
  const failing = declared.filter((each) => {
    const known = knownFunction(flow, each, false);
    return known !== "pending" && known?.model?.iterates;
  });
  return mergeAll(failing.map((each) => single(closure(each))));
}
