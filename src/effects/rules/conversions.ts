import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { isBuiltin } from "../builtins/identify.ts";
import { calledValue } from "../flow/calls.ts";
import { mayHaveContract } from "../flow/contracts.ts";
import type { Flow } from "../flow/flow.ts";
import { effectOnChannel, hasTypeArguments, instantiateAt, isOwnTypeParameter } from "../flow/generics.ts";
import { literalsIn, objectsIn, valueOfProperty } from "../flow/literals.ts";
import { closuresCalledBy } from "../flow/strays.ts";
import { thrownIn } from "../model/effect.ts";
import type { ErrorType } from "../model/error-type.ts";
import type { Value } from "../model/types.ts";
import { closure, hasShape, seenAt, single } from "../model/value.ts";
import { expectedSignatures } from "../questions/contracts.ts";
import { indexOfTypeParameter, typeArgumentOfCall } from "../questions/type-arguments.ts";
import { headerOf } from "../tree/clauses.ts";
import {
  argumentsOf,
  armsOf,
  calleeOf,
  contains,
  findAncestor,
  hasModifier,
  isCall,
  isFunctionLiteral,
  isInertType,
  isSignature,
  memberNameOf,
  nameOf,
  parametersOf,
  receiverOf,
  type Call,
  type SignatureNode,
} from "../tree/nodes.ts";
import type { Body } from "../tree/outline.ts";
import { isPlainlyInert } from "../tree/inert.ts";
import { lookUp } from "../tree/scopes.ts";
import { excessOver, mayBeBound, valueOfClassMember } from "./excess.ts";
import { evidence, textOfErrors, VERB, type Finding } from "./finding.ts";

/** A cast is the author's word, so it is not looked through. */
function skipParentheses(node: Node): Node {
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) node = node.expression;
  return node;
}

/** 18501: a function that is assigned, passed or returned as a type whose clause does not cover it. */
export function findConversions(flow: Flow, { owner, calls, assigned, returns }: Body): Finding[] {
  if (!flow.facts.hasTypeClauses && flow.facts.membersWithClauses.size === 0) return [];
  const returned = isInertType(headerOf(owner).returnType) ? [] : returns;
  const rest = [...calls.flatMap(argumentsOf), ...assigned, ...returned].filter((each) => !isPlainlyInert(each));
  const findings: Finding[] = [];
  for (let next = rest.pop(); next; next = rest.pop()) {
    for (const expression of armsOf(next, skipParentheses)) {
      if (ts.isArrayLiteralExpression(expression)) for (const element of expression.elements) rest.push(element);
      else if (ts.isObjectLiteralExpression(expression)) {
        for (const property of expression.properties) {
          if (ts.isPropertyAssignment(property)) rest.push(property.initializer);
          else
            findings.push(...checkMember(flow, expression, [], property, (property as SignatureNode).name ?? property));
        }
      } else if (!ts.isAssertionExpression(expression) && !ts.isSatisfiesExpression(expression)) {
        findings.push(
          ...check(flow, expression, [], seenAt(flow.valueOf(expression), expression), expression),
          ...checkInstance(flow, expression),
        );
      }
    }
  }
  return findings;
}

function checkMember(flow: Flow, expression: Node, path: readonly string[], property: Node, at: Node): Finding[] {
  if (ts.isSpreadAssignment(property))
    return path.length === 0 ? check(flow, expression, path, objectsIn(flow.valueOf(property.expression)), at) : [];
  const name = nameOf(property);
  if (path.length + 1 >= MAX_MEMBER_DEPTH && !mayBeBound(flow, name)) return [];
  const value = ts.isAccessorDeclaration(property) ? single(closure(property)) : flow.read(valueOfProperty, property);
  return name === undefined ? [] : check(flow, expression, [...path, name], value, at, property.kind);
}

/** An instance that is made here, of a class that does not say what it implements. Otherwise 18502 has checked it. */
function checkInstance(flow: Flow, expression: Node): Finding[] {
  const [declaration] = ts.isIdentifier(expression) ? lookUp(expression) : [];
  const made =
    declaration && ts.isVariableDeclaration(declaration) && !declaration.type ? declaration.initializer : expression;
  if (!made || !ts.isNewExpression(made)) return [];
  return [...calledValue(flow, made).shapes.values()].flatMap((shape) => {
    const node = shape.kind === "closure" ? shape.declaration : undefined;
    if (!node || !ts.isClassLikeDeclaration(node) || isBuiltin(node) || node.heritageClauses) return [];
    return [...node.members].flatMap((member) => {
      const name = hasModifier(member, ts.SyntaxKind.StaticKeyword) ? undefined : nameOf(member);
      const value = !mayBeBound(flow, name) ? undefined : valueOfClassMember(flow, member);
      return value ? check(flow, expression, [name!], value, expression, member.kind) : [];
    });
  });
}

