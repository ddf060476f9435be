/* Which arguments of a call are the callbacks that its model speaks of? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../../syntax/model.ts";
import { ITERATE } from "../../model/keys.ts";
import type { Arguments, Value } from "../../model/types.ts";
import { closure, mapShapes, merge, NOTHING, single } from "../../model/value.ts";
import type { Callback, Paths } from "../../packs/pack.ts";
import { indexesAt, pathsIn, type Path } from "../../packs/paths.ts";
import { hasProperty, holdsFunctions } from "../../questions/known-functions.ts";
import { bodyOf, isFunctionLiteral, nameOf, unwrap } from "../../tree/nodes.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import type { Flow } from "../flow.ts";

export interface GivenCallback {
  /** The argument that it is, or is in. */
  readonly index: number;
  /** Where it is written, if it is. */
  readonly node: Node | undefined;
  readonly value: Value;
}

/** The channels on which nobody gets the errors of a callback, unless its result is kept. */
export function uncaughtChannels(when: Callback["when"] | undefined): readonly Channel[] {
  if (when === "later") return CHANNELS;
  if (when === "caughtIfAsync") return ["throws"];
  return when === "now" || when === "lazily" || when === "caughtUnlessAsync" ? ["rejects"] : [];
}

/** The indexes of the arguments, up to and including the first spread. */
export function indexesOf(args: Arguments): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < args.count; index++) {
    indexes.push(index);
    const node = args.nodeAt(index);
    if (args.count === Infinity && (!node || ts.isSpreadElement(node))) break;
  }
  return indexes;
}

export function callbacksIn(flow: Flow, args: Arguments, at: Paths): GivenCallback[] {
  return pathsIn(at).flatMap((path) => callbacksAt(flow, args, path));
}

function callbacksAt(flow: Flow, args: Arguments, { root, steps: [step] }: Path): GivenCallback[] {
  if (root === "decorated") return decoratedBy(args.site);
  const at = Number(root);
  if (at >= 0 && !step) return at < args.count ? [{ index: at, node: args.nodeAt(at), value: args.at(at) }] : [];
  return indexesAt(root, indexesOf(args)).flatMap((index) => {
    const node = args.nodeAt(index);
    if (!node || mayBeFunction(flow, node))
      return step ? [] : { index, node, value: functionsIn(flow, args.at(index), node) };
    const hasMembers = step && !isPlainData(node) && !ts.isArrayLiteralExpression(node);
    return hasMembers ? memberOf(flow, args, index, step.slice(1)) : [];
  });
}

function decoratedBy(call: Node | undefined): GivenCallback[] {
  const method = call && ts.isDecorator(call.parent) ? call.parent.parent : undefined;
  return method && bodyOf(method) ? [{ index: -1, node: method, value: single(closure(method)) }] : [];
}

function memberOf(flow: Flow, args: Arguments, index: number, name: string): GivenCallback[] {
  const options = unwrap(args.nodeAt(index)!);
  const isWritten = ts.isObjectLiteralExpression(options);
  const property = isWritten ? options.properties.find((each) => nameOf(each) === name) : undefined;
  if (!isWritten && (flow.ask(hasProperty(name), options) ?? "no") === "no") return [];
  const value = flow.resultOf(args.at(index), { kind: "member", name });
  const node = property && ts.isPropertyAssignment(property) ? property.initializer : (property ?? options);
  return value.shapes.size > 0 ? [{ index, node, value: functionsIn(flow, value, node) }] : [];
}

function mayBeFunction(flow: Flow, node: Node): boolean {
  const written = unwrap(node);
  if (isFunctionLiteral(written)) return true;
  return !isPlainData(written) && !ts.isObjectLiteralExpression(written) && !!flow.ask(holdsFunctions, node);
}

/** A function as it is, and an array as its elements. */
function functionsIn(flow: Flow, value: Value, node: Node | undefined): Value {
  if (node && isFunctionLiteral(node)) return value;
  return merge(value, flow.resultOf(arraysIn(value), ITERATE));
}

/** The array literals that a value can be. */
export function arraysIn(value: Value): Value {
  return mapShapes({ ...NOTHING, shapes: value.shapes }, (shape) =>
    shape.kind === "closure" && ts.isArrayLiteralExpression(shape.declaration) ? undefined : NOTHING,
  );
}
