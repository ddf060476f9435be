/* Which tests has a caught error passed on its way to one of its uses? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { uniqueBy } from "../../../text/collections.ts";
import { guardKey, joinAll, NO_EFFECT, NO_GUARD, rewrite, throwing } from "../../model/effect.ts";
import { descendsFrom } from "../../model/error-type.ts";
import type { Effect, Guard } from "../../model/types.ts";
import { errorsAt, testedType } from "../../questions/errors.ts";
import { isNever } from "../../questions/types.ts";
import { contains, kindTest, unwrap, type SignatureNode } from "../../tree/nodes.ts";
import { lookUp, referencesTo } from "../../tree/scopes.ts";
import { covers } from "../contracts/coverage.ts";
import type { Flow } from "../flow.ts";
import { applyGuard, combine } from "./guards.ts";

const isJump = kindTest(Kind.ReturnStatement, Kind.ThrowStatement, Kind.BreakStatement, Kind.ContinueStatement);
const MAX_GUARDS = 16;

/**
 * What is left of the errors in a variable at one of its uses.
 *
 * Tests for a class are followed here. TypeScript could only follow them once the variable has its type, which would
 * take a round for each link in a chain of rethrows, and it knows nothing of a callback's errors. Any other test is
 * left to TypeScript.
 */
export function narrowAt(flow: Flow, use: ts.Identifier, declaration: Node, effect: Effect): Effect {
  const { guards, hasOtherTests } = new Narrowing(flow, declaration).at(use);
  const guarded = joinAll(guards.map((guard) => applyGuard(effect, guard)));
  return hasOtherTests ? narrowByType(flow, use, declaration, guarded) : guarded;
}

function narrowByType(flow: Flow, use: Node, declaration: SignatureNode, effect: Effect): Effect {
  const before = flow.ask(errorsAt, declaration.name!);
  const after = flow.ask(errorsAt, use);
  return rewrite(effect, (entry) => {
    if (entry.kind !== "thrown") return undefined;
    if (!before || !after) return NO_EFFECT;
    const { error } = entry;
    // The variable does not have this error in its type, or not yet, so TypeScript's answer says nothing about it.
    if (!before.some(({ key }) => key === error.key) || after.some(({ key }) => key === error.key)) return undefined;
    const refinements = after.filter(
      (each) => !before.some(({ key }) => key === each.key) && covers(flow, error, each),
    );
    const isSameClass = error.kind === "class" && refinements.some((each) => descendsFrom(error, each));
    return isSameClass ? undefined : throwing(refinements, entry.trace);
  });
}

class Narrowing {
  hasOtherTests = false;

  constructor(
    readonly flow: Flow,
    readonly declaration: Node,
  ) {}

  at(use: Node): { guards: readonly Guard[]; hasOtherTests: boolean } {
    const path: Node[] = [];
    for (let node = use; !contains(node, this.declaration); node = node.parent) path.unshift(node);
    const guards = path.reduce((current, node) => this.#entering(node, current), [NO_GUARD] as readonly Guard[]);
    return { guards, hasOtherTests: this.hasOtherTests };
  }

  /** The guards that hold where a node starts, given those where its parent does. */
  #entering(node: Node, guards: readonly Guard[]): readonly Guard[] {
    const { parent } = node;
    if (ts.isIfStatement(parent) && node !== parent.expression)
      return this.#assuming(parent.expression, node === parent.thenStatement, guards);
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      return this.#assuming(parent.condition, node === parent.whenTrue, guards);
    if (ts.isBinaryExpression(parent) && node === parent.right && isAndOr(parent))
      return this.#assuming(parent.left, isAnd(parent), guards);
    if (ts.isCaseBlock(parent) || ts.isIterationStatement(parent, false)) this.#noteOtherTests(parent.parent);
    if (!ts.isBlock(parent) && !ts.isCaseOrDefaultClause(parent)) return guards;
    const earlier = parent.statements.filter(
      (statement) => statement.end <= node.pos && statement.pos >= this.declaration.end,
    );
    return earlier.reduce((current, statement) => this.#after(statement, current), guards);
  }

  #after(statement: Node | undefined, guards: readonly Guard[]): readonly Guard[] {
    if (!statement) return guards;
    if (isJump(statement)) return [];
    const node = statement as Node;
    const call = ts.isExpressionStatement(node) && ts.isCallExpression(node.expression) ? node.expression : undefined;
    if (call && this.flow.ask(isNever, call) !== false) return [];
    if (ts.isBlock(node)) return node.statements.reduce((current, each) => this.#after(each, current), guards);
    if (!ts.isIfStatement(node)) {
      this.#noteOtherTests(node);
      return guards;
    }
    const [yes, no] = [true, false].map((outcome) => this.#assuming(node.expression, outcome, guards));
    const [afterYes, afterNo] = [this.#after(node.thenStatement, yes!), this.#after(node.elseStatement, no!)];
    return afterYes === yes && afterNo === no ? guards : either(afterYes, afterNo, guards);
  }

  #assuming(condition: Node, outcome: boolean, guards: readonly Guard[]): readonly Guard[] {
    const test = unwrap(condition);
    if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken)
      return this.#assuming(test.operand, !outcome, guards);
    if (ts.isBinaryExpression(test) && isAndOr(test)) {
      const goesOn = isAnd(test);
      const viaRight = this.#assuming(test.right, outcome, this.#assuming(test.left, goesOn, guards));
      return outcome === goesOn ? viaRight : either(this.#assuming(test.left, outcome, guards), viaRight, guards);
    }
    const subject = this.#testedBy(test);
    const classes = subject && this.flow.ask(testedType, subject);
    if (subject && !classes) return [];
    const isExact = (each: NonNullable<typeof classes>[number]): boolean =>
      each.kind === "class" && (!ts.isCallExpression(test) || !each.hasTypeArguments);
    if (!classes?.length || !classes.every(isExact)) {
      this.#noteOtherTests(test);
      return guards;
    }
    const tests: Guard[] = outcome
      ? classes.map((only) => ({ only, unless: [] }))
      : [{ only: undefined, unless: classes }];
    return guards.flatMap((guard) => tests.flatMap((each) => combine(guard, each) ?? []));
  }

  /** The `C` of `e instanceof C`, or the call `isC(e)`. */
  #testedBy(test: Node): Node | undefined {
    const isVariable = (node: Node | undefined): boolean =>
      !!node && ts.isIdentifier(node) && lookUp(node).includes(this.declaration);
    if (ts.isCallExpression(test)) return isVariable(test.arguments[0]) ? test : undefined;
    const isInstanceof = ts.isBinaryExpression(test) && test.operatorToken.kind === Kind.InstanceOfKeyword;
    return isInstanceof && isVariable(unwrap(test.left)) ? test.right : undefined;
  }

  #noteOtherTests(node: Node): void {
    this.hasOtherTests ||= referencesTo(this.declaration, node).length > 0;
  }
}

function either(a: readonly Guard[], b: readonly Guard[], fallback: readonly Guard[]): readonly Guard[] {
  const guards = uniqueBy([...a, ...b], guardKey);
  return guards.length > MAX_GUARDS ? fallback : guards;
}

function isAnd({ operatorToken }: ts.BinaryExpression): boolean {
  return operatorToken.kind === Kind.AmpersandAmpersandToken;
}

function isAndOr(expression: ts.BinaryExpression): boolean {
  return isAnd(expression) || expression.operatorToken.kind === Kind.BarBarToken;
}
