/* How a question is put to TypeScript, so that many share one trip to its process. */

import type { Node } from "typescript/ast";
import type { API, APIRequestGenerator, Checker, NodeHandle } from "typescript/sync";
import { all } from "typescript/sync";
import { BOUNDS } from "../bounds.ts";
import type { VirtualProgram } from "../../program/virtual-program.ts";
import type { Question as GraphQuestion } from "../graph/graph.ts";
import { PackageSummaries } from "../packages/cache.ts";
import { memoize } from "../../text/collections.ts";

/** What a question needs. */
export interface Oracle {
  readonly api: API;
  readonly checker: Checker;
  readonly program: VirtualProgram;
  readonly packages: PackageSummaries;
  /** Says what a long run is doing. */
  readonly progress: (phase: string) => void;
  /** TypeScript failed on a question. The checker goes on without the answer, and says so. */
  noteFailure(subject: unknown, error: unknown): void;
}

export type Question<Subject, T> = GraphQuestion<Oracle, Subject, T>;

/** An exchange with TypeScript. Those that run together share their trips. */
export type Exchange<T> = APIRequestGenerator<T>;

/** Holds one exchange for each subject, all at once. */
export function inParallel<Subject, T>(
  oracle: Oracle,
  subjects: readonly Subject[],
  fallback: T,
  exchange: (subject: Subject, index: number) => Exchange<T>,
): T[] {
  function* guarded(subject: Subject, index: number): Exchange<T> {
    try {
      return yield* exchange(subject, index);
    } catch (error) {
      oracle.noteFailure(subject, error);
      return fallback;
    }
  }
  return inChunks(subjects.map(guarded), (exchanges) => oracle.api.batch(...exchanges));
}

/** Keeps each request, and the number of arguments in a call, of a modest size. */
export function inChunks<Item, T>(items: readonly Item[], process: (chunk: Item[]) => T[]): T[] {
  const size = 2000;
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    process(items.slice(index * size, (index + 1) * size)),
  ).flat();
}

/** Asks about many nodes in the form that takes an array, which is twice as fast as a batch. */
export function atEach<T>(
  oracle: Oracle,
  nodes: readonly Node[],
  method: { (nodes: readonly Node[]): T[]; gen(nodes: readonly Node[]): Exchange<T[]> },
): (T | undefined)[] {
  return inChunks(nodes, (chunk) => {
    try {
      return method(chunk);
    } catch {
      // One at a time, to find the node that TypeScript fails on.
      return inParallel(oracle, chunk, [undefined], (node): Exchange<(T | undefined)[]> => method.gen([node])).flat();
    }
  });
}

export function question<Subject, T>(
  fallback: T,
  exchange: (checker: Checker, subject: Subject) => Exchange<T>,
): Question<Subject, T> {
  return {
    answer: (oracle, subjects) =>
      inParallel(oracle, subjects, fallback, (subject) => exchange(oracle.checker, subject)),
  };
}

const ASKED = Symbol();

/** Holds an exchange once for each subject. Those that want the same at the same time wait for the first. */
export function shared<Subject, T>(
  exchange: (checker: Checker, subject: Subject) => Exchange<T>,
): (checker: Checker, subject: Subject) => Exchange<T> {
  const answersFrom = memoize((_checker: Checker) => new Map<Subject, T | typeof ASKED>());
  return function* (checker, subject) {
    const answers = answersFrom(checker);
    let known = answers.get(subject);
    for (let trips = 0; known === ASKED && trips < BOUNDS.tripsToWait; trips++) {
      yield [];
      known = answers.get(subject);
    }
    if (known === undefined ? answers.has(subject) : known !== ASKED) return known as T;
    answers.set(subject, ASKED);
    const answer = yield* exchange(checker, subject);
    answers.set(subject, answer);
    return answer;
  };
}

/** Each argument of a call takes room on the stack. */
const MOST_ARGUMENTS = 10_000;

export function* forAll<Item, T>(items: readonly Item[], exchange: (item: Item) => Exchange<T>): Exchange<T[]> {
  if (items.length <= 1) return items.length === 0 ? [] : [yield* exchange(items[0]!)];
  if (items.length <= MOST_ARGUMENTS) return yield* all(...items.map(exchange));
  const half = Math.ceil(items.length / 2);
  return (yield* all(forAll(items.slice(0, half), exchange), forAll(items.slice(half), exchange))).flat() as T[];
}

/** Not part of the exchange: many of them want the same file, and it must be fetched once. */
export function nodesOf(handles: readonly (NodeHandle | undefined)[]): Node[] {
  const nodes: Node[] = [];
  for (const handle of handles) {
    const node = handle?.resolve();
    if (node) nodes.push(node);
  }
  return nodes;
}
