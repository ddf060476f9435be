/* Finds the types to give back to TypeScript: those of catch variables, handlers and generic calls. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Inference } from "../../program/inference.ts";
import { writtenArguments } from "../flow/calls/arguments.ts";
import { isCovered } from "../flow/contracts/coverage.ts";
import type { Flow, Query } from "../flow/flow.ts";
import { inferFromCallbacks, mentionsOf, mentionsOutsideClauses } from "../flow/substitution/callback-inference.ts";
import { hasTypeArguments } from "../flow/substitution/type-parameters.ts";
import { rejectionGivenTo } from "../flow/handlers/rejection-handlers.ts";
import { caughtBy, forAnyArguments, inScopeAt } from "../flow/bodies/sites.ts";
import { closuresCalledBy } from "../flow/uncatchable/uncatchable.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { isReassigned } from "../flow/lookup/writes.ts";
import { callsCallback, errorsIn, isOpen, openIn, variablesIn, throwing } from "../model/effect.ts";
import { unknownBecause, type ErrorType } from "../model/error-type.ts";
import type { Closure, Effect } from "../model/types.ts";
import { indexOfTypeParameter, returnTypeText, typeArgumentOfCall } from "../questions/type-arguments.ts";
import { listQuery } from "../flow/list-query.ts";
import { headerOf, isInferredType } from "../tree/headers.ts";
import {
  argumentsOf,
  armsOf,
  bodyOf,
  findAll,
  isFunctionLiteral,
  isSignature,
  nameOf,
  parametersOf,
  unwrap,
  wrapperOf,
  type Call,
  type SignatureNode,
} from "../tree/nodes.ts";
import { catchVariableOf, referencesTo } from "../tree/scopes.ts";
import { aliasFor, writeForChecker, type LoweredType } from "./lowered-types.ts";
import { isNever } from "../questions/types.ts";
import { marker } from "../../program/markers.ts";
import { narrowAt } from "../flow/handlers/narrowing.ts";
import { errorsOfUnknown } from "../rules/unknown-code.ts";

/** A type to write into the program. */
export interface Typing extends LoweredType {
  readonly kind: Inference["kind"];
  /** The binding or the expression. */
  readonly node: Node;
  readonly startsStatement?: boolean;
  /** The code that can see the type, if it cannot get out of there. */
  readonly confinedTo: Node | undefined;
}

const UNKNOWN = [unknownBecause("")];

/** The errors that a variable can hold when it receives an effect. Empty if nothing is known. */
function errorsReceived(flow: Flow, scope: Node, received: Effect): readonly ErrorType[] {
  const effect = forAnyArguments(flow, scope, received);
  const errors = errorsIn(effect);
  if (errors.length === 0) return errors;
  if (callsCallback(received) || (flow.language.openCatch && isOpen(effect))) return UNKNOWN;
  const rest = flow.language.strictErrors ? openIn(effect) : [];
  return [...errors, ...rest.flatMap((term) => errorsOfUnknown(flow, term, scope))];
}

/** Whether a use of an error can give some other name a type that depends on the error's. */
function mayLeak(use: Node): boolean {
  for (let node = use; ; node = node.parent) {
    const { parent } = node;
    if (
      ts.isThrowStatement(parent) ||
      ts.isIfStatement(parent) ||
      ts.isTemplateSpan(parent) ||
      ts.isTypeOfExpression(parent)
    )
      return false;
    if (ts.isExpressionStatement(parent)) return !ts.isCallExpression(node) && !ts.isAwaitExpression(node);
    if (ts.isStatement(parent) || bodyOf(parent)) return true;
  }
}

