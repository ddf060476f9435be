/* Which text do a pack's choices and templates give at one place? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import type { Flow } from "../flow/flow.ts";
import { isSubset, meets, NULLISH, primitivesIn, STRINGS, unite } from "../model/value-set.ts";
import type { Choice } from "../packs/pack.ts";
import { pathsIn } from "../packs/paths.ts";
import type { Template } from "../packs/registration.ts";
import { valuesAt } from "../questions/constants.ts";
import { armsOf, bodyOf, isCall, nameOf, textOf, unwrap } from "../tree/nodes.ts";
import { definitionOf } from "./definitions.ts";
import { elementsOf, follow, partsAt, type Part } from "./parts.ts";
import { siteOfCall, type Site } from "./sites.ts";

/** Stands for text that only the running program knows. */
export const NOT_WRITTEN = "…";

/** One text for each value of each hole. A segment of a path whose hole has no value is left out. */
export function expand(flow: Flow, site: Site, template: Template, subject?: Part): string[] {
  const MISSING = "\0";
  const texts = template.split(/\{(.*?)\}/).reduce(
    (starts, piece, index) => {
      const values = index % 2 === 0 ? [piece] : chosen(flow, site, piece, subject);
      return starts.flatMap((start) => (values.length > 0 ? values : [MISSING]).map((value) => start + value));
    },
    [""],
  );
  const kept = (text: string): string[] => text.split("/").filter((segment) => !segment.includes(MISSING));
  return texts.map((text) => kept(text).join("/"));
}

/** The values of the first alternative that has any. An array has one for each element. */
export function chosen(flow: Flow, site: Site, choice: Choice, subject?: Part): string[] {
  for (const alternative of String(choice).split("|")) {
    const values = valuesOf(flow, site, alternative, subject);
    if (values.length > 0) return values;
  }
  return [];
}

function valuesOf(flow: Flow, site: Site, path: string, subject: Part | undefined): string[] {
  if (path[0] !== "$") return [path];
  const words: Record<string, string | undefined> = { $name: site.name, $path: site.path, $key: subject?.key };
  if (path in words) return words[path] === undefined ? [] : [words[path]];
  const textsOf = (parts: readonly Part[]): string[] =>
    parts.flatMap((part) => elementsOf(flow, part)).flatMap(({ node }) => textIn(flow, node) ?? []);
  const parts = partsAt(flow, site, path, subject);
  if (path === "$class") return parts.flatMap(({ key }) => key ?? []);
  if (path === "$this")
    return parts.flatMap(({ node }) => (isCall(node) ? siteOfCall(node).name : (nameOf(node) ?? textOf(node))) ?? []);
  const { root, steps } = pathsIn(path)[0]!;
  // In a tree of routes, a relative path goes on from that of the parent.
  let texts = textsOf(parts);
  for (let above = root === "holder" ? subject?.holder?.parent : undefined; above; above = above.parent) {
    const [start] = textsOf(follow(flow, [above], steps));
    if (start !== undefined)
      texts = (texts[0] ? texts : [""]).map((text) => (text[0] === "/" ? text : `${start}/${text}`));
  }
  return texts;
}

/** The text or the number that an expression has. `undefined` if it is neither. */
export function textIn(flow: Flow, expression: Node | undefined, depth = 0): string | undefined {
  if (!expression) return undefined;
  const inner = (part: Node): string => (depth < BOUNDS.partNesting && textIn(flow, part, depth + 1)) || NOT_WRITTEN;
  const node = definitionOf(flow, expression);
  if (ts.isStringLiteralLikeNode(node) || ts.isNumericLiteral(node)) return textOf(node);
  if (ts.isRegularExpressionLiteral(node)) return node.text.slice(1, node.text.lastIndexOf("/"));
  if (ts.isTemplateExpression(node))
    return node.head.text + node.templateSpans.map((span) => inner(span.expression) + span.literal.text).join("");
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return inner(node.left) + inner(node.right);
  // `process.env.BASE || "/"` goes by its default.
  const arms = ts.isBinaryExpression(node) ? armsOf(node) : [];
  if (arms.length > 1) return arms.map(inner).find((text) => text !== NOT_WRITTEN) ?? NOT_WRITTEN;
  if (bodyOf(node) || ts.isObjectLiteralExpression(node) || ts.isClassLikeDeclaration(node)) return undefined;
  const values = ts.isExpression(expression) ? flow.ask(valuesAt(undefined), unwrap(expression)) : undefined;
  const [only, ...others] =
    (values && primitivesIn(values))?.filter((each) => each !== undefined && each !== null) ?? [];
  if (only !== undefined && others.length === 0) return String(only);
  if (!values || !meets(values, STRINGS) || !isSubset(values, unite([STRINGS, NULLISH]))) return undefined;
  const returned = ts.isCallExpression(node) ? onlyResultOf(flow, node) : undefined;
  return returned ? inner(returned) : NOT_WRITTEN;
}

/** Text that is written out in full. This asks nothing about a value that cannot be text. */
export function writtenText(flow: Flow, expression: Node | undefined): string | undefined {
  const node = expression && definitionOf(flow, expression);
  const text =
    node && (ts.isStringLiteralLikeNode(node) || ts.isTemplateExpression(node)) ? textIn(flow, node) : undefined;
  return text?.includes(NOT_WRITTEN) ? undefined : text;
}

/** What `homePath()` returns, if that is one expression. */
function onlyResultOf(flow: Flow, call: ts.CallExpression): Node | undefined {
  const callee = definitionOf(flow, call.expression);
  const returns = bodyOf(callee) && flow.outlineOf(callee).bodies.get(callee)?.returns;
  return returns?.length === 1 ? returns[0] : undefined;
}
