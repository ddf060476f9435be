/* The interface through which every flow query reaches the others, and the two common kinds of query. */

import type { Node, SourceFile } from "typescript/ast";
import type { Language } from "../../program/options.ts";
import type { Prescan } from "../prescan.ts";
import type { Query as GraphQuery } from "../graph/graph.ts";
import { join, NO_EFFECT, OPEN, sameEffect } from "../model/effect.ts";
import type { Effect, Operation, Value } from "../model/types.ts";
import { condense, merge, NOTHING, OPAQUE, promiseOf, sameShapes, sameValue, sequenceOf } from "../model/value.ts";
import type { Packs } from "../packs/installed.ts";
import type { Question } from "../questions/question.ts";
import type { Outline } from "../tree/outline.ts";
import { PackageSummaries } from "../packages/cache.ts";

/**
 * The analysis, as its parts see it. Values, calls and bodies depend on each other in a circle; the last four
 * members close that circle, so that imports need not.
 */
export interface Flow {
  readonly language: Language;
  readonly prescan: Prescan;
  outlineOf(node: Node): Outline;
  /** The files whose classes and values can implement a type: the project's own, and declarations with effect tags. */
  readonly files: readonly SourceFile[];
  /** Whether declarations are emitted, whose users may implement the project's interfaces. */
  readonly hasUsers: boolean;
  /** Whether anything will ask for the causes and sources of errors. They make several variants of each. */
  readonly tracksCauses: boolean;
  readonly packages: PackageSummaries;
  readonly packs: Packs;
  isTest(node: Node): boolean;
  read<T, Subject>(query: Query<T, Subject>, subject: Subject): T;
  /** `undefined` until TypeScript has been asked. Until then, the caller must claim as little as it can. */
  ask<Subject, T>(question: Question<Subject, T>, subject: Subject): T | undefined;
  /** Whether the running query has asked something that has no answer yet. */
  readonly isWaiting: boolean;
  once<T>(key: string, bottom: T, compute: () => T): T;

  valueOf(expression: Node): Value;
  /** The errors in throwing, or rejecting with, an expression. */
  thrownBy(expression: Node): Effect;
  /** What can go wrong in calling, awaiting or iterating a value. */
  effectOf(value: Value, operation: Operation): Effect;
  /** What calling, awaiting, iterating or reading a member of a value gives. */
  resultOf(value: Value, operation: Operation): Value;
}

export type Query<T, Subject = Node> = GraphQuery<Flow, T, Subject>;

export function effectQuery<Subject = Node>(
  compute: Query<Effect, Subject>["compute"],
  cycles?: Query<Effect>["cycles"],
): Query<Effect, Subject> {
  return { bottom: NO_EFFECT, same: sameEffect, canWait: () => true, widen: join, top: OPEN, compute, cycles };
}

const ANYTHING = merge(OPAQUE, promiseOf(OPEN, OPAQUE), sequenceOf(OPAQUE, OPEN));

export function valueQuery<Subject = Node>(
  compute: Query<Value, Subject>["compute"],
  cycles?: Query<Value>["cycles"],
): Query<Value, Subject> {
  const widen = (a: Value, b: Value): Value => condense(merge(a, b));
  return { bottom: NOTHING, same: sameValue, canWait: sameShapes, widen, top: ANYTHING, compute, cycles };
}

/** A query that has no result until all that it asks has been answered, for when an absence means something. */
export function completeQuery<T, Subject = Node>(
  compute: (flow: Flow, subject: Subject) => T | undefined,
): Query<T | undefined, Subject> {
  return {
    bottom: undefined,
    same: (a, b) => a === b,
    compute(flow, subject) {
      const result = compute(flow, subject);
      return flow.isWaiting ? undefined : result;
    },
  };
}
