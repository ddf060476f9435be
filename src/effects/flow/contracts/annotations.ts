/* What does a type annotation alone say about a value? */

import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Value } from "../../model/types.ts";
import { closure, NOTHING, OPAQUE, single } from "../../model/value.ts";
import { headerOf, plainFunctionType } from "../../tree/headers.ts";
import { isPlainDataType } from "../../tree/nodes.ts";
import { returnTypeName } from "./contracts.ts";

/** What is known of a value from its annotation alone. */
export function valueOfType(type: Node | undefined): Value {
  const plain = plainFunctionType(type);
  return plain ? single(closure(plain)) : isPlainDataType(type) ? NOTHING : OPAQUE;
}

export function isPromiseTyped(signature: Node): boolean {
  return /^Promise(?:Like)?$/.test(returnTypeName(signature) ?? "");
}

/** What the promise that a signature returns resolves to, by its annotation. */
export function promisedByType(signature: Node): Value {
  const { returnType } = headerOf(signature);
  return valueOfType(isPromiseTyped(signature) ? (returnType as ts.TypeReferenceNode).typeArguments?.[0] : undefined);
}
