/*
 * What does a handler do with one error? It is run on what is known of that error. Where a test cannot be decided, it
 * is run again the other way.
 */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { definitionOf } from "../entries/definitions.ts";
import { siteOfCall } from "../entries/sites.ts";
import { modelAt, type Modelled } from "../flow/platform/models.ts";
import type { Flow } from "../flow/flow.ts";
import { descendsFrom } from "../model/error-type.ts";
import { testedType } from "../questions/errors.ts";
import { literalsAt } from "../entries/parts.ts";
import { bodyOf, isCall, memberNameOf, nameOf, parametersOf, textOf, unwrap, type Call } from "../tree/nodes.ts";
import { lookUp } from "../tree/scopes.ts";
import { ABSENT } from "./errors.ts";
import { choose, errorIn, known, memberOf, numberIn, textTest, truthOf, type Known } from "./known.ts";
import { mayAnswer, setsStatus, responds } from "./responses.ts";

/** How one run ends. */
export interface Ending {
  /** The last response, whose status is `undefined` if it is not known. */
  response?: { readonly status: number | undefined; readonly node: Node };
  /** What it throws, or gives to `next`. */
  passed?: { readonly value: Known; readonly node: Node };
  returned?: Known;
  /** Whether it took a way by a test of the error that could not be decided. */
  isGuess?: boolean;
}

type Jump = "return" | "break" | undefined;

/** Every way in which some code can end, or `undefined` if there are too many. */
export function endingsOf(flow: Flow, code: Node, given: ReadonlyMap<Node, Known>): Ending[] | undefined {
  const endings: Ending[] = [];
  for (let decisions: boolean[] = []; endings.length < BOUNDS.handlerRuns;) {
    const run = new Run(flow, decisions);
    for (const [declaration, value] of given) run.bind(declaration, value);
    run.ending.returned = run.body(code);
    endings.push(run.ending);
    const last = decisions.lastIndexOf(false);
    if (last < 0) return endings;
    decisions = [...decisions.slice(0, last), true];
  }
  return undefined;
}

const COMPARISONS: Partial<Record<Kind, (a: never, b: never) => boolean>> = {
  [Kind.EqualsEqualsEqualsToken]: (a, b) => a === b,
  [Kind.ExclamationEqualsEqualsToken]: (a, b) => a !== b,
  [Kind.EqualsEqualsToken]: (a, b) => (a ?? null) === (b ?? null),
  [Kind.ExclamationEqualsToken]: (a, b) => (a ?? null) !== (b ?? null),
  [Kind.LessThanToken]: (a, b) => a < b,
  [Kind.LessThanEqualsToken]: (a, b) => a <= b,
  [Kind.GreaterThanToken]: (a, b) => a > b,
  [Kind.GreaterThanEqualsToken]: (a, b) => a >= b,
};

const KEYWORDS: Partial<Record<Kind, Known>> = {
  [Kind.TrueKeyword]: { constant: true },
  [Kind.FalseKeyword]: { constant: false },
  [Kind.NullKeyword]: { constant: null },
};

class Run {
  readonly ending: Ending = {};
  readonly #variables = new Map<Node, Known>();
  #decided = 0;
  #depth = 0;
  /** How often something was asked of the error that is not known, and the variables that hold such an answer. */
  #doubts = 0;
  readonly #doubtful = new Set<Node>();
  #returned: Known;

  constructor(
    readonly flow: Flow,
    readonly decisions: boolean[],
  ) {}

  bind(declaration: Node, value: Known): void {
    this.#variables.set(declaration, value);
    const { name } = declaration as ts.VariableDeclaration;
    for (const element of name && ts.isObjectBindingPattern(name) ? name.elements : []) {
      const member = memberOf(this.flow, value, textOf(element.propertyName ?? element.name) ?? "");
      const isAbsent = member && "constant" in member && member.constant === undefined;
      this.bind(element, isAbsent && element.initializer ? this.#value(element.initializer) : member);
    }
  }

  /** What a block, or the expression of an arrow function, returns. */
  body(code: Node): Known {
    return !ts.isBlock(code) ? this.#value(code) : this.#run(code) ? this.#returned : ABSENT;
  }

  #runAll(statements: readonly Node[]): Jump {
    for (const statement of statements) {
      const jump = this.#run(statement) ?? (this.ending.passed && "return");
      if (jump) return jump;
    }
    return undefined;
  }

