/* Builds, merges and bounds values: what an expression can be, as far as that can lead to an effect. */

import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { join, NO_EFFECT, sameEffect } from "./effect.ts";
import { idOf, operationKey, parameterKey } from "./keys.ts";
import type {
  Arguments,
  Closure,
  Container,
  Dispatch,
  Effect,
  Frame,
  Input,
  MemberRead,
  Operation,
  Parameter,
  Shape,
  Value,
} from "./types.ts";

export const NOTHING: Value = { shapes: new Map(), promise: undefined, sequence: undefined };
export const OPAQUE: Value = single({ kind: "opaque", key: "?", at: undefined, member: undefined });

export function single(shape: Shape): Value {
  return { shapes: new Map<string, Shape>().set(shape.key, shape), promise: undefined, sequence: undefined };
}

export function onlyShapeOf({ shapes }: Value): Shape | undefined {
  return shapes.size === 1 ? shapes.values().next().value : undefined;
}

export function closure(declaration: Node, path = "", frames: readonly Frame[] = [], at?: Node): Closure {
  const key = closureKey(declaration, path, frames);
  return { kind: "closure", key, at, member: undefined, declaration, path, frames, dispatch: undefined };
}

function closureKey(declaration: Node, path: string, frames: readonly Frame[]): string {
  let key = idOf(declaration) + path;
  for (const frame of frames) key += `@${idOf(frame.callee)}(${frame.args.key})`;
  return key;
}

/** Stands for all implementations of a declaration. */
export function anyOf(dispatch: Dispatch, at: Node | undefined): Closure {
  const { key, declaration } = dispatch;
  return { kind: "closure", key: `any ${key}`, at, member: undefined, declaration, path: "", frames: [], dispatch };
}

/** The closure as it leaves one more call. */
export function closedOver({ at, member, declaration, path, frames: inner, dispatch }: Closure, frame: Frame): Closure {
  const frames = [...inner, frame];
  return {
    kind: "closure",
    key: closureKey(declaration, path, frames),
    at,
    member,
    declaration,
    path,
    frames,
    dispatch,
  };
}

/** The common kinds are written out, because a spread of objects of several layouts is many times slower. */
export function copyOf(shape: Shape, key: string, at: Node | undefined, member = shape.member): Shape {
  const { kind } = shape;
  if (kind === "opaque") return { kind, key, at, member };
  if (kind === "input") return { kind, key, at, member, parameter: shape.parameter, steps: shape.steps };
  if (kind !== "closure") return { ...shape, key, at, member };
  const { declaration, path, frames, dispatch } = shape;
  return { kind, key, at, member, declaration, path, frames, dispatch };
}

export function instanceOf(declaration: Node): Value {
  return single({ kind: "instance", key: `new ${idOf(declaration)}`, declaration, at: undefined });
}

/**
 * Notes on each shape that it is only what a member's declaration says. A shape has one such note, so that a cycle of
 * fields makes no new ones. One that came from another member stays as well, for what may replace that member.
 */
export function readFrom(value: Value, member: MemberRead): Value {
  return mapShapes(value, (shape) => {
    const bare = shape.member ? shape.key.replace(readKey(shape.member), "") : shape.key;
    const read = copyOf(shape, bare + readKey(member), shape.at, member);
    return shape.member && shape.member.declaration !== member.declaration ? merge(single(shape), single(read)) : read;
  });
}

function readKey({ receiver }: MemberRead): string {
  return `<${idOf(receiver)}>`;
}

export function input(parameter: Parameter, steps: readonly Operation[] = []): Input {
  let key = parameterKey(parameter);
  for (const step of steps) key += operationKey(step);
  return { kind: "input", key, at: undefined, member: undefined, parameter, steps };
}

export const THIS_INDEX = -1;

export function stepFrom({ parameter, steps, at }: Input, operation: Operation, isUntyped = false): Value {
  if (operation.kind === "await" && steps.at(-1)?.kind === "await") return single(input(parameter, steps));
  const next: Operation = operation.kind === "call" ? { kind: "call", args: UNKNOWN_ARGUMENTS, at } : operation;
  const longer = [...steps, next];
  const members = isUntyped ? BOUNDS.untypedInputMembers : BOUNDS.inputMembers;
  const isShort =
    longer.length <= BOUNDS.inputSteps && longer.filter(({ kind }) => kind === "member").length <= members;
  return isShort ? single(input(parameter, longer)) : OPAQUE;
}

const OVER_LIMIT: Shape = { kind: "opaque", key: "?over limit", at: undefined, member: undefined };

/**
 * The value as it is kept in a summary or a variable. Once a value can be too many things, its closures forget the
 * calls that made them, and it is marked so that it stays that way.
 */
export function condense(value: Value): Value {
  const isOverLimit = value.shapes.size > BOUNDS.shapes || value.shapes.has(OVER_LIMIT.key);
  const condensed = mapContainers(value, ({ effect, content }) => ({ effect, content: condense(content) }));
  if (!isOverLimit) return condensed;
  const plain = mapShapes(condensed, (shape) =>
    shape.kind === "closure" ? (shape.frames.length > 0 ? closure(shape.declaration, shape.path) : undefined) : NOTHING,
  );
  return merge(plain, single(OVER_LIMIT));
}

export function promiseOf(effect: Effect, content: Value): Value {
  return { shapes: NOTHING.shapes, promise: contained(effect, content), sequence: undefined };
}

export function sequenceOf(content: Value, effect: Effect = NO_EFFECT): Value {
  return { shapes: NOTHING.shapes, promise: undefined, sequence: contained(effect, content) };
}

