/* What people call an entry point, and the function around a place. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { EntryPoint } from "../effects/entries/exits.ts";
import { isCall, isFunction, nameOf, wrapperOf } from "../effects/tree/nodes.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { memoize } from "../text/collections.ts";
import { shownPartOf, siteName } from "./report.ts";

/** `GET /users`, `users.list`, `onClick in Menu`, the name of an export, or for a module its `file`. */
export function nameOfEntry(program: VirtualProgram, entry: EntryPoint, file: string): string {
  const { kind, node, name, method, path, isNamed } = entry;
  if (kind === "module") return file;
  const callee = isCall(node) ? siteName(program, node) : undefined;
  const called = name ?? (kind === "page" ? kind : callee?.replace(/^\./, "")) ?? kind;
  if (path !== undefined) return `${method ?? called} ${path}`;
  const within = isNamed || kind === "export" ? undefined : functionAround(shownPartOf(node));
  return within ? `${called} in ${within}` : called;
}

/** The name of the nearest function around a node that has one, with its class. */
export function functionAround(node: Node): string | undefined {
  for (let outer: Node | undefined = node.parent; outer; outer = outer.parent) {
    const name = isFunction(outer) ? nameOfFunction(outer) : undefined;
    if (name) return name;
  }
  return undefined;
}

const nameOfFunction = memoize((node: Node): string | undefined => {
  const holder = ts.isExpression(node) ? wrapperOf(node).parent : node;
  const name = ts.isConstructorDeclaration(node) ? "constructor" : (nameOf(node) ?? nameOf(holder));
  if (!name || ts.isPropertyAccessExpression(holder)) return undefined;
  const owner = holder.parent && ts.isClassLikeDeclaration(holder.parent) ? nameOf(holder.parent) : undefined;
  return owner ? `${owner}.${name}` : name;
});
