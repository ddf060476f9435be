/* Reads an expression of a package's code. */

import type * as t from "@babel/types";
import {
  agreed,
  anyOf as anyArgument,
  argsOf,
  constant,
  DATA,
  NONE,
  objectsOf,
  STRING,
  UNDEFINED,
  union,
  UNKNOWN,
  type Args,
  type Value,
} from "./values.ts";
import type { Reader } from "./reader.ts";
import { Scope, valueOfVariable } from "./scope.ts";
import { argsFromArray } from "./methods.ts";
import { arrayOf } from "./members.ts";
import { bindPattern, keyOfProperty } from "./patterns.ts";
import { globalNamed } from "./platform.ts";
import { isNullish, operate, truthOf, typeOf } from "./operators.ts";
import { lastNameOf } from "./syntax.ts";
import { makeClass, makeObject } from "./literals.ts";
import { wrapsNativeClass } from "./helpers.ts";
import { makeFunction } from "./functions.ts";
import { promiseFor } from "./promises.ts";
import { allOf, anyOf, NEVER } from "../../model/condition.ts";
import { FALSY, NULLISH, TRUTHY, type ValueSet } from "../../model/value-set.ts";
import { classNameOf, inBranch, testOf, testResult, typeNameOf, whenIn, type When } from "./conditions.ts";

type CallNode = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
type MemberNode = t.MemberExpression | t.OptionalMemberExpression;

export function evaluate(reader: Reader, node: t.Node, scope: Scope): Value {
  reader.spend(1);
  switch (node.type) {
    case "Identifier":
      return valueOfName(reader, node.name, scope, node);
    case "ThisExpression":
    case "Super":
      return valueOfName(reader, "this", scope);
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return constant(node.value);
    case "NullLiteral":
      return constant(null);
    case "TemplateLiteral":
      for (const part of node.expressions) reader.evaluate(part, scope);
      return node.expressions.length === 0 ? constant(node.quasis[0]!.value.cooked) : STRING;
    case "MemberExpression":
    case "OptionalMemberExpression":
      return readMember(reader, node, scope).value;
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return evaluateCall(reader, node, scope);
    case "TaggedTemplateExpression":
      return reader.call(
        reader.evaluate(node.tag, scope),
        UNDEFINED,
        argsOf(DATA, ...node.quasi.expressions.map((each) => reader.evaluate(each, scope))),
      );
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
      return [makeFunction(reader, placed(reader, node, scope), scope)];
    case "ClassExpression":
    case "ClassDeclaration":
      return makeClass(reader, placed(reader, node, scope), scope);
    case "ObjectExpression":
      return makeObject(reader, node, scope);
    case "ArrayExpression":
      return arrayOf(reader, evaluateList(reader, node.elements, scope), node);
    case "SequenceExpression":
      return node.expressions.map((each) => reader.evaluate(each, scope)).at(-1)!;
    case "ConditionalExpression": {
      const test = reader.evaluate(node.test, scope);
      const truth = truthOf(test);
      if (truth !== undefined) return reader.evaluate(truth ? node.consequent : node.alternate, scope);
      return union(
        inBranch(reader, test, TRUTHY, () => reader.evaluate(node.consequent, scope)),
        inBranch(reader, test, FALSY, () => reader.evaluate(node.alternate, scope)),
      );
    }
    case "LogicalExpression":
      return shortCircuit(reader, node.operator, reader.evaluate(node.left, scope), () =>
        reader.evaluate(node.right, scope),
      );
    case "BinaryExpression":
      return operate(reader, node.operator, reader.evaluate(node.left, scope), reader.evaluate(node.right, scope));
    case "UnaryExpression":
      return evaluateUnary(reader, node, scope);
    case "UpdateExpression": {
      const before = reader.evaluate(node.argument, scope);
      const after = operate(reader, node.operator[0]!, before, constant(1));
      bindPattern(reader, node.argument, after, scope);
      return node.prefix ? after : before;
    }
    case "AssignmentExpression":
      return evaluateAssignment(reader, node, scope);
    case "AwaitExpression":
      return reader.await(reader.evaluate(node.argument, scope));
    case "YieldExpression": {
      const { activation } = reader;
      const value = node.argument ? reader.evaluate(node.argument, scope) : UNDEFINED;
      if (activation.awaitsYields) return reader.await(value);
      const yielded = node.delegate ? reader.iterate(value) : value;
      activation.yielded = union(activation.yielded, yielded);
      return node.delegate ? yielded : UNKNOWN;
    }
    case "MetaProperty":
      return node.meta.name === "new" ? valueOfName(reader, "new.target", scope) : DATA;
    case "ImportExpression":
      return promiseFor(
        reader,
        () => reader.call(reader.requireFrom(scope.file), UNDEFINED, argsOf(reader.evaluate(node.source, scope))),
        node,
      );
    default:
      return DATA;
  }
}