function contained(effect: Effect, content: Value): Container {
  return { effect, content: shallow(content, BOUNDS.containerNesting - 1) };
}

function shallow(value: Value, depth: number): Value {
  if (!value.promise && !value.sequence) return value;
  if (depth === 0) return merge({ ...NOTHING, shapes: value.shapes }, OPAQUE);
  return mapContainers(value, ({ effect, content }) => ({ effect, content: shallow(content, depth - 1) }));
}

function mapContainers(value: Value, map: (container: Container) => Container): Value {
  const { shapes, promise, sequence } = value;
  return promise || sequence
    ? { shapes, promise: promise && map(promise), sequence: sequence && map(sequence) }
    : value;
}

/** Gives what takes the place of a shape, or `undefined` to keep it. */
type ShapeMap = (shape: Shape) => Value | Shape | undefined;

/** Rebuilds a value, however deep, from new effects and new shapes. */
export function mapValue(value: Value, mapEffect: (effect: Effect) => Effect, mapShape?: ShapeMap): Value {
  const mapped = mapContainers(value, ({ effect, content }) =>
    contained(mapEffect(effect), mapValue(content, mapEffect, mapShape)),
  );
  return mapShape ? mapShapes(mapped, mapShape) : mapped;
}

export function mapShapes(value: Value, map: ShapeMap): Value {
  let { promise, sequence } = value;
  if (value.shapes.size === 1 && !promise && !sequence) {
    const replacement = map(onlyShapeOf(value)!) ?? value;
    return "kind" in replacement ? single(replacement) : replacement;
  }
  let shapes: Map<string, Shape> | undefined;
  for (const shape of value.shapes.values()) {
    const replacement = map(shape) ?? shape;
    if (replacement === shape && !shapes) continue;
    shapes ??= shapesBefore(shape, value);
    if ("kind" in replacement) addShape(shapes, replacement);
    else {
      for (const each of replacement.shapes.values()) addShape(shapes, each);
      promise = mergeContainers(promise, replacement.promise);
      sequence = mergeContainers(sequence, replacement.sequence);
    }
  }
  return shapes ? valueFrom(shapes, promise, sequence) : value;
}

function shapesBefore(end: Shape, value: Value): Map<string, Shape> {
  const shapes = new Map<string, Shape>();
  for (const shape of value.shapes.values()) {
    if (shape === end) break;
    shapes.set(shape.key, shape);
  }
  return shapes;
}

function addShape(shapes: Map<string, Shape>, shape: Shape): void {
  if (!shapes.has(shape.key)) shapes.set(shape.key, shape);
}

function valueFrom(shapes: Value["shapes"], promise: Container | undefined, sequence: Container | undefined): Value {
  return shapes.size === 0 && !promise && !sequence ? NOTHING : { shapes, promise, sequence };
}

/** Notes an expression that has the value, on the shapes that have none yet. */
export function seenAt(value: Value, at: Node): Value {
  return mapShapes(value, (shape) => {
    if (shape.at || shape.kind === "bound") return undefined;
    if (shape === OVER_LIMIT) return merge(single(shape), seenAt(OPAQUE, at));
    return copyOf(shape, shape.kind === "opaque" ? `?${idOf(at)}` : shape.key, at);
  });
}

export function merge(...values: readonly Value[]): Value {
  return mergeAll(values);
}

export function mergeAll(values: readonly Value[]): Value {
  if (values.length === 1) return values[0]!;
  let { shapes, promise, sequence } = NOTHING;
  let own: Map<string, Shape> | undefined;
  for (const value of values) {
    promise = mergeContainers(promise, value.promise);
    sequence = mergeContainers(sequence, value.sequence);
    if (shapes.size === 0) shapes = value.shapes;
    if (shapes === value.shapes || value.shapes.size === 0) continue;
    for (const shape of value.shapes.values()) {
      if (!shapes.has(shape.key)) shapes = (own ??= new Map(shapes)).set(shape.key, shape);
    }
  }
  return valueFrom(shapes, promise, sequence);
}

function mergeContainers(a: Container | undefined, b: Container | undefined): Container | undefined {
  return a && b && a !== b ? { effect: join(a.effect, b.effect), content: merge(a.content, b.content) } : (a ?? b);
}

export function hasShape(value: Value, test: (shape: Shape) => boolean): boolean {
  for (const shape of value.shapes.values()) if (test(shape)) return true;
  return false;
}

export function sameValue(a: Value, b: Value, areAlike: typeof sameEffect = sameEffect): boolean {
  if (a === b) return true;
  if (a.shapes.size !== b.shapes.size || hasShape(a, ({ key }) => !b.shapes.has(key))) return false;
  return sameContainer(a.promise, b.promise, areAlike) && sameContainer(a.sequence, b.sequence, areAlike);
}

/** Whether two values differ in nothing but their effects. */
export function sameShapes(a: Value, b: Value): boolean {
  return sameValue(a, b, () => true);
}

function sameContainer(a: Container | undefined, b: Container | undefined, areAlike: typeof sameEffect): boolean {
  return a && b ? areAlike(a.effect, b.effect) && sameValue(a.content, b.content, areAlike) : a === b;
}

/** The arguments of a call about which nothing is known. */
export const UNKNOWN_ARGUMENTS: Arguments = {
  key: "",
  site: undefined,
  isNew: false,
  count: Infinity,
  depth: 0,
  at: () => OPAQUE,
  from: () => OPAQUE,
  nodeAt: () => undefined,
  errorsAt: () => undefined,
  receiver: () => OPAQUE,
};

export const CALL: Operation = { kind: "call", args: UNKNOWN_ARGUMENTS };
