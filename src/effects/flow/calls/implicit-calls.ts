/* What do the calls without parentheses throw: accessors, iteration and disposal? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { isBuiltin } from "../../builtins/identify.ts";
import { join, joinAll, NO_EFFECT, rewrite } from "../../model/effect.ts";
import { AWAIT, idOf, ITERATE } from "../../model/keys.ts";
import type { Effect, Value } from "../../model/types.ts";
import { CALL, closure, hasShape, merge, mergeAll, NOTHING, single, UNKNOWN_ARGUMENTS } from "../../model/value.ts";
import { declarationsOfSymbolMember } from "../../questions/declarations.ts";
import { isSignature, memberNameOf, nameOf, receiverOf, textOf, wrapperOf } from "../../tree/nodes.ts";
import { isPattern } from "../../tree/outline.ts";
import { callWith } from "./arguments.ts";
import { declaredEffect, hasEffectTags } from "../contracts/bodiless.ts";
import type { Flow } from "../flow.ts";
import { literalsIn } from "../lookup/literals.ts";
import { declarationsOf } from "../lookup/names.ts";
import { knownAsyncIterator } from "../platform/streams.ts";
import { withImplementations } from "../dispatch/implementations.ts";

function usesOf(access: Node): { reads: boolean; writes: boolean } {
  if (!ts.isAccessExpression(access)) return { reads: true, writes: false };
  const node = wrapperOf(access);
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && parent.left === node && ts.isAssignmentOperator(parent.operatorToken.kind)) {
    return { reads: parent.operatorToken.kind !== Kind.EqualsToken, writes: true };
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return { reads: true, writes: parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken };
  }
  const isTarget = isPattern(node);
  return { reads: !isTarget && !ts.isDeleteExpression(parent), writes: isTarget };
}

export function callAccessor(accessor: Node, access: Node): Value {
  return single(closure(accessor, "", [], access));
}

/** What the getter or setter behind a member access, or behind a part of an object pattern, throws. */
export function effectOfAccess(flow: Flow, access: Node): Effect {
  // The getters of a class are not the instance's own, so a spread or a rest does not read them.
  if (ts.isSpreadAssignment(access)) return effectOfReading(flow, flow.valueOf(access.expression));
  if (ts.isBindingElement(access) && access.dotDotDotToken)
    return effectOfRest(flow, access.parent as ts.ObjectBindingPattern);
  const { reads, writes } = usesOf(access);
  const declarations = declarationsOf(flow, access)?.declarations ?? [];
  const isUsed = (each: Node): boolean =>
    !isBuiltin(each) && ((reads && ts.isGetAccessorDeclaration(each)) || (writes && ts.isSetAccessorDeclaration(each)));
  const { parent } = wrapperOf(access);
  const assigned = writes && ts.isBinaryExpression(parent) && receiverOf(access) ? parent.right : undefined;
  const call = assigned
    ? callWith({ ...UNKNOWN_ARGUMENTS, key: idOf(parent), at: () => flow.valueOf(assigned) })
    : CALL;
  // A type that only says that there is a property leaves it to the object whether that has a getter.
  const isLeftOpen = reads && ts.isAccessExpression(access) && declarations.some(ts.isPropertySignatureDeclaration);
  const own = isLeftOpen ? effectOfReading(flow, flow.valueOf(access.expression), memberNameOf(access)!) : NO_EFFECT;
  const receiver = ts.isAccessExpression(access) ? access.expression : access.parent;
  const called = withImplementations(flow, receiver, declarations);
  return join(own, ...called.filter(isUsed).map((accessor) => flow.effectOf(callAccessor(accessor, access), call)));
}

/** `{ taken, ...rest }` reads all that it does not name. */
function effectOfRest(flow: Flow, pattern: ts.ObjectBindingPattern): Effect {
  const taken = new Set([...pattern.elements].slice(0, -1).map((each) => textOf(each.propertyName ?? each.name)));
  return effectOfGetters(flow, flow.valueOf(pattern), (name) => !taken.has(name));
}

function effectOfGetters(flow: Flow, value: Value, isRead: (name: string | undefined) => boolean): Effect {
  const getters = literalsIn(value).flatMap(({ properties }) => properties.filter(ts.isGetAccessorDeclaration));
  const read = getters.filter((getter) => isRead(nameOf(getter)));
  return joinAll(read.map((getter) => flow.effectOf(single(closure(getter)), CALL)));
}

/** What the getters of the objects that a value can be throw: one of them, or all. */
export function effectOfReading(flow: Flow, value: Value, name?: string): Effect {
  const written = effectOfGetters(flow, value, (each) => name === undefined || each === name);
  const tagged = [...value.shapes.values()].flatMap((shape) =>
    shape.kind === "closure" && name !== undefined && hasEffectTags(shape.declaration)
      ? rewrite(declaredEffect(flow, shape.declaration, `${shape.path}.${name}`), ({ kind }) =>
          kind === "thrown" ? undefined : NO_EFFECT,
        )
      : [],
  );
  return join(written, ...tagged);
}

/** A method such as `[Symbol.iterator]` of the value that a node has. */
function symbolMethod(flow: Flow, node: Node, value: Value, name: string): Value {
  if (!flow.prescan.implicitMembers.has(name)) return NOTHING;
  const own = literalsIn(value).length > 0 ? flow.resultOf(value, { kind: "member", name }) : NOTHING;
  if (!hasShape(value, (shape) => shape.kind !== "closure")) return own;
  const declared = withImplementations(
    flow,
    node,
    flow.ask(declarationsOfSymbolMember, { node, name })?.declarations ?? [],
  );
  return merge(
    own,
    mergeAll(declared.filter((each) => isSignature(each) && !isBuiltin(each)).map((each) => callAccessor(each, node))),
  );
}

/** What running through an iterable throws, or with `for await` rejects with. */
export function effectOfIteration(flow: Flow, node: Node, value: Value, isAsync: boolean): Effect {
  const method = merge(
    symbolMethod(flow, node, value, "@iterator"),
    isAsync ? symbolMethod(flow, node, value, "@asyncIterator") : NOTHING,
    isAsync ? knownAsyncIterator(flow, node, value) : NOTHING,
  );
  const iterator = flow.resultOf(method, CALL);
  // An iterator that is written out as an object.
  const next = hasShape(iterator, ({ kind }) => kind === "closure")
    ? flow.resultOf(iterator, { kind: "member", name: "next" })
    : NOTHING;
  const iterated = merge(value, iterator);
  const awaited = isAsync
    ? flow.effectOf(merge(flow.resultOf(iterated, ITERATE), flow.resultOf(next, CALL)), AWAIT)
    : NO_EFFECT;
  return join(flow.effectOf(method, CALL), flow.effectOf(next, CALL), flow.effectOf(iterated, ITERATE), awaited);
}

/** What disposing of the resource of a `using` declaration throws, or with `await using` rejects with. */
export function effectOfDisposal(flow: Flow, resource: Node, isAsync: boolean): Effect {
  const value = flow.valueOf(resource);
  const method = merge(
    symbolMethod(flow, resource, value, "@dispose"),
    isAsync ? symbolMethod(flow, resource, value, "@asyncDispose") : NOTHING,
  );
  return join(flow.effectOf(method, CALL), isAsync ? flow.effectOf(flow.resultOf(method, CALL), AWAIT) : NO_EFFECT);
}
