/* What does reading or setting a property of the platform throw, as in `localStorage` and `url.href = text`? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { builtinName, isBuiltin } from "../../builtins/identify.ts";
import { lookUpIn } from "../../builtins/look-up.ts";
import { STRICT } from "../../builtins/strict.ts";
import { NO_EFFECT } from "../../model/effect.ts";
import { idOf } from "../../model/keys.ts";
import type { Arguments, Effect } from "../../model/types.ts";
import { UNKNOWN_ARGUMENTS } from "../../model/value.ts";
import { wrapperOf } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { ModelledErrors } from "./modelled-errors.ts";

export function effectOfProperty(flow: Flow, use: Node): Effect {
  const declaration = declarationsOf(flow, use)?.declarations.find(isBuiltin);
  if (!declaration) return NO_EFFECT;
  const target = wrapperOf(use);
  const { parent } = target;
  const isSet =
    ts.isBinaryExpression(parent) && parent.left === target && ts.isAssignmentOperator(parent.operatorToken.kind);
  const name = `${isSet ? "set" : "get"} ${builtinName(declaration)}`;
  const match = lookUpIn(STRICT, name);
  if (!match) return NO_EFFECT;
  const args = isSet ? assignedBy(parent) : { ...UNKNOWN_ARGUMENTS, count: 0 };
  return new ModelledErrors(flow, { declaration, name, ...match }, args).thrown;
}

/** The value that is assigned is `$0`. */
function assignedBy(assignment: ts.BinaryExpression): Arguments {
  const node = assignment.right;
  return {
    ...UNKNOWN_ARGUMENTS,
    key: idOf(assignment),
    count: 1,
    nodeAt: () => node,
    operandAt: () => ({ node, frames: [] }),
  };
}
