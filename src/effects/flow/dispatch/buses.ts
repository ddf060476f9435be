/* Which receiver does `bus.execute(command)` run? A pack says which calls send, and which decorators name a receiver. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { descendsFrom } from "../../model/error-type.ts";
import { keyOfDeclared } from "../../packs/installed.ts";
import { registrationsOf } from "../../packs/pack.ts";
import { indexesAt, pathsIn } from "../../packs/paths.ts";
import type { Registration } from "../../packs/registration.ts";
import { declarationsOfMember } from "../../questions/declarations.ts";
import { errorsAt, testedType } from "../../questions/errors.ts";
import { argumentsOf, calleeOf, methodNameOf, unwrap, type Call } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";

/** The calls that decorate a class and are given a name, as in `@Handles(Message)`. */
function decoratorsOf(type: Node): ts.CallExpression[] {
  const modifiers: Node[] = [...((type as ts.ClassDeclaration).modifiers ?? [])];
  const calls = modifiers
    .filter(ts.isDecorator)
    .map(({ expression }): Node => expression)
    .filter(ts.isCallExpression);
  return calls.filter((call) =>
    call.arguments.some((each) => ts.isIdentifier(each) || ts.isPropertyAccessExpression(each)),
  );
}

export function messageHandledBy(type: Node): Node | undefined {
  return decoratorsOf(type)[0];
}

function rulesAt(flow: Flow, call: Call, role: "sender" | "receiver"): Registration[] {
  return (declarationsOf(flow, unwrap(calleeOf(call)))?.declarations ?? [])
    .flatMap((each) => registrationsOf(flow.packs.modelOf(each, keyOfDeclared(each), call)?.model ?? {}))
    .filter(({ as }) => as === role);
}

function argumentsAt(call: Call, paths = "$0"): Node[] {
  const args = argumentsOf(call);
  return pathsIn(paths).flatMap(({ root }) => indexesAt(root, [...args.keys()]).map((index) => args[index]!));
}

function sentBy(flow: Flow, call: Call): Node[] {
  const maySend = flow.language.strictErrors && flow.packs.senderNames.has(methodNameOf(call));
  return maySend ? rulesAt(flow, call, "sender").flatMap(({ at }) => argumentsAt(call, at)) : [];
}

export function isBusCall(flow: Flow, call: Call): boolean {
  return sentBy(flow, call).length > 0;
}

/** The methods of those of some classes that are for what a call sends. */
export function handlersOf(flow: Flow, call: Call, classes: readonly Node[]): Node[] {
  const sent = sentBy(flow, call).flatMap((node) => flow.ask(errorsAt, node) ?? []);
  const method = methodNameOf(call)!;
  return classes.flatMap((handler) => {
    const handled = decoratorsOf(handler)
      .flatMap((each) =>
        rulesAt(flow, each, "receiver").flatMap((rule) => argumentsAt(each, rule.for).map((node) => ({ rule, node }))),
      )
      .filter(({ node }) =>
        flow
          .ask(testedType, node)
          ?.some((type) => sent.some((each) => each.kind !== "class" || descendsFrom(type, each))),
      );
    const { name: node } = handler as ts.ClassDeclaration;
    return handled.flatMap(({ rule: { at = "$decorated" } }) => {
      const name = pathsIn(at)[0]!.steps[0]?.slice(1) ?? method;
      return (node && name === method && flow.ask(declarationsOfMember, { node, name })?.declarations) || [];
    });
  });
}
