/* Which handler does `commandBus.execute(command)` run? NestJS finds it by the class in its decorator. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { argumentsOf, calleeOf, methodNameOf, nameOf, textOf, unwrap, type Call } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { declarationsOf } from "../lookup/names.ts";
import { declarationsOfMember } from "../../questions/declarations.ts";
import { descendsFrom } from "../../model/error-type.ts";
import { errorsAt, testedType } from "../../questions/errors.ts";
import { packageNameOf } from "../../../text/paths.ts";
import { fileNameOf } from "../../../program/node-memo.ts";

/** The `C` of `@CommandHandler(C)` or `@QueryHandler(C)` on a class. */
export function messageHandledBy(type: Node): Node | undefined {
  const modifiers: Node[] = [...((type as ts.ClassDeclaration).modifiers ?? [])];
  const decorators = modifiers.filter(ts.isDecorator).map(({ expression }) => expression);
  const call = decorators
    .filter(ts.isCallExpression)
    .find(({ expression }) => /^(?:Command|Query)Handler$/.test(textOf(expression) ?? ""));
  return call?.arguments[0];
}

export function isBusCall(flow: Flow, call: Call): boolean {
  if (!flow.language.strictErrors || methodNameOf(call) !== "execute" || argumentsOf(call).length === 0) return false;
  const declarations = declarationsOf(flow, unwrap(calleeOf(call)))?.declarations ?? [];
  return declarations.some(
    (each) => packageNameOf(fileNameOf(each)) === "@nestjs/cqrs" && nameOf(each.parent)?.endsWith("Bus"),
  );
}

/** The `execute` methods of the classes that handle what a call sends. */
export function handlersOf(flow: Flow, call: Call, classes: readonly Node[]): Node[] {
  const sent = flow.ask(errorsAt, argumentsOf(call)[0]!) ?? [];
  return classes.flatMap((handler) => {
    const handled = flow.ask(testedType, messageHandledBy(handler)!) ?? [];
    const fits = handled.some((message) => sent.some((each) => each.kind !== "class" || descendsFrom(message, each)));
    const { name } = handler as ts.ClassDeclaration;
    return (fits && name && flow.ask(declarationsOfMember, { node: name, name: "execute" })?.declarations) || [];
  });
}
