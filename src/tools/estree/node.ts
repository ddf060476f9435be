/* ESTree, as far as Prettier's and ESLint's TypeScript parsers agree on it. */

export interface Located {
  readonly type: string;
  range: [start: number, end: number];
}

export interface Node extends Located {
  [key: string]: unknown;
}

export interface Program extends Node {
  body: Node[];
  comments: Located[];
}

const NOT_CHILDREN = new Set(["parent", "comments", "tokens", "range", "loc"]);

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === "string";
}

export function childrenOf(node: Node): Node[] {
  return Object.keys(node)
    .flatMap((key) => (NOT_CHILDREN.has(key) ? [] : node[key]))
    .filter(isNode);
}

/** Visits each node after its children. `ancestors` starts with the root, and holds only for that visit. */
export function walk(
  node: Node,
  visit: (node: Node, ancestors: readonly Node[]) => void,
  ancestors: Node[] = [],
): void {
  ancestors.push(node);
  for (const child of childrenOf(node)) walk(child, visit, ancestors);
  ancestors.pop();
  visit(node, ancestors);
}

export function byPosition(a: Located, b: Located): number {
  return a.range[0] - b.range[0];
}
