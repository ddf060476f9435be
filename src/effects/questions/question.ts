/* How a question is put to TypeScript, so that many share one trip to its process. */

import type { Node } from "typescript/ast";
import type { API, APIRequestGenerator, Checker, NodeHandle } from "typescript/sync";
import { all } from "typescript/sync";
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
  /** TypeScript failed on a question. The checker goes on without the answer, and says so. */
  noteFailure(subject: unknown, error: unknown): void;
}

export type Question<Subject, T> = GraphQuestion<Oracle, Subject, T>;

/** A conversation with TypeScript. Those that run together share their trips. */
export type Talk<T> = APIRequestGenerator<T>;

/** Holds one conversation for each subject, all at once. */
export function inParallel<Subject, T>(
  oracle: Oracle,
  subjects: readonly Subject[],
  fallback: T,
  talk: (subject: Subject, index: number) => Talk<T>,
): T[] {
  function* guarded(subject: Subject, index: number): Talk<T> {
    try {
      return yield* talk(subject, index);
    } catch (error) {
      oracle.noteFailure(subject, error);
      return fallback;
    }
  }
  return inChunks(subjects.map(guarded), (talks) => oracle.api.batch(...talks));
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
  method: { (nodes: readonly Node[]): T[]; gen(nodes: readonly Node[]): Talk<T[]> },
): (T | undefined)[] {
  return inChunks(nodes, (chunk) => {
    try {
      return method(chunk);
    } catch {
      // One at a time, to find the node that TypeScript fails on.
      return inParallel(oracle, chunk, [undefined], (node): Talk<(T | undefined)[]> => method.gen([node])).flat();
    }
  });
}

export function question<Subject, T>(
  fallback: T,
  talk: (checker: Checker, subject: Subject) => Talk<T>,
): Question<Subject, T> {
  return {
    answer: (oracle, subjects) => inParallel(oracle, subjects, fallback, (subject) => talk(oracle.checker, subject)),
  };
}

const ASKED = Symbol();
/** Whoever asked first may have been cut off by a failure. */
const MAX_TRIPS_TO_WAIT = 8;

/** Holds a conversation once for each subject. Those that want the same at the same time wait for the first. */
export function shared<Subject, T>(
  talk: (checker: Checker, subject: Subject) => Talk<T>,
): (checker: Checker, subject: Subject) => Talk<T> {
  const answersFrom = memoize((_checker: Checker) => new Map<Subject, T | typeof ASKED>());
  return function* (checker, subject) {
    const answers = answersFrom(checker);
    let known = answers.get(subject);
    for (let trips = 0; known === ASKED && trips < MAX_TRIPS_TO_WAIT; trips++) {
      yield [];
      known = answers.get(subject);
    }
    if (known === undefined ? answers.has(subject) : known !== ASKED) return known as T;
    answers.set(subject, ASKED);
    const answer = yield* talk(checker, subject);
    answers.set(subject, answer);
    return answer;
  };
}

export function* forAll<Item, T>(items: readonly Item[], talk: (item: Item) => Talk<T>): Talk<T[]> {
  if (items.length <= 1) return items.length === 0 ? [] : [yield* talk(items[0]!)];
  return yield* all(...items.map(talk));
}

/** Not part of the conversation: many of them want the same file, and it must be fetched once. */
export function nodesOf(handles: readonly (NodeHandle | undefined)[]): Node[] {
  const nodes: Node[] = [];
  for (const handle of handles) {
    const node = handle?.resolve();
    if (node) nodes.push(node);
  }
  return nodes;
}
