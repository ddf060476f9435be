/* The helpers that Babel, TypeScript, SWC and esbuild put in place of newer syntax. */

import type * as t from "@babel/types";
import { lastNameOf } from "./syntax.ts";

/** Babel's and SWC's way to extend a built-in class. What it gives stands for that class. */
export function wrapsNativeClass({ callee, arguments: given }: t.CallExpression): boolean {
  return given.length === 1 && /wrap_?native_?super/i.test(lastNameOf(callee) ?? "");
}

/** A minifier renames the helpers, and leaves their messages. */
const ENGINE_MESSAGES = new RegExp(
  `^(?:${[
    "Cannot call a class as a function",
    "Invalid attempt to (?:destructure|spread|iterate) non-iterable",
    "Cannot destructure",
    "Object is not (?:async )?iterable",
    "Symbol\\.(?:asyncI|i)terator is not defined",
    "Super expression must",
    "Class extends value",
    "this hasn't been initiali[sz]ed",
    "Derived constructors may only return",
    "@@toPrimitive must return",
    "Generator is already",
    "(?:Cannot (?:read|write|add|initialize|use 'in')|attempted to (?:get|set|use)) .*(?:private|non-object)",
    "Private (?:accessor|method|element) ",
  ].join("|")})`,
);

/** Whether a `throw` stands for an error that the engine would raise for a bug. Those are not tracked in any code. */
export function standsForEngine({ argument }: t.ThrowStatement): boolean {
  const isMade = argument.type === "NewExpression" || argument.type === "CallExpression";
  let message: t.Node | undefined = isMade ? argument.arguments[0] : undefined;
  while (message?.type === "BinaryExpression" || message?.type === "ConditionalExpression")
    message = message.type === "BinaryExpression" ? message.left : message.consequent;
  return message?.type === "StringLiteral" && ENGINE_MESSAGES.test(message.value);
}
