/* The entry points that the platform calls: timers, listeners and the top level of a module. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectAt, forAnyArguments } from "../flow/bodies/sites.ts";
import { writtenArguments } from "../flow/calls/arguments.ts";
import { uncovered } from "../flow/contracts/coverage.ts";
import { listensToProject } from "../flow/dispatch/emitters.ts";
import type { Flow } from "../flow/flow.ts";
import { knownCall } from "../flow/platform/builtin-call.ts";
import { closuresCalledBy, rejectionsVoidedAt, reportableUncatchablesIn } from "../flow/uncatchable/uncatchable.ts";
import { joinAll } from "../model/effect.ts";
import { functionsIn } from "../model/functions.ts";
import { mergeAll } from "../model/value.ts";
import { argumentsOf, calleeOf, methodNameOf, textOf, type Call } from "../tree/nodes.ts";
import type { Body } from "../tree/outline.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { exitsOf, type EntryPoint, type Exit } from "./exits.ts";
import { writtenText } from "./text.ts";

/** Timers and listeners. */
export function callbacksAt(flow: Flow, call: Call): EntryPoint[] {
  if (argumentsOf(call).every((argument) => isPlainData(argument))) return [];
  const args = writtenArguments(flow, call);
  const known = closuresCalledBy(flow, call)
    .map((callee) => knownCall(flow, callee, args))
    .find((each) => each?.model?.calls?.when === "later");
  const value = mergeAll(known?.callbacks.map((each) => each.value) ?? []);
  if (!known || functionsIn(value).length === 0) return [];
  const callee = methodNameOf(call) ?? textOf(calleeOf(call)) ?? "callback";
  const event = writtenText(flow, argumentsOf(call)[0]);
  const name = event === undefined || /^\d/.test(event) ? callee : `${callee}("${event}")`;
  // A listener of the project's own emitter throws at whoever emits.
  const isLost = (channel: "throws" | "rejects"): boolean => channel === "rejects" || !listensToProject(flow, call);
  const exits = exitsOf(flow, value, "caller", known.uncaughtChannels.filter(isLost));
  return [{ kind: "callback", node: call, name, exits }];
}

/** A module counts if loading it can fail, or runs a statement for its effect. */
export function topLevelOf(flow: Flow, body: Body, file: ts.SourceFile): EntryPoint[] {
  const effect = joinAll(body.sites.map((site) => forAnyArguments(flow, site.node, effectAt(flow, site))));
  const acts = (statement: Node): boolean =>
    ts.isExpressionStatement(statement)
      ? !ts.isStringLiteral(statement.expression) && !ts.isBinaryExpression(statement.expression)
      : ts.isTryStatement(statement) || ts.isIfStatement(statement) || ts.isForOfStatement(statement);
  const dropped = reportableUncatchablesIn(flow, body).filter(({ kind }) => kind !== "callback");
  const node = file.statements.find(acts) ?? uncovered(flow, effect)[0]?.trace?.node;
  const voided = body.voided.map((each) => ({ channel: "rejects" as const, effect: rejectionsVoidedAt(flow, each) }));
  const exits = [{ channel: "throws" as const, effect }, ...dropped, ...voided].map(({ channel, effect }): Exit => ({
    channel,
    receiver: "nobody",
    effect,
  }));
  return node ? [{ kind: "module", node: node.getSourceFile() === file ? node : file.statements[0]!, exits }] : [];
}
