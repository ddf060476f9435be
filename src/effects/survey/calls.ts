/* What one call shows: the errors that start there, and the unknown code that it enters. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isBuiltin } from "../builtins/identify.ts";
import { effectAt, forAnyArguments } from "../flow/bodies/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { join, NO_EFFECT, openIn, rewrite } from "../model/effect.ts";
import { withoutLinks } from "../model/links.ts";
import type { Effect } from "../model/types.ts";
import { findAncestor, isAbstract, isSignature, nameOf, type Call } from "../tree/nodes.ts";
import { packageNameOf } from "../../text/paths.ts";
import { fileNameOf } from "../../program/node-memo.ts";

export interface FoundCall {
  readonly node: Call;
  /** What it throws, and what its result rejects with. */
  readonly effect: Effect;
  /** Set if the callee itself is unknown, and not only something that it calls. */
  readonly unknown:
    | { readonly kind: "package" | "interface" | "declaration" | "platform" | "untyped"; readonly name: string }
    | undefined;
}

export function surveyCall(flow: Flow, node: Call): FoundCall {
  const thrown = effectAt(flow, { kind: "call", node, isAwaited: false });
  const effect = withoutLinks(join(thrown, flow.valueOf(node).promise?.effect ?? NO_EFFECT));
  // Each caller answers for the callback that it passes. A method of a parameter is as known as its type.
  const own = rewrite(effect, (entry) =>
    entry.kind === "variable" && entry.input.steps[0]?.kind !== "member" ? NO_EFFECT : undefined,
  );
  const ends = openIn(forAnyArguments(flow, node, own)).flatMap(({ trace }) => {
    const end = trace?.node === node ? (trace.next ?? trace) : undefined;
    return end?.role === "unknown" && (end === trace || isDeclaration(end.node)) ? end.node : [];
  });
  return { node, effect, unknown: ends[0] && sourceOf(ends[0]) };
}

function isDeclaration(node: Node): boolean {
  return !ts.isExpression(node) || isSignature(node);
}

function sourceOf(node: Node): FoundCall["unknown"] {
  if (!isDeclaration(node)) return { kind: "untyped", name: "Values that cannot be followed" };
  if (isBuiltin(node)) return { kind: "platform", name: "Built-ins outside the table" };
  const owner = packageNameOf(fileNameOf(node));
  if (owner) return { kind: "package", name: owner };
  const named = (each: Node): boolean => nameOf(each) !== undefined;
  const type = findAncestor(
    node,
    (each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each) || ts.isClassDeclaration(each),
  );
  const name = nameOf(type ?? findAncestor(node, named) ?? node) ?? "A function type";
  return { kind: isAbstract(node) ? "interface" : "declaration", name };
}
