/* An error that is lost in a browser ends nothing. For which is the console the right place? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { builtinName } from "../builtins/identify.ts";
import { BOUNDS } from "../bounds.ts";
import type { Flow } from "../flow/flow.ts";
import { writtenArguments } from "../flow/calls/arguments.ts";
import { isThereToThrow } from "../flow/packages/inferred.ts";
import { callbacksIn } from "../flow/platform/callbacks.ts";
import { modelAt } from "../flow/platform/models.ts";
import { textOfSource } from "../model/facts.ts";
import type { Trace } from "../model/trace.ts";
import type { Source, Thrown } from "../model/types.ts";
import { isFromVisitor } from "../outcomes/clients.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { originOf } from "../survey/paths.ts";
import { branchAt } from "../tree/branches.ts";
import { argumentsOf, contains, findAll, findAncestor, isCall, isFunction, textOf, unwrap } from "../tree/nodes.ts";
import { distanceOf, isGivenText, isInvariant } from "./bugs.ts";

export function isForTheConsole(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  return (
    isRemoteInvariant(flow, term, steps) ||
    parsesOwnText(term, steps) ||
    refusesSetup(flow, term, steps) ||
    readsLocalFile(steps) ||
    isCancellation(flow, steps) ||
    steps.some(({ node }) => isRethrownAfterNotice(node) || informsCallback(flow, node))
  );
}

/** Whether an invariant guards the workings of other code than that of the callback which reaches it. */
function isRemoteInvariant(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  if (!isInvariant(flow, term, steps)) return false;
  // Close by, a test of some text may be of what the user has just entered.
  const { node, role } = originOf(steps)!;
  const isAboutText =
    term.facts.cause === "input" &&
    role === "throw" &&
    !isThereToThrow(findAncestor(node, isFunction)!) &&
    findAll(branchAt(node)!.test, ts.isIdentifier).some((name) => flow.ask(hasProperty("charAt"), name) === "yes");
  return distanceOf(steps) > (isAboutText ? BOUNDS.invariantDistance : 0);
}

/** Whether a parser is given only what the program has made of constants, imports and settings, or put on an element. */
function parsesOwnText(term: Thrown, steps: readonly Trace[]): boolean {
  const { cause, from } = term.facts;
  const isSetting = ({ name, steps: path }: Source): boolean =>
    !!name && name.text !== "this" && path.every(({ kind }) => kind === "member");
  const isOnElement = (source: Source): boolean => /\.dataset\b/.test(textOfSource(source));
  const isParser = /^(?:builtin|package)$/.test(steps.at(-1)?.role ?? "") && cause === "input";
  return isParser && from.every((source) => isSetting(source) || isOnElement(source)) && !isFromVisitor(term);
}

/** A package that fails at once in a browser has had no I/O, so unless it is given text, it refuses how it is set up. */
function refusesSetup(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  const call = steps.at(-1)?.role === "package" ? originOf(steps)?.node : undefined;
  return !!call && !flow.valueOf(call).promise && (term.facts.cause !== "input" || !isGivenText(flow, call));
}

/** That fails only if the file has changed since the user chose it. */
function readsLocalFile(steps: readonly Trace[]): boolean {
  const last = steps.at(-1);
  return last?.role === "builtin" && builtinName(last.node).startsWith("Blob.");
}

/** The platform's way to say that work was called off is an error with the name `AbortError`. */
function isCancellation(flow: Flow, steps: readonly Trace[]): boolean {
  const origin = originOf(steps)?.node;
  const [made] = origin ? findAll(origin, ts.isNewExpression, isFunction) : [];
  const classes = made && isCall(made) ? [...flow.valueOf((made as ts.NewExpression).expression).shapes.values()] : [];
  const own = classes.flatMap((shape) => (shape.kind === "closure" ? shape.declaration : []));
  const isName = (node: Node): boolean => ts.isStringLiteral(node) && textOf(node) === "AbortError";
  return [...(made ? [made] : []), ...own].some((code) => findAll(code, isName).length > 0);
}

/** `catch (error) { toast("Not saved"); throw error; }` */
function isRethrownAfterNotice(node: Node): boolean {
  const block = ts.isThrowStatement(node) ? node.parent : undefined;
  const isNotice = (statement: Node): boolean =>
    ts.isExpressionStatement(statement) &&
    isCall(unwrap(statement.expression)) &&
    !statement.getText().startsWith("console.") &&
    findAll(statement, ts.isStringLiteralLikeNode).length > 0;
  return !!block && ts.isBlock(block) && ts.isCatchClause(block.parent) && block.statements.some(isNotice);
}

/** Whether a call is given a callback that is shown its errors, or a node lies in the options of such a call. */
function informsCallback(flow: Flow, node: Node): boolean {
  const isGivenNode = (each: Node): boolean =>
    isCall(each) && argumentsOf(each).some((given) => ts.isObjectLiteralExpression(given) && contains(given, node));
  return [node, findAncestor(node, isGivenNode)].some((call) => {
    const paths = call && isCall(call) ? modelAt(flow, call)?.model.informs : undefined;
    return !!paths && isCall(call!) && callbacksIn(flow, writtenArguments(flow, call), paths).length > 0;
  });
}
