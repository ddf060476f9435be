import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { findAncestor, isFunction, nodeAround } from "../effects/tree/nodes.ts";
import { listAt, restoreText } from "../program/restore.ts";
import { withoutImports, type Cursor } from "./cursor.ts";

export interface SignatureHelp {
  readonly signatures: { label: string; parameters: { label: string }[] }[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export function signatureHelpAt({ checker, tree, position }: Cursor): SignatureHelp | undefined {
  const isAround = (node: Node): boolean => {
    const list = ts.isCallOrNewExpression(node) ? node.arguments : undefined;
    const isClosed = list && tree.text[node.end - 1] === ")" && list.end < node.end;
    return list !== undefined && list.pos <= position && (!isClosed || position < node.end);
  };
  // After `f(a, ` the call has ended, as far as the parser could tell, before the blank.
  const start = nodeAround(tree, tree.text.slice(0, position).trimEnd().length - 1);
  const call = findAncestor(
    start,
    (node) => isAround(node) || (ts.isBlock(node) && isFunction(node.parent) && position < node.end),
  );
  if (!call || !ts.isCallOrNewExpression(call)) return undefined;

  const type = checker.getTypeAtLocation(call.expression).getNonNullableType();
  const signatures = ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures();
  if (signatures.length === 0) return undefined;
  const chosen = checker.getResolvedSignature(call).declaration?.resolve();
  const activeSignature = Math.max(
    0,
    signatures.findIndex(({ declaration }) => declaration?.resolve() === chosen),
  );
  const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
  const described = signatures.map((signature) => {
    const label =
      (ts.isMemberName(callee) ? callee.text : "") +
      withoutImports(restoreText(checker.signatureToString(signature, call)));
    const generics = /^[^(<]*</.exec(label)?.[0].length;
    const { items } = listAt(label, label.indexOf("(", generics ? listAt(label, generics).end : 0) + 1);
    return { label, parameters: parametersAmong(items).map((each) => ({ label: each })) };
  });
  const passed = call.arguments!.filter(({ end }) => ts.skipTrivia(tree.text, end) < position).length;
  const { parameters } = described[activeSignature]!;
  const activeParameter = parameters.at(-1)?.label.startsWith("...") ? Math.min(passed, parameters.length - 1) : passed;
  return { signatures: described, activeSignature, activeParameter };
}

function parametersAmong(items: readonly string[]): string[] {
  return items.filter((item) => item !== "" && !item.startsWith("this:"));
}
