/* An entry point, and the ways in which errors leave it. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { effectOnChannel } from "../flow/calls/calls.ts";
import { raisedAt } from "../flow/bodies/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { substituteEffect } from "../flow/substitution/substitute.ts";
import { effectOfTerm, joinAll, NO_EFFECT, rewrite } from "../model/effect.ts";
import { AWAIT } from "../model/keys.ts";
import { withoutLinks } from "../model/links.ts";
import type { Closure, Effect, Value } from "../model/types.ts";
import type { Paths } from "../packs/pack.ts";
import { pathsIn } from "../packs/paths.ts";
import type { EntryKind as PackedKind } from "../packs/registration.ts";
import { methodNameOf, parametersOf, receiverOf } from "../tree/nodes.ts";
import { referencesTo } from "../tree/scopes.ts";
import type { Code } from "./code.ts";
import type { Registered } from "./registrations.ts";

export type EntryKind = Exclude<PackedKind, "test"> | "middleware" | "callback" | "module" | "export";

/** Who gets an error that leaves an entry point. `unknown` is for a framework that has no pack. */
export type Receiver = "nobody" | "framework" | "caller" | "unknown";

export interface EntryPoint {
  readonly kind: EntryKind;
  readonly node: Node;
  readonly name?: string;
  readonly method?: string;
  readonly path?: string;
  /** Whether `name` says all, without the function around it. */
  readonly isNamed?: boolean;
  readonly owner?: string;
  readonly exits: readonly Exit[];
}

/** A function that a framework calls, with what its pack says. */
export interface Layer {
  readonly registered: Registered;
  readonly code: Code;
}

export interface Exit {
  /** `answered`: a `catch` has it, which may answer the request. */
  readonly channel: Channel | "next" | "answered";
  readonly receiver: Receiver;
  readonly effect: Effect;
  /** For `answered`. */
  readonly clause?: ts.CatchClause;
  readonly course?: Course;
}

/** Where an error comes from in a framework, and what it meets on its way out. */
export interface Course {
  readonly layer: Layer;
  /** Middleware that wraps it, and error handlers, in the order in which they get it. */
  readonly handlers: readonly Layer[];
  /** That of the entry point, which says what becomes of the rest. */
  readonly end: Registered;
  /** Whether there may be more handlers than these. */
  readonly isLoose?: boolean;
  /** The error boundary around it. */
  readonly boundary?: Node;
  /** Whether it comes from an effect, which runs once a server has answered. */
  readonly isInBrowser?: boolean;
}

/** What leaves a function when it is called. `receiver` gets it, but for the channels that are `uncaught`. */
export function exitsOf(flow: Flow, value: Value, receiver: Receiver, uncaught: readonly Channel[] = []): Exit[] {
  return CHANNELS.map((channel) => ({
    channel,
    receiver: uncaught.includes(channel) ? "nobody" : receiver,
    effect: withoutLinks(effectOnChannel(flow, value, channel)),
  }));
}

/** The parameter of a function at which a path starts. */
export function parameterAt(owner: Node, path: Paths | undefined): ts.ParameterDeclaration | undefined {
  return path === undefined ? undefined : parametersOf(owner)[Number(pathsIn(path)[0]!.root)];
}

/** An effect inside a function, with what the calls that made the function have filled in. */
export function seenFromOutside(flow: Flow, { frames }: Closure, effect: Effect): Effect {
  return withoutLinks(frames.reduce((each, frame) => substituteEffect(flow, each, frame), effect));
}

/** `next(error)` and `.catch(next)`, by which a handler fails without throwing. */
export function givenToNext(flow: Flow, handler: Closure, path: Paths | undefined): Effect {
  const next = parameterAt(handler.declaration, path);
  const uses = next ? referencesTo(next, handler.declaration) : [];
  return seenFromOutside(flow, handler, joinAll(uses.map((use) => givenAt(flow, use))));
}

function givenAt(flow: Flow, next: Node): Effect {
  const call = next.parent;
  if (!ts.isCallExpression(call)) return NO_EFFECT;
  if (methodNameOf(call) === "catch") return flow.effectOf(flow.valueOf(receiverOf(call.expression)!), AWAIT);
  const [error] = call.expression === next ? call.arguments : [];
  // `next("route")` and `done(null, value)` are no errors.
  if (!error || ts.isStringLiteral(error) || /^(?:null|undefined)$/.test(error.getText())) return NO_EFFECT;
  const effect = flow.thrownBy(error);
  return rewrite(effect, (term) => (term.trace ? undefined : raisedAt(flow, call, effectOfTerm(term), "throw")));
}
