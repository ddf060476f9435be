/* Which listeners does `emitter.emit(name)` call? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import {
  argumentsOf,
  bodyOf,
  calleeOf,
  constantInitializerOf,
  isCall,
  methodNameOf,
  nameOf,
  receiverOf,
  unwrap,
  type Call,
} from "../../tree/nodes.ts";
import { descendsFrom, type ErrorType } from "../../model/error-type.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { errorsAt } from "../../questions/errors.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { isSubscription, subscriptionsFor } from "./supply-index.ts";
import { isInstalled, isPlatformFile } from "../../../text/paths.ts";

function isOfEmitter(flow: Flow, call: Call): boolean {
  const declarations = declarationsOf(flow, unwrap(calleeOf(call)))?.declarations ?? [];
  return declarations.some(
    (each) => (!bodyOf(each) && /^_?EventEmitter/.test(nameOf(each.parent) ?? "")) || isBuiltin(each),
  );
}

export function isEmission(flow: Flow, call: Call): boolean {
  return flow.language.strictErrors && methodNameOf(call) === "emit" && isOfEmitter(flow, call);
}

/** The `x` of `x.on(...)`, also where the calls are chained. */
function emitterOf(call: Call): Node {
  const receiver = unwrap(receiverOf(calleeOf(call))!);
  return isCall(receiver) && isSubscription(receiver) ? emitterOf(receiver) : receiver;
}

/** The constant or field that an emitter is made for, which no other such emitter can be. */
function homeOf(flow: Flow, emitter: Node): Node | undefined {
  const isName = ts.isIdentifier(emitter) || ts.isPropertyAccessExpression(emitter);
  const [declaration] = (isName && declarationsOf(flow, emitter)?.declarations) || [];
  const initializer =
    declaration &&
    (ts.isPropertyDeclaration(declaration) ? declaration.initializer : constantInitializerOf(declaration));
  return initializer && ts.isNewExpression(unwrap(initializer)) ? declaration : undefined;
}

function mayBeSameEmitter(flow: Flow, a: Node, b: Node): boolean {
  const homes = [a, b].map((each) => homeOf(flow, each));
  if (homes[0] && homes[1]) return homes[0] === homes[1];
  const [first, second] = [a, b].map((each) => flow.ask(errorsAt, each)?.filter(({ lineage }) => lineage.length > 0));
  if (!first || !second) return false;
  const mayBe = (x: ErrorType, y: ErrorType): boolean =>
    (!homes[1] && descendsFrom(x, y)) || (!homes[0] && descendsFrom(y, x));
  return first.length === 0 || second.length === 0 || first.some((x) => second.some((y) => mayBe(x, y)));
}

/** The names that an event can have, or `any`. None while TypeScript is being asked. */
function namesOf(flow: Flow, call: Call): readonly string[] | "any" {
  const [name] = argumentsOf(call);
  if (name && ts.isStringLiteralLikeNode(name)) return [JSON.stringify(name.text)];
  const types = (name && flow.ask(errorsAt, name)) ?? [];
  return types.every(({ isUnit }) => isUnit) ? types.map(({ key }) => key) : "any";
}

/** The listeners that the project adds for the event. */
export function listenersOf(flow: Flow, emission: Call): Node[] {
  const emitted = namesOf(flow, emission);
  const subscriptions = subscriptionsFor(flow, emission).filter((call) => {
    const heard = namesOf(flow, call);
    const isHeard = heard === "any" || emitted === "any" || heard.some((name) => emitted.includes(name));
    return isHeard && isOfEmitter(flow, call) && mayBeSameEmitter(flow, emitterOf(emission), emitterOf(call));
  });
  return subscriptions.map((call) => argumentsOf(call)[1]!);
}

export function isErrorEvent(flow: Flow, emission: Call): boolean {
  const names = namesOf(flow, emission);
  return names !== "any" && names.includes('"error"');
}

/** A package's class may listen to itself. */
export function isOfPackagedClass(flow: Flow, emission: Call): boolean {
  const types = flow.ask(errorsAt, emitterOf(emission)) ?? [];
  return types.some(({ lineage }) => lineage.some(({ key }) => isInstalled(key) && !isPlatformFile(key)));
}

/** Whether only the project can emit the events that a call listens to. A listener then throws to whoever does that. */
export function listensToProject(flow: Flow, call: Node | undefined): boolean {
  if (!flow.language.strictErrors || !call || !isCall(call) || !isSubscription(call)) return false;
  const isOwn = ({ key, name }: ErrorType["lineage"][number]): boolean =>
    /^_?EventEmitter$/.test(name) || (!key.startsWith(":") && !isInstalled(key));
  const types = flow.ask(errorsAt, emitterOf(call)) ?? [];
  return types.every(({ kind, lineage }) => kind === "class" && lineage.every(isOwn));
}
