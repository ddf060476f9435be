import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { ErrorType } from "../effects/model/error-type.ts";
import { bodyOf, contains, findAll, findAncestor, hasModifier, isFunction, nameOf } from "../effects/tree/nodes.ts";
import { referencesTo } from "../effects/tree/scopes.ts";
import { insertAt, replace, type TextEdit } from "../text/edits.ts";
import { LINE_BREAK } from "../text/lines.ts";
import type { Range } from "../text/range.ts";
import { branchLines, freshName, testsFor } from "./branches.ts";
import type { Fix, Target } from "./fix.ts";
import { Namer } from "./namer.ts";

/** The statement, or the expression that is the body of an arrow function, that a `try` can go around. */
export function wrappableAround(site: Node): Node | undefined {
  const isEnd = (node: Node): boolean =>
    ts.isStatement(node) || isFunction(node.parent) || ts.isClassLikeDeclaration(node.parent);
  let node = findAncestor(site, isEnd)!;
  // `else if` and a labelled loop cannot stand alone.
  while ((ts.isIfStatement(node.parent) && ts.isIfStatement(node)) || ts.isLabeledStatement(node.parent))
    node = node.parent;
  if (!ts.isStatement(node)) return bodyOf(node.parent) === node ? node : undefined;
  const callsSuper = ts.isExpressionStatement(node) && /^super\s*\(/.test(node.getText());
  return ts.isClassDeclaration(node) || ts.isExportAssignment(node) || ts.isEnumDeclaration(node) || callsSuper
    ? undefined
    : node;
}

/** Wraps a statement, or the body of a function, in try/catch: a plain one, or given the errors, one that has a branch for each and rethrows the rest. */
export function wrapInTry(target: Target, node: Node, errors?: readonly ErrorType[]): Fix | undefined {
  const namer = new Namer(target);
  const variable = freshName(node.getText());
  const tests = errors && testsFor(namer, errors, variable, node);
  if (tests?.conditions.size === 0) return undefined;
  const handler = tests
    ? branchLines(tests.conditions, tests.isComplete ? `throw ${variable};` : "// TODO: handle the rest")
    : ["// TODO: handle the error"];
  const { range, before, changes, exit } = planFor(namer, node);
  const closing = [`} catch (${variable}) {`, ...[...handler, ...exit].map((line) => `\t${line}`), "}"];

  // The body of an arrow function, or of an `if` without braces, becomes a block.
  const needsBlock = !ts.isBlock(node) && (!ts.isStatement(node) || !(node.parent as ts.Block).statements);
  const nest = (lines: readonly string[]): string[] => (needsBlock ? lines.map((line) => `\t${line}`) : [...lines]);
  const opening = target.linesAt(range.start, nest([...before, "try {", "\t"]));
  const edits = [
    insertAt(range.start, needsBlock ? `{${opening}` : opening.trimStart()),
    ...changes,
    ...indentInside(target, node, range, needsBlock ? 2 : 1),
    insertAt(range.end, target.linesAt(range.start, [...nest(closing), ...(needsBlock ? ["}"] : [])])),
  ];
  return {
    title: tests ? "Wrap in try/catch, with an instanceof branch for each error" : "Wrap in try/catch",
    edits: [...edits, ...namer.imports],
  };
}

interface Plan {
  readonly range: Range;
  /** Declarations that must stay outside the block. */
  readonly before: readonly string[];
  readonly changes: readonly TextEdit[];
  /** How the handler must end for the function to keep its type. */
  readonly exit: readonly string[];
}

const FALLBACK = ["return undefined as never; // TODO: return a fallback"];

function planFor(namer: Namer, node: Node): Plan {
  const { target } = namer;
  const range = target.rangeOf(node);
  if (!ts.isStatement(node) && !ts.isBlock(node)) {
    return {
      range,
      before: [],
      changes: [insertAt(range.start, "return "), insertAt(range.end, ";")],
      exit: exitFor(target, node.parent),
    };
  }
  if (ts.isBlock(node)) {
    const inside = {
      start: target.rangeOf(node.statements[0]!).start,
      end: target.rangeOf(node.statements.at(-1)!).end,
    };
    return { range: inside, before: [], changes: [], exit: exitFor(target, node.parent) };
  }
  const owner = findAncestor(node.parent, isFunction);
  const siblings = (node.parent as ts.Block).statements ?? [node];
  const isUsing = ts.isVariableStatement(node) && (node.declarationList.flags & ts.NodeFlags.Using) !== 0;
  // A resource must live to the end of its block.
  const last = isUsing ? siblings.at(-1)! : node;
  const leaves =
    findAll(last, (each) => ts.isReturnStatement(each) || ts.isThrowStatement(each), isFunction).length > 0;
  const exit = owner && leaves && last === siblings.at(-1) ? exitFor(target, owner) : [];
  const hoisted = ts.isVariableStatement(node) && !isUsing ? hoist(namer, node) : undefined;
  return { range: { start: range.start, end: target.rangeOf(last).end }, before: [], changes: [], exit, ...hoisted };
}

function exitFor({ analysis: { checker } }: Target, owner: Node): string[] {
  const type = checker.getSignatureFromDeclaration(owner).getReturnType();
  const returnsNothing =
    ts.isConstructorDeclaration(owner) || /^(?:void|Promise<void>)$/.test(checker.typeToString(type));
  return returnsNothing ? [] : FALLBACK;
}

/** `const x = f();`   ->   `let x!: T; try { x = f(); }` */
function hoist(namer: Namer, statement: ts.VariableStatement): Pick<Plan, "before" | "changes"> | undefined {
  const { target } = namer;
  const declarations = [...statement.declarationList.declarations];
  const isNamed = (node: Node): boolean =>
    (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && nameOf(node) !== undefined;
  const variables = findAll(statement, isNamed, isFunction) as ts.VariableDeclaration[];
  const isExported = hasModifier(statement, Kind.ExportKeyword);
  const isUsedOutside = (variable: Node): boolean =>
    referencesTo(variable, statement.getSourceFile()).some((use) => !contains(statement, use));
  if (!isExported && !variables.some(isUsedOutside)) return undefined;

  const before = variables.map(({ name, type }) => {
    const text = type ? target.textOf(type) : namer.type(target.analysis.checker.getTypeAtLocation(name), statement);
    return `${isExported ? "export " : ""}let ${name.getText()}!: ${text ?? "any"};`;
  });
  const hasPattern = declarations.some(({ name }) => !ts.isIdentifier(name));
  const keywords = { start: target.rangeOf(statement).start, end: target.rangeOf(declarations[0]!).start };
  const changes = [
    replace(keywords, hasPattern ? "(" : ""),
    ...declarations.flatMap(({ name, type }) =>
      type ? replace({ start: target.rangeOf(name).end, end: target.rangeOf(type).end }, "") : [],
    ),
    ...(hasPattern ? [insertAt(target.rangeOf(statement.declarationList).end, ")")] : []),
  ];
  return { before, changes };
}

/** Indents each line after the first, but not the insides of templates and strings. */
export function indentInside(target: Target, node: Node, { start, end }: Range, levels: number): TextEdit[] {
  const literals = findAll(node.parent, (each) => ts.isTemplateLiteralToken(each) || ts.isStringLiteral(each)).map(
    (each) => target.rangeOf(each),
  );
  const lineStarts = [...target.text.slice(start, end).matchAll(LINE_BREAK)].map(
    (match) => start + match.index + match[0].length,
  );
  return lineStarts
    .filter(
      (offset) =>
        !/[\r\n]/.test(target.text[offset] ?? "") && !literals.some((each) => each.start < offset && offset < each.end),
    )
    .map((offset) => insertAt(offset, target.indent.repeat(levels)));
}
