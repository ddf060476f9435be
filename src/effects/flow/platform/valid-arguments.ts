/* Can the arguments of a built-in be seen to be valid, so that it does not throw? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import type { Builtin } from "../../builtins/builtin.ts";
import { builtinName, isBuiltin, isGlobal } from "../../builtins/identify.ts";
import type { Arguments } from "../../model/types.ts";
import { resolvedSignature } from "../../questions/declarations.ts";
import { argumentsOf, findAll, isCall, textOf, unwrap } from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";
import { valuesStoredIn } from "../conditions/changes.ts";
import type { Flow } from "../flow.ts";
import { constantOf } from "../lookup/constants.ts";
import { declarationsOf } from "../lookup/names.ts";
import { sampleFor } from "../lookup/samples.ts";
import { isReassigned, writesNamed } from "../lookup/writes.ts";
import { branchAt } from "../../tree/branches.ts";

/** While TypeScript is being asked, they count as valid. */
export function areValid(flow: Flow, model: Builtin, args: Arguments): boolean {
  const { tryConstants, accepts, checkedBy, acceptsSameLength } = model;
  if ((!tryConstants && !accepts && !checkedBy && !acceptsSameLength) || args.count > 2) return false;
  const nodes = Array.from({ length: args.count }, (_, index) => args.nodeAt(index));
  if (!nodes.every((node) => node !== undefined)) return false;
  if (
    tryConstants &&
    succeeds(
      tryConstants,
      nodes.slice(0, tryConstants.length).map((node) => constantOf(node, (part) => sampleFor(flow, part))),
    )
  )
    return true;
  if (accepts && nodes[0] && isAccepted(flow, model, nodes[0]) && isFreeOfOthers(nodes, checkedBy)) return true;
  if (!args.site || (!checkedBy && !acceptsSameLength)) return false;
  return testsAt(args.site).some((tested) =>
    checkedBy ? checks(flow, tested, checkedBy, nodes) : equatesLengths(flow, tested, nodes),
  );
}

/** What a counterpart has made, or a variable that holds only that and valid constants. */
function isAccepted(
  flow: Flow,
  { accepts = [], tryConstants, tryStored = tryConstants }: Builtin,
  node: Node,
): boolean {
  const [variable] = ts.isIdentifier(node) ? lookUp(node) : [];
  const values = (variable && valuesStoredIn(variable)) ?? [node];
  const others = values.filter((value) => !comesFrom(flow, value, accepts));
  return (
    others.length < values.length && others.every((value) => !!tryStored && succeeds(tryStored, [constantOf(value)]))
  );
}

/** A reviver cannot spoil JSON, but a base can spoil a URL. */
function isFreeOfOthers(nodes: readonly Node[], checkedBy: string | undefined): boolean {
  return nodes.length === 1 || checkedBy === undefined;
}

function succeeds(attempt: NonNullable<Builtin["tryConstants"]>, values: readonly (string | undefined)[]): boolean {
  try {
    if (values.includes(undefined)) return false;
    attempt(...(values as string[]));
    return true;
  } catch {
    return false;
  }
}

/** Whether an expression, or the constant that it names, calls or reads one of some built-ins. */
function comesFrom(flow: Flow, expression: Node, names: readonly string[]): boolean {
  const written = unwrap(expression);
  const [variable] = ts.isIdentifier(written) ? lookUp(written) : [];
  const isConstant = variable && ts.isVariableDeclaration(variable) && variable.parent.flags & ts.NodeFlags.Const;
  const node = isConstant && variable.initializer ? unwrap(variable.initializer) : written;
  const used = ts.isCallOrNewExpression(node) ? node.expression : node;
  if (used === node && !ts.isPropertyAccessExpression(node)) return false;
  const last = textOf(ts.isPropertyAccessExpression(used) ? used.name : used);
  if (!names.some((name) => name.split(/[. ]/).at(-1) === last)) return false;
  const declarations = isCall(node) ? flow.ask(resolvedSignature, node) : declarationsOf(flow, node)?.declarations;
  const prefix = ts.isNewExpression(node) ? "new " : "";
  const isNamed = (each: Node): boolean =>
    (isBuiltin(each) || isGlobal(each)) && names.includes(prefix + builtinName(each));
  return declarations?.some(isNamed) ?? true;
}

interface Tested {
  readonly test: Node;
  readonly outcome: boolean;
}

/** The tests whose outcome is known wherever a node runs. */
function testsAt(node: Node): Tested[] {
  const found: Tested[] = [];
  for (let branch = branchAt(node); branch; branch = branch.outer)
    if (branch.kind === "truthy" || branch.kind === "falsy")
      found.push(...partsOf(branch.test, branch.kind === "truthy"));
  return found;
}

/** The outcome of the left side on which `&&` or `||` runs the right. */
function goesOnIf({ operatorToken: { kind } }: ts.BinaryExpression): boolean | undefined {
  return kind === Kind.AmpersandAmpersandToken ? true : kind === Kind.BarBarToken ? false : undefined;
}

/** What the outcome of a condition tells of its parts. */
function partsOf(condition: Node, outcome: boolean): Tested[] {
  const test = unwrap(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken)
    return partsOf(test.operand, !outcome);
  if (ts.isBinaryExpression(test) && goesOnIf(test) === outcome)
    return [...partsOf(test.left, outcome), ...partsOf(test.right, outcome)];
  return [{ test, outcome }];
}

function equatesLengths(flow: Flow, { test, outcome }: Tested, nodes: readonly Node[]): boolean {
  if (!ts.isBinaryExpression(test) || !(outcome ? /^===?$/ : /^!==?$/).test(test.operatorToken.getText())) return false;
  const measured = [test.left, test.right].flatMap((side) =>
    ts.isPropertyAccessExpression(side) && /^(?:length|byteLength)$/.test(side.name.text) ? side.expression : [],
  );
  return nodes.every((node) => measured.some((each) => haveSameValue(flow, node, each)));
}

function checks(flow: Flow, { test, outcome }: Tested, name: string, nodes: readonly Node[]): boolean {
  if (!outcome || !isCall(test)) return false;
  const checked = argumentsOf(test);
  const isSame = checked.length === nodes.length && nodes.every((node, at) => haveSameValue(flow, node, checked[at]!));
  return isSame && comesFrom(flow, test, [name]);
}

/** The same text, without calls, whose names stand for the same things and are never assigned to. */
function haveSameValue(flow: Flow, a: Node, b: Node): boolean {
  if (a.getText() !== b.getText() || findAll(a, isCall).length > 0) return false;
  const others = findAll(b, ts.isIdentifier) as ts.Identifier[];
  return (findAll(a, ts.isIdentifier) as ts.Identifier[]).every((name, index) => {
    if (ts.isPropertyAccessExpression(name.parent) && name.parent.name === name)
      return !writesNamed(flow, name, name.text).some(({ target }) => target.getText() === name.parent.getText());
    const [declaration] = lookUp(name);
    return declaration === lookUp(others[index]!)[0] && !(declaration && isReassigned(flow, declaration));
  });
}