function placed<T extends t.Node>(reader: Reader, node: T, { file }: Scope): T {
  const { line, column } = node.loc!.start;
  reader.place = { file, line, column };
  return node;
}

function valueOfName(reader: Reader, name: string, scope: Scope, node?: t.Node): Value {
  const variable = scope.find(name);
  if (node) variable?.readers?.add(node);
  return variable
    ? valueOfVariable(reader, variable, scope.code)
    : node
      ? globalNamed(name, reader.phase === 0)
      : UNDEFINED;
}

function readMember(reader: Reader, node: MemberNode, scope: Scope): { self: Value; value: Value } {
  const isOfClass =
    lastNameOf(node) === "name" && node.object.type === "MemberExpression" && lastNameOf(node.object) === "constructor";
  if (isOfClass && reader.phase > 0)
    return {
      self: DATA,
      value: classNameOf(reader.evaluate((node.object as t.MemberExpression).object, scope), false),
    };
  const self = reader.evaluate(node.object, scope);
  const isOptional = node.type === "OptionalMemberExpression";
  if (isOptional && isNullish(self)) return { self, value: UNDEFINED };
  const holder = node.object.type === "Super" ? reader.get(valueOfName(reader, "super", scope), "__proto__") : self;
  const value = reader.get(holder, keyOfProperty(reader, node.property, node.computed, scope));
  return { self, value: isOptional && isNullish(self) === undefined ? union(value, UNDEFINED) : value };
}

function evaluateList(reader: Reader, nodes: readonly (t.Node | null)[], scope: Scope): Args {
  const list: Value[] = [];
  let more = NONE;
  for (const node of nodes) {
    const part =
      node?.type === "SpreadElement"
        ? argsFromArray(reader, reader.evaluate(node.argument, scope))
        : argsOf(node ? reader.evaluate(node, scope) : UNDEFINED);
    if (more.length > 0) more = union(more, anyArgument(part));
    else {
      for (const each of part.list) list.push(each);
      more = part.more;
    }
  }
  return { list, more };
}

function evaluateCall(reader: Reader, node: CallNode, scope: Scope): Value {
  const compiled = node.type === "CallExpression" ? compiledAsync(reader, node, scope) : undefined;
  if (compiled) return compiled;
  if (node.type === "CallExpression" && wrapsNativeClass(node)) return reader.evaluate(node.arguments[0]!, scope);
  const { callee } = node;
  const isMember = callee.type === "MemberExpression" || callee.type === "OptionalMemberExpression";
  const { self, value } = isMember
    ? readMember(reader, callee, scope)
    : { self: UNDEFINED, value: reader.evaluate(callee, scope) };
  const isOptional = node.type === "OptionalCallExpression";
  if (isOptional && value.every(({ kind }) => kind === "constant" || kind === "data")) return UNDEFINED;
  const args = evaluateList(reader, node.arguments, scope);
  placed(reader, node, scope);
  if (node.type === "NewExpression") return reader.construct(value, args);
  if (callee.type === "Super") {
    const base = reader.get(
      objectsOf(valueOfName(reader, "super", scope)).flatMap(({ owner }) => owner ?? []),
      "__proto__",
    );
    reader.call(base, value, args, valueOfName(reader, "new.target", scope));
    return value;
  }
  const result = reader.call(value, self, args);
  return isOptional ? union(result, UNDEFINED) : result;
}

