/* What leads to an error whose model does not say? */

import type { ErrorModel } from "../packs/pack.ts";
import { FAILED_COMMAND, SYSTEM_ERROR } from "./node.ts";

/** What fails later, or in the system, is the world. What fails at once is the arguments. */
export function causeOf({ cause, from, type }: ErrorModel, isLater: boolean): "input" | "world" {
  return cause ?? (!from && (isLater || type === SYSTEM_ERROR || type === FAILED_COMMAND) ? "world" : "input");
}