function typeVariable(
  flow: Flow,
  kind: Typing["kind"],
  declaration: Node,
  scope: Node,
  received: () => Effect | undefined,
): Typing[] {
  const { name } = declaration as ts.VariableDeclaration;
  const uses = ts.isIdentifier(name) ? referencesTo(declaration, scope) : undefined;
  const isRedeclared = (node: Node): boolean =>
    ts.isVariableDeclaration(node) &&
    nameOf(node) === nameOf(declaration) &&
    !(node.parent.flags & ts.NodeFlags.BlockScoped) &&
    !ts.isCatchClause(node.parent);
  const mayRedeclare = (): boolean => /\bvar\b/.test(scope.getFullText()) && findAll(scope, isRedeclared).length > 0;
  // A variable that is given other values must be able to hold them.
  if (uses && (uses.length === 0 || isReassigned(flow, declaration) || mayRedeclare())) return [];
  const errors = errorsReceived(flow, scope, inScopeAt(flow, scope, received() ?? new Map()));
  if (errors.length === 0) return [];
  const { text, aliases } = writeForChecker(errors, scope);
  if (kind === "catch" && text === "unknown") return [];
  const confinedTo = uses?.some(mayLeak) === false ? scope : undefined;
  const own = { text, aliases, kind, node: name, confinedTo };
  return [own, ...retypeUses(flow, declaration, uses ?? [], errors).map((typing) => ({ ...typing, confinedTo }))];
}

/** TypeScript takes a guard's word, and may narrow the variable to `never` where errors remain. They are put back. */
function retypeUses(flow: Flow, declaration: Node, uses: readonly Node[], errors: readonly ErrorType[]): Typing[] {
  const isTested = ({ parent }: Node): boolean => ts.isCallExpression(parent) || ts.isBinaryExpression(parent);
  const first = uses.findIndex((use) => isTested(wrapperOf(use)));
  return (first < 0 ? [] : uses.slice(first + 1)).flatMap((use): Typing[] => {
    const { parent } = use;
    const isValue =
      !ts.isShorthandPropertyAssignment(parent) && !ts.isTypeQueryNode(parent) && !ts.isQualifiedName(parent);
    if (!isValue || !flow.ask(isNever, use)) return [];
    const remaining = errorsIn(narrowAt(flow, use, declaration, throwing(errors, undefined)));
    if (remaining.length === 0) return [];
    const written = writeForChecker(remaining, use);
    return [{ ...written, kind: "use", node: use, startsStatement: startsStatement(use), confinedTo: undefined }];
  });
}

function typeCatchVariable(flow: Flow, statement: ts.TryStatement): Typing[] {
  const variable = catchVariableOf(statement.catchClause!);
  if (!variable || (variable.type && !isInferredType(variable.type))) return [];
  return typeVariable(flow, "catch", variable.declaration, statement.catchClause!, () =>
    flow.read(caughtBy, statement),
  );
}

function typeHandler(flow: Flow, handler: Node): Typing[] {
  const [parameter] = isFunctionLiteral(handler) ? parametersOf(handler) : [];
  if (
    !parameter ||
    parameter.initializer ||
    parameter.questionToken ||
    (parameter.type && !isInferredType(parameter.type))
  )
    return [];
  const received = rejectionGivenTo(flow, parameter);
  return received ? typeVariable(flow, "handler", parameter, handler, () => received) : [];
}

/** For `attempt(f): Result<T, E>`, where only the clause of `f` says what `E` is. */
function typeCall(flow: Flow, call: Call, callee: Closure): Typing[] {
  const { declaration, path, at } = callee;
  const isConstructor = ts.isConstructorDeclaration(declaration);
  const own = isSignature(declaration)
    ? [...(((isConstructor ? declaration.parent : declaration) as SignatureNode).typeParameters ?? [])]
    : [];
  const { returnType } = headerOf(declaration);
  const frame = { callee: declaration, path, args: writtenArguments(flow, call), at };
  const inferred = new Map<Node, readonly ErrorType[]>();
  for (const parameter of own.filter((each) => !returnType || mentionsOutsideClauses(returnType, each))) {
    const mentions = mentionsOf(flow, frame, parameter);
    if (!mentions || mentions.isElsewhere || mentions.inClauses.length === 0) continue;
    const effect = inScopeAt(flow, call, inferFromCallbacks(flow, frame, mentions));
    inferred.set(
      parameter,
      variablesIn(effect).some(({ input }) => input.steps.length === 0) ? UNKNOWN : errorsIn(effect),
    );
  }
  if (inferred.size === 0 || isDecidedByContext(flow, call, inferred)) return [];

  const text = flow.ask(returnTypeText, declaration);
  if (text === undefined) return [];
  const parameters = new Map<string, LoweredType>();
  for (let node = declaration; node; node = node.parent) {
    for (const parameter of (node as SignatureNode).typeParameters ?? []) {
      const errors = inferred.get(parameter);
      const written = errors
        ? writeForChecker(errors, call)
        : { text: own.includes(parameter) ? "unknown" : "never", aliases: [] };
      if (!parameters.has(parameter.name.text)) parameters.set(parameter.name.text, written);
    }
  }
  const result = aliasFor(declaration, text, [...parameters.keys()]);
  const values = [...parameters.values()];
  return [
    {
      kind: "expected",
      startsStatement: startsStatement(call),
      node: call,
      text: `${result.name}<${values.map((value) => value.text).join(", ")}>`,
      aliases: [result, ...values.flatMap((value) => value.aliases)],
      confinedTo: undefined,
    },
  ];
}

