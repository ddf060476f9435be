/* What a function's or a module's code declares and assigns, by its syntax alone. */

import type * as t from "@babel/types";
import { memoize } from "../../../text/collections.ts";

const FUNCTIONS = new Set(
  "FunctionExpression FunctionDeclaration ArrowFunctionExpression ObjectMethod ClassMethod ClassPrivateMethod".split(
    " ",
  ),
);
const LOOPS = new Set("ForStatement ForInStatement ForOfStatement WhileStatement DoWhileStatement".split(" "));

export function isFunctionNode(node: t.Node): node is t.Function {
  return FUNCTIONS.has(node.type);
}

/** Visits each node below one, and goes into those for which `visit` does not give `false`. */
export function walk(root: t.Node, visit: (node: t.Node) => boolean | void): void {
  const rest = [root];
  for (let node = rest.pop(); node; node = rest.pop()) {
    if ((node !== root && visit(node) === false) || node.type === "Identifier") continue;
    for (const key in node) {
      const part = node[key as keyof t.Node] as t.Node | (t.Node | null)[] | undefined;
      if (typeof part !== "object" || part === null || key === "loc") continue;
      if (Array.isArray(part)) for (const each of part) void (each && rest.push(each));
      else if (part.type) rest.push(part);
    }
  }
}

export function namesIn(pattern: t.Node | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "VariableDeclaration":
      return pattern.declarations.flatMap(({ id }) => namesIn(id));
    case "ObjectPattern":
      return pattern.properties.flatMap((each) => namesIn(each.type === "RestElement" ? each : each.value));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesIn(pattern.id ?? null);
    default:
      return [];
  }
}

export interface Usage {
  /** Declared by `var`, outside of inner functions. */
  readonly hoisted: ReadonlySet<string>;
  /** Assigned anywhere inside, apart from their one declaration. */
  readonly assigned: ReadonlySet<string>;
  /** Of those, the ones that a loop or an inner function assigns, and so perhaps after any one use has been read. */
  readonly assignedLate: ReadonlySet<string>;
  readonly usesArguments: boolean;
}

export const usageIn: (code: t.Node) => Usage = memoize((code) => {
  const usage = {
    hoisted: new Set<string>(),
    assigned: new Set<string>(),
    assignedLate: new Set<string>(),
    usesArguments: false,
  };
  const loops: t.Node[] = [];
  let current = code;
  const assign = (names: readonly string[]): void => {
    const isLate =
      names.length > 0 &&
      (isFunctionNode(current) || loops.some(({ start, end }) => start! <= current.start! && current.end! <= end!));
    for (const name of names) usage.assigned.add(name);
    if (isLate) for (const name of names) usage.assignedLate.add(name);
  };
  walk(code, (node) => {
    current = node;
    if (LOOPS.has(node.type) && isFunctionNode(code)) loops.push(node);
    if (isFunctionNode(node)) {
      const inner = usageIn(node);
      const own = node.params.flatMap(namesIn);
      assign([...inner.assigned].filter((name) => !inner.hoisted.has(name) && !own.includes(name)));
      usage.usesArguments ||= node.type === "ArrowFunctionExpression" && inner.usesArguments;
      return false;
    }
    if (node.type === "Identifier") usage.usesArguments ||= node.name === "arguments";
    else if (node.type === "AssignmentExpression") assign(namesIn(node.left));
    else if (node.type === "ForInStatement" || node.type === "ForOfStatement") {
      // Each turn has its own `let`.
      if (node.left.type !== "VariableDeclaration" || node.left.kind === "var") assign(namesIn(node.left));
    } else if (node.type === "UpdateExpression") assign(namesIn(node.argument));
    else if (node.type === "VariableDeclaration" && node.kind === "var") {
      for (const name of namesIn(node))
        if (usage.hoisted.has(name)) assign([name]);
        else usage.hoisted.add(name);
    }
    return true;
  });
  return usage;
});

/** The statement itself, or what it exports. */
export function declarationIn(statement: t.Node): t.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

/** The names that a list of statements declares for its own block. */
export const lexicalNamesIn: (statements: readonly t.Node[]) => readonly string[] = memoize((statements) =>
  statements
    .map(declarationIn)
    .flatMap((each) =>
      each.type === "Identifier" || (each.type === "VariableDeclaration" && each.kind === "var") ? [] : namesIn(each),
    ),
);

/** The last name in `a.b.name` or `(0, a.name)`. */
export function lastNameOf(node: t.Node): string | undefined {
  if (node.type === "SequenceExpression") return lastNameOf(node.expressions.at(-1)!);
  if (node.type === "MemberExpression") return node.computed ? undefined : lastNameOf(node.property);
  return node.type === "Identifier" ? node.name : undefined;
}

/** Where some code reads a name, unless a parameter of an inner function hides it. */
export function usesOfName(code: t.Node, name: string): t.Node[] {
  const uses: t.Node[] = [];
  const labels = new Set<t.Node>();
  const visit = (node: t.Node): boolean => {
    if (node.type === "MemberExpression" && !node.computed) labels.add(node.property);
    if (node.type === "ObjectProperty" && !node.computed && node.key !== node.value) labels.add(node.key);
    if (node.type === "Identifier" && node.name === name && !labels.has(node)) uses.push(node);
    return !isFunctionNode(node) || !node.params.flatMap(namesIn).includes(name);
  };
  if (visit(code)) walk(code, visit);
  return uses;
}
