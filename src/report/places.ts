/* The table of the places that a report mentions, and the lines of code around them. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Location } from "../diagnostics/diagnostic.ts";
import { printable } from "../diagnostics/format.ts";
import type { Trace } from "../effects/model/trace.ts";
import {
  bodyOf,
  calleeOf,
  isCall,
  isFunction,
  nameOf,
  unwrap,
  wrapperOf,
  type SignatureNode,
} from "../effects/tree/nodes.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { locateNode, pathOf } from "../project/report.ts";
import { getOrCreate, memoize } from "../text/collections.ts";
import { readText } from "../text/files.ts";
import { Lines } from "../text/lines.ts";
import { isDeclarationFile, isInstalled, relativePath } from "../text/paths.ts";
import type { Place, PlaceId } from "./format.ts";

const MAX_LINES = 4;
const MAX_COLUMNS = 240;

export class Places {
  readonly all: Place[] = [];
  readonly code: Map<string, Record<number, string>> = new Map();
  readonly #ids = new Map<string, PlaceId>();
  readonly #lines = new Map<string, Lines>();
  readonly #steps = new WeakMap<Trace, PlaceId>();

  constructor(readonly root: string) {}

  ofNode(program: VirtualProgram, node: Node): PlaceId {
    // A method would start at its decorators.
    const isNamed = (bodyOf(node) && !ts.isExpression(node)) || ts.isClassLikeDeclaration(node);
    const shown = (isNamed && (node as SignatureNode).name) || node;
    return this.#add(fromLastCall(program, shown, locateNode(program, shown)), functionAround(shown));
  }

  /** A built-in has no step of its own: the one before it names it. */
  ofPath(program: VirtualProgram, steps: readonly Trace[]): PlaceId[] {
    return steps.flatMap((step, index) =>
      step.role === "builtin" ? [] : this.ofStep(program, step, steps[index - 1]),
    );
  }

  ofStep(program: VirtualProgram, step: Trace, previous?: Trace): PlaceId {
    return getOrCreate(this.#steps, step, () => {
      // Its wording depends on its neighbours, and on no other step.
      const own = { ...step, next: step.next && { ...step.next, next: undefined } };
      const described = previous ? pathOf(program, { ...previous, next: own })[1] : pathOf(program, own)[0];
      const { message, ...location } = described ?? { ...locateNode(program, step.node), message: undefined };
      const isAtNode = location.file === program.sourceOf(step.node).path;
      return isAtNode
        ? this.#add(fromLastCall(program, step.node, location), functionAround(step.node), message)
        : this.#add(location, undefined, message);
    });
  }

  #add(location: Location, within: string | undefined, message?: string): PlaceId {
    const place = { ...location, file: relativePath(this.root, location.file), within, message };
    return getOrCreate(this.#ids, Object.values(place).join(), () => {
      if (!isInstalled(location.file) || !isDeclarationFile(location.file)) this.#keepCode(location, place.file);
      return this.all.push(place) - 1;
    });
  }

  #keepCode({ file, line, column, endLine }: Location, name: string): void {
    // Minified code shows nothing.
    if (column > MAX_COLUMNS) return;
    const lines = getOrCreate(this.#lines, file, () => new Lines(readText(file) ?? ""));
    const kept = getOrCreate(this.code, name, (): Record<number, string> => ({}));
    for (let each = Math.max(1, line - 1); each <= Math.min(endLine, line + MAX_LINES - 1); each++)
      kept[each] ??= printable(
        lines
          .textOf(each - 1)
          .trimEnd()
          .slice(0, MAX_COLUMNS),
        () => "\ufffd",
      );
  }
}

/** Every call of a chain starts where the chain does. One on a later line is shown from its own name. */
function fromLastCall(program: VirtualProgram, node: Node, location: Location): Location {
  const callee = isCall(node) ? unwrap(calleeOf(node)) : undefined;
  const name = callee && ts.isPropertyAccessExpression(callee) ? locateNode(program, callee.name) : undefined;
  return name && name.line > location.line ? { ...location, line: name.line, column: name.column } : location;
}

/** The name of the nearest function around a node that has one, with its class. */
function functionAround(node: Node): string | undefined {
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
