/* What does the function that `util.promisify` makes reject with? */

import type { Node } from "typescript/ast";
import { SYSTEM_ERROR } from "../../builtins/node.ts";
import { join, throwing } from "../../model/effect.ts";
import { step } from "../../model/trace.ts";
import type { Arguments, Closure, Value } from "../../model/types.ts";
import { CALL, closure, NOTHING, OPAQUE, promiseOf, single } from "../../model/value.ts";
import { errorsCalledBackBy, hasProperty } from "../../questions/known-functions.ts";
import type { Flow } from "../flow.ts";
import { substituteValue } from "../substitution/substitute.ts";
import { errorsNamed } from "./named-errors.ts";
import { factsOf } from "../../model/facts.ts";

/** `promisify(f)` remembers `f`. If `f` brings its own version, the type says which, and the table knows that. */
export function promisified(flow: Flow, declaration: Node, args: Arguments): Value {
  const node = args.nodeAt(0);
  const hasOwn = node ? flow.ask(hasProperty("__promisify__"), node) : "any";
  if (hasOwn !== "no") return hasOwn ? OPAQUE : NOTHING;
  return single(closure(declaration, "()", [{ callee: declaration, path: "", args, at: undefined }]));
}

/** It rejects with what `f` throws, and with what `f` gives its callback. By Node's custom, that is an `Error`. */
export function resultOfPromisified(flow: Flow, { declaration, frames: [made, ...outer] }: Closure): Value {
  const node = made?.args.nodeAt(0);
  const declared = node ? flow.ask(errorsCalledBackBy, node) : [];
  if (!declared) return NOTHING;
  const isPlain = declared.every(({ kind, text }) => kind === "unknown" || /^(?:Errno\w+|Error)$/.test(text));
  const errors = isPlain ? errorsNamed(flow, SYSTEM_ERROR, declaration) : declared;
  const original = outer.reduce((value, frame) => substituteValue(flow, value, frame), made?.args.at(0) ?? OPAQUE);
  return promiseOf(
    join(
      flow.effectOf(original, CALL),
      throwing(
        errors,
        step(declaration, "builtin"),
        undefined,
        flow.language.strictErrors ? factsOf("world") : undefined,
      ),
    ),
    OPAQUE,
  );
}
