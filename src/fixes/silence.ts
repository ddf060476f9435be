import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { ModuleKind } from "typescript/sync";
import { findAncestor, isAsync, isFunction, nodeAround, unwrap, wrapperOf } from "../effects/tree/nodes.ts";
import { insertAt } from "../text/edits.ts";
import { indentationAt } from "../text/lines.ts";
import type { Fix, Target } from "./fix.ts";

/* The one-line fixes: those that say that an error may be lost, and the `await` that was forgotten. */

export function addVoid(target: Target, call: Node): Fix {
  const operand = wrapperOf(call);
  const { start, end } = target.rangeOf(operand);
  const isLoose =
    ts.isAsExpression(operand) || (ts.isSatisfiesExpression(operand) && start === target.rangeOf(call).start);
  const edits = isLoose ? [insertAt(start, "void ("), insertAt(end, ")")] : [insertAt(start, "void ")];
  return { title: "Discard the promise with 'void'", edits };
}

/** For a promise whose value is not used, because the handler gives none. */
export function addCatchHandler(target: Target, promise: Node): Fix | undefined {
  const { checker } = target.analysis;
  const node = unwrap(promise);
  const type = checker.getTypeAtLocation(node);
  const present = type.getNonNullableType();
  if (!ts.isLeftHandSideExpression(node) || !checker.getPropertyOfType(present, "catch")) return undefined;
  const edits = [insertAt(target.rangeOf(node).end, `${present === type ? "" : "?"}.catch(() => {})`)];
  return { title: "Ignore the rejection with '.catch(() => {})'", edits };
}

export function addDirective(target: Target, site: Node): Fix | undefined {
  const { lines, lowered } = target.source;
  const { start } = target.rangeOf(site);
  const lineStart = lines.startOf(lines.positionAt(start).line);
  const around = nodeAround(site.getSourceFile(), lowered.editedOffset(lineStart));
  if (ts.isTemplateLiteralToken(around) && target.rangeOf(around).start < lineStart) return undefined;
  const comment = ts.isJsxText(around) ? "{/* @ts-expect-exception */}" : "// @ts-expect-exception";
  const edits = [insertAt(lineStart, indentationAt(target.text, start) + comment + target.lineBreak)];
  return { title: "Silence with '@ts-expect-exception'", edits };
}

/** For a promise that is dropped, or used in place of its value. */
export function addAwait(target: Target, call: Node): Fix | undefined {
  const owner = findAncestor(call, (node) => isFunction(node) || ts.isClassElement(node));
  const { checker } = target.analysis;
  if (owner ? !isAsync(owner) : !allowsTopLevelAwait(target)) return undefined;
  const { start, end } = target.rangeOf(call);
  const isPromise = checker.getPropertyOfType(checker.getTypeAtLocation(call).getNonNullableType(), "then");
  if (isPromise) return { title: "Add 'await'", edits: [insertAt(start, "await ")] };
  const edits = [insertAt(start, "Promise.all("), insertAt(end, ")")];
  return ts.isAwaitExpression(call.parent) ? { title: "Await them with 'Promise.all'", edits } : undefined;
}

function allowsTopLevelAwait({ analysis: { program }, source }: Target): boolean {
  const { module = ModuleKind.ESNext } = program.config.options;
  const isForNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  const format = isForNode ? program.native.getSourceFileMetadata(source.virtualPath)?.impliedNodeFormat : undefined;
  return ts.isExternalModule(program.treeOf(source)!) && module >= ModuleKind.ES2022 && format !== ModuleKind.CommonJS;
}
