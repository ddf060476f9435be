/* What can the value of a variable, a field or a member be? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { builtinName, isBuiltin } from "../../builtins/identify.ts";
import { AWAIT, ITERATE } from "../../model/keys.ts";
import type { Value } from "../../model/types.ts";
import {
  CALL,
  closure,
  condense,
  hasShape,
  input,
  mapValue,
  merge,
  mergeAll,
  NOTHING,
  OPAQUE,
  sequenceOf,
  single,
} from "../../model/value.ts";
import type { Declared } from "../../questions/declarations.ts";
import {
  bodyOf,
  contains,
  isPlainDataType,
  isSignature,
  methodNameOf,
  nameOf,
  parametersOf,
  type SignatureNode,
} from "../../tree/nodes.ts";
import type { Write } from "../../tree/outline.ts";
import { callAccessor } from "../calls/implicit-calls.ts";
import { typeHasContract } from "../contracts/contracts.ts";
import { declaredValue, hasEffectTags } from "../contracts/bodiless.ts";
import { valueQuery, type Flow, type Query } from "../flow.ts";
import { valueOfProperty } from "../lookup/literals.ts";
import { declarationsOf } from "../lookup/names.ts";
import { promiseWithResolvers } from "../platform/promises.ts";
import { valueOfType } from "../contracts/annotations.ts";
import { effectiveDeclaration, overloadsDiffer } from "../calls/targets.ts";
import { reachingWrites, writesNamed, writesTo } from "../lookup/writes.ts";
import { mayTakeIn } from "../lookup/collections.ts";
import { isIndexReady, writesAnywhere } from "../dispatch/supply-index.ts";
import { anyArgumentFor } from "../substitution/substitute.ts";
import { lookUp } from "../../tree/scopes.ts";
import { asStoredIn } from "../conditions/closures.ts";

export function valueOfDeclared(flow: Flow, { declarations, isUnion }: Declared, use: Node): Value {
  const [first] = declarations;
  if (!first) return OPAQUE;
  if (declarations.length === 1) return valueOfDeclaration(flow, first, use);
  const signatures = declarations.filter((each) => isSignature(each) && !ts.isAccessorDeclaration(each));
  if (signatures.length === 0 || isUnion)
    return mergeAll(declarations.map((each) => valueOfDeclaration(flow, each, use)));
  // Which overload is meant, only a call can tell.
  return overloadsDiffer(signatures) ? OPAQUE : single(closure(signatures.find(bodyOf) ?? signatures[0]!));
}

function valueOfDeclaration(flow: Flow, declaration: Node, use: Node): Value {
  if (ts.isSetAccessorDeclaration(declaration)) return NOTHING;
  const { type } = declaration as SignatureNode;
  if (isBuiltin(declaration)) {
    if (isSignature(declaration) && !ts.isGetAccessorDeclaration(declaration)) return single(closure(declaration));
    if (builtinName(declaration) === "PromiseWithResolvers.promise") return promiseWithResolvers(flow, use);
    const mayBeCallable = !ts.isPropertySignatureDeclaration(declaration) && !ts.isGetAccessorDeclaration(declaration);
    return mayBeCallable && !isPlainDataType(type)
      ? single(closure(declaration))
      : valueOfPlatformProperty(declaration, type);
  }
  if (ts.isGetAccessorDeclaration(declaration)) return flow.resultOf(callAccessor(declaration, use), CALL);
  if (isSignature(declaration) || ts.isClassLikeDeclaration(declaration))
    return single(closure(effectiveDeclaration(declaration)));
  if (hasEffectTags(declaration)) return declaredValue(flow, declaration, "");
  if (isPlainDataType(type)) return NOTHING;
  if (ts.isObjectLiteralExpression(declaration.parent)) return flow.read(valueOfProperty, declaration);
  if (ts.isPropertySignatureDeclaration(declaration)) return valueOfType(type);

  const isProperty =
    ts.isPropertyDeclaration(declaration) || (ts.isParameterDeclaration(declaration) && !ts.isIdentifier(use));
  if (isProperty) return flow.read(valueOfField, declaration);
  const writes = writesTo(flow, declaration);
  if (writes.length === 0) return firstValueOf(flow, declaration);
  const isLocalUse = use.getSourceFile() === declaration.getSourceFile();
  const reaching = isLocalUse ? reachingWrites(declaration, writes, use) : { keepsFirst: true, writes };
  const written = reaching.writes.map((write) => asDeclared(flow, declaration, valueOfWrite(flow, write)));
  return mergeAll([reaching.keepsFirst ? firstValueOf(flow, declaration) : NOTHING, ...written]);
}

/** Node's `Response` declares its methods as properties. */
function valueOfPlatformProperty(declaration: Node, type: Node | undefined): Value {
  return type && ts.isFunctionTypeNode(type) ? single(closure(declaration)) : isPlainDataType(type) ? NOTHING : OPAQUE;
}

/** Goes through the graph, so that `a = b; b = a;` ends. */
const valueOfWritten: Query<Value> = valueQuery((flow, node) => condense(flow.valueOf(node)), "breaks");

export function valueOfWrite(flow: Flow, { node, target, value, isElement }: Write): Value {
  const holder = (ts.isIdentifier(target) && lookUp(target)[0]) || node.getSourceFile();
  const written = asStoredIn(
    flow,
    holder,
    node,
    flow.read(valueOfWritten, ts.isSpreadElement(value) ? value.expression : value),
  );
  if (ts.isSpreadElement(value)) return sequenceOf(flow.resultOf(written, ITERATE));
  const isInPair = ts.isCallExpression(node) && methodNameOf(node) === "set";
  return isElement ? sequenceOf(isInPair ? sequenceOf(written) : written) : written;
}

