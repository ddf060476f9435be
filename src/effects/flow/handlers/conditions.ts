/*
 * Which errors can make a condition true, and which false? An error is ruled out only by proof. TypeScript's narrowing
 * is none: it compares classes by shape, and believes every type predicate.
 */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import {
  afterClassTest,
  afterOrder,
  afterTest,
  either,
  equals,
  hasTypeOf,
  isTruthy,
  passing,
  type Cases,
} from "./cases.ts";
import type { Flow } from "../flow.ts";
import { armsOf, constantInitializerOf, contains, memberNameOf, textOf, unwrap } from "../../tree/nodes.ts";
import { errorsAt } from "../../questions/errors.ts";
import { instanceTest } from "./tested-classes.ts";
import { isReassigned } from "../lookup/writes.ts";
import { lookUp } from "../../tree/scopes.ts";
import { primitiveType } from "../../model/error-type.ts";
import { valuesIn } from "../../model/condition.ts";
import { comparedWith, FALSY, NO_VALUE, primitivesIn, TRUTHY, type ValueSet } from "../../model/value-set.ts";
import { Evaluator } from "../conditions/evaluate.ts";

/** The variable whose value is tested. */
export interface Subject {
  readonly flow: Flow;
  readonly declaration: Node;
  /** Inside a guard, the arguments of its other parameters. */
  readonly given: ReadonlyMap<Node, Node>;
  /** The cases in which a call that is given the variable returns a truthy value, or a falsy one. */
  afterCall(call: ts.CallExpression, outcome: boolean, cases: Cases): Cases;
}

/** The expression that a `const` or a guard's parameter is a name for. */
function meaningOf({ given, declaration: own }: Subject, expression: Node): Node {
  const seen = new Set<Node>();
  for (let node = unwrap(expression); ;) {
    const [declaration] = ts.isIdentifier(node) ? lookUp(node) : [];
    const isName = declaration && declaration !== own && !seen.has(declaration);
    const next =
      isName && (given.get(declaration) ?? (contains(own, declaration) ? undefined : aliasedBy(declaration, own)));
    if (!next) return node;
    seen.add(declaration);
    node = unwrap(next);
  }
}

/** Only what is declared after the variable can speak of it. */
function aliasedBy(declaration: Node, variable: Node): Node | undefined {
  return declaration.pos > variable.pos ? constantInitializerOf(declaration) : undefined;
}

export function isSubject(subject: Subject, expression: Node): boolean {
  const node = meaningOf(subject, expression);
  return ts.isIdentifier(node) && lookUp(node).includes(subject.declaration);
}

/** The variable itself, or the member of it, that an expression reads. */
function partRead(subject: Subject, expression: Node): { name: string | undefined } | undefined {
  if (isSubject(subject, expression)) return { name: undefined };
  const node = meaningOf(subject, expression);
  const [element] = ts.isIdentifier(node) ? lookUp(node) : [];
  const isTaken = element && ts.isBindingElement(element) && !element.initializer && !element.dotDotDotToken;
  const [whole, name] = isTaken
    ? [(element.parent.parent as ts.VariableDeclaration).initializer, textOf(element.propertyName ?? element.name)]
    : ts.isAccessExpression(node)
      ? [node.expression, memberNameOf(node)]
      : [];
  const isStable = !isTaken || !isReassigned(subject.flow, element);
  return whole && name !== undefined && isStable && isSubject(subject, whole) ? { name } : undefined;
}

const EQUALITIES = new Map([
  [Kind.EqualsEqualsEqualsToken, { isEqual: true, isLoose: false }],
  [Kind.ExclamationEqualsEqualsToken, { isEqual: false, isLoose: false }],
  [Kind.EqualsEqualsToken, { isEqual: true, isLoose: true }],
  [Kind.ExclamationEqualsToken, { isEqual: false, isLoose: true }],
]);

const ORDERS: Partial<Record<Kind, (a: number, b: number) => boolean>> = {
  [Kind.LessThanToken]: (a, b) => a < b,
  [Kind.LessThanEqualsToken]: (a, b) => a <= b,
  [Kind.GreaterThanToken]: (a, b) => a > b,
  [Kind.GreaterThanEqualsToken]: (a, b) => a >= b,
};

/** The cases in which a condition has the outcome. */
export function assuming(subject: Subject, condition: Node, outcome: boolean, cases: Cases): Cases {
  if (cases.length === 0) return cases;
  const test = meaningOf(subject, condition);
  if (test.kind === Kind.TrueKeyword || test.kind === Kind.FalseKeyword)
    return outcome === (test.kind === Kind.TrueKeyword) ? cases : [];
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken)
    return assuming(subject, test.operand, !outcome, cases);
  if (ts.isConditionalExpression(test)) {
    return either(
      assuming(subject, test.whenTrue, outcome, assuming(subject, test.condition, true, cases)),
      assuming(subject, test.whenFalse, outcome, assuming(subject, test.condition, false, cases)),
    );
  }
  if (ts.isBinaryExpression(test)) return assumingBinary(subject, test, outcome, cases);
  if (ts.isCallExpression(test)) return assumingCall(subject, test, outcome, cases);
  const part = partRead(subject, test);
  return part ? afterTest(subject.flow, cases, part.name, isTruthy, outcome, () => (outcome ? TRUTHY : FALSY)) : cases;
}

