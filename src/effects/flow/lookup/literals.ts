/* What is in an object or array literal? It is looked into only when one of its members is needed. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { addTo } from "../../../text/collections.ts";
import { ANY_MEMBER, ITERATE } from "../../model/keys.ts";
import type { Closure, Value } from "../../model/types.ts";
import { CALL, closure, mapShapes, mergeAll, NOTHING, seenAt, single } from "../../model/value.ts";
import { nameOf } from "../../tree/nodes.ts";
import { valueQuery, type Flow, type Query } from "../flow.ts";
import { unseenElementsOf } from "./collections.ts";
import { memoizeNode } from "../../../program/node-memo.ts";

/** The value of a member of an object literal. */
export const valueOfProperty: Query<Value> = valueQuery((flow, property) => {
  if (ts.isPropertyAssignment(property)) return seenAt(flow.valueOf(property.initializer), property.initializer);
  if (ts.isShorthandPropertyAssignment(property)) return seenAt(flow.valueOf(property.name), property.name);
  if (ts.isGetAccessorDeclaration(property)) return flow.resultOf(single(closure(property)), CALL);
  return ts.isMethodDeclaration(property) ? single(closure(property)) : NOTHING;
});

const SPREAD = "...";

const propertiesByName = memoizeNode((literal: ts.ObjectLiteralExpression) => {
  const index = new Map<string, Node[]>();
  for (const property of literal.properties)
    addTo(index, ts.isSpreadAssignment(property) ? SPREAD : (nameOf(property) ?? ANY_MEMBER), property);
  return index;
});

export function memberOfObject(flow: Flow, literal: ts.ObjectLiteralExpression, name: string): Value {
  const index = propertiesByName(literal);
  const named = name === ANY_MEMBER ? [...literal.properties] : (index.get(name) ?? index.get(ANY_MEMBER) ?? []);
  const overridden = name === ANY_MEMBER ? -1 : (index.get(name)?.at(-1)?.pos ?? -1);
  const spreads = (index.get(SPREAD) ?? []).filter((spread) => spread.pos > overridden) as ts.SpreadAssignment[];
  return mergeAll([
    ...named.map((property) => flow.read(valueOfProperty, property)),
    ...spreads.map(({ expression }) => flow.resultOf(flow.valueOf(expression), { kind: "member", name })),
  ]);
}

function valueOfElement(flow: Flow, element: Node): Value {
  const value = ts.isSpreadElement(element)
    ? flow.resultOf(flow.valueOf(element.expression), ITERATE)
    : flow.valueOf(element);
  return ts.isSpreadElement(element) ? value : seenAt(value, element);
}

export const elementsOfArray: Query<Value> = valueQuery((flow, literal) => {
  const { elements } = literal as ts.ArrayLiteralExpression;
  return elements.length === 0
    ? unseenElementsOf(flow, literal)
    : mergeAll(elements.map((element) => valueOfElement(flow, element)));
});

export function isIndex(name: string): boolean {
  return name === ANY_MEMBER || /^\d+$/.test(name);
}

export function memberOfArray(flow: Flow, literal: ts.ArrayLiteralExpression, name: string): Value {
  if (!isIndex(name)) return NOTHING;
  const element =
    name === ANY_MEMBER || literal.elements.some(ts.isSpreadElement) ? undefined : literal.elements[Number(name)];
  return element ? valueOfElement(flow, element) : flow.read(elementsOfArray, literal);
}

/** The object literals that a value can be. */
export function objectsIn(value: Value): Value {
  return mapShapes(value, (shape) =>
    shape.kind === "closure" && ts.isObjectLiteralExpression(shape.declaration) ? undefined : NOTHING,
  );
}

export function literalsIn(value: Value): ts.ObjectLiteralExpression[] {
  return [...objectsIn(value).shapes.values()].map(
    (shape) => (shape as Closure).declaration as ts.ObjectLiteralExpression,
  );
}
