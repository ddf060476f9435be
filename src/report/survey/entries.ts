/* The entry points of a file: what a framework or the event loop calls, and the top level. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectAt, forAnyArguments } from "../../effects/flow/bodies/sites.ts";
import { writtenArguments } from "../../effects/flow/calls/arguments.ts";
import { uncovered } from "../../effects/flow/contracts/coverage.ts";
import type { Flow } from "../../effects/flow/flow.ts";
import { knownCall } from "../../effects/flow/platform/builtin-call.ts";
import { entryPointsAt, textIn } from "../../effects/flow/platform/entry-points.ts";
import { substituteEffect } from "../../effects/flow/substitution/substitute.ts";
import { closuresCalledBy, reportableUncatchablesIn } from "../../effects/flow/uncatchable/uncatchable.ts";
import { listensToProject } from "../../effects/flow/dispatch/emitters.ts";
import { joinAll, NO_EFFECT, retrace } from "../../effects/model/effect.ts";
import { AWAIT } from "../../effects/model/keys.ts";
import { withoutLinks } from "../../effects/model/links.ts";
import { step } from "../../effects/model/trace.ts";
import type { Effect, Value } from "../../effects/model/types.ts";
import { mergeAll } from "../../effects/model/value.ts";
import {
  argumentsOf,
  calleeOf,
  isCall,
  methodNameOf,
  nameOf,
  parametersOf,
  receiverOf,
  textOf,
  type Call,
} from "../../effects/tree/nodes.ts";
import type { Body } from "../../effects/tree/outline.ts";
import { isPlainData } from "../../effects/tree/plain-data.ts";
import { referencesTo } from "../../effects/tree/scopes.ts";
import { exitsOf, functionsIn, type Exit, type FoundEntry } from "./found.ts";
import { CONTROLLERS, routerOf } from "./routers.ts";
import { conventionalEntryAt, exportedRoutesOf, handedToPackageAt, hooksOf } from "./conventions.ts";

export function entriesIn(flow: Flow, body: Body): FoundEntry[] {
  const sites = [...new Set([...body.calls, ...body.assigned])];
  const atSites = sites.flatMap((site) => {
    const entry = packedEntryAt(flow, site) ?? (isCall(site) ? conventionalEntryAt(flow, site) : undefined);
    if (entry) return entry.kind === "route" || entry.kind === "middleware" ? withRouter(flow, site, entry) : entry;
    return isCall(site) ? [...callbacksAt(flow, site), ...handedToPackageAt(flow, site)] : [];
  });
  return ts.isSourceFile(body.owner)
    ? [...atSites, ...exportedRoutesOf(flow, body.owner), ...topLevelOf(flow, body, body.owner)]
    : [...atSites, ...hooksOf(flow, body.owner)];
}

/** The middleware and the handler of one route are one entry point. */
function packedEntryAt(flow: Flow, site: Node): FoundEntry | undefined {
  const found = entryPointsAt(flow, site);
  const last = found.at(-1);
  if (!last || last.kind === "test") return undefined;
  const { kind, pack, method, path, name } = last;
  const all = mergeAll(found.map(({ value }) => value));
  // `app.use(cors())` and `onClick={props.onClick}` have no code here.
  if (!(kind === "route" && method) && functionsIn(all).length === 0) return undefined;
  const exits = found.flatMap(({ value, uncaught }) => exitsOf(flow, value, "framework", uncaught));
  const node = isCall(site) && !ts.isDecorator(site.parent) ? site : last.node;
  return { kind, node, method, path, name, owner: pack, exits: [...exits, ...givenToNext(flow, all)] };
}

function withRouter(flow: Flow, site: Node, entry: FoundEntry): FoundEntry {
  if (ts.isDecorator(site.parent)) return { ...entry, router: CONTROLLERS };
  const receiver = receiverOf(calleeOf(site as Call));
  return receiver ? { ...entry, router: routerOf(flow, receiver) } : entry;
}

/** `next(error)` and `.catch(next)`, by which a handler of Express fails without throwing. */
function givenToNext(flow: Flow, handlers: Value): Exit[] {
  return functionsIn(handlers).flatMap(({ declaration, frames }) => {
    const next = parametersOf(declaration).find(
      (parameter, index) => index >= 2 && /^_?next$/.test(nameOf(parameter) ?? ""),
    );
    return (next ? referencesTo(next, declaration) : []).map((use): Exit => {
      const effect = frames.reduce((each, frame) => substituteEffect(flow, each, frame), givenAt(flow, use));
      return { channel: "next", receiver: "framework", effect: withoutLinks(effect) };
    });
  });
}

function givenAt(flow: Flow, next: Node): Effect {
  const call = next.parent;
  if (!ts.isCallExpression(call)) return NO_EFFECT;
  if (methodNameOf(call) === "catch") return flow.effectOf(flow.valueOf(receiverOf(call.expression)!), AWAIT);
  const [error] = call.expression === next ? call.arguments : [];
  // `next("route")` is no error.
  if (!error || ts.isStringLiteral(error)) return NO_EFFECT;
  return retrace(flow.thrownBy(error), (trace) => trace ?? step(call, "throw"));
}

/** Timers and listeners. */
function callbacksAt(flow: Flow, call: Call): FoundEntry[] {
  if (argumentsOf(call).every((argument) => isPlainData(argument))) return [];
  const args = writtenArguments(flow, call);
  const known = closuresCalledBy(flow, call)
    .map((callee) => knownCall(flow, callee, args))
    .find((each) => each?.entry?.callback?.when === "later");
  const value = mergeAll(known?.callbacks.map((each) => each.value) ?? []);
  if (!known || functionsIn(value).length === 0) return [];
  const callee = methodNameOf(call) ?? textOf(calleeOf(call)) ?? "callback";
  const event = textIn(flow, argumentsOf(call)[0]);
  const name = event === undefined || /^\d/.test(event) ? callee : `${callee}("${event}")`;
  // A listener of the project's own emitter throws at whoever emits.
  const isLost = (channel: "throws" | "rejects"): boolean => channel === "rejects" || !listensToProject(flow, call);
  const exits = exitsOf(flow, value, "caller", known.uncaughtChannels.filter(isLost));
  return [{ kind: "callback", node: call, name, exits }];
}

/** A module counts if loading it can fail, or runs a statement for its effect. */
function topLevelOf(flow: Flow, body: Body, file: ts.SourceFile): FoundEntry[] {
  const effect = joinAll(body.sites.map((site) => forAnyArguments(flow, site.node, effectAt(flow, site))));
  const acts = (statement: Node): boolean =>
    ts.isExpressionStatement(statement)
      ? !ts.isStringLiteral(statement.expression) && !ts.isBinaryExpression(statement.expression)
      : ts.isTryStatement(statement) || ts.isIfStatement(statement) || ts.isForOfStatement(statement);
  const dropped = reportableUncatchablesIn(flow, body).filter(({ kind }) => kind !== "callback");
  const node = file.statements.find(acts) ?? uncovered(flow, effect)[0]?.trace?.node;
  const exits = [{ channel: "throws" as const, effect }, ...dropped].map(({ channel, effect }): Exit => ({
    channel,
    receiver: "nobody",
    effect,
  }));
  return node ? [{ kind: "module", node: node.getSourceFile() === file ? node : file.statements[0]!, exits }] : [];
}