  #run(node: Node | undefined): Jump {
    if (!node || !mayAnswer(this.flow, node)) return undefined;
    if (ts.isBlock(node)) return this.#runAll(node.statements);
    if (ts.isIfStatement(node))
      return this.#run(this.#holds(node.expression) ? node.thenStatement : node.elseStatement);
    if (ts.isSwitchStatement(node)) return this.#runSwitch(node);
    if (ts.isTryStatement(node))
      return this.#runAll([node.tryBlock, ...(node.finallyBlock ? [node.finallyBlock] : [])]);
    if (ts.isBreakStatement(node)) return "break";
    if (ts.isExpressionStatement(node)) this.#value(node.expression, false);
    else if (ts.isVariableStatement(node)) for (const each of node.declarationList.declarations) this.#declare(each);
    else if (ts.isThrowStatement(node)) this.ending.passed ??= { value: this.#value(node.expression), node };
    else if (ts.isReturnStatement(node)) this.#returned = node.expression ? this.#value(node.expression) : ABSENT;
    else if (ts.isIterationStatement(node, false) && this.#decide(undefined, true))
      return this.#run(node.statement) === "return" ? "return" : undefined;
    return ts.isThrowStatement(node) || ts.isReturnStatement(node) ? "return" : undefined;
  }

  #declare(declaration: ts.VariableDeclaration): void {
    const doubts = this.#doubts;
    this.bind(declaration, declaration.initializer ? this.#value(declaration.initializer) : ABSENT);
    if (this.#doubts > doubts) this.#doubtful.add(declaration);
  }

  #runSwitch({ expression, caseBlock }: ts.SwitchStatement): Jump {
    const doubts = this.#doubts;
    const value = this.#value(expression);
    const clauses = [...caseBlock.clauses];
    const matches = (clause: Node): boolean =>
      ts.isCaseClause(clause) &&
      this.#decide(
        truthOf(this.#compare(Kind.EqualsEqualsEqualsToken, value, this.#value(clause.expression))),
        this.#doubts > doubts,
      );
    const first = clauses.find(matches) ?? clauses.find(ts.isDefaultClause);
    const jump =
      first && this.#runAll(clauses.slice(clauses.indexOf(first)).flatMap(({ statements }) => [...statements]));
    return jump === "return" ? jump : undefined;
  }

  #holds(test: Node): boolean {
    const doubts = this.#doubts;
    return this.#decide(truthOf(this.#value(test)), this.#doubts > doubts);
  }

