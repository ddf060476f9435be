/* Reads the JSDoc tags that speak of effects. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { memoize } from "../../text/collections.ts";
import { bodyOf, isAmbient, isFunctionLiteral, isSignature, wrapperOf } from "./nodes.ts";
import { marker } from "../../program/markers.ts";
import { memoizeNode } from "../../program/node-memo.ts";

/** The oldest version of the effect tags that has all of some lines. `docs/libraries.md` defines the formats. */
export function formatOf(lines: readonly string[]): number {
  if (lines.some((line) => DETAILS.has(line.slice(1, line.indexOf(" "))))) return 3;
  return lines.some((line) => /^@effect (?:unseen$|\S* (?:rethrows|checks|via|also) )/.test(line)) ? 2 : 1;
}

/** A JSDoc tag that speaks of effects: `@name words {type}`. */
export interface Tag {
  readonly name: string;
  readonly words: string;
  readonly type: Node | undefined;
  /** What follows the type. */
  readonly remark: string;
}

const DETAILS = new Set(["when", "cause", "stores"]);
const NAMES = new Set(["throws", "rejects", "effect", "only", "unless", "errorscript", ...DETAILS]);
const NO_TAGS: readonly Tag[] = [];

const hasTags = memoize(({ text }: ts.SourceFile) => /@(?:throws\s*\{|errorscript )/.test(text));
const hasBindingTags = memoize(({ text }: ts.SourceFile) => text.includes(marker.bindingTags));

/** The effect tags of a declaration that has no code, or of any function under `checkTs`.
 * Where a block that we emitted is among them, it alone counts. */
export function tagsOf(declaration: Node): readonly Tag[] {
  return hasTags(declaration.getSourceFile()) ? readTags(declaration) : NO_TAGS;
}

const readTags = memoizeNode((declaration: Node): readonly Tag[] => {
  if (!canHaveTags(declaration)) return NO_TAGS;
  const host = commentHolderOf(declaration);
  const blocks = [...(host === declaration ? [] : (host.jsDoc ?? [])), ...(declaration.jsDoc ?? [])].map(readBlock);
  return blocks.findLast(isEmitted) ?? blocks.flat();
});

/** The node before which the comment of a declaration stands: for `const f = () => {}`, the statement. */
export function commentHolderOf(declaration: Node): Node {
  const { parent } = isFunctionLiteral(declaration) ? wrapperOf(declaration) : { parent: declaration };
  if (ts.isVariableDeclaration(parent)) return parent.parent.parent;
  return ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent) || ts.isExportAssignment(parent)
    ? parent
    : declaration;
}

/** The `@when`, `@cause` and `@stores` that belong to a tag, without their `@`. */
export function detailsAfter(tags: readonly Tag[], index: number): string[] {
  const end = tags.findIndex(
    ({ name }, at) => at > index && !DETAILS.has(name) && name !== "only" && name !== "unless",
  );
  return tags
    .slice(index + 1, end < 0 ? undefined : end)
    .flatMap(({ name, words }) => (DETAILS.has(name) ? `${name} ${words}` : []));
}

export function isEmitted(tags: readonly Tag[]): boolean {
  return tags.some(({ name }) => name === "errorscript");
}

function canHaveTags(declaration: Node): boolean {
  if (isSignature(declaration)) return !bodyOf(declaration) || hasBindingTags(declaration.getSourceFile());
  return isAmbient(declaration) || ts.isPropertySignatureDeclaration(declaration);
}

function readBlock(block: ts.JSDoc): Tag[] {
  const { text } = block.getSourceFile();
  const tags: Tag[] = [];
  let awaitsType = false;
  for (const tag of block.tags ?? []) {
    const expression = ts.isJSDocThrowsTag(tag) ? tag.typeExpression : undefined;
    const rest = text.slice(expression?.end ?? tag.tagName.end, tag.end);
    const firstLine = rest.split(/[\r\n]/, 1)[0]!.trim();
    const type = expression && ts.isJSDocTypeExpression(expression) ? expression.type : undefined;
    const name = tag.tagName.text;
    // Lowering has put a `@throws` before the type of each of our own tags, on the same line.
    if (type && awaitsType) tags.push({ ...tags.pop()!, type, remark: firstLine });
    else if (NAMES.has(name)) tags.push({ name, type, words: type ? "" : firstLine, remark: type ? firstLine : "" });
    awaitsType =
      NAMES.has(name) && name !== "throws" && name !== "errorscript" && !DETAILS.has(name) && !/[\r\n]/.test(rest);
  }
  return tags;
}
