/* Does a handler get what it is there for? It may test for the wrong class, or do nothing. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../program/node-memo.ts";
import { isInstalled } from "../../text/paths.ts";
import { literalsAt } from "../entries/parts.ts";
import { uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { instanceTest } from "../flow/handlers/tested-classes.ts";
import { descendsFrom } from "../model/error-type.ts";
import { literalsOf } from "../model/facts.ts";
import { isRaise, lastStepOf, type Trace } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import { isOfProject } from "../outcomes/errors.ts";
import { isInstanceTest } from "../rules/catches.ts";
import type { Handler } from "../survey/handlers.ts";
import { branchAt } from "../tree/branches.ts";
import {
  argumentsOf,
  bodyOf,
  calleeOf,
  contains,
  findAll,
  findAncestor,
  isFunction,
  memberNameOf,
  nameOf,
  parametersOf,
  receiverOf,
  unwrap,
  type Call,
} from "../tree/nodes.ts";
import { catchVariableOf, lookUp, referencesTo } from "../tree/scopes.ts";
import { problemIf, type LocalProblem } from "./problem.ts";

export function problemsOfHandler(flow: Flow, { node, effect }: Handler): LocalProblem[] {
  const [variable, code] = ts.isCatchClause(node)
    ? [catchVariableOf(node)?.declaration, node.block]
    : [isFunction(node) ? parametersOf(node)[0] : undefined, bodyOf(node)];
  const arriving = code ? uncovered(flow, effect) : [];
  if (arriving.length === 0) return [];
  if (isEmpty(code!, variable)) return problemIf("swallowed", node, arriving.filter(isOwn), !isFunction(node));
  return variable ? wrongClassTests(flow, variable, code!, arriving) : [];
}

/** `download.catch(() => {}); await download;` only keeps a rejection from being reported before it is awaited. */
export function isOnKeptPromise(call: Call): boolean {
  const [receiver, [handler]] = [receiverOf(calleeOf(call)), argumentsOf(call)];
  const code = handler && ts.isExpressionStatement(call.parent) ? bodyOf(handler) : undefined;
  const [variable] = code && isEmpty(code, undefined) && receiver && ts.isIdentifier(receiver) ? lookUp(receiver) : [];
  return !!variable && referencesTo(variable, variable.getSourceFile()).some(({ pos }) => pos >= call.end);
}

/** A comment says that it is meant. Lowering may have put the variable's declaration in the block. */
function isEmpty(code: Node, variable: Node | undefined): boolean {
  if (!ts.isBlock(code) || /\/[/*]/.test(code.getText())) return false;
  return code.statements.every((statement) => statement === variable?.parent.parent);
}

/** Some packages are installed as TypeScript, and their `throw` is then read like the project's. */
function isOwn(term: Thrown): boolean {
  const start = lastStepOf(term.trace);
  return isOfProject(term) || (!!start && isRaise(start) && !isInstalled(fileNameOf(start.node)));
}

/**
 * `if (toAppError(error).code === "NOT_FOUND") return null; throw error;`: a handler that looks for a literal which the
 * error keeps has tested for it, although the checker cannot tell that the test passes.
 */
export function isNamedByHandler(flow: Flow, { facts }: Thrown, steps: readonly Trace[]): boolean {
  const literals = literalsOf(facts);
  const isKept = (member: Node, literal: Node): boolean => {
    const kept = ts.isAccessExpression(member) ? literals.get(memberNameOf(member) ?? "") : undefined;
    const compared = kept?.length === 1 ? literalsAt(flow, literal) : undefined;
    return compared?.length === 1 && compared[0] === kept![0];
  };
  const namesIt = (node: Node): boolean =>
    ts.isBinaryExpression(node) && /^===?$/.test(node.operatorToken.getText()) && isKept(unwrap(node.left), node.right);
  const isLeftBefore = (rethrow: Node): boolean => {
    const handler = findAncestor(rethrow, (node) => isFunction(node) || ts.isCatchClause(node));
    for (let branch = branchAt(rethrow); handler && branch && contains(handler, branch.at); branch = branch.outer)
      if (branch.kind === "falsy" && findAll(branch.test, namesIt).length > 0) return true;
    return false;
  };
  return steps.slice(0, -1).some(({ node }) => ts.isThrowStatement(node) && isLeftBefore(node));
}

/** `error instanceof NotFound`, where the `NotFound` that arrives is another module's, and no test is for that one. */
export function wrongClassTests(flow: Flow, variable: Node, code: Node, arriving: readonly Thrown[]): LocalProblem[] {
  const tests = (nameOf(variable) ? referencesTo(variable, code) : [])
    .map(({ parent }) => parent)
    .filter(isInstanceTest)
    .flatMap((test) => (instanceTest(flow, test.right)?.passing ?? []).map((tested) => ({ test, tested })))
    // Node's types and the DOM's declare some classes twice.
    .filter(({ tested }) => !tested.lineage[0]!.key.startsWith(":"));
  return tests.flatMap(({ test, tested }) => {
    const namesakes = tests.filter((other) => other.tested.lineage[0]!.name === tested.lineage[0]!.name);
    const missed = arriving.filter(
      ({ error }) =>
        error.lineage.some(({ name }) => name === tested.lineage[0]!.name) &&
        !namesakes.some((other) => descendsFrom(error, other.tested)),
    );
    return problemIf("wrongClass", test, missed, true);
  });
}
