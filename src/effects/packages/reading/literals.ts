/* Makes the objects and classes that a package's code writes out. */

import type * as t from "@babel/types";
import { NONE, objectsOf, UNDEFINED, UNKNOWN, type Atom, type Key, type HeapObject, type Value } from "./values.ts";
import { newActivation, type Reader } from "./reader.ts";
import { Scope, stored } from "./scope.ts";
import { addContent, copyMembers, define, set } from "./members.ts";
import { givePrototype, makeFunction } from "./functions.ts";
import { keyOfProperty } from "./patterns.ts";

type Method = t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod;

function addMember(reader: Reader, thing: HeapObject, key: Key | undefined, value: Value): void {
  if (key === undefined) addContent(reader, thing, value);
  else if (key === "__proto__") thing.prototype = objectsOf(value);
  else define(thing, key, stored(reader, thing.region, thing.members.get(key) ?? NONE, value));
}

function addMethod(reader: Reader, home: HeapObject, method: Method, scope: Scope): void {
  const key = keyOfProperty(reader, method.key, method.computed, scope);
  const made = [makeFunction(reader, method, scope, { home })];
  if (method.kind === "method" || key === undefined) addMember(reader, home, key, made);
  else (home[method.kind === "get" ? "getters" : "setters"] ??= new Map()).set(key, made);
}

export function makeObject(reader: Reader, node: t.ObjectExpression, scope: Scope): Value {
  const thing = reader.allocate("plain", node);
  for (const each of node.properties) {
    if (each.type === "SpreadElement") copyMembers(reader, [thing], reader.evaluate(each.argument, scope));
    else if (each.type === "ObjectMethod") addMethod(reader, thing, each, scope);
    else
      addMember(
        reader,
        thing,
        keyOfProperty(reader, each.key, each.computed, scope),
        reader.evaluate(each.value, scope),
      );
  }
  return [thing];
}

type Field = t.ClassProperty | t.ClassPrivateProperty;

function initialise(reader: Reader, field: Field, self: Value, home: HeapObject, outer: Scope): void {
  const scope = outer.enter(reader, field);
  scope.define(reader, "this", self);
  scope.define(reader, "super", [home]);
  const key = keyOfProperty(reader, field.key, field.type === "ClassProperty" && field.computed, outer);
  set(reader, self, key, field.value ? reader.evaluate(field.value, scope) : UNDEFINED);
}

export function makeClass(reader: Reader, node: t.Class, outer: Scope): Value {
  const made = reader.allocate("plain", node);
  if (made.behaviour) return [made];
  const scope = outer.enter(reader, node);
  const prototype = givePrototype(reader, made);
  made.name = node.id?.name;
  if (node.id) scope.define(reader, node.id.name, [made]);
  if (node.superClass) {
    const isClass = ({ kind }: Atom): boolean => kind !== "constant" && kind !== "data";
    const base = reader.evaluate(node.superClass, scope).filter(isClass);
    made.prototype = base.length > 0 ? base : UNKNOWN;
    prototype.prototype = reader.get(made.prototype, "prototype").filter(isClass);
  }

  const members = node.body.body;
  const fields = members.filter((each) => each.type === "ClassProperty" || each.type === "ClassPrivateProperty");
  const methods = members.filter((each) => each.type === "ClassMethod" || each.type === "ClassPrivateMethod");
  const written = methods.find(({ kind }) => kind === "constructor");
  const constructor = written && [makeFunction(reader, written, scope, { home: prototype })];
  let isUnderWay = false;
  made.behaviour = (self, args, newTarget) => {
    // A field may hold another instance.
    if (!isUnderWay) {
      isUnderWay = true;
      reader.inside(newActivation(), () =>
        fields.forEach((field) => field.static || initialise(reader, field, self, prototype, scope)),
      );
      isUnderWay = false;
    }
    return constructor || node.superClass
      ? reader.call(constructor ?? made.prototype, self, args, newTarget ?? [made])
      : UNDEFINED;
  };
  for (const method of methods)
    if (method !== written) addMethod(reader, method.static ? made : prototype, method, scope);
  for (const member of members) {
    if (member.type === "StaticBlock") {
      const inner = scope.enter(reader, member);
      inner.define(reader, "this", [made]);
      reader.execute(member.body, inner);
    } else if (fields.includes(member as Field) && (member as Field).static)
      initialise(reader, member as Field, [made], made, scope);
  }
  return [made];
}
