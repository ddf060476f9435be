/* Works out what the clause of the type that TypeScript expects of an expression really demands. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Flow } from "../flow/flow.ts";
import { instantiateAt } from "../flow/substitution/clause-instances.ts";
import { hasTypeArguments, isOwnTypeParameter } from "../flow/substitution/type-parameters.ts";
import { closuresCalledBy } from "../flow/uncatchable/uncatchable.ts";
import type { ErrorType } from "../model/error-type.ts";
import type { Closure } from "../model/types.ts";
import { indexOfTypeParameter, typeArgumentOfCall } from "../questions/type-arguments.ts";
import {
  argumentsOf,
  calleeOf,
  contains,
  findAncestor,
  isCall,
  isFunctionLiteral,
  isSignature,
  parametersOf,
  receiverOf,
  textOf,
  type Call,
  type SignatureNode,
} from "../tree/nodes.ts";

/** The call that has an expression in one of its arguments. */
function enclosingCall(expression: Node): Call | undefined {
  const argument = findAncestor(expression, (node) => isCall(node.parent ?? node) || ts.isStatement(node));
  return argument?.parent && isCall(argument.parent) && calleeOf(argument.parent) !== argument
    ? argument.parent
    : undefined;
}

/** The annotation of the parameter that takes an argument. */
function parameterTypeFor({ declaration }: Closure, argument: Node): Node | undefined {
  return parametersOf(declaration)[argumentsOf(argument.parent as Call).indexOf(argument)]?.type;
}

/** In `first(a, b)`, TypeScript may infer the type of `a` for both. That is nobody's contract; `typeof a` would be. */
export function isWrittenType(flow: Flow, expected: readonly Node[], expression: Node): boolean {
  if (!expected.some((signature) => ts.isFunctionDeclaration(signature) || isFunctionLiteral(signature))) return true;
  const { parent } = expression;
  const types = isCall(parent)
    ? closuresCalledBy(flow, parent).map((callee) => parameterTypeFor(callee, expression))
    : [(parent as SignatureNode).type];
  return types.some((type) => type !== undefined && ts.isTypeQueryNode(type));
}

/** A type parameter that the call infers from this very function allows whatever its constraint does. */
export function instantiateFor(flow: Flow, declared: readonly ErrorType[], expression: Node): ErrorType[] | undefined {
  const call = enclosingCall(expression);
  const receiver = call && receiverOf(calleeOf(call));
  const callees = call && declared.some(({ parameter }) => parameter) ? closuresCalledBy(flow, call) : [];
  const instances = declared.map((error): readonly ErrorType[] | undefined => {
    if (!error.parameter) return [error];
    const { declaration, constraint } = error.parameter;
    if (callees.some((callee) => isOwnTypeParameter(callee.declaration, declaration))) {
      const isExplicit = hasTypeArguments(call);
      if (!isExplicit) return constraint;
      return ts.isNewExpression(call!)
        ? instantiateAt(flow, [error], call)
        : flow.ask(typeArgumentOfCall(indexOfTypeParameter(declaration)), call!);
    }
    const byContext = isSignature(declaration.parent) ? [error] : instantiateInContext(flow, error, expression);
    const found = byContext?.[0] === error && receiver ? instantiateAt(flow, [error], receiver) : byContext;
    return found?.[0] === error && !contains(declaration.parent, expression) ? constraint : found;
  });
  return instances.every((each) => each !== undefined) ? instances.flat() : undefined;
}

/** In `{ m: f }` it may be the type expected of the object, and not of `f`, that has the type argument. */
function instantiateInContext(flow: Flow, error: ErrorType, expression: Node): ErrorType[] | undefined {
  const found = instantiateAt(flow, [error], expression, true);
  const { parent } = expression;
  return found?.[0] === error && ts.isPropertyAssignment(parent)
    ? instantiateInContext(flow, error, parent.parent)
    : found;
}

/** The `Safe` of `f<F extends Safe>(g: F)`. TypeScript infers `F` from the argument, and then expects just that. */
export function constraintFor(flow: Flow, argument: Node): Node | undefined {
  const { parent } = argument;
  const [callee, ...others] = isCall(parent) && !hasTypeArguments(parent) ? closuresCalledBy(flow, parent) : [];
  const type = callee && others.length === 0 ? parameterTypeFor(callee, argument) : undefined;
  const name = type && ts.isTypeReferenceNode(type) ? textOf(type.typeName) : undefined;
  return name === undefined
    ? undefined
    : (callee!.declaration as SignatureNode).typeParameters?.find((each) => each.name.text === name)?.constraint;
}
