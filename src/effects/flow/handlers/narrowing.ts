/* Which errors can a variable still hold at one of its uses? It follows the branches that lead there. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { afterClassTest, casesOf, effectOfCases, either, type Cases } from "./cases.ts";
import type { Effect } from "../../model/types.ts";
import type { Flow } from "../flow.ts";
import { assuming, assumingEqual, isSubject, type Subject } from "./conditions.ts";
import {
  bodyOf,
  contains,
  findAll,
  findAncestor,
  isAmbient,
  isAsync,
  isFunction,
  isGenerator,
  isJump,
  isTypeSignature,
  parametersOf,
  unwrap,
} from "../../tree/nodes.ts";
import { isNever } from "../../questions/types.ts";
import { isReassigned, writesTo } from "../lookup/writes.ts";
import { onlyShapeOf } from "../../model/value.ts";
import { predicateTest } from "./tested-classes.ts";

/** What is left of the errors in a variable at one of its uses. */
export function narrowAt(flow: Flow, use: Node, declaration: Node, effect: Effect): Effect {
  if (effect.size === 0) return effect;
  const scope = findAncestor(use, (node) => contains(node, declaration))!;
  const cases = casesOf(effect);
  const narrowed = new Narrowing(flow, declaration, cases).at(use, scope, cases);
  return narrowed === cases ? effect : effectOfCases(narrowed);
}

class Narrowing implements Subject {
  readonly #writes: readonly Node[];

  constructor(
    readonly flow: Flow,
    readonly declaration: Node,
    /** What the variable can hold before any test, and so again after an assignment. */
    readonly initial: Cases,
    readonly given: ReadonlyMap<Node, Node> = new Map(),
    readonly depth: number = 0,
  ) {
    this.#writes = writesTo(flow, declaration).flatMap(({ node, isElement }) => (isElement ? [] : node));
  }

