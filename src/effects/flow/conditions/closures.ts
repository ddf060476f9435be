/* Under which conditions is a function the one that is called? An entry of a table has one, and a stored function loses its. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { keyOfAll, valuesIn, whenIn } from "../../model/condition.ts";
import { ANY_MEMBER } from "../../model/keys.ts";
import type { Closure, Frame, Shape, Value } from "../../model/types.ts";
import * as sets from "../../model/value-set.ts";
import { closedOver, mapShapes, mapValue, mergeAll, NOTHING, single, UNKNOWN_ARGUMENTS } from "../../model/value.ts";
import { contains, findAncestor, isFunction, nameOf, parametersOf } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { withTestsInScope } from "./binding.ts";
import { dependsOnParameters, Evaluator } from "./evaluate.ts";
import { BOUNDS } from "../../bounds.ts";
import { valueOfProperty } from "../lookup/literals.ts";

/** A literal that shows all its entries. With a computed key, only one that depends on no call. */
function isTable(shape: Shape): shape is Closure {
  if (shape.kind !== "closure" || !ts.isObjectLiteralExpression(shape.declaration)) return false;
  return shape.declaration.properties.every(
    (each) => !ts.isSpreadAssignment(each) && (shape.frames.length === 0 || nameOf(each) !== undefined),
  );
}

/** `[Kind.Search]: ...` is known by its constant. */
function keysFor(flow: Flow, property: Node): sets.ValueSet {
  const name = nameOf(property);
  if (name !== undefined) return keysNaming(name);
  const { expression } = (property as ts.PropertyAssignment).name as ts.ComputedPropertyName;
  const constants = sets.primitivesIn(valuesIn(new Evaluator(flow).typed(expression)));
  return constants ? sets.unite(constants.map((each) => keysNaming(String(each)))) : sets.ANY_VALUE;
}

/** The values that turn into a name when they are used as a key. */
function keysNaming(name: string): sets.ValueSet {
  const others = [Number(name), true, false, null, undefined].filter((each) => String(each) === name);
  return sets.unite([
    sets.OBJECTS,
    sets.withTypeOf("symbol"),
    sets.withTypeOf("bigint"),
    ...[name, ...others].map(sets.only),
  ]);
}

/** The value of `table[key]`, in which each entry counts only where the key is its name. */
export function entriesOf(flow: Flow, table: Value, access: ts.ElementAccessExpression): Value {
  const entry = (value: Value, name: string): Value => flow.resultOf(value, { kind: "member", name });
  const others = flow.language.strictErrors
    ? mapShapes(table, (shape) => (isTable(shape) ? NOTHING : undefined))
    : table;
  const key = others === table ? undefined : new Evaluator(flow).of(access.argumentExpression);
  if (!key || (!dependsOnParameters(key) && sets.isEverything(valuesIn(key)))) return entry(table, ANY_MEMBER);
  const entries = [...table.shapes.values()].filter(isTable).flatMap((shape) =>
    [...(shape.declaration as ts.ObjectLiteralExpression).properties].map((property) => {
      const name = nameOf(property);
      const gate = whenIn(key, keysFor(flow, property));
      const frame: Frame = {
        callee: access,
        path: "",
        args: { ...UNKNOWN_ARGUMENTS, key: keyOfAll(gate) },
        at: undefined,
        gate,
      };
      const isGated = (each: Shape): each is Closure =>
        each.kind === "closure" &&
        !ts.isClassLikeDeclaration(each.declaration) &&
        each.frames.length < BOUNDS.frames - 1;
      return gate.length === 0
        ? NOTHING
        : mapShapes(name === undefined ? flow.read(valueOfProperty, property) : entry(single(shape), name), (each) =>
            isGated(each) ? closedOver(each, frame) : undefined,
          );
    }),
  );
  return mergeAll([entry(others, ANY_MEMBER), ...entries]);
}

/**
 * A value as it is stored outside the function that made it. The call that reads it is not the call that stored it, so
 * it must not depend on that function's parameters.
 */
export function asStoredIn(flow: Flow, holder: Node, written: Node, value: Value): Value {
  if (!flow.language.strictErrors) return value;
  const left: Node[] = [];
  for (
    let owner = findAncestor(written.parent, isFunction);
    owner && !contains(owner, holder);
    owner = findAncestor(owner.parent, isFunction)
  )
    if (parametersOf(owner).length > 0) left.push(owner);
  const isMadeIn = (owner: Node, { declaration, frames }: Closure): boolean =>
    (contains(owner, declaration) && owner !== declaration) ||
    frames.some(({ args, callee, gate }) => (gate ? contains(owner, callee) : args.site && contains(owner, args.site)));
  const detach = (shape: Shape): Shape | undefined => {
    if (shape.kind !== "closure") return undefined;
    const owners = left.filter(
      (owner) => isMadeIn(owner, shape) && !shape.frames.some(({ callee }) => callee === owner),
    );
    return owners.reduce(
      (each, callee) => closedOver(each, { callee, path: "", args: UNKNOWN_ARGUMENTS, at: undefined }),
      shape,
    );
  };
  return left.length === 0 ? value : mapValue(value, (effect) => withTestsInScope(holder, effect), detach);
}
