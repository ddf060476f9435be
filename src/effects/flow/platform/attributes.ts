/* What does a pack say of the function in a JSX attribute? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../../program/node-memo.ts";
import type { Channel } from "../../../syntax/model.ts";
import { isInstalled } from "../../../text/paths.ts";
import { builtinName } from "../../builtins/identify.ts";
import { lookUpIn } from "../../builtins/look-up.ts";
import type { Packed } from "../../packs/installed.ts";
import type { Callback } from "../../packs/pack.ts";
import { signaturesOf } from "../../questions/declarations.ts";
import { declarationsOfAttribute } from "../../questions/known-functions.ts";
import { headerOf } from "../../tree/headers.ts";
import { isSignature, nameOf, type SignatureNode } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { uncaughtChannels } from "./callbacks.ts";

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

/** The channels on which nobody gets the errors of such an expression. */
export function channelsLostIn(flow: Flow, expression: Node): readonly Channel[] {
  const handler = handlerIn(flow, expression);
  return handler ? uncaughtChannels(handler.when) : isResultIgnored(flow, expression) ? ["rejects"] : [];
}

/** A package's component that declares `onPress?: () => void` waits for no promise. */
function isResultIgnored(flow: Flow, expression: Node): boolean {
  const attribute = expression.parent.parent;
  if (!flow.language.strictErrors || !ts.isJsxAttribute(attribute) || !/^on[A-Z]/.test(nameOf(attribute) ?? ""))
    return false;
  const declarations = flow.ask(declarationsOfAttribute, attribute) ?? [];
  if (!declarations.every((each) => isInstalled(fileNameOf(each)))) return false;
  const signatures = declarations.flatMap((each) => {
    const { type } = each as SignatureNode;
    return isSignature(each) ? each : ((type && flow.ask(signaturesOf, type)) ?? []);
  });
  const givesVoid = (signature: Node): boolean => headerOf(signature).returnType?.kind === ts.SyntaxKind.VoidKeyword;
  return signatures.length > 0 && signatures.every(givesVoid);
}
