/* Stores a value in a name, a member or a pattern. */

import type * as t from "@babel/types";
import {
  argumentAt,
  argumentsFrom,
  NONE,
  objectsOf,
  UNDEFINED,
  union,
  type Args,
  type Key,
  type Value,
} from "./values.ts";
import type { Reader } from "./reader.ts";
import { assign, Scope } from "./scope.ts";
import { argsFromArray } from "./methods.ts";
import { arrayOf, keyIn, set } from "./members.ts";
import { equality } from "./operators.ts";

export function keyOfProperty(
  reader: Reader,
  key: t.Node,
  isComputed: boolean | null | undefined,
  scope: Scope,
): Key | undefined {
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" && !isComputed ? key.name : keyIn(reader.evaluate(key, scope));
}

export function bindPattern(reader: Reader, pattern: t.Node, value: Value, scope: Scope): void {
  switch (pattern.type) {
    case "Identifier": {
      const variable = scope.find(pattern.name);
      for (const thing of objectsOf(value)) if (thing.behaviour) thing.name ??= pattern.name;
      return variable && assign(reader, variable, value);
    }
    case "MemberExpression":
      return set(
        reader,
        reader.evaluate(pattern.object, scope),
        keyOfProperty(reader, pattern.property, pattern.computed, scope),
        value,
      );
    case "AssignmentPattern": {
      const isAbsent = equality(value, UNDEFINED);
      const present = value.filter(({ id }) => id !== UNDEFINED[0]!.id);
      const fallback = isAbsent === false ? NONE : reader.evaluate(pattern.right, scope);
      return bindPattern(reader, pattern.left, union(present, fallback), scope);
    }
    case "ObjectPattern":
      for (const each of pattern.properties) {
        if (each.type === "RestElement") bindPattern(reader, each.argument, value, scope);
        else
          bindPattern(
            reader,
            each.value,
            reader.get(value, keyOfProperty(reader, each.key, each.computed, scope)),
            scope,
          );
      }
      return;
    case "ArrayPattern":
      return bindList(reader, pattern.elements, argsFromArray(reader, value), scope);
    default:
  }
}

/** The parameters of a function, or the elements of an array pattern. */
export function bindList(reader: Reader, patterns: readonly (t.Node | null)[], args: Args, scope: Scope): void {
  patterns.forEach((pattern, index) => {
    if (pattern?.type === "RestElement")
      bindPattern(reader, pattern.argument, arrayOf(reader, argumentsFrom(args, index), pattern), scope);
    else if (pattern) bindPattern(reader, pattern, argumentAt(args, index), scope);
  });
}