function typedWrapperOf(call: Node): Node | undefined {
  const { parent } = call;
  return (ts.isSatisfiesExpression(parent) || ts.isAsExpression(parent)) && isInferredType(parent.type)
    ? parent.parent
    : undefined;
}

/** In `const r: Result<"on", A | B> = attempt(f)` the annotation is a better guide than ours, if it is wide enough. */
function isDecidedByContext(flow: Flow, call: Call, inferred: ReadonlyMap<Node, readonly ErrorType[]>): boolean {
  if (typedWrapperOf(call)) return false;
  return [...inferred].every(([parameter, errors]) => {
    const chosen = flow.ask(typeArgumentOfCall(indexOfTypeParameter(parameter)), call);
    const { constraint, defaultType } = parameter as ts.TypeParameterDeclaration;
    const isFallback = chosen?.some(
      ({ kind, text }) => kind === "unknown" || text === constraint?.getText() || text === defaultType?.getText(),
    );
    return !chosen || (!isFallback && errors.every((error) => isCovered(flow, chosen, error)));
  });
}

function startsStatement(call: Node): boolean {
  let node = call;
  while (!ts.isStatement(node)) {
    const next = typedWrapperOf(node) ?? (node.parent.pos === node.pos ? node.parent : undefined);
    if (!next) return false;
    node = next;
  }
  return ts.isExpressionStatement(node) && (node.parent as ts.Block).statements !== undefined;
}

/** TypeScript widens `{ kind: "auth" }` to `{ kind: string }`, unless a type with literals is expected of it. */
export const thrownLiteralsInFile: Query<readonly Typing[]> = listQuery((flow, file) => {
  const { thrown } = flow.outlineOf(file);
  const literals = thrown.flatMap((expression) => armsOf(expression).filter(ts.isObjectLiteralExpression));
  return literals
    .filter((node) => typedWrapperOf(node) ?? wrapperOf(node) === node)
    .map((node) => ({ kind: "expected", node, text: marker.literals, aliases: [], confinedTo: node }));
});

const typingsInBody = listQuery<Typing>((flow, owner) => {
  const { calls, discarded } = bodyFor(flow, owner)!;
  const unused = new Set(discarded.map(unwrap));
  // Rewriting part of an optional chain would end the chain there.
  const candidates = calls.filter(
    (call) =>
      argumentsOf(call).length > 0 &&
      !hasTypeArguments(call) &&
      !unused.has(call) &&
      !(call.flags & ts.NodeFlags.OptionalChain),
  );
  return candidates.flatMap((call) => {
    const callees = closuresCalledBy(flow, call);
    return callees.length === 1 ? typeCall(flow, call, callees[0]!) : [];
  });
});

/** The types that a file needs from the effect checker. */
export const typingsInFile: Query<readonly Typing[]> = listQuery((flow, file) => {
  const { guarded, bodies } = flow.outlineOf(file);
  const owners = [...bodies.keys()];
  return [
    ...[...guarded.keys()].flatMap((statement) => typeCatchVariable(flow, statement)),
    ...flow.read(thrownLiteralsInFile, file),
    ...owners.flatMap((owner) => typeHandler(flow, owner)),
    ...(flow.prescan.hasGenericClauses ? owners.flatMap((owner) => flow.read(typingsInBody, owner)) : []),
  ];
});
