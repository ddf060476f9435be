/* Does a client control the value that leads to an error? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { builtinName } from "../builtins/identify.ts";
import { definitionOf } from "../entries/definitions.ts";
import type { Course } from "../entries/exits.ts";
import { modelAt, modelOfDeclared } from "../flow/platform/models.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { operationText } from "../model/keys.ts";
import { lastStepOf, stepsOf, type Trace } from "../model/trace.ts";
import type { Operation, Parameter, Source, Thrown } from "../model/types.ts";
import { allErrorsOf, errorModels } from "../packs/pack.ts";
import { indexesAt, pathsIn } from "../packs/paths.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { branchAt } from "../tree/branches.ts";
import { argumentsOf, type Call, isCall, parametersOf, unwrap } from "../tree/nodes.ts";

/** The sources of the error's value that a client controls. */
export function clientSourcesOf(flow: Flow, course: Course | undefined, { error, facts, trace }: Thrown): Source[] {
  if (!course || facts.cause !== "input") return [];
  const isClients = (source: Source): boolean =>
    isGivenByFramework(course, source, trace) ||
    (!!source.parameter && isDecorated(flow, source.parameter)) ||
    source.steps.some((step) => givesClientValue(flow, step));
  return facts.from.filter(
    (source) => isClients(source) && (keepsContent(flow, source, !!error.isCheck) || isMissingRow(flow, source, trace)),
  );
}

/**
 * A validator gives the client's value back. A query that is given it gives a row, whose content is the project's, and
 * a function that nothing describes may have escaped it or hashed it. What any other has made passes a check.
 */
function keepsContent(flow: Flow, { through: [call, second] }: Source, isForCheck: boolean): boolean {
  if (!call || second || !isCall(call)) return !call;
  const model = modelAt(flow, call)?.model;
  const errors = errorModels(allErrorsOf(model));
  if (isForCheck && errors.every(({ check }) => check)) return false;
  if (errors.length > 0) return errors.every(({ cause, from }) => cause === "input" || from);
  return !!model && flow.ask(hasProperty("then"), call) === "no";
}

/** `if (!row) throw`: whether there is a row is up to whoever chose its key. A key from another row is the project's. */
function isMissingRow(flow: Flow, { through }: Source, trace: Trace | undefined): boolean {
  if (through.filter((call) => isCall(call) && !!flow.valueOf(call).promise).length > 1) return false;
  const origin = lastStepOf(trace);
  const branch = origin?.role === "throw" ? branchAt(origin.node) : undefined;
  if (branch?.kind !== "truthy") return false;
  const test = unwrap(branch.test);
  // Not a part of the row, as in `const { owner } = row`.
  const isResult = (node: Node): boolean => !ts.isAccessExpression(unwrap(node)) && isCall(definitionOf(flow, node));
  if (ts.isPrefixUnaryExpression(test)) return isResult(test.operand);
  return (
    ts.isBinaryExpression(test) &&
    isResult(test.left) &&
    /^===? ?(?:null|undefined)$/.test(test.operatorToken.getText() + test.right.getText())
  );
}

function isGivenByFramework(
  { layer: { registered, code } }: Course,
  { parameter, steps }: Source,
  trace: Trace | undefined,
): boolean {
  const { client } = registered.rule;
  if (!client || !parameter || !code.functions.some(({ declaration }) => declaration === parameter.owner)) return false;
  const paths = pathsIn(client).filter(
    (path) =>
      indexesAt(path.root, [...parametersOf(parameter.owner).keys()]).includes(parameter.index) &&
      path.steps.every((step, index) => steps[index] && operationText(steps[index]) === step),
  );
  // A client chooses the address of its request, and cannot make that an invalid one.
  const isAddress = paths.some((path) => path.steps.length === steps.length && path.steps.at(-1) === ".url");
  return paths.length > 0 && !(isAddress && parsesAddress(trace));
}

function parsesAddress(trace: Trace | undefined): boolean {
  const [call, builtin] = stepsOf(trace).slice(-2);
  return (
    builtin?.role === "builtin" && builtinName(builtin.node) === "URL" && argumentsOf(call!.node as Call).length === 1
  );
}

function isDecorated(flow: Flow, { owner, index }: Parameter): boolean {
  const modifiers: Node[] = [...(parametersOf(owner)[index]?.modifiers ?? [])];
  return modifiers.some(
    (each) => ts.isDecorator(each) && isCall(each.expression) && !!modelAt(flow, each.expression)?.model.client,
  );
}

/** `cookies()`, or a member that a pack names. */
export function givesClientValue(flow: Flow, step: Operation): boolean {
  const at = "at" in step ? step.at : undefined;
  if (!at || isCall(at)) return !!at && !!modelAt(flow, at)?.model.client;
  const declarations = flow.packs.hasOwn ? (declarationsOf(flow, at)?.declarations ?? []) : [];
  return declarations.some((each) => modelOfDeclared(flow, each, at)?.model.client);
}
