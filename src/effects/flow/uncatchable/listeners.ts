/* What does the code do with an emitter? Only the text is read: whoever is handed one may listen to it. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { alwaysLeaves } from "../../tree/branches.ts";
import { bodyOf, contains, findAncestor, hasModifier, kindTest, memberNameOf, wrapperOf } from "../../tree/nodes.ts";
import { lookUp, usesOf } from "../../tree/scopes.ts";
import { constantOf } from "../lookup/constants.ts";

export interface Use {
  readonly node: Node;
  /** `released`: it is handed on, or something that answers for its errors takes it over. */
  readonly kind: "listened" | "released" | "called";
  readonly method?: string;
}

const SUBSCRIBES = /^(?:on|once|addListener|prependListener|prependOnceListener|addEventListener)$/;
/** These give its errors to their caller, or leave it none to emit. */
const TAKES_OVER =
  /^(?:@asyncIterator|iterator|toArray|forEach|some|every|find|reduce|map|flatMap|filter|take|drop|compose|destroy)$/;
const RETURNS_THIS =
  /^(?:off|remove\w*Listeners?|set[A-Z]\w*|pause|resume|ref|unref|listen|bind|connect|end|close|unpipe)$/;

const keepsNothing: (node: Node) => boolean = kindTest(
  Kind.ExpressionStatement,
  Kind.VoidExpression,
  Kind.IfStatement,
  Kind.PrefixUnaryExpression,
  Kind.TypeOfExpression,
  Kind.TypeQuery,
);

/** The uses of the value of an expression, through chained calls and local variables. */
export function usesOfValue(expression: Node, seen: Set<Node> = new Set()): Use[] {
  const node = wrapperOf(expression);
  const { parent } = node;
  const released: Use[] = [{ node, kind: "released" }];
  if (keepsNothing(parent)) return [];
  if (ts.isAccessExpression(parent) && parent.expression === node) return usesOfMember(parent, seen);
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : usesOfValue(parent, seen);
  if (ts.isAwaitExpression(parent)) return usesOfValue(parent, seen);
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? usesOfVariable(parent, seen) : [];
  // `source.pipe(sink)` gives the sink back, and answers for the errors of neither.
  if (ts.isCallExpression(parent) && ts.isPropertyAccessExpression(parent.expression))
    return parent.expression.name.text === "pipe" ? usesOfValue(parent, seen) : released;
  if (!ts.isBinaryExpression(parent)) return released;
  const { left, operatorToken: operator } = parent;
  if (!ts.isAssignmentOperator(operator.kind))
    return left === node && operator.kind === Kind.AmpersandAmpersandToken ? [] : usesOfValue(parent, seen);
  if (left === node) return [];
  const [variable] = ts.isIdentifier(left) ? lookUp(left) : [];
  return variable ? [...usesOfVariable(variable, seen), ...usesOfValue(parent, seen)] : released;
}

function usesOfMember(access: ts.AccessExpression, seen: Set<Node>): Use[] {
  const method = memberNameOf(access);
  const { parent: node } = wrapperOf(access);
  if (method === "onerror") return [{ node, kind: "listened" }];
  if (method === undefined || TAKES_OVER.test(method)) return [{ node, kind: "released" }];
  // As in `child.on.bind(child)`, the emitter itself is then handed on beside it.
  if (!ts.isCallExpression(node) || node.expression !== wrapperOf(access)) return [];
  const subscribes = SUBSCRIBES.test(method);
  if (subscribes && (constantOf(node.arguments[0]) ?? "error") === "error") return [{ node, kind: "listened" }];
  return [
    { node, kind: "called", method },
    ...(subscribes || RETURNS_THIS.test(method) ? usesOfValue(node, seen) : []),
  ];
}

/** The uses of a variable or a parameter. */
export function usesOfVariable(declaration: Node, seen: Set<Node> = new Set()): Use[] {
  if (seen.has(declaration)) return [];
  seen.add(declaration);
  const scope = findAncestor(declaration.parent, (node) => !!bodyOf(node) || ts.isSourceFile(node))!;
  const isShared =
    hasModifier(declaration.parent.parent, Kind.ExportKeyword) ||
    (ts.isSourceFile(scope) && !ts.isExternalModule(scope));
  if (isShared && ts.isVariableDeclaration(declaration)) return [{ node: declaration, kind: "released" }];
  const uses = [...usesOf(declaration, scope)].flatMap((use) => usesOfValue(use, seen));
  // What a listener returns, as in `(socket) => socket.end()`, goes nowhere.
  const isLost = ({ node, kind }: Use): boolean =>
    kind === "released" && (node.parent === scope || ts.isReturnStatement(node.parent));
  return ts.isParameterDeclaration(declaration) ? uses.filter((use) => !isLost(use)) : uses;
}

/** Whether it stays without a listener. `isGiven` says that it is at work already when the code gets it. */
export function isUnheard(uses: readonly Use[], isGiven: boolean): boolean {
  if (uses.some(({ kind }) => kind === "listened")) return false;
  const releases = uses.filter(({ kind }) => kind === "released");
  if (releases.length === 0) return true;
  // A server hands some sockets on, and answers the others itself.
  const answers = isGiven ? uses.filter(({ method }) => method === "write" || method === "end") : [];
  return answers.some((answer) => releases.every((release) => excludeEachOther(answer.node, release.node)));
}

/** Whether two nodes lie in different branches of an `if`, or the earlier in one that never gets to the later. */
function excludeEachOther(a: Node, b: Node): boolean {
  const [first, second] = a.pos < b.pos ? [a, b] : [b, a];
  for (let node = first; !contains(node, second); node = node.parent) {
    const { parent } = node;
    if (!ts.isIfStatement(parent) || node === parent.expression) continue;
    if (contains(parent, second) || alwaysLeaves(node)) return true;
  }
  return false;
}