  /** The cases where a node starts, given those where one of its ancestors does. */
  at(node: Node, ancestor: Node, cases: Cases): Cases {
    const path: Node[] = [];
    for (let step = node; step !== ancestor; step = step.parent) path.push(step);
    return path.reduceRight((current, step) => this.#entering(step, current), cases);
  }

  afterCall(call: ts.CallExpression, outcome: boolean | undefined, cases: Cases): Cases {
    const { flow } = this;
    const callee = flow.valueOf(call.expression);
    if (callee.shapes.size === 0) return flow.isWaiting ? [] : cases;
    const shape = onlyShapeOf(callee);
    const guard = shape?.kind === "closure" ? shape.declaration : undefined;
    if (guard && bodyOf(guard)) return this.#through(guard, call, outcome, cases);
    // A guard that is a parameter, or one of several, may be any function of its type.
    const isDeclared = guard ? !isTypeSignature(guard) || isAmbient(guard) : shape?.kind === "opaque";
    return isDeclared && outcome !== undefined && isSubject(this, call.arguments[0]!)
      ? afterClassTest(cases, predicateTest(flow, call), outcome)
      : cases;
  }

  /** The cases in which a function that is given the variable returns, with a value of the outcome if there is one. */
  #through(guard: Node, call: ts.CallExpression, outcome: boolean | undefined, cases: Cases): Cases {
    const { flow } = this;
    const parameters = parametersOf(guard);
    const parameter = parameters[call.arguments.findIndex((each) => isSubject(this, each))];
    const isPlain = !isAsync(guard) && !isGenerator(guard) && !call.arguments.some(ts.isSpreadElement);
    if (
      !parameter ||
      parameter.dotDotDotToken ||
      !isPlain ||
      isReassigned(flow, parameter) ||
      this.depth >= BOUNDS.guardDepth
    )
      return cases;
    const given = new Map(this.given);
    parameters.forEach((each, index) => {
      const argument = call.arguments[index];
      if (argument && each !== parameter && !isReassigned(flow, each)) given.set(each, argument);
    });
    const inner = new Narrowing(flow, parameter, cases, given, this.depth + 1);
    const returning = (value: Node | undefined, reaching: Cases): Cases =>
      outcome === undefined ? reaching : value ? assuming(inner, value, outcome, reaching) : outcome ? [] : reaching;
    const body = bodyOf(guard)!;
    if (!ts.isBlock(body)) return returning(body, cases);
    const returns = findAll(body, ts.isReturnStatement, isFunction) as ts.ReturnStatement[];
    const exits = returns.map((each) => returning(each.expression, inner.at(each, body, cases)));
    return bounded(either(...exits, returning(undefined, inner.#after(body, cases))), cases);
  }

  #assigns(node: Node): boolean {
    return this.#writes.some((write) => contains(node, write));
  }

  #assuming(condition: Node, outcome: boolean, cases: Cases): Cases {
    return this.#assigns(condition) ? this.initial : assuming(this, condition, outcome, cases);
  }

  #entering(node: Node, cases: Cases): Cases {
    const { parent } = node;
    if (ts.isIfStatement(parent) && node !== parent.expression)
      return this.#assuming(parent.expression, node === parent.thenStatement, cases);
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      return this.#assuming(parent.condition, node === parent.whenTrue, cases);
    if (ts.isBinaryExpression(parent) && node === parent.right) {
      const { kind } = parent.operatorToken;
      if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken)
        return this.#assuming(parent.left, kind === Kind.AmpersandAmpersandToken, cases);
    }
    if (ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent) || ts.isSourceFile(parent)) {
      const earlier = parent.statements.filter(({ pos, end }) => end <= node.pos && pos >= this.declaration.end);
      return this.#afterAll(earlier, cases);
    }
    if (this.#assigns(parent) || (this.#writes.length > 0 && isFunction(parent))) return this.initial;
    return ts.isCaseBlock(parent) ? this.#throughSwitch(parent, cases).entries.get(node)! : cases;
  }

  #afterAll(statements: readonly Node[], cases: Cases): Cases {
    return statements.reduce((current, each) => this.#after(each, current), cases);
  }

  /** The cases in which a statement comes to its end. */
  #after(statement: Node | undefined, cases: Cases): Cases {
    if (!statement) return cases;
    if (this.#assigns(statement)) return this.initial;
    if (cases.length === 0 || isJump(statement)) return [];
    if (ts.isBlock(statement)) return this.#afterAll(statement.statements, cases);
    if (ts.isSwitchStatement(statement)) return bounded(this.#afterSwitch(statement.caseBlock, cases), cases);
    if (ts.isTryStatement(statement)) {
      const handled = statement.catchClause ? this.#after(statement.catchClause.block, cases) : [];
      return this.#after(statement.finallyBlock, either(this.#after(statement.tryBlock, cases), handled));
    }
    if (ts.isIfStatement(statement)) {
      const [yes, no] = [true, false].map((outcome) => assuming(this, statement.expression, outcome, cases));
      const [afterYes, afterNo] = [
        this.#after(statement.thenStatement, yes!),
        this.#after(statement.elseStatement, no!),
      ];
      return afterYes === yes && afterNo === no ? cases : bounded(either(afterYes, afterNo), cases);
    }
    const call = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
    if (!call || !ts.isCallExpression(call)) return cases;
    if (this.flow.ask(isNever, call) !== false) return [];
    return call.arguments.some((each) => isSubject(this, each)) ? this.afterCall(call, undefined, cases) : cases;
  }

  /** The cases at the start of each clause, and those that leave without a `break`. */
  #throughSwitch({ parent, clauses }: ts.CaseBlock, cases: Cases): { entries: Map<Node, Cases>; rest: Cases } {
    const tested = (parent as ts.SwitchStatement).expression;
    const entries = new Map<Node, Cases>();
    let unmatched = cases;
    for (const clause of clauses.filter(ts.isCaseClause)) {
      entries.set(clause, assumingEqual(this, tested, clause.expression, true, unmatched));
      unmatched = assumingEqual(this, tested, clause.expression, false, unmatched);
    }
    let falling: Cases = [];
    for (const clause of clauses) {
      entries.set(clause, either(entries.get(clause) ?? unmatched, falling));
      falling = this.#afterAll(clause.statements, entries.get(clause)!);
    }
    return { entries, rest: clauses.some(ts.isDefaultClause) ? falling : either(falling, unmatched) };
  }

  #afterSwitch(block: ts.CaseBlock, cases: Cases): Cases {
    const { entries, rest } = this.#throughSwitch(block, cases);
    const takesBreaks = (node: Node): boolean =>
      isFunction(node) || ts.isSwitchStatement(node) || ts.isIterationStatement(node, false);
    const broken = [...entries].flatMap(([clause, entering]) =>
      findAll(clause, ts.isBreakStatement, takesBreaks).map((jump) => this.at(jump, clause, entering)),
    );
    return either(rest, ...broken);
  }
}

function bounded(cases: Cases, before: Cases): Cases {
  return cases.length > before.length + BOUNDS.casesPerBranch ? before : cases;
}
