/* Does a client control the value that leads to an error? */

import { builtinName } from "../builtins/identify.ts";
import type { Course } from "../entries/exits.ts";
import { modelAt, modelOfDeclared } from "../flow/platform/models.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { isPlatformClass, type ErrorType } from "../model/error-type.ts";
import { textOfSource } from "../model/facts.ts";
import { operationText } from "../model/keys.ts";
import { stepsOf, type Trace } from "../model/trace.ts";
import type { Operation, Source, Thrown } from "../model/types.ts";
import { allErrorsOf, errorModels, type Paths } from "../packs/pack.ts";
import { indexesAt, pathsIn, type Path } from "../packs/paths.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { argumentsOf, type Call, decoratorsOf, isCall, parametersOf } from "../tree/nodes.ts";
import { decidesPresence } from "./presence.ts";

/** The sources of the error's value that a client controls. */
export function clientSourcesOf(flow: Flow, course: Course | undefined, { error, facts, trace }: Thrown): Source[] {
  if (!course || facts.cause !== "input") return [];
  const isClients = (source: Source): boolean =>
    isGivenByFramework(course, source, error, trace) || isDecorated(flow, source) || givesClientValue(flow, source);
  return facts.from.filter(
    (source) =>
      isClients(source) && (keepsContent(flow, source, !!error.isCheck) || decidesPresence(flow, source, trace)),
  );
}

/** What a visitor puts in the address, and what an earlier visit has stored. */
const VISITORS_DATA =
  /^(?:(?:window|globalThis|self)\.)?(?:localStorage|sessionStorage|location\b(?!\.origin)|document\.(?:cookie|location|referrer|URL))\b/;

export function isVisitorsData(source: Source): boolean {
  return VISITORS_DATA.test(textOfSource(source));
}

export function isFromVisitor({ facts }: Thrown): boolean {
  return facts.cause === "input" && facts.from.some(isVisitorsData);
}

/** Only a visitor's address can hold a value so unusual as to fail a check. What is stored, the program has written. */
export function isFromAddress({ facts }: Thrown): boolean {
  return facts.from.some((source) => /^(?:\w+\.)?location\.(?:hash|search|href)\b/.test(textOfSource(source)));
}

/**
 * A validator gives the client's value back. A query that is given it gives a row, whose content is the project's, and
 * a function that nothing describes may have escaped it or hashed it. What any other has made passes a check.
 */
function keepsContent(flow: Flow, { through: [call, second] }: Source, isForCheck: boolean): boolean {
  if (!call || second || !isCall(call)) return !call;
  const model = modelAt(flow, call)?.model;
  if (model?.converts) return true;
  const errors = errorModels(allErrorsOf(model));
  if (isForCheck && errors.every(({ check }) => check)) return false;
  if (errors.length > 0) return errors.every(({ cause, from }) => cause === "input" || (from && cause !== "world"));
  return !!model && flow.ask(hasProperty("then"), call) === "no";
}

function isGivenByFramework(
  { layer: { registered, code } }: Course,
  { parameter, steps }: Source,
  error: ErrorType,
  trace: Trace | undefined,
): boolean {
  const { client, encoded } = registered.rule;
  if (isPlatformClass(error, "URIError") && isWithin(encoded, steps)) return false;
  if (!client || !parameter || !code.functions.some(({ declaration }) => declaration === parameter.owner)) return false;
  const paths = pathsIn(client).filter(
    (path) =>
      indexesAt(path.root, [...parametersOf(parameter.owner).keys()]).includes(parameter.index) &&
      startsWith(steps, path),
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

/** Whether a pack's `client`, such as `$result.{query,body}`, takes in what some steps lead to. */
function isWithin(client: Paths | undefined, steps: readonly Operation[]): boolean {
  return client !== undefined && pathsIn(client).some((path) => startsWith(steps, path));
}

function startsWith(steps: readonly Operation[], path: Path): boolean {
  return path.steps.every((step, index) => steps[index] && operationText(steps[index]) === step);
}

function isDecorated(flow: Flow, { parameter, steps }: Source): boolean {
  const declaration = parameter && parametersOf(parameter.owner)[parameter.index];
  return decoratorsOf(declaration).some((call) => isWithin(modelAt(flow, call)?.model.client, steps));
}

/** Whether it is read from `cookies()`, or from a member that a pack names. */
export function givesClientValue(flow: Flow, { steps }: Source): boolean {
  return steps.some((step, index) => {
    const at = "at" in step ? step.at : undefined;
    if (!at) return false;
    const declarations = flow.packs.hasOwn && !isCall(at) ? (declarationsOf(flow, at)?.declarations ?? []) : [];
    const models = isCall(at) ? [modelAt(flow, at)] : declarations.map((each) => modelOfDeclared(flow, each, at));
    return models.some((modelled) => isWithin(modelled?.model.client, steps.slice(index + 1)));
  });
}
