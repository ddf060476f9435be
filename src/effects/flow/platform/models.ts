/* What does a pack, or the table of built-ins, say of a call or a declaration, beside its effects? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { keyOfDeclared, type InstalledPack } from "../../packs/installed.ts";
import type { Model } from "../../packs/pack.ts";
import { calleeOf, nameOf, unwrap, type Call } from "../../tree/nodes.ts";
import { writtenArguments } from "../calls/arguments.ts";
import { calledValue, operationOf } from "../calls/calls.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { shapesFor } from "../values/operations.ts";
import { knownFunction } from "./known-functions.ts";

export interface Modelled {
  readonly model: Model;
  readonly declaration: Node;
  /** Missing for a built-in. */
  readonly installed: InstalledPack | undefined;
}

/** The declarations that a call may run, and with packs of the project's own also the one that it names. */
function declarationsCalledBy(flow: Flow, call: Call): Node[] {
  const shapes = shapesFor(flow, calledValue(flow, call), operationOf(flow, call));
  const called = shapes.flatMap((shape) => (shape.kind === "closure" ? shape.declaration : []));
  const callee = unwrap(calleeOf(call));
  const isNamed = flow.packs.hasOwn && (ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee));
  const named = (isNamed && declarationsOf(flow, callee)?.declarations) || [];
  return [...named.filter((each) => flow.packs.of(each, call).some(({ isOfProject }) => isOfProject)), ...called];
}

/** What a pack or the table of built-ins says of a call. With the suffix `()`, of the function that it returns. */
export function modelAt(flow: Flow, call: Call, suffix: "" | "()" = ""): Modelled | undefined {
  const { isNew } = writtenArguments(flow, call);
  for (const called of declarationsCalledBy(flow, call)) {
    const known = knownFunction(flow, called, isNew, call);
    if (known === "pending") return undefined;
    const declaration = known?.declaration ?? called;
    const key = (isNew ? "new " : "") + keyOfDeclared(declaration) + suffix;
    const packed = flow.packs.modelOf(declaration, key, call);
    if (packed && !(suffix && packed.isPattern)) return { ...packed, declaration };
    if (known?.model && !suffix) return { model: known.model, declaration, installed: undefined };
  }
  return undefined;
}

/** What a pack says of a declaration, under its own key after a prefix. */
export function modelOfDeclared(flow: Flow, declaration: Node, use: Node, prefix = ""): Modelled | undefined {
  if (nameOf(declaration) === undefined) return undefined;
  const packed = flow.packs.modelOf(declaration, prefix + keyOfDeclared(declaration), use);
  return packed && { ...packed, declaration };
}
