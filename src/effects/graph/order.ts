/* Walks of a graph: the order in which to solve it, and its cycles, for the rule that a call cycle throws `unknown`. */

/** All that `roots` reach. Each comes before its successors, except on a cycle. */
export function inReversePostorder<T>(roots: readonly T[], successorsOf: (vertex: T) => Iterable<T>): T[] {
  const seen = new Set<T>();
  const finished: T[] = [];
  const path: T[] = [];
  const left: Iterator<T>[] = [roots.values()];
  while (left.length > 0) {
    const next = left.at(-1)!.next();
    if (next.done) {
      left.pop();
      if (path.length > 0) finished.push(path.pop()!);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push(next.value);
      left.push(successorsOf(next.value)[Symbol.iterator]());
    }
  }
  return finished.reverse();
}

/** The vertices, among those that `roots` reach, that lie on a cycle. Tarjan's algorithm, without recursion. */
export function cellsInCycles<T>(roots: readonly T[], successorsOf: (vertex: T) => readonly T[]): T[] {
  const order = new Map<T, number>();
  const unfinished: T[] = [];
  const inCycles: T[] = [];
  const path: { vertex: T; next: number; lowest: number; depth: number }[] = [];

  function enter(vertex: T): void {
    path.push({ vertex, next: 0, lowest: order.size, depth: unfinished.length });
    order.set(vertex, order.size);
    unfinished.push(vertex);
  }

  for (const root of roots) {
    if (!order.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const successors = successorsOf(step.vertex);
      const successor = successors[step.next++];
      if (successor !== undefined) {
        if (order.has(successor)) step.lowest = Math.min(step.lowest, order.get(successor)!);
        else enter(successor);
        continue;
      }
      path.pop();
      if (step.lowest < order.get(step.vertex)!) {
        path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, step.lowest);
        continue;
      }
      const component = unfinished.splice(step.depth);
      const isCycle = component.length > 1 || successors.includes(step.vertex);
      for (const vertex of component) {
        order.set(vertex, Infinity);
        if (isCycle) inCycles.push(vertex);
      }
    }
  }
  return inCycles;
}