  #decide(truth: boolean | undefined, isAboutError: boolean): boolean {
    if (truth !== undefined) return truth;
    this.ending.isGuess ||= isAboutError;
    return (this.decisions[this.#decided++] ??= false);
  }

  #value(expression: Node, isUsed = true): Known {
    const node = unwrap(expression);
    if (ts.isStringLiteralLikeNode(node)) return { constant: node.text };
    if (ts.isNumericLiteral(node)) return { constant: Number(node.text) };
    if (ts.isIdentifier(node)) return this.#named(node);
    if (ts.isAccessExpression(node)) return this.#member(node);
    if (isCall(node)) return this.#call(node, isUsed);
    if (ts.isBinaryExpression(node)) return this.#binary(node);
    if (ts.isConditionalExpression(node))
      return this.#value(this.#holds(node.condition) ? node.whenTrue : node.whenFalse);
    if (ts.isAwaitExpression(node)) return this.#value(node.expression, isUsed);
    if (ts.isVoidExpression(node)) return (this.#value(node.expression, false), ABSENT);
    if (ts.isObjectLiteralExpression(node)) return this.#object(node);
    if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) {
      const truth = truthOf(this.#value(node.operand));
      return known(truth === undefined ? undefined : !truth);
    }
    const operand = ts.isTypeOfExpression(node) ? this.#value(node.expression) : undefined;
    if (operand && "constant" in operand) return { constant: typeof operand.constant };
    return operand && "error" in operand ? { constant: operand.error.error.typeOf ?? "object" } : KEYWORDS[node.kind];
  }

  #named(name: ts.Identifier): Known {
    const [declaration] = lookUp(name);
    if (!declaration) return name.text === "undefined" ? ABSENT : undefined;
    if (!this.#variables.has(declaration)) return this.#outside(name);
    if (this.#doubtful.has(declaration)) this.#doubts++;
    return this.#variables.get(declaration);
  }

  /** A constant, a member of an enum or a table that is declared elsewhere. */
  #outside(node: Node): Known {
    const definition = definitionOf(this.flow, node);
    const [only, ...others] = (!ts.isObjectLiteralExpression(definition) && literalsAt(this.flow, node)) || [];
    if (only !== undefined && others.length === 0) return { constant: only };
    const isWritten = ts.isObjectLiteralExpression(definition) || ts.isNumericLiteral(definition);
    return isWritten ? this.#deeper(() => this.#value(definition)) : undefined;
  }

  #deeper(compute: () => Known): Known {
    if (this.#depth >= BOUNDS.handlerDepth) return undefined;
    this.#depth++;
    const value = compute();
    this.#depth--;
    return value;
  }

  #member(access: ts.AccessExpression): Known {
    const owner = this.#value(access.expression);
    const key = ts.isElementAccessExpression(access) ? this.#value(access.argumentExpression) : undefined;
    const name = key && "constant" in key ? String(key.constant) : memberNameOf(access);
    if (!owner) return ts.isPropertyAccessExpression(access) ? this.#outside(access) : undefined;
    const member = name === undefined ? undefined : memberOf(this.flow, owner, name);
    if (!member && "error" in owner) this.#doubts++;
    return member;
  }

