/* The path of an error from where it is seen down to where it starts, as a report shows it. */

import type { Node } from "typescript/ast";
import type { Place } from "../packages/summary.ts";
import { compareText } from "../../text/collections.ts";
import { fileNameOf } from "../../program/node-memo.ts";

/** The path from where an error is seen down to where it comes from. */
export interface Trace {
  readonly node: Node;
  readonly role:
    | "call"
    | "throw"
    | "reject"
    | "clause"
    | "builtin"
    | "pack"
    | "package"
    | "implementation"
    | "listener"
    | "event"
    | "unknown";
  readonly next: Trace | undefined;
  readonly length: number;
  /** For the role `package`, where its JavaScript makes the error. */
  readonly place?: Place;
}

export function step(node: Node, role: Trace["role"], next?: Trace): Trace {
  return next?.node === node ? next : { node, role, next, length: 1 + (next?.length ?? 0) };
}

export function stepsOf(trace: Trace | undefined): Trace[] {
  const steps: Trace[] = [];
  for (let current = trace; current; current = current.next) steps.push(current);
  return steps;
}

/** The step at which the error starts. */
export function lastStepOf(trace: Trace | undefined): Trace | undefined {
  while (trace?.next) trace = trace.next;
  return trace;
}

/** Whether a step is a `throw`, or a call of `reject`. */
export function isRaise({ role }: Trace): boolean {
  return role === "throw" || role === "reject";
}

export function concatenate(first: Trace | undefined, second: Trace | undefined): Trace | undefined {
  if (!first?.next) return first ? step(first.node, first.role, second) : second;
  return stepsOf(first).reduceRight((next, { node, role }) => step(node, role, next), second);
}

/** Shorter first, then by place, so that the choice does not depend on the order in which files were seen. */
export function compareTraces(a: Trace | undefined, b: Trace | undefined): number {
  const byLength = (a?.length ?? 0) - (b?.length ?? 0);
  if (byLength !== 0) return byLength;
  for (; a && b && a !== b; a = a.next, b = b.next) {
    if (a.node === b.node) continue;
    const [first, second] = [a.node.getSourceFile(), b.node.getSourceFile()];
    if (first !== second) return compareText(fileNameOf(first), fileNameOf(second));
    return a.node.pos - b.node.pos || a.node.end - b.node.end;
  }
  return 0;
}
