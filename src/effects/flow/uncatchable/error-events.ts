/* Which emitters does a call make or hand to a callback, whose `error` event nobody listens to? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { EMITTERS } from "../../builtins/emitters.ts";
import { moduleAround } from "../../builtins/identify.ts";
import { throwing } from "../../model/effect.ts";
import { factsOf } from "../../model/facts.ts";
import { functionsIn } from "../../model/functions.ts";
import { step } from "../../model/trace.ts";
import type { Effect } from "../../model/types.ts";
import type { Emission } from "../../packs/pack.ts";
import { indexesAt, itemsOf, pathsIn } from "../../packs/paths.ts";
import {
  argumentsOf,
  calleeOf,
  contains,
  nameOf,
  parametersOf,
  receiverOf,
  wrapperOf,
  type Call,
} from "../../tree/nodes.ts";
import { isPlainData } from "../../tree/plain-data.ts";
import { writtenArguments } from "../calls/arguments.ts";
import { calledValue, operationOf } from "../calls/calls.ts";
import type { Flow } from "../flow.ts";
import { constantOf } from "../lookup/constants.ts";
import { knownFunction, type KnownFunction } from "../platform/known-functions.ts";
import { errorsNamed } from "../platform/named-errors.ts";
import { hasOption, optionsIn } from "../platform/options.ts";
import { shapesFor } from "../values/operations.ts";
import { isUnheard, usesOfValue, usesOfVariable, type Use } from "./listeners.ts";

export interface ErrorEvent {
  /** The call that makes the emitter, or the parameter that receives it. */
  readonly node: Node;
  readonly effect: Effect;
}

export function errorEventsAt(flow: Flow, call: Call): ErrorEvent[] {
  if (!flow.language.strictErrors || hasNoEmitter(call)) return [];
  const { isNew } = writtenArguments(flow, call);
  return shapesFor(flow, calledValue(flow, call), operationOf(flow, call)).flatMap((shape) => {
    const known = shape.kind === "closure" ? knownFunction(flow, shape.declaration, isNew, call) : undefined;
    if (!known || known === "pending") return [];
    return emissionsOf(known).flatMap((emission) =>
      unheardAt(flow, call, emission).map((node) => ({ node, effect: effectOf(flow, node, known, emission) })),
    );
  });
}

/** It has no callback, and its result is handed on at once. Then its callee need not be looked up. */
function hasNoEmitter(call: Call): boolean {
  const { parent } = wrapperOf(call);
  const isHandedOn = ts.isReturnStatement(parent) || ts.isPropertyAssignment(parent) || ts.isJsxExpression(parent);
  return isHandedOn && argumentsOf(call).every((argument) => isPlainData(argument));
}

const NONE: readonly Emission[] = [];

function emissionsOf({ declaration, name, model, pack }: KnownFunction): readonly Emission[] {
  if (pack) return model?.emits ?? NONE;
  const module = moduleAround(declaration);
  const key = [`${module}:${name}`, name].find((each) => Object.hasOwn(EMITTERS, each));
  return key ? EMITTERS[key]! : NONE;
}

function effectOf(flow: Flow, node: Node, { declaration, pack }: KnownFunction, { errors }: Emission): Effect {
  const types = errors.flatMap((name) => errorsNamed(flow, name, declaration));
  return throwing(
    types,
    step(node, "event", step(declaration, pack ? "pack" : "builtin")),
    undefined,
    factsOf("world"),
  );
}

function unheardAt(flow: Flow, call: Call, emission: Emission): Node[] {
  const { at, after, with: options } = emission;
  if (options && !hasOption(flow, writtenArguments(flow, call), optionsIn(pathsIn(options)), false)) return [];
  if (at === "$result") {
    // The emitter of `super(...)` is the instance, which goes to whoever makes it.
    if (calleeOf(call).kind === ts.SyntaxKind.SuperKeyword) return [];
    const uses = usesOfValue(call);
    const starts =
      after === undefined || uses.some(({ method }) => method !== undefined && itemsOf(after).includes(method));
    return starts && isUnheard(uses, false) ? [call] : [];
  }
  const event = eventAt(call, emission);
  if (event === null) return [];
  const unheard = receiversAt(flow, call, at).filter(({ uses }) => isUnheard(uses, true));
  return unheard.length === 0 || (event !== undefined && isHeardByAnother(flow, call, event, emission))
    ? []
    : unheard.map(({ node }) => node);
}

/** The event that the callback is for. `null` if the call subscribes to one that brings no emitter. */
function eventAt(call: Call, { at, event }: Emission): string | undefined | null {
  if (event === undefined || at.startsWith("$last")) return event;
  const name = constantOf(argumentsOf(call)[0]);
  return name !== undefined && itemsOf(event).includes(name) ? name : null;
}

/** The parameters that a path such as `$1$0` leads to. One of a function from elsewhere is shown at the argument. */
function receiversAt(flow: Flow, call: Call, at: string): { node: Node; uses: Use[] }[] {
  const nodes = argumentsOf(call);
  return pathsIn(at).flatMap(({ root, steps: [position] }) =>
    indexesAt(root, [...nodes.keys()]).flatMap((index) =>
      functionsIn(flow.valueOf(nodes[index]!)).flatMap(({ declaration }) => {
        const parameter = parametersOf(declaration)[Number(position?.slice(1))];
        if (!parameter || parameter.dotDotDotToken || !ts.isIdentifier(parameter.name)) return [];
        return { node: contains(call, parameter) ? parameter : nodes[index]!, uses: usesOfVariable(parameter) };
      }),
    ),
  );
}

/** Every listener for an event is given the same emitter, so one of them is enough to listen to it. */
function isHeardByAnother(flow: Flow, call: Call, event: string, { at }: Emission): boolean {
  const serverOf = (each: Call): string | undefined =>
    constantOf(argumentsOf(each)[0]) === event ? subscribedTo(each) : variableHolding(each);
  const server = serverOf(call);
  if (server === undefined) return false;
  const receivers = [...flow.outlineOf(call).bodies.values()]
    .flatMap(({ calls }) => calls.filter((other) => other !== call && serverOf(other) === server))
    .flatMap((other) => receiversAt(flow, other, `$last${pathsIn(at)[0]!.steps[0]}`));
  return receivers.some(({ uses }) => uses.some(({ kind }) => kind === "listened"));
}

function variableHolding(call: Call): string | undefined {
  const { parent } = wrapperOf(call);
  return ts.isVariableDeclaration(parent) ? nameOf(parent) : undefined;
}

/** The text of `server` in `server.on(...).on(...)`. */
function subscribedTo(call: Call): string | undefined {
  const receiver = receiverOf(calleeOf(call));
  return receiver && ts.isCallExpression(receiver) && receiverOf(receiver.expression)
    ? subscribedTo(receiver)
    : receiver?.getText();
}
