/* Which errors are only signs of a bug? Their cure is not a handler, so they are no problems. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../program/node-memo.ts";
import { isInstalled } from "../../text/paths.ts";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { constantOf } from "../flow/lookup/constants.ts";
import { isThereToThrow } from "../flow/packages/inferred.ts";
import { valuesIn } from "../model/condition.ts";
import { isPlatformClass, withoutCheck } from "../model/error-type.ts";
import { textOfSource } from "../model/facts.ts";
import { isRaise, type Trace } from "../model/trace.ts";
import type { Thrown } from "../model/types.ts";
import { meets, STRINGS } from "../model/value-set.ts";
import { isFromVisitor } from "../outcomes/clients.ts";
import { resolvedSignature } from "../questions/declarations.ts";
import { originOf } from "../survey/paths.ts";
import { branchAt } from "../tree/branches.ts";
import { argumentsOf, contains, findAll, findAncestor, isCall, isFunction } from "../tree/nodes.ts";
import { lookUp } from "../tree/scopes.ts";

function isOfClass({ error }: Thrown, ...names: readonly string[]): boolean {
  return isPlatformClass(withoutCheck(error), ...names);
}

/**
 * Whether an error that was found in a package's code refuses a wrong use. The types rule most of those out, but they
 * say nothing of what a text holds.
 */
export function isMisuseOfPackage(flow: Flow, term: Thrown, steps: readonly Trace[], isFromClient = false): boolean {
  const last = steps.at(-1);
  const call = originOf(steps)?.node;
  const isSource = !!last && isRaise(last) && isInstalled(fileNameOf(last.node));
  if (!call || (last?.role !== "package" && !isSource)) return false;
  if (term.facts.cause === "world" || isThereToThrow(last!.node)) return false;
  if (isSource) return term.facts.cause === "own";
  if (term.error.isCheck) return true;
  // A package whose types do not declare the class of an error does not expect anybody to catch it.
  if (isOfClass(term, "Error")) return !isFromClient || !isGivenText(flow, call);
  if (isOfClass(term, "URIError", "SyntaxError") || (isFromClient && !isOfClass(term, "TypeError", "RangeError")))
    return false;
  // What a promise rejects with may be a server's answer.
  return !isGivenText(flow, call) && (isFromClient || !flow.valueOf(call).promise);
}

export function isGivenText(flow: Flow, call: Node): boolean {
  return (isCall(call) ? argumentsOf(call) : []).some(
    (each) => constantOf(each) === undefined && meets(valuesIn(new Evaluator(flow).typed(each)), STRINGS),
  );
}

export function isAssertion(flow: Flow, node: Node): boolean {
  const [signature] = (isCall(node) && flow.ask(resolvedSignature, node)) || [];
  return !!signature && isThereToThrow(signature);
}

/** `if (!point) throw new Error(...)` or an assertion, where neither I/O nor a visitor decides. */
export function isInvariant(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  const origin = originOf(steps);
  if (!origin || isFromVisitor(term)) return false;
  if (!isRaise(origin)) return isAssertion(flow, origin.node);
  const scope = findAncestor(origin.node, (node) => isFunction(node) || ts.isCatchClause(node));
  const branch = branchAt(origin.node);
  if (!scope || !isFunction(scope) || !branch || !contains(scope, branch.at)) return false;
  const isOfWorld = term.facts.cause === "world" && !isAboutBuild(flow, branch.test);
  return !isOfWorld && isOfClass(term, "Error", "TypeError", "RangeError");
}

/** `if (import.meta.env.DEV) throw`: a bundler has decided that before any user comes. */
function isAboutBuild(flow: Flow, test: Node): boolean {
  return new SourceFinder(flow)
    .of(test)
    .some((source) => /^(?:import\.meta|process)\.env\b/.test(textOfSource(source)));
}

const FOR_DEVELOPERS =
  /^(?:import\.meta\.env\.DEV|__DEV__|process\.env\.NODE_ENV(?:!==?.production.|===?.(?:development|test).))$/;
const FOR_USERS = /^(?:import\.meta\.env\.PROD|process\.env\.NODE_ENV===?.production.)$/;

/** Whether a test of the build keeps a `throw` from running in production. */
export function isForDevelopers(steps: readonly Trace[]): boolean {
  const origin = originOf(steps);
  for (let branch = origin && isRaise(origin) ? branchAt(origin.node) : undefined; branch; branch = branch.outer) {
    const mode = branch.kind === "truthy" ? FOR_DEVELOPERS : branch.kind === "falsy" ? FOR_USERS : undefined;
    if (mode?.test(branch.test.getText().replace(/\s/g, ""))) return true;
  }
  return false;
}

/** How many functions lie between the start of a path, or the last component on it, and its `throw`. */
export function distanceOf(steps: readonly Trace[]): number {
  const own = steps.slice(steps.findLastIndex(({ node }) => ts.isJsxOpeningLikeElement(node)) + 1);
  const calls = own.filter(({ node, role }) => role !== "implementation" && !isInstalled(fileNameOf(node)));
  return new Set(calls.map(({ node }) => findAncestor(node.parent, isFunction))).size - 1;
}

/** `server.on("error", (error) => { if (...) throw error; })` does what Node does without a listener, on purpose. */
export function throwsErrorEvent(steps: readonly Trace[]): boolean {
  const origin = originOf(steps)?.node;
  const thrown = origin && ts.isThrowStatement(origin) ? origin.expression : undefined;
  const [parameter] = thrown && ts.isIdentifier(thrown) ? lookUp(thrown) : [];
  const listener = parameter && ts.isParameterDeclaration(parameter) ? parameter.parent : undefined;
  const [event, given] = listener && isCall(listener.parent) ? argumentsOf(listener.parent) : [];
  if (!event || given !== listener || constantOf(event) !== "error") return false;
  return findAll(listener!, ts.isIfStatement).length > 0;
}
