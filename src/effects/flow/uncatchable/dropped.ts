/* Which calls give a promise that nothing awaits, handles, returns or hands on? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { AWAIT, idOf } from "../../model/keys.ts";
import { bodyOf, findAncestor, hasModifier, kindTest, textOf, wrapperOf, type Call } from "../../tree/nodes.ts";
import type { Effect, Value } from "../../model/types.ts";
import type { Flow } from "../flow.ts";
import { join, NO_EFFECT } from "../../model/effect.ts";
import { declarationsOf } from "../lookup/names.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { usesOf } from "../../tree/scopes.ts";

/**
 * How a value is lost: by being thrown away, by being kept in a variable that is never used, or by being only looked at.
 * With `elements`, only the promises in it are, if it is an array.
 */
type Loss = "dropped" | "unused" | "forgotten" | "elements" | undefined;

export interface Drop {
  readonly effect: Effect;
  readonly kind: "dropped" | "unused" | "forgotten";
}

/** Built-ins that only show their arguments. */
const PRINTER = /^(?:console\.\w+|JSON\.stringify|String|Boolean|Number)$/;

const onlyLooks: (node: Node) => boolean = kindTest(
  Kind.IfStatement,
  Kind.WhileStatement,
  Kind.DoStatement,
  Kind.ForStatement,
  Kind.ForInStatement,
  Kind.SwitchStatement,
  Kind.PrefixUnaryExpression,
  Kind.TypeOfExpression,
  Kind.SpreadAssignment,
);

function lossOf(flow: Flow, expression: Node): Loss {
  const node = wrapperOf(expression);
  const { parent } = node;
  const whole = (outer: Node): Loss => lossOf(flow, outer);
  if (ts.isExpressionStatement(parent)) return "dropped";
  if (onlyLooks(parent)) return "forgotten";
  if (ts.isTemplateSpan(parent)) return ts.isTaggedTemplateExpression(parent.parent.parent) ? undefined : "forgotten";
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? "forgotten" : whole(parent);
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (ts.isAssignmentOperator(kind)) return undefined;
    if (kind === Kind.CommaToken && parent.left === node) return "dropped";
    const goesOn = kind === Kind.AmpersandAmpersandToken || kind === Kind.CommaToken;
    const passesOn =
      kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken || (goesOn && parent.right === node);
    return passesOn ? whole(parent) : "forgotten";
  }
  if (ts.isAwaitExpression(parent)) return isNamed(parent) && !whole(parent) ? undefined : "elements";
  if (ts.isArrayLiteralExpression(parent)) return whole(parent) && "forgotten";
  if (ts.isSpreadElement(parent))
    return ts.isArrayLiteralExpression(parent.parent) && whole(parent.parent) ? "elements" : undefined;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return whole(parent.parent) === "forgotten" ? "forgotten" : undefined;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "length" ? "elements" : undefined;
  if (ts.isCallExpression(parent))
    return parent.expression !== node && isPrinter(flow, parent.expression) ? "forgotten" : undefined;
  return ts.isVariableDeclaration(parent)
    ? flow.once(`loss ${idOf(parent)}`, undefined, () => lossOfVariable(flow, parent))
    : undefined;
}

function isNamed(expression: Node): boolean {
  const { parent } = wrapperOf(expression);
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
}

function isPrinter(flow: Flow, callee: Node): boolean {
  const name = ts.isPropertyAccessExpression(callee)
    ? `${textOf(callee.expression)}.${textOf(callee.name)}`
    : textOf(callee);
  return PRINTER.test(name ?? "") && !!declarationsOf(flow, callee)?.declarations.some(isBuiltin);
}

/** What is lost in every use of a variable. */
function lossOfVariable(flow: Flow, variable: ts.VariableDeclaration): Loss {
  const statement = variable.parent.parent;
  const isPlain = ts.isIdentifier(variable.name) && !(variable.parent.flags & ts.NodeFlags.Using);
  if (!isPlain || !ts.isVariableStatement(statement) || hasModifier(statement, Kind.ExportKeyword)) return undefined;
  const file = variable.getSourceFile();
  if (statement.parent === file && !ts.isExternalModule(file)) return undefined;
  const isHoisted = !(variable.parent.flags & ts.NodeFlags.BlockScoped) || ts.isCaseOrDefaultClause(statement.parent);
  const scope = isHoisted ? findAncestor(statement, (node) => !!bodyOf(node) || node === file)! : statement.parent;
  let loss: Loss = "unused";
  for (const use of usesOf(variable, scope)) {
    const own = lossOf(flow, use);
    if (!own) return undefined;
    if (loss !== "elements") loss = own === "dropped" ? "forgotten" : own;
  }
  return loss;
}

function rejectionsOfElements({ sequence }: Value): Effect {
  return (sequence?.effect.size === 0 && sequence.content.promise?.effect) || NO_EFFECT;
}

/** The rejections of a promise, or of an array of promises. */
export function rejectionsIn(flow: Flow, value: Value): Effect {
  return join(flow.effectOf(value, AWAIT), rejectionsOfElements(value));
}

/** The rejections that are lost with the result of a call. */
export function droppedBy(flow: Flow, call: Call): Drop | undefined {
  const loss = lossOf(flow, call);
  if (!loss) return undefined;
  const value = flow.valueOf(call);
  return loss === "elements"
    ? { effect: rejectionsOfElements(value), kind: "forgotten" }
    : { effect: rejectionsIn(flow, value), kind: loss };
}
