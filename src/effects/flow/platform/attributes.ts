/* What does a pack say of the function in a JSX attribute? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Callback } from "../../builtins/builtin.ts";
import { builtinName } from "../../builtins/identify.ts";
import { lookUpIn } from "../../builtins/look-up.ts";
import { PACKS } from "../../packs/all.ts";
import { packOf } from "../../packs/installed.ts";
import { declarationsOfAttribute } from "../../questions/known-functions.ts";
import { nameOf } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";

/** Only an attribute of one of these names is worth a question. */
const NAMES: Readonly<Record<string, true>> = Object.fromEntries(
  PACKS.flatMap(({ attributes = {} }) => Object.keys(attributes)).map((key) => [key.split(".").at(-1), true]),
);

export interface Handler extends Omit<Callback, "at"> {
  readonly pack: string;
}

/** For the expression in `onClick={expression}`. */
export function handlerIn(flow: Flow, expression: Node): Handler | undefined {
  const attribute = expression.parent.parent;
  if (!flow.language.strictErrors || !ts.isJsxAttribute(attribute) || !lookUpIn(NAMES, nameOf(attribute) ?? ""))
    return undefined;
  for (const declaration of flow.ask(declarationsOfAttribute, attribute) ?? []) {
    const installed = packOf(declaration, expression);
    const match = installed?.pack.attributes && lookUpIn(installed.pack.attributes, builtinName(declaration));
    if (match) return { ...match.entry, pack: installed.label };
  }
  return undefined;
}
