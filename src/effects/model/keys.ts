/* Keys for nodes and operations, by which equal values and effects are told from different ones. */

import type { Node } from "typescript/ast";
import type { Operation, Parameter } from "./types.ts";
import { memoizeNode } from "../../program/node-memo.ts";

let lastId = 0;

/** A short name for a node, for use in keys. It means nothing else. */
export const idOf: (node: Node) => string = memoizeNode(() => (++lastId).toString(36));

export function parameterKey({ owner, path, index }: Parameter): string {
  return `$${idOf(owner)}${path}#${index}`;
}

/** How effect tags write an operation. */
export function operationText(operation: Operation): string {
  if (operation.kind === "member") return operation.name === ANY_MEMBER ? "[]" : `.${operation.name}`;
  return operation.kind === "call" ? "()" : `:${operation.kind}`;
}

export function operationKey(operation: Operation): string {
  return operation.kind === "call" ? `(${operation.args.key})` : operationText(operation);
}

/** The name in `x[key]`, where the key is not known. */
export const ANY_MEMBER = "*";

export const AWAIT: Operation = { kind: "await" };
export const ITERATE: Operation = { kind: "iterate" };