/** What compilers make of an `async` function: a generator that a helper drives, or a `switch` that stands for one. */
function compiledAsync(reader: Reader, node: t.CallExpression, scope: Scope): Value | undefined {
  const body = node.arguments.at(-1);
  if (body?.type !== "FunctionExpression") return undefined;
  const helper = lastNameOf(node.callee) ?? "";
  const isAwaiter = /awaiter|^__async$/i.test(helper) || (body.generator && node.arguments.length === 4);
  if (/^__generator$/.test(helper)) {
    const state = reader.catching(() => {
      const instruction = reader.call(
        reader.evaluate(body, scope),
        reader.evaluate(node.arguments[0]!, scope),
        argsOf(DATA),
      );
      reader.await(reader.get(objectsOf(instruction), "1"));
    });
    // Its `try` blocks are data, which we do not read.
    const hasTry = reader.files.textAt(scope.file)!.slice(body.start!, body.end!).includes(".trys.");
    reader.raise(union(hasTry ? NONE : state, UNKNOWN));
    return UNKNOWN;
  }
  if (!isAwaiter && !(body.generator && /asyncToGenerator/i.test(helper))) return undefined;
  const made = [makeFunction(reader, body, scope, { awaitsYields: true })];
  return isAwaiter
    ? reader.call(
        made,
        reader.evaluate(node.arguments[0]!, scope),
        argsFromArray(reader, reader.evaluate(node.arguments[1] ?? body, scope)),
      )
    : made;
}

function shortCircuit(reader: Reader, operator: string, left: Value, right: () => Value): Value {
  const stopsAt = (value: Value): boolean | undefined => {
    const verdict = operator === "??" ? isNullish(value) : truthOf(value);
    return verdict === undefined ? undefined : verdict === (operator === "||");
  };
  const stops = stopsAt(left);
  if (stops !== undefined) return stops ? left : right();
  const goesOn = operator === "??" ? NULLISH : operator === "&&" ? TRUTHY : FALSY;
  const other = inBranch(reader, left, goesOn, right);
  if (operator === "&&" && truthOf(other) === false) return other;
  const isTest = (value: Value): boolean =>
    value.every((atom) => atom.kind === "data" && !atom.isOfWorld && !atom.type);
  const [whenGoesOn, whenStops] = [whenIn(left, goesOn), whenIn(left, operator === "&&" ? FALSY : TRUTHY)];
  const after = (set: ValueSet): When => allOf(whenIn(other, set), whenGoesOn);
  if (operator === "&&" && isTest(other))
    return testResult(after(TRUTHY), anyOf([...whenStops, ...whenIn(other, FALSY)]), false);
  // A value that ends `a && b` is falsy, and so has no code.
  if (operator === "&&") return union(testResult(NEVER, whenStops, false), other);
  if (operator === "||" && isTest(left) && isTest(other))
    return testResult(anyOf([...whenStops, ...whenIn(other, TRUTHY)]), after(FALSY), false);
  return union(
    left.filter((atom) => stopsAt([atom]) !== false),
    other,
  );
}

function evaluateUnary(reader: Reader, { operator, argument }: t.UnaryExpression, scope: Scope): Value {
  if (operator === "delete" && argument.type === "MemberExpression") {
    bindPattern(reader, argument, UNDEFINED, scope);
    return DATA;
  }
  const value = reader.evaluate(argument, scope);
  if (operator === "void") return UNDEFINED;
  if (operator === "typeof") {
    const name = agreed(value, typeOf);
    return name === undefined ? typeNameOf(value) : constant(name);
  }
  if (operator === "-") return operate(reader, "-", constant(0), value);
  if (operator !== "!") return DATA;
  const truth = truthOf(value);
  return truth === undefined ? testOf(value, FALSY) : constant(!truth);
}

function evaluateAssignment(reader: Reader, { operator, left, right }: t.AssignmentExpression, scope: Scope): Value {
  const assigned = (value: Value): Value => {
    bindPattern(reader, left, value, scope);
    return value;
  };
  if (operator === "=") return assigned(reader.evaluate(right, scope));
  const [before, plain] = [reader.evaluate(left, scope), operator.slice(0, -1)];
  return /^(?:&&|\|\||\?\?)$/.test(plain)
    ? shortCircuit(reader, plain, before, () => assigned(reader.evaluate(right, scope)))
    : assigned(operate(reader, plain, before, reader.evaluate(right, scope)));
}
