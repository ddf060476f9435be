/* Has a schema, or a framework's conversion, looked at a client's value before the code gets it? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../program/node-memo.ts";
import { isInstalled } from "../../text/paths.ts";
import { BOUNDS } from "../bounds.ts";
import { definitionOf } from "../entries/definitions.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { modelAt } from "../flow/platform/models.ts";
import { valuesIn } from "../model/condition.ts";
import type { Trace } from "../model/trace.ts";
import type { Operation, Source } from "../model/types.ts";
import { isSubset, meets, NULLISH, NUMBERS, STRINGS, unite } from "../model/value-set.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { originOf } from "../survey/paths.ts";
import { argumentsOf, bodyOf, calleeOf, isCall, receiverOf, unwrap } from "../tree/nodes.ts";

function readAt(step: Operation | undefined): Node | undefined {
  return step?.kind === "member" ? step.at : undefined;
}

/** An expression or a name with the type of a source's last member. */
function lastReadOf({ steps, picked }: Source): Node | undefined {
  const at = readAt(picked ?? steps.findLast(({ kind }) => kind === "member"));
  return at && ts.isBindingElement(at) ? at.name : at;
}

/** Whether a schema asks more of its value than a type does. That of one of its members says nothing of the others. */
function constrains(flow: Flow, expression: Node | undefined, depth = 0): boolean {
  const node = expression && depth < BOUNDS.partNesting ? definitionOf(flow, expression) : undefined;
  const inner = (each: Node | undefined): boolean => constrains(flow, each, depth + 1);
  if (node && ts.isArrayLiteralExpression(node)) return node.elements.every(inner);
  if (!node || !isCall(node)) return false;
  const maker = definitionOf(flow, calleeOf(node));
  if (bodyOf(maker)) return bodyFor(flow, maker)?.returns.some(inner) ?? false;
  return !!modelAt(flow, node)?.model.constrains || [receiverOf(calleeOf(node)), ...argumentsOf(node)].some(inner);
}

function isConstrainedAt(flow: Flow, step: Operation | undefined): boolean {
  const at = readAt(step);
  return ((at && declarationsOf(flow, at)?.declarations) ?? [])
    .filter(ts.isPropertyAssignment)
    .some(({ initializer }) => constrains(flow, initializer));
}

/** `new URL(input.site)`, where a schema says `site: z.url()`. Nor can a client send a `Date` that was not checked. */
export function isValidated(flow: Flow, source: Source): boolean {
  const { steps, picked, through } = source;
  const read = lastReadOf(source);
  if (read && flow.ask(hasProperty("toISOString"), read) === "yes") return true;
  const [parser] = through.filter(isCall);
  return (
    (picked ? [picked] : steps).some((step) => isConstrainedAt(flow, step)) ||
    (!!parser && constrains(flow, receiverOf(calleeOf(parser))))
  );
}

/** What arrives with the type of a number has been converted, and is no `NaN`. */
export function arrivesAsNumber(flow: Flow, source: Source): boolean {
  const read = lastReadOf(source);
  return !!read && isSubset(valuesIn(new Evaluator(flow).typed(read)), unite([NUMBERS, NULLISH]));
}

/** `Shape.parse(input.shape)`, where that has the type of an object already: it is parsed again for its defaults. */
export function isParsedAgain(flow: Flow, steps: readonly Trace[]): boolean {
  const call = steps.at(-1)?.role === "pack" ? originOf(steps)?.node : undefined;
  const [argument] = call && isCall(call) && modelAt(flow, call)?.model.runs ? argumentsOf(call).map(unwrap) : [];
  if (!argument || !ts.isPropertyAccessExpression(argument)) return false;
  const isOwn = declarationsOf(flow, argument)?.declarations.some((each) => !isInstalled(fileNameOf(each)));
  return !!isOwn && !meets(valuesIn(new Evaluator(flow).typed(argument)), STRINGS);
}