function assumingBinary(subject: Subject, test: ts.BinaryExpression, outcome: boolean, cases: Cases): Cases {
  const { flow } = subject;
  const { left, right } = test;
  const { kind } = test.operatorToken;
  if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken) {
    const goesOn = kind === Kind.AmpersandAmpersandToken;
    const viaRight = assuming(subject, right, outcome, assuming(subject, left, goesOn, cases));
    return outcome === goesOn ? viaRight : either(assuming(subject, left, outcome, cases), viaRight);
  }
  if (kind === Kind.InstanceOfKeyword && isSubject(subject, left)) {
    const [parameter] = ts.isIdentifier(right) ? lookUp(right) : [];
    return afterClassTest(cases, instanceTest(flow, (parameter && subject.given.get(parameter)) ?? right), outcome);
  }
  if (kind === Kind.InKeyword && isSubject(subject, right) && ts.isStringLiteral(left))
    return afterTest(flow, cases, left.text, () => true, outcome);
  const bound = ORDERS[kind] && ts.isNumericLiteral(unwrap(right)) ? Number(textOf(unwrap(right))) : undefined;
  const ordered = bound === undefined ? undefined : partRead(subject, left)?.name;
  if (ordered !== undefined) return afterOrder(cases, ordered, (value) => ORDERS[kind]!(value, bound!) === outcome);
  const equality = EQUALITIES.get(kind);
  return equality ? assumingEqual(subject, left, right, outcome === equality.isEqual, cases, equality.isLoose) : cases;
}

/** The cases in which two expressions are equal, or are not. */
export function assumingEqual(
  subject: Subject,
  a: Node,
  b: Node,
  outcome: boolean,
  cases: Cases,
  isLoose = false,
): Cases {
  const { flow } = subject;
  for (const [tested, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const node = meaningOf(subject, tested);
    const constant = meaningOf(subject, other);
    const operand = ts.isTypeOfExpression(node) ? partRead(subject, node.expression) : undefined;
    if (operand && ts.isStringLiteral(constant)) {
      const rest = afterTest(flow, cases, operand.name, hasTypeOf(constant.text), outcome);
      const isExcluded = !outcome && operand.name === undefined && /^(?:string|number)$/.test(constant.text);
      return isExcluded ? passing(rest, { only: undefined, unless: [primitiveType(constant.text)] }) : rest;
    }
    const part = partRead(subject, node);
    if (part) {
      const [value, ...others] = flow.ask(errorsAt, constant) ?? [];
      if (!value && flow.isWaiting) return [];
      if (!value?.isUnit || others.length > 0) return cases;
      const passes = (): ValueSet | undefined => {
        const literals = primitivesIn(valuesIn(new Evaluator(flow).typed(constant)));
        return literals?.length === 1
          ? comparedWith(literals[0], isLoose, outcome)
          : flow.isWaiting
            ? NO_VALUE
            : undefined;
      };
      return afterTest(flow, cases, part.name, equals(value, isLoose), outcome, passes);
    }
    // `switch (true)` and `isGone(e) === false`. Only a boolean that is not `true` is sure to be falsy.
    const isBoolean = constant.kind === Kind.TrueKeyword || constant.kind === Kind.FalseKeyword;
    if (isBoolean && (outcome || isBooleanTest(node)))
      return assuming(subject, node, outcome === (constant.kind === Kind.TrueKeyword), cases);
  }
  return cases;
}

function isBooleanTest(expression: Node): boolean {
  return armsOf(expression).every(
    (arm) => ts.isBinaryExpression(arm) || ts.isPrefixUnaryExpression(arm) || ts.isCallExpression(arm),
  );
}

function assumingCall(subject: Subject, call: ts.CallExpression, outcome: boolean, cases: Cases): Cases {
  const [argument] = call.arguments;
  const callee = unwrap(call.expression);
  // `["busy", "gone"].includes(e.code)`
  const list =
    ts.isPropertyAccessExpression(callee) && callee.name.text === "includes" && meaningOf(subject, callee.expression);
  if (argument && list && ts.isArrayLiteralExpression(list)) {
    const elements = [...list.elements];
    return outcome
      ? either(...elements.map((element) => assumingEqual(subject, argument, element, true, cases)))
      : elements.reduce((rest, element) => assumingEqual(subject, argument, element, false, rest), cases);
  }
  return call.arguments.some((each) => isSubject(subject, each)) ? subject.afterCall(call, outcome, cases) : cases;
}
