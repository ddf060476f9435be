/* From the one trace that an effect has for an error, finds the shortest path to every place where that error starts. */

import { isClassLikeDeclaration, isConstructorDeclaration, isTryStatement, type Node } from "typescript/ast";
import { compareTraces, type Trace } from "../model/trace.ts";
import type { Effect, Term } from "../model/types.ts";
import { contains, findAncestor, isFunction } from "../tree/nodes.ts";
import { addTo, getOrCreate } from "../../text/collections.ts";
import { isDeclarationFile, isInstalled } from "../../text/paths.ts";
import type { Analysis } from "../analysis.ts";
import { forksAt, type Fork } from "./forks.ts";
import { fileNameOf } from "../../program/node-memo.ts";

/** All unknown code counts as one error. */
export const UNKNOWN = "?";

/** Errors of one class have paths of their own if they differ in their members or their cause. */
export function keyOfTerm(term: Term): string | undefined {
  return term.kind === "thrown"
    ? `${term.error.key}${term.facts.membersKey} ${term.facts.cause}`
    : term.kind === "open"
      ? UNKNOWN
      : undefined;
}

/** The traces of some effects, by the key of their error. */
export function tracesByError(effects: readonly Effect[]): Map<string, Trace[]> {
  const traces = new Map<string, Trace[]>();
  for (const effect of effects) {
    for (const term of [...effect.values()].sort((a, b) => compareTraces(a.trace, b.trace))) {
      const key = keyOfTerm(term);
      if (key !== undefined && term.trace) addTo(traces, key, term.trace);
    }
  }
  return traces;
}

/** The last step that is in the project's code: a `throw`, or the call of a built-in or of a package. */
export function originOf(steps: readonly Trace[]): Trace | undefined {
  return steps.findLast(
    ({ node, role }) =>
      role !== "builtin" &&
      role !== "pack" &&
      role !== "unknown" &&
      !isDeclarationFile(fileNameOf(node)) &&
      !isInstalled(fileNameOf(node)),
  );
}

type Group = readonly Trace[];
type Groups = Map<Node, Map<string, Group[]>>;

interface Walk {
  readonly step: Trace;
  readonly from: Walk | undefined;
}

/** Ends the search in a program where everything calls everything. */
const MAX_STEPS = 5000;

export function pathFinderOf(analysis: Analysis): PathFinder {
  return new PathFinder((nodes) => analysis.solve((flow) => nodes.flatMap((node) => forksAt(flow, node))));
}

export class PathFinder {
  /** By the first node of each trace in the group. */
  readonly #siblings: Groups = new Map();
  /** By the call, or the function, that the group's traces go on from. */
  readonly #continuations: Groups = new Map();

  readonly #loaded = new Set<Node>();

  /** `forksAt` is asked only about the code that a path goes through. */
  constructor(readonly forksAt: (nodes: readonly Node[]) => readonly Fork[]) {}

  #loadAround(start: Node): void {
    const holders: Node[] = [];
    for (let node: Node | undefined = start; node && !this.#loaded.has(node); node = node.parent) {
      this.#loaded.add(node);
      // The initialisers of fields are part of the constructor, so that comes with its class.
      if (isClassLikeDeclaration(node)) holders.push(node, ...node.members.filter(isConstructorDeclaration));
      else if (isFunction(node) ? !isConstructorDeclaration(node) : isTryStatement(node) || !node.parent)
        holders.push(node);
    }
    const add = (groups: Groups, node: Node, key: string, group: Group): void =>
      addTo(
        getOrCreate(groups, node, () => new Map()),
        key,
        group,
      );
    for (const { kind, node, effects } of holders.length > 0 ? this.forksAt(holders) : []) {
      for (const [key, group] of tracesByError(effects)) {
        if (kind !== "block") add(this.#continuations, node, key, group);
        if (kind !== "call" && group.length > 1) for (const trace of group) add(this.#siblings, trace.node, key, group);
      }
    }
  }

  /**
   * Up to `limit` paths that all end in different places. `isWhole` says that the traces are those of a whole body or
   * block, and not of one site in it.
   */
  find(key: string, starts: Group, isWhole: boolean, limit: number): { paths: Trace[][]; hasMore: boolean } {
    const paths = new Map<Node, Trace[]>();
    const seen = new Set<Trace | Group>();
    const queue: Walk[] = [];
    const enter = (step: Trace, from: Walk | undefined): void => {
      if (!seen.has(step)) queue.push({ step, from });
      seen.add(step);
    };
    const enterAll = (group: Group | undefined, from: Walk | undefined): void => {
      if (!group || seen.has(group)) return;
      seen.add(group);
      for (const step of group) enter(step, from);
    };
    enterAll(starts, undefined);
    for (const [index, walk] of queue.entries()) {
      if (index > MAX_STEPS + starts.length) return { paths: [...paths.values()], hasMore: true };
      const { step, from } = walk;
      this.#loadAround(step.node);
      const isEntered = from ? from.step.role !== "call" || !this.#isBeside(from.step, step) : isWhole;
      if (isEntered) enterAll(this.#siblings.get(step.node)?.get(key)?.[0], from);
      if (step.next) enter(step.next, walk);
      const onward = this.#onwardFrom(step, key);
      for (const group of onward) enterAll(group, walk);
      if (step.next || onward.length > 0) continue;

      const steps: Trace[] = [];
      for (let each: Walk | undefined = walk; each; each = each.from) steps.unshift(each.step);
      const end = (step.role === "unknown" && steps.length === 1 ? step : (originOf(steps) ?? step)).node;
      if (paths.has(end)) continue;
      if (paths.size === limit) return { paths: [...paths.values()], hasMore: true };
      paths.set(end, steps);
    }
    return { paths: [...paths.values()], hasMore: false };
  }

  /** `a().then(b)` has two steps in one function, and the second does not stand for all of that function. */
  #isBeside(outer: Trace, inner: Trace): boolean {
    return (
      findAncestor(outer.node.parent, isFunction) === findAncestor(inner.node.parent, isFunction) &&
      contains(outer.node, inner.node)
    );
  }

  /** The other callees of a call, and the body behind a clause. */
  #onwardFrom({ node, role, next }: Trace, key: string): Group[] {
    const owner = role === "clause" ? findAncestor(node, isFunction) : node;
    const groups = (owner && this.#continuations.get(owner)?.get(key)) ?? [];
    return role === "clause" ? groups : groups.filter((group) => group.some((each) => each.node === next?.node));
  }
}
