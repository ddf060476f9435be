/* Has a schema, or a framework's conversion, looked at a client's value before the code gets it? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { fileNameOf } from "../../program/node-memo.ts";
import { isInstalled } from "../../text/paths.ts";
import { BOUNDS } from "../bounds.ts";
import { codeOf } from "../entries/code.ts";
import { definitionOf } from "../entries/definitions.ts";
import type { Course } from "../entries/exits.ts";
import type { Part } from "../entries/parts.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { Evaluator } from "../flow/conditions/evaluate.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { modelAt } from "../flow/platform/models.ts";
import { valuesIn } from "../model/condition.ts";
import { operationText } from "../model/keys.ts";
import type { Trace } from "../model/trace.ts";
import type { Closure, Operation, Source } from "../model/types.ts";
import { isSubset, meets, NULLISH, NUMBERS, STRINGS, unite } from "../model/value-set.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { originOf } from "../survey/paths.ts";
import {
  argumentsOf,
  bodyOf,
  calleeOf,
  decoratorsOf,
  findAncestor,
  isCall,
  isFunction,
  parametersOf,
  receiverOf,
  unwrap,
} from "../tree/nodes.ts";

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
  return ((at && declarationsOf(flow, at)?.declarations) ?? []).some((member) =>
    ts.isPropertyAssignment(member)
      ? constrains(flow, member.initializer)
      : decoratorsOf(member).some((call) => modelAt(flow, call)?.model.constrains),
  );
}

/** Whether a value has been handed to something before its handler gets it: in the route's own middleware, or to a pipe. */
export function isScreened(flow: Flow, { layer, end }: Course, { parameter, steps }: Source): boolean {
  if (!parameter) return false;
  const pipes = decoratorsOf(parametersOf(parameter.owner)[parameter.index]).flatMap(argumentsOf);
  if (pipes.some((each) => !ts.isStringLiteralLikeNode(each))) return true;
  const path = steps.map(operationText);
  const isPartOfPath = (given: Source): boolean =>
    given.parameter?.index === parameter.index &&
    given.steps.length > 0 &&
    given.steps.every((step, index) => operationText(step) === path[index] || operationText(step) === "[]");
  const handsOn = ({ declaration }: Closure): boolean =>
    (bodyOf(declaration) ? bodyFor(flow, declaration)!.calls : [])
      .flatMap(argumentsOf)
      .some((argument) => new SourceFinder(flow).of(argument).some(isPartOfPath));
  const before = layer.registered === end && end.rule.as === "route" ? end.parts.slice(0, -1) : [];
  // A package's middleware on one route, without a pack, is mostly a validator.
  const isUnknown = ({ node }: Part): boolean => isCall(node) && !modelAt(flow, node)?.installed;
  return before.some((part) => {
    const functions = codeOf(flow, part).functions.filter(({ declaration }) => declaration !== parameter.owner);
    return functions.length > 0 ? functions.some(handsOn) : isUnknown(part);
  });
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

/** `z.url().transform((text) => new URL(text))`: a schema's callback gets what the schema before it has passed. */
export function followsConstraint(flow: Flow, origin: Node): boolean {
  const holder = findAncestor(origin, isFunction)?.parent;
  const isKept = !!holder && isCall(holder) && modelAt(flow, holder)?.model.calls?.when === "kept";
  return isKept && constrains(flow, receiverOf(calleeOf(holder)));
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
