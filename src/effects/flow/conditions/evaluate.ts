/*
 * Which values can an expression have, and under which conditions on the parameters around it? Tests, arguments,
 * defaults and the members of errors are all read by this one evaluator.
 */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { ANYWAY, choiceOf, slotOf, under, valuesIn, whenIn, within, type Alternatives } from "../../model/condition.ts";
import type { Choice, Parameter } from "../../model/types.ts";
import * as sets from "../../model/value-set.ts";
import type { Primitive, ValueSet } from "../../model/value-set.ts";
import { mayBeWronglyNarrowed } from "../../tree/branches.ts";
import { valuesAt } from "../../questions/constants.ts";
import {
  bodyOf,
  isFunction,
  memberNameOf,
  nameOf,
  parametersOf,
  textOf,
  unwrap,
  type SignatureNode,
} from "../../tree/nodes.ts";
import { catchClauseOf, isImport, lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";
import { writesNamed } from "../lookup/writes.ts";
import { keepsMember, keepsValue } from "./changes.ts";
import { ANY_MEMBER } from "../../model/keys.ts";

type Choices = readonly Choice[];

export const ANYTHING: Choices = choiceOf(sets.ANY_VALUE);
export const ABSENT: Choices = choiceOf(sets.UNDEFINED);
const DEFINED = sets.complementOf(sets.UNDEFINED);
const PRESENT = sets.complementOf(sets.NULLISH);

const BY_KIND: Partial<Record<Kind, ValueSet>> = {
  [Kind.TrueKeyword]: sets.only(true),
  [Kind.FalseKeyword]: sets.only(false),
  [Kind.NullKeyword]: sets.only(null),
  [Kind.VoidExpression]: sets.UNDEFINED,
  [Kind.ArrowFunction]: sets.FUNCTIONS,
  [Kind.FunctionExpression]: sets.FUNCTIONS,
  [Kind.FunctionDeclaration]: sets.FUNCTIONS,
  [Kind.MethodDeclaration]: sets.FUNCTIONS,
  [Kind.ClassExpression]: sets.FUNCTIONS,
  [Kind.ClassDeclaration]: sets.FUNCTIONS,
  [Kind.ObjectLiteralExpression]: sets.RECORDS,
  [Kind.ArrayLiteralExpression]: sets.ARRAYS,
  [Kind.RegularExpressionLiteral]: sets.RECORDS,
  [Kind.NewExpression]: sets.unite([sets.OBJECTS, sets.FUNCTIONS]),
};

const EQUALITIES: Partial<Record<Kind, { isEqual: boolean; isLoose: boolean }>> = {
  [Kind.EqualsEqualsEqualsToken]: { isEqual: true, isLoose: false },
  [Kind.ExclamationEqualsEqualsToken]: { isEqual: false, isLoose: false },
  [Kind.EqualsEqualsToken]: { isEqual: true, isLoose: true },
  [Kind.ExclamationEqualsToken]: { isEqual: false, isLoose: true },
};

/** The values of the left side that are the result. */
const SHORT_CIRCUITS: Partial<Record<Kind, ValueSet>> = {
  [Kind.AmpersandAmpersandToken]: sets.FALSY,
  [Kind.BarBarToken]: sets.TRUTHY,
  [Kind.QuestionQuestionToken]: PRESENT,
};

export function parameterOf(declaration: ts.ParameterDeclaration): Parameter {
  const owner = declaration.parent;
  return { owner, path: "", index: parametersOf(owner).indexOf(declaration), isRest: !!declaration.dotDotDotToken };
}

export function dependsOnParameters(choices: Choices): boolean {
  return choices.some(({ when, slot }) => slot || when.tests.length > 0);
}

function booleanOf(isTrue: Alternatives, isFalse: Alternatives): Choices {
  return [...under(isTrue, choiceOf(sets.only(true))), ...under(isFalse, choiceOf(sets.only(false)))];
}

/**
 * One evaluation, with its budget. Given a member, each method gives that member's value; an absent object has none.
 * `ANY_MEMBER` is any element of an array.
 */
export class Evaluator {
  #steps = 0;
  /** What the expression may be beside what its type says: a cast is believed, and an index is taken to be in range. */
  #doubt = sets.NO_VALUE;

  constructor(readonly flow: Flow) {}

  /** What an argument can be, by its value and by its declared type. Nothing while TypeScript is being asked. */
  typed(expression: Node, member?: string): Choices {
    const outer = this.#doubt;
    const node = unwrap(expression);
    this.#doubt = sets.NO_VALUE;
    const choices = this.of(node, member, true);
    const doubt = this.#doubt;
    this.#doubt = outer;
    const isLeaf =
      ts.isIdentifier(node) ||
      ts.isAccessExpression(node) ||
      ts.isCallOrNewExpression(node) ||
      ts.isAwaitExpression(node) ||
      node.kind === Kind.ThisKeyword;
    if (!isLeaf || sets.isEverything(doubt) || !sets.meets(valuesIn(choices), sets.withTypeOf("symbol")))
      return choices;
    const asked = this.#unnarrowed(node, member);
    const values = asked ? this.flow.ask(valuesAt(member), asked) : sets.ANY_VALUE;
    return values ? within(choices, sets.unite([values, doubt])) : [];
  }

  /** TypeScript narrows by an assignment, and does not see a later one in another function. */
  #unnarrowed(node: Node, member: string | undefined): Node | undefined {
    if (mayBeWronglyNarrowed(node)) return undefined;
    if (ts.isPropertyAccessExpression(node)) {
      const text = node.getText();
      const isAssigned = writesNamed(this.flow, node, node.name.text).some(
        ({ target, isElement }) =>
          !isElement &&
          !ts.isConstructorDeclaration(target.parent.parent.parent.parent ?? target) &&
          target.getText() === text,
      );
      return isAssigned ? undefined : node;
    }
    const [declaration] = ts.isIdentifier(node) ? lookUp(node) : [];
    if (!declaration || !isVariable(declaration) || keepsValue(declaration)) return node;
    const { name, type, initializer } = declaration as ts.VariableDeclaration;
    return member === undefined && (type ? initializer || ts.isParameterDeclaration(declaration) : initializer)
      ? name
      : undefined;
  }

  of(expression: Node, member?: string, usesTypes = false): Choices {
    if (++this.#steps > BOUNDS.constantSteps) return this.#doubtful(sets.ANY_VALUE);
    const node = unwrap(expression);
    const choices = this.#ofUnwrapped(node, member, usesTypes);
    for (let cast = node; cast !== expression;) {
      cast = cast.parent;
      const { type } = cast as SignatureNode;
      if (ts.isNonNullExpression(cast)) this.#doubtful(sets.NULLISH);
      else if (type && !ts.isSatisfiesExpression(cast) && type.getText() !== "const") this.#doubtful(sets.ANY_VALUE);
    }
    return choices.length > BOUNDS.choices ? choiceOf(valuesIn(choices)) : choices;
  }

  #doubtful(values: ValueSet): Choices {
    this.#doubt = sets.unite([this.#doubt, values]);
    return ANYTHING;
  }

  #ofUnwrapped(node: Node, member: string | undefined, usesTypes: boolean): Choices {
    const part = (inner: Node, name: string | undefined): Choices =>
      usesTypes ? this.typed(inner, name) : this.of(inner, name);
    if (member === ANY_MEMBER) {
      const elements = ts.isArrayLiteralExpression(node) ? [...node.elements] : undefined;
      const each = elements?.flatMap((element) =>
        ts.isSpreadElement(element) ? part(element.expression, member) : part(element, undefined),
      );
      return each ? choiceOf(valuesIn(each)) : ANYTHING;
    }
    if (ts.isIdentifier(node)) return this.#ofName(node, member);
    if (ts.isConditionalExpression(node)) {
      const test = this.of(node.condition);
      return [
        ...under(whenIn(test, sets.TRUTHY), part(node.whenTrue, member)),
        ...under(whenIn(test, sets.FALSY), part(node.whenFalse, member)),
      ];
    }
    const kept = ts.isBinaryExpression(node) ? SHORT_CIRCUITS[node.operatorToken.kind] : undefined;
    if (kept) {
      const { left, right } = node as ts.BinaryExpression;
      const test = part(left, undefined);
      return [
        ...(member === undefined ? within(test, kept) : under(whenIn(test, kept), part(left, member))),
        ...under(whenIn(test, sets.complementOf(kept)), part(right, member)),
      ];
    }
    if (ts.isAccessExpression(node)) {
      const name = memberNameOf(node);
      if (name === undefined || /^\d/.test(name)) return this.#doubtful(sets.UNDEFINED);
      return member === undefined ? this.of(node.expression, name) : ANYTHING;
    }
    if (member === undefined) return this.#ofOperator(node) ?? choiceOf(BY_KIND[node.kind] ?? sets.ANY_VALUE);
    if (ts.isObjectLiteralExpression(node)) return this.#ofProperty([...node.properties], member, part);
    return node.kind === Kind.NullKeyword || ts.isVoidExpression(node) ? ABSENT : ANYTHING;
  }

  #ofOperator(node: Node): Choices | undefined {
    if (ts.isStringLiteralLikeNode(node)) return choiceOf(sets.only(node.text));
    if (ts.isNumericLiteral(node)) return choiceOf(sets.only(Number(node.text)));
    if (ts.isTemplateExpression(node))
      return choiceOf(node.head.text ? sets.intersect(sets.STRINGS, sets.TRUTHY) : sets.STRINGS);
    if (ts.isPrefixUnaryExpression(node)) {
      if (node.operator === Kind.MinusToken && ts.isNumericLiteral(node.operand))
        return choiceOf(sets.only(0 - Number(node.operand.text)));
      const operand = node.operator === Kind.ExclamationToken ? this.of(node.operand) : undefined;
      return operand && booleanOf(whenIn(operand, sets.FALSY), whenIn(operand, sets.TRUTHY));
    }
    if (ts.isCallExpression(node) && node.arguments[0] && node.expression.getText() === "Array.isArray") {
      const tested = this.of(node.arguments[0]);
      return booleanOf(whenIn(tested, sets.ARRAYS), whenIn(tested, sets.complementOf(sets.ARRAYS)));
    }
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.InstanceOfKeyword)
      return booleanOf(whenIn(this.of(node.left), BY_KIND[Kind.NewExpression]!), ANYWAY);
    const equality = ts.isBinaryExpression(node) ? EQUALITIES[node.operatorToken.kind] : undefined;
    if (!equality) return undefined;
    const { left, right } = node as ts.BinaryExpression;
    const [equal, unequal] = this.compare(left, right, equality.isLoose);
    return equality.isEqual ? booleanOf(equal, unequal) : booleanOf(unequal, equal);
  }

  /** When two expressions can be equal, and when they can differ. */
  compare(a: Node, b: Node, isLoose: boolean): [equal: Alternatives, unequal: Alternatives] {
    for (const [written, other] of [
      [a, b],
      [b, a],
    ] as const) {
      const tested = unwrap(written);
      const isTypeOf = ts.isTypeOfExpression(tested);
      const choices = this.of(isTypeOf ? tested.expression : tested);
      if (!dependsOnParameters(choices)) continue;
      const constants = this.#constantsOf(other);
      if (constants?.length === 0) return [[], []];
      if (constants?.length !== 1) continue;
      const passing = (outcome: boolean): ValueSet => {
        if (!isTypeOf) return sets.comparedWith(constants[0], isLoose, outcome);
        return outcome ? sets.withTypeOf(constants[0]) : sets.complementOf(sets.withTypeOf(constants[0]));
      };
      return [whenIn(choices, passing(true)), whenIn(choices, passing(false))];
    }
    return [ANYWAY, ANYWAY];
  }

  /** Only a member of an enum or an imported constant is worth a question. */
  #constantsOf(expression: Node): Primitive[] | undefined {
    let root = unwrap(expression);
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const [declaration] = ts.isIdentifier(root) ? lookUp(root) : [];
    const isNamed =
      declaration &&
      (isImport(declaration) ||
        ts.isEnumDeclaration(declaration) ||
        ts.isSourceFile(declaration.parent.parent?.parent ?? declaration));
    return sets.primitivesIn(valuesIn(isNamed ? this.typed(expression) : this.of(expression)));
  }

  #ofProperty(properties: Node[], name: string, part: (node: Node, member: string | undefined) => Choices): Choices {
    const isActive = (each: Node): boolean =>
      nameOf(each) === "__proto__" ||
      (/\bthis\b/.test(each.getText()) &&
        (isFunction(each) || ts.isFunctionExpression((each as ts.PropertyAssignment).initializer ?? each)));
    if (name in Object.prototype || properties.some(isActive)) return ANYTHING;
    const last = properties.findLastIndex((each) => [name, undefined].includes(nameOf(each)));
    const property = properties[last];
    if (!property) return ABSENT;
    if (ts.isSpreadAssignment(property)) {
      const spread = part(property.expression, name);
      return [
        ...spread,
        ...under(whenIn(spread, sets.UNDEFINED), this.#ofProperty(properties.slice(0, last), name, part)),
      ];
    }
    if (nameOf(property) === undefined) return ANYTHING;
    if (ts.isPropertyAssignment(property)) return part(property.initializer, undefined);
    return ts.isShorthandPropertyAssignment(property)
      ? part(property.name, undefined)
      : choiceOf(BY_KIND[property.kind] ?? sets.ANY_VALUE);
  }

  #ofName(name: ts.Identifier, member: string | undefined): Choices {
    const [declaration, ...others] = lookUp(name);
    if (!declaration) return textOf(name) === "undefined" ? ABSENT : ANYTHING;
    if (!isVariable(declaration))
      return (member === undefined && BY_KIND[declaration.kind] && choiceOf(sets.FUNCTIONS)) || ANYTHING;
    if (others.length > 0 || !keepsValue(declaration) || catchClauseOf(declaration)) return ANYTHING;
    const choices = this.held(declaration, member);
    const saysNothing = !dependsOnParameters(choices) && sets.isEverything(valuesIn(choices));
    return member === undefined || saysNothing || keepsMember(this.flow, declaration, name, member)
      ? choices
      : ANYTHING;
  }

  /** The first value of a parameter, a variable or a part of a pattern. */
  held(declaration: Node, member: string | undefined): Choices {
    const { initializer, dotDotDotToken } = declaration as ts.ParameterDeclaration;
    if (++this.#steps > BOUNDS.constantSteps) return ANYTHING;
    if (dotDotDotToken) return this.#rest(declaration.parent, member);
    if (ts.isVariableDeclaration(declaration)) return initializer ? this.of(initializer, member) : ANYTHING;
    const given = this.#given(declaration, member);
    if (!initializer) return given;
    const fallback = this.of(initializer, member);
    if (member === undefined) return [...within(given, DEFINED), ...under(whenIn(given, sets.UNDEFINED), fallback)];
    // `options = {}` has no more members than `undefined` has.
    if (fallback === ABSENT) return given;
    const whole = this.#given(declaration, undefined);
    return [...under(whenIn(whole, DEFINED), given), ...under(whenIn(whole, sets.UNDEFINED), fallback)];
  }

  /** `{ taken, ...rest }` has the members that the pattern does not name. */
  #rest(pattern: Node, member: string | undefined): Choices {
    if (!ts.isObjectBindingPattern(pattern) || member === undefined) return ANYTHING;
    const taken = [...pattern.elements].slice(0, -1).map((each) => textOf(each.propertyName ?? each.name));
    return taken.includes(member) ? ABSENT : taken.includes(undefined) ? ANYTHING : this.held(pattern.parent, member);
  }

  #given(declaration: Node, member: string | undefined): Choices {
    const { parent } = declaration;
    if (ts.isParameterDeclaration(declaration))
      return bodyOf(parent) ? choiceOf(sets.ANY_VALUE, slotOf(parameterOf(declaration), member)) : ANYTHING;
    const { propertyName, name } = declaration as ts.BindingElement;
    const key = ts.isObjectBindingPattern(parent) ? textOf(propertyName ?? name) : undefined;
    if (key === undefined) return this.#doubtful(sets.UNDEFINED);
    return member === undefined ? this.held(parent.parent, key) : ANYTHING;
  }
}

export function isVariable(declaration: Node): boolean {
  return ts.isVariableOrParameterDeclaration(declaration) || ts.isBindingElement(declaration);
}
