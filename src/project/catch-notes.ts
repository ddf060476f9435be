/* Adds what only the effect checker knows to TypeScript's complaints about a variable that we gave its type. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { rangeAt, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Analysis } from "../effects/analysis.ts";
import { caughtBy } from "../effects/flow/bodies/sites.ts";
import type { Flow } from "../effects/flow/flow.ts";
import { rejectionGivenTo } from "../effects/flow/handlers/rejection-handlers.ts";
import { thrownIn } from "../effects/model/effect.ts";
import type { Thrown } from "../effects/model/types.ts";
import { isInferredType } from "../effects/tree/headers.ts";
import { nameOf, nodeAround, unwrap } from "../effects/tree/nodes.ts";
import { catchClauseOf, catchVariableOf, lookUp } from "../effects/tree/scopes.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { locateNode, pathOf, siteName } from "./report.ts";

const MISSING_MEMBER = new Set([2339, 7053]);
/** What TypeScript says of a value that has the wrong type, and never of `any`. */
const WRONG_TYPE = new Set([
  2322, 2339, 2345, 2349, 2352, 2362, 2363, 2365, 2367, 2488, 2540, 2551, 2571, 2678, 2698, 2739, 2740, 2741, 2769,
  7053, 18046, 18047, 18048, 18049,
]);

const MAX_CULPRITS = 3;
/** Each member of a union is a question to TypeScript. */
const MAX_MEMBERS = 50;

interface Use {
  readonly variable: Node;
  /** Its name, or the pattern that takes it apart. */
  readonly node: Node;
}

export function withCatchNotes(analysis: Analysis, source: Source, diagnostic: Diagnostic): Diagnostic {
  if (source.inferences.length === 0 || diagnostic.file === null || !WRONG_TYPE.has(diagnostic.code)) return diagnostic;
  const { program } = analysis;
  const { start } = rangeAt(source.lines, diagnostic);
  const use = useBehind(nodeAround(program.treeOf(source)!, source.lowered.editedStart(start)));
  if (!use) return diagnostic;

  const { variable } = use;
  const member = MISSING_MEMBER.has(diagnostic.code) && /Property '(.+?)' does not/.exec(diagnostic.message)?.[1];
  const culprits = member ? errorsWithout(analysis, use, member).slice(0, MAX_CULPRITS) : [];
  const { strict = true, useUnknownInCatchVariables = strict } = program.config.options;
  const wasAny = ts.isParameterDeclaration(variable) || !useUnknownInCatchVariables;
  // Handing the variable to `never` is a check that the handler is complete, which `any` would not pass.
  const isRepairedByAny = wasAny && !/ to (?:parameter of )?type 'never'/.test(diagnostic.message);
  const repair = `To leave it unchecked, write '(${nameOf(variable) ?? "{ ... }"}: any)'.`;
  const notes = [
    ...culprits.flatMap((culprit) => originOf(program, culprit) ?? []),
    ...(isRepairedByAny ? [`The variable has the type of the errors that reach it. ${repair}`] : []),
  ];
  return {
    ...diagnostic,
    message: [diagnostic.message, ...notes].join("\n  "),
    related: [...diagnostic.related, ...pathOf(program, culprits[0]?.trace)],
  };
}

function originOf(program: VirtualProgram, { error, trace }: Thrown): string | undefined {
  if (!trace) return undefined;
  const name = siteName(program, trace.node);
  return `'${error.text}' comes from ${name ? `'${name}' on ` : ""}line ${locateNode(program, trace.node).line}.`;
}

/** The use that a complaint at a node is about: `e.code`, `f(e)`, `const { code } = e`, `x = e`, `return e`. */
function useBehind(node: Node): Use | undefined {
  const { parent } = node;
  if (isTypedByUs(node)) return { variable: node, node: (node as ts.VariableDeclaration).name };
  if (ts.isIdentifier(node) && !isDeclaredOrMemberName(node)) {
    const [variable] = lookUp(node);
    if (variable && isTypedByUs(variable)) return { variable, node };
    return ts.isBinaryExpression(parent) && parent.left === node ? useBehind(unwrap(parent.right)) : undefined;
  }
  const value = ts.isIdentifier(node) || isPattern(node) ? parent : valueIn(node);
  return value && useBehind(unwrap(value));
}

function isDeclaredOrMemberName(node: Node): boolean {
  const { name, propertyName } = node.parent as Partial<ts.BindingElement>;
  return (name === node || propertyName === node) && !ts.isShorthandPropertyAssignment(node.parent);
}

function isPattern(node: Node): boolean {
  return ts.isBindingElement(node) || ts.isBindingPattern(node);
}

function valueIn(node: Node): Node | undefined {
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) return node.initializer;
  const hasValue = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return hasValue || ts.isReturnStatement(node) ? node.expression : undefined;
}

function isTypedByUs(declaration: Node): boolean {
  const clause = catchClauseOf(declaration);
  if (clause) return isInferredType(catchVariableOf(clause)?.type);
  return ts.isParameterDeclaration(declaration) && isInferredType(declaration.type);
}

function receivedBy(flow: Flow, variable: Node): Thrown[] {
  const clause = catchClauseOf(variable);
  const effect = clause ? flow.read(caughtBy, clause.parent) : rejectionGivenTo(flow, variable);
  return effect ? thrownIn(effect) : [];
}

/** The errors that the variable can still hold at a use, and that lack a member. */
function errorsWithout(analysis: Analysis, { variable, node }: Use, member: string): Thrown[] {
  const { checker } = analysis;
  const written = catchClauseOf(variable) ? (variable as ts.VariableDeclaration).initializer : undefined;
  const type = checker.getTypeAtLocation(ts.isIdentifier(node) ? node : (written ?? variable));
  const lacking = (type?.isUnionType() ? type.getTypes() : type ? [type] : [])
    .slice(0, MAX_MEMBERS)
    .filter((each) => !checker.getPropertyOfType(checker.getApparentType(each) ?? each, member))
    .map((each) => checker.typeToString(each));
  const received = analysis.solve((flow) => receivedBy(flow, variable));
  return [...new Set(lacking.flatMap((text) => errorPrintedAs(text, received) ?? []))];
}

/** TypeScript prints a class without its namespace, and may widen the members of an object. */
function errorPrintedAs(type: string, errors: readonly Thrown[]): Thrown | undefined {
  const bareName = /^[\p{ID_Continue}$]+/u.exec(type)?.[0];
  return (
    errors.find(({ error }) => error.text === type) ??
    errors.find(({ error }) => bareName && error.lineage[0]?.name === bareName) ??
    errors.find(({ error }) => type.startsWith("{") && error.text.startsWith(type.split(":", 1)[0]!))
  );
}
