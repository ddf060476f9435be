/* Picks the functions out of a value. */

import { bodyOf } from "../tree/nodes.ts";
import type { Closure, Value } from "./types.ts";

/** The functions with code that a value can be. */
export function functionsIn({ shapes }: Value): Closure[] {
  return [...shapes.values()].filter((shape) => shape.kind === "closure").filter((each) => bodyOf(each.declaration));
}