const MAX_MEMBER_DEPTH = 2;

function check(
  flow: Flow,
  expression: Node,
  members: readonly string[],
  value: Value,
  at: Node,
  kind?: ts.SyntaxKind,
): Finding[] {
  const findings: Finding[] = [];
  for (const { properties } of members.length < MAX_MEMBER_DEPTH ? literalsIn(value) : []) {
    for (const property of properties)
      if (!ts.isSpreadAssignment(property)) findings.push(...checkMember(flow, expression, members, property, at));
  }
  const { parent } = findAncestor(expression, (node) => !isArmOf(node.parent))!;
  const name = members.at(-1) ?? (ts.isPropertyAssignment(parent) ? nameOf(parent) : assignedMemberOf(parent));
  if (!flow.facts.hasTypeClauses && !mayBeBound(flow, name)) return findings;
  // Asking for the expected type is cheaper than asking what an unknown value does, and dearer than a known one.
  const isKnown = !hasShape(value, (shape) => shape.kind === "opaque" || shape.kind === "input");
  const canFail = (): boolean =>
    (["throws", "rejects", "iterates"] as const).some(
      (channel) => thrownIn(effectOnChannel(flow, value, channel)).length > 0,
    );
  if (value.shapes.size === 0 || (isKnown && !canFail())) return findings;

  const expected = (flow.ask(expectedSignatures, { expression, members }) ?? []).filter(
    (signature) =>
      !contains(expression, signature) &&
      !value.shapes.has(closure(signature).key) &&
      (!ts.isAccessorDeclaration(signature) || signature.kind === kind),
  );
  if (!expected.some(mayHaveContract) || !isWrittenType(flow, expected, expression)) return findings;
  const excesses = excessOver(flow, value, expected, (errors) => instantiateFor(flow, errors, expression));
  return findings.concat(
    excesses.map(({ channel, thrown, allowed }) => ({
      entry: catalogue.conversionExceeds,
      node: at,
      values: [VERB[channel], textOfErrors(thrown), allowed],
      ...evidence(thrown),
    })),
  );
}

function isArmOf(node: Node): boolean {
  const isLogical = ts.isBinaryExpression(node) && !ts.isAssignmentOperator(node.operatorToken.kind);
  return isLogical || ts.isConditionalExpression(node) || skipParentheses(node) !== node;
}

function assignedMemberOf(node: Node): string | undefined {
  return ts.isBinaryExpression(node) && ts.isAccessExpression(node.left) ? memberNameOf(node.left) : undefined;
}

function enclosingCall(expression: Node): { call: Call; argument: Node } | undefined {
  const argument = findAncestor(expression, (node) => isCall(node.parent ?? node) || ts.isStatement(node));
  return argument?.parent && isCall(argument.parent) && calleeOf(argument.parent) !== argument
    ? { call: argument.parent, argument }
    : undefined;
}

/** In `first(a, b)`, TypeScript may infer the type of `a` for both. That is nobody's contract; `typeof a` would be. */
function isWrittenType(flow: Flow, expected: readonly Node[], expression: Node): boolean {
  if (!expected.some((signature) => ts.isFunctionDeclaration(signature) || isFunctionLiteral(signature))) return true;
  const { parent } = expression;
  const types = isCall(parent)
    ? closuresCalledBy(flow, parent).map(
        ({ declaration }) => parametersOf(declaration)[argumentsOf(parent).indexOf(expression)]?.type,
      )
    : [(parent as SignatureNode).type];
  return types.some((type) => type !== undefined && ts.isTypeQueryNode(type));
}

/** A type parameter that the call infers from this very function allows whatever its constraint does. */
function instantiateFor(flow: Flow, declared: readonly ErrorType[], expression: Node): ErrorType[] | undefined {
  const { call } = enclosingCall(expression) ?? {};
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
    const byContext = isSignature(declaration.parent) ? [error] : instantiateAt(flow, [error], expression, true);
    const found = byContext?.[0] === error && receiver ? instantiateAt(flow, [error], receiver) : byContext;
    return found?.[0] === error && !contains(declaration.parent, expression) ? constraint : found;
  });
  return instances.every((each) => each !== undefined) ? instances.flat() : undefined;
}