  /** What a spread that is not known may bring is left out. */
  #object({ properties }: ts.ObjectLiteralExpression): Known {
    const members = new Map<string, Known>();
    for (const property of properties) {
      const spread = ts.isSpreadAssignment(property) && this.#value(property.expression);
      if (spread && "members" in spread) for (const [name, value] of spread.members) members.set(name, value);
      const content = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property) && property.name;
      const key = content && (property as ts.PropertyAssignment).name;
      const computed = key && ts.isComputedPropertyName(key) && this.#value(key.expression);
      const name = computed && "constant" in computed ? String(computed.constant) : nameOf(property);
      // A body is full of choices that have no bearing on the status.
      if (content && name !== undefined) members.set(name, this.#quietly(content));
    }
    return { members };
  }

  /** The value, if it takes no guess. */
  #quietly(node: Node): Known {
    const [decided, { isGuess }] = [this.#decided, this.ending];
    const later = this.decisions.splice(decided);
    const value = this.#value(node);
    const isSure = this.#decided === decided;
    this.decisions.splice(decided, Infinity, ...later);
    [this.#decided, this.ending.isGuess] = [decided, isGuess];
    return isSure ? value : undefined;
  }

  #binary({ left, operatorToken: { kind }, right }: ts.BinaryExpression): Known {
    if (kind === Kind.EqualsToken) return this.#assign(unwrap(left), this.#value(right));
    if (kind === Kind.InstanceOfKeyword) return this.#isInstance(this.#value(left), right);
    const first = this.#value(left);
    const truth = truthOf(first);
    if (kind === Kind.QuestionQuestionToken)
      return first && "constant" in first && (first.constant ?? null) === null ? this.#value(right) : first;
    if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken) {
      const stopsAt = kind === Kind.BarBarToken;
      if (truth !== undefined) return truth === stopsAt ? first : this.#value(right);
      const second = this.#value(right);
      // `x || 500` is not 500, though it is as true.
      return second && "constant" in second && second.constant === stopsAt ? second : undefined;
    }
    const second = this.#value(right);
    if (kind !== Kind.InKeyword) return kind === Kind.CommaToken ? second : this.#compare(kind, first, second);
    const member = first && "constant" in first ? memberOf(this.flow, second, String(first.constant)) : undefined;
    if (!member && second && "error" in second) this.#doubts++;
    return member && known(member !== ABSENT);
  }

  #compare(kind: Kind, a: Known, b: Known): Known {
    const [first, second] = [a, b].map((each) => (each && "constant" in each ? each.constant : each));
    const isKnown = a && b && !("made" in a) && !("made" in b);
    return isKnown ? known(COMPARISONS[kind]?.(first as never, second as never)) : undefined;
  }

  #isInstance(value: Known, test: Node): Known {
    if (value && "constant" in value) return known(false);
    const { error } = errorIn(this.flow, value) ?? {};
    const classes = error && error.kind !== "unknown" ? this.flow.ask(testedType, test) : undefined;
    if (error && !classes?.length) this.#doubts++;
    return classes?.length ? known(classes.some((each) => descendsFrom(error!, each))) : undefined;
  }

  #assign(target: Node, value: Known): Known {
    const [declaration] = ts.isIdentifier(target) ? lookUp(target) : [];
    if (declaration) this.#variables.set(declaration, value);
    if (setsStatus(this.flow, target)) this.ending.response = { status: numberIn(value), node: target };
    return value;
  }

  #call(call: Call, isUsed: boolean): Known {
    const { flow } = this;
    const site = siteOfCall(call);
    const callee = unwrap(ts.isTaggedTemplateExpression(call) ? call.tag : call.expression);
    const receiver = site.receiver && this.#value(site.receiver);
    const args = site.args.map((argument) => this.#value(argument));
    const [declaration] = ts.isIdentifier(callee) ? lookUp(callee) : [];
    const held = declaration && this.#variables.get(declaration);
    if (held && "isNext" in held) {
      if (args.length > 0) this.ending.passed ??= { value: args[0], node: call };
      return ABSENT;
    }
    const modelled = modelAt(flow, call);
    if (modelled?.model.responds !== undefined) return this.#respond(modelled, call, receiver, args);
    if (modelled?.model.status !== undefined && !ts.isNewExpression(call) && receiver)
      return choose(flow, modelled.model.status, (root) => (root === "this" ? receiver : args[Number(root)]));
    const text = textTest(site.name, site.receiver, receiver, site.args[0], args[0]);
    if (text) return text;

    const owner = ts.isNewExpression(call) ? undefined : definitionOf(flow, callee);
    const body = owner && bodyOf(owner);
    const hasError = args.some((each) => each && "error" in each);
    if (body && ((isUsed && hasError) || responds(flow, owner))) {
      for (const [index, parameter] of parametersOf(owner).entries()) {
        const fallback = (): Known => (parameter.initializer ? this.#value(parameter.initializer) : ABSENT);
        this.bind(parameter, index < args.length ? args[index] : fallback());
      }
      return this.#deeper(() => this.body(body));
    }
    if (hasError && isUsed) this.#doubts++;
    const isGuard = !body && args[0] && "error" in args[0] && ts.isCallExpression(call) && isUsed;
    return (isGuard && this.#isInstance(args[0], call)) || { made: call };
  }

  #respond({ model }: Modelled, node: Node, receiver: Known, args: readonly Known[]): Known {
    const { response } = this.ending;
    const current = response ? (response.status === undefined ? undefined : { constant: response.status }) : ABSENT;
    const rootOf = (root: string, hasSteps: boolean): Known =>
      root === "this" ? (hasSteps ? receiver : current) : Number(root) < args.length ? args[Number(root)] : ABSENT;
    this.ending.response = { status: numberIn(choose(this.flow, model.responds!, rootOf)), node };
    return { members: new Map() };
  }
}
