/* What does a pack say of the function in a JSX attribute? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { builtinName } from "../../builtins/identify.ts";
import { lookUpIn } from "../../builtins/look-up.ts";
import type { Packed } from "../../packs/installed.ts";
import type { Callback } from "../../packs/pack.ts";
import { declarationsOfAttribute } from "../../questions/known-functions.ts";
import { nameOf } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";

export interface Handler extends Packed {
  readonly when: Callback["when"] | undefined;
}

/** For the expression in `onClick={expression}`. */
export function handlerIn(flow: Flow, expression: Node): Handler | undefined {
  const attribute = expression.parent.parent;
  if (!flow.language.strictErrors || !ts.isJsxAttribute(attribute)) return undefined;
  if (!lookUpIn(flow.packs.attributeNames, nameOf(attribute) ?? "")) return undefined;
  for (const declaration of flow.ask(declarationsOfAttribute, attribute) ?? []) {
    const packed = flow.packs.modelOf(declaration, builtinName(declaration), expression, "attributes");
    if (packed) return { ...packed, when: packed.model.calls?.when };
  }
  return undefined;
}