/**
 * A value as a declaration holds it. If the declared type has a clause, that counts. A parameter of another function
 * is opaque here, because the call that stored it is not the call that reads it.
 */
function asDeclared(flow: Flow, declaration: Node, value: Value): Value {
  const { type } = declaration as SignatureNode;
  const isFollowed = hasShape(value, ({ kind }) => kind !== "opaque");
  const hasContract = isFollowed && typeHasContract(flow, type);
  if (hasContract !== false) return hasContract ? valueOfType(type) : NOTHING;
  const isField =
    !ts.isVariableDeclaration(declaration) &&
    !ts.isBindingElement(declaration) &&
    !ts.isParameterDeclaration(declaration);
  const isCollection = hasShape(
    value,
    (shape) => shape.kind === "closure" && mayTakeIn(flow, declaration, shape.declaration),
  );
  // `any` cannot speak for it, so there it stays the literal, with elements that are not followed.
  const unseen = type?.kind === ts.SyntaxKind.AnyKeyword && flow.language.strictErrors ? sequenceOf(OPAQUE) : OPAQUE;
  return mapValue(
    isCollection ? merge(value, unseen) : value,
    (effect) => effect,
    (shape) =>
      shape.kind === "input" && (isField || !contains(shape.parameter.owner, declaration))
        ? flow.language.strictErrors
          ? anyArgumentFor(flow, shape)
          : OPAQUE
        : undefined,
  );
}

/** A field holds what it starts with, and whatever is stored in it. */
const valueOfField: Query<Value> = valueQuery((flow, declaration) => {
  const { initializer, type } = declaration as ts.PropertyDeclaration;
  const isToField = ({ target }: Write): boolean =>
    ts.isAccessExpression(target) && !!declarationsOf(flow, target)?.declarations.includes(declaration);
  const { strictErrors } = flow.language;
  if (strictErrors && !isIndexReady(flow)) return NOTHING;
  const writes = strictErrors
    ? writesAnywhere(flow, declaration, flow.isTest(declaration))
    : writesNamed(flow, declaration, nameOf(declaration));
  const stored = writes.filter(isToField);
  const isField = ts.isPropertyDeclaration(declaration);
  const first = isField && initializer ? flow.valueOf(initializer) : NOTHING;
  // Without `strictErrors`, other files may store anything of its type.
  const isSetHere = strictErrors
    ? initializer || stored.some(({ isElement }) => !isElement) || flow.isWaiting
    : initializer && !type;
  const other = isField && isSetHere ? NOTHING : valueOfType(type);
  return condense(
    asDeclared(flow, declaration, mergeAll([first, other, ...stored.map((write) => valueOfWrite(flow, write))])),
  );
}, "breaks");

function firstValueOf(flow: Flow, declaration: Node): Value {
  if (!ts.isParameterDeclaration(declaration)) return flow.read(firstValue, declaration);
  const owner = declaration.parent;
  const parameter = {
    owner,
    path: "",
    index: parametersOf(owner).indexOf(declaration),
    isRest: declaration.dotDotDotToken !== undefined,
  };
  return bodyOf(owner) ? single(input(parameter)) : OPAQUE;
}

const firstValue: Query<Value> = valueQuery((flow, declaration) => {
  if (ts.isBindingElement(declaration)) return valueOfBinding(flow, declaration);
  if (ts.isExportAssignment(declaration)) return flow.valueOf(declaration.expression);
  // `f.member = value` declares the member.
  const assignment = ts.isAccessExpression(declaration) ? declaration.parent : declaration;
  if (ts.isBinaryExpression(assignment)) return flow.valueOf(assignment.right);
  if (!ts.isVariableDeclaration(declaration)) return OPAQUE;

  const { initializer, type } = declaration;
  const loop = declaration.parent.parent;
  if (ts.isForOfStatement(loop)) {
    const element = flow.resultOf(flow.valueOf(loop.expression), ITERATE);
    return loop.awaitModifier ? flow.resultOf(element, AWAIT) : element;
  }
  if (initializer) return asDeclared(flow, declaration, flow.valueOf(initializer));
  return writesTo(flow, declaration).length > 0 ? NOTHING : valueOfType(type);
});

/** The value that a pattern takes apart. */
export function valueOfPattern(flow: Flow, pattern: Node): Value {
  const { parent } = pattern;
  return isPlainDataType((parent as SignatureNode).type) ? NOTHING : firstValueOf(flow, parent);
}

function valueOfBinding(flow: Flow, element: ts.BindingElement): Value {
  const pattern = element.parent;
  const whole = (): Value => valueOfPattern(flow, pattern);
  const fallback = element.initializer ? flow.valueOf(element.initializer) : NOTHING;
  if (element.dotDotDotToken)
    return ts.isArrayBindingPattern(pattern) ? sequenceOf(flow.resultOf(whole(), ITERATE)) : whole();
  if (ts.isArrayBindingPattern(pattern)) {
    return merge(
      flow.resultOf(whole(), { kind: "member", name: String([...pattern.elements].indexOf(element)) }),
      fallback,
    );
  }
  return merge(flow.valueOf(element), fallback);
}
