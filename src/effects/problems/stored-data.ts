/* A row that names a missing row, or that holds what does not parse, is damaged data. A 500 is the right answer to that. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { definitionOf } from "../entries/definitions.ts";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import type { Flow } from "../flow/flow.ts";
import { modelAt } from "../flow/platform/models.ts";
import { valuesIn } from "../model/condition.ts";
import { NO_EFFECT, thrownIn } from "../model/effect.ts";
import { isRaise, lastStepOf, type Trace } from "../model/trace.ts";
import type { Source } from "../model/types.ts";
import { BOOLEANS, meets } from "../model/value-set.ts";
import { givesClientValue } from "../outcomes/clients.ts";
import { errorModels } from "../packs/pack.ts";
import { originOf } from "../survey/paths.ts";
import { branchAt } from "../tree/branches.ts";
import { argumentsOf, contains, isCall, receiverOf, unwrap, type Call } from "../tree/nodes.ts";
import { sourcesAlong } from "./path-sources.ts";

/**
 * `if (!(await findTeam(order.teamId))) throw`: whether a failed look-up has its key from a row, and no part from a
 * client. Where no client is known to control the error, all that a function with a query returns counts as a row.
 */
export function distrustsStoredData(flow: Flow, steps: readonly Trace[], isFromClient: boolean): boolean {
  const origin = originOf(steps);
  const lookUp = origin && isRaise(origin) ? failedLookUpAt(flow, origin.node) : undefined;
  const givesRow = (call: Call): boolean => isQuery(flow, call) || (!isFromClient && makesQuery(flow, call));
  const isFromRow = ({ steps: path, through }: Source): boolean =>
    [...through, ...path.flatMap((step) => (step.kind === "call" && step.at) || [])].filter(isCall).some(givesRow);
  const given = lookUp ? sourcesAlong(flow, steps, argumentsOf(lookUp), givesRow) : [];
  const others = given.filter((source) => !isFromRow(source));
  const mayBeClients = (source: Source): boolean =>
    !source.name || source.name.text === "this" || givesClientValue(flow, source);
  return others.length < given.length && !others.some(mayBeClients);
}

/** The call behind `if (!found) throw` or `if (!parsed.success) throw`. A predicate may well refuse a sound row. */
function failedLookUpAt(flow: Flow, site: Node): Call | undefined {
  const branch = branchAt(site);
  const test = branch?.kind === "truthy" && contains(branch.at, site) ? unwrap(branch.test) : undefined;
  if (!test || !ts.isPrefixUnaryExpression(test)) return undefined;
  const tested = unwrap(test.operand);
  const owner = receiverOf(tested);
  const call = definitionOf(flow, owner ?? tested);
  if (!isCall(call)) return undefined;
  const isLookUp = owner
    ? modelAt(flow, call)?.model.runs
    : !meets(valuesIn(new Evaluator(flow).typed(tested)), BOOLEANS);
  return isLookUp ? call : undefined;
}

function makesQuery(flow: Flow, call: Call): boolean {
  const rejections = thrownIn(flow.valueOf(call).promise?.effect ?? NO_EFFECT);
  return rejections.some(({ facts, trace }) => facts.cause === "world" && lastStepOf(trace)?.role === "pack");
}

/** A package's function that can fail for the world's sake. */
export function isQuery(flow: Flow, call: Call): boolean {
  const { model, installed } = modelAt(flow, call) ?? {};
  return !!installed && errorModels(model?.rejects ?? []).some(({ cause = "world" }) => cause === "world");
}
