/* Which arguments of a call are the callbacks that its entry speaks of? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Callback } from "../../builtins/builtin.ts";
import { ITERATE } from "../../model/keys.ts";
import type { Arguments, Value } from "../../model/types.ts";
import { mapShapes, merge, NOTHING } from "../../model/value.ts";
import { holdsFunctions } from "../../questions/known-functions.ts";
import { isFunctionLiteral, unwrap } from "../../tree/nodes.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import type { Flow } from "../flow.ts";

export interface GivenCallback {
  /** The argument that it is, or is in. */
  readonly index: number;
  /** Where it is written, if it is. */
  readonly node: Node | undefined;
  readonly value: Value;
}

/** The indexes of the arguments, up to and including the first spread. */
export function indexesOf(args: Arguments): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < args.count; index++) {
    indexes.push(index);
    const node = args.nodeAt(index);
    if (args.count === Infinity && (!node || ts.isSpreadElement(node))) break;
  }
  return indexes;
}

export function callbacksIn(flow: Flow, args: Arguments, { at }: Callback): GivenCallback[] {
  if (typeof at === "number") return at < args.count ? [{ index: at, node: args.nodeAt(at), value: args.at(at) }] : [];
  return indexesOf(args)
    .slice(at === "last" ? -1 : 0)
    .flatMap((index) => {
      const node = args.nodeAt(index);
      return !node || mayBeFunction(flow, node) ? { index, node, value: functionsIn(flow, args.at(index), node) } : [];
    });
}

function mayBeFunction(flow: Flow, node: Node): boolean {
  const written = unwrap(node);
  if (isFunctionLiteral(written)) return true;
  return !isPlainData(written) && !ts.isObjectLiteralExpression(written) && !!flow.ask(holdsFunctions, node);
}

/** A function as it is, and an array as its elements. */
function functionsIn(flow: Flow, value: Value, node: Node | undefined): Value {
  if (node && isFunctionLiteral(node)) return value;
  const arrays = mapShapes(value, (shape) =>
    shape.kind === "closure" && ts.isArrayLiteralExpression(shape.declaration) ? undefined : NOTHING,
  );
  return merge(value, flow.resultOf(arrays, ITERATE));
}
