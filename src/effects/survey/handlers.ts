/* Each `catch` and each rejection handler: what it receives, and whether it looks at that. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { caughtBy, forAnyArguments } from "../flow/bodies/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { handledPromise } from "../flow/handlers/rejection-handlers.ts";
import { AWAIT } from "../model/keys.ts";
import type { Effect } from "../model/types.ts";
import {
  argumentsOf,
  bodyOf,
  findAll,
  isCall,
  isFunction,
  isFunctionLiteral,
  methodNameOf,
  nameOf,
  parametersOf,
  unwrap,
  type Call,
} from "../tree/nodes.ts";
import { catchVariableOf, referencesTo } from "../tree/scopes.ts";

/** `swallows`: it neither looks at the error nor throws. `throws`: it may throw that error or another. */
type Handling = "swallows" | "handles" | "throws";

export interface Handler {
  readonly node: Node;
  readonly effect: Effect;
  readonly outcome: Handling;
}

export function catchOf(flow: Flow, statement: ts.TryStatement): Handler {
  const clause = statement.catchClause!;
  const effect = forAnyArguments(flow, statement, flow.read(caughtBy, statement));
  return { node: clause, effect, outcome: outcomeOf(catchVariableOf(clause)?.declaration, clause.block) };
}

/** `promise.catch(handler)` and `promise.then(ok, handler)`. */
export function rejectionHandlersAt(flow: Flow, call: Call): Handler[] {
  return argumentsOf(call).flatMap((argument) => {
    const node = unwrap(argument);
    const promise = handledPromise(flow, node);
    if (!promise || promise === "pending") return [];
    const effect = forAnyArguments(flow, call, flow.effectOf(flow.valueOf(promise), AWAIT));
    const outcome = isFunctionLiteral(node) ? outcomeOf(parametersOf(node)[0], bodyOf(node)!) : "handles";
    return { node, effect, outcome };
  });
}

function outcomeOf(variable: Node | undefined, code: Node): Handling {
  const fails = (node: Node): boolean => ts.isThrowStatement(node) || (isCall(node) && methodNameOf(node) === "reject");
  if (findAll(code, fails, isFunction).length > 0) return "throws";
  const isPattern = variable !== undefined && nameOf(variable) === undefined;
  return isPattern || (variable && referencesTo(variable, code).length > 0) ? "handles" : "swallows";
}
