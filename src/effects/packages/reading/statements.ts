/* Reads the statements of a package's code. Each function here tells when its statement can come to its end. */

import type * as t from "@babel/types";
import { BOUNDS } from "../../bounds.ts";
import { constant, NONE, STRING, UNDEFINED, union, UNKNOWN, type Value } from "./values.ts";
import { eachError, handling, type Reader } from "./reader.ts";
import { Scope, valueOfVariable } from "./scope.ts";
import { standsForEngine } from "./helpers.ts";
import { bindPattern } from "./patterns.ts";
import { declarationIn, lastNameOf, lexicalNamesIn, namesIn } from "./syntax.ts";
import { operate, truthOf } from "./operators.ts";
import { keysIn, listIn } from "./members.ts";
import { raiseValue } from "./promises.ts";
import { allOf, anyOf, NEVER } from "../../model/condition.ts";
import { FALSY, TRUTHY } from "../../model/value-set.ts";
import { ALWAYS, behind, inBranch, isAlways, unguarded, whenIn, type When } from "./conditions.ts";

export function execute(reader: Reader, statements: readonly t.Node[], scope: Scope): When {
  hoist(reader, statements, scope);
  return executeAll(reader, statements, scope);
}

function hoist(reader: Reader, statements: readonly t.Node[], scope: Scope): void {
  for (const name of lexicalNamesIn(statements)) scope.declare(reader, name);
  for (const statement of statements) {
    const node = declarationIn(statement);
    if (node.type === "FunctionDeclaration" && node.id)
      scope.define(reader, node.id.name, reader.evaluate(node, scope));
  }
}

function executeAll(reader: Reader, statements: readonly t.Node[], scope: Scope, start = 0): When {
  const { activation } = reader;
  const { exits } = activation;
  for (let index = start; index < statements.length; index++) {
    const ends = executeOne(reader, statements[index]!, scope);
    if (ends.length === 0 || index + 1 === statements.length) return ends;
    const rest = (): When => executeAll(reader, statements, scope, index + 1);
    if (!isAlways(ends)) return allOf(behind(reader, ends, rest), ends);
    // What follows a `return` that may have been taken is not sure to run.
    if (reader.phase === 0 && activation.exits > exits) return reader.conditionally(rest);
  }
  return ALWAYS;
}

function executeIf(reader: Reader, node: t.IfStatement, scope: Scope): When {
  const arm = (statement: t.Node | null | undefined): When =>
    statement ? executeOne(reader, statement, scope) : ALWAYS;
  const test = reader.evaluate(node.test, scope);
  const truth = truthOf(test);
  if (truth !== undefined) return arm(truth ? node.consequent : node.alternate);
  const { exits } = reader.activation;
  const yes = inBranch(reader, test, TRUTHY, () => arm(node.consequent));
  const no = inBranch(reader, test, FALSY, () => arm(node.alternate));
  // That a check of the arguments has passed says little, and would crowd out the tests that matter.
  const onlyThrows = reader.activation.exits === exits && yes.length + no.length > 0;
  if (onlyThrows || (isAlways(yes) && isAlways(no))) return ALWAYS;
  return anyOf([...allOf(yes, whenIn(test, TRUTHY)), ...allOf(no, whenIn(test, FALSY))]);
}

function executeOne(reader: Reader, node: t.Node, scope: Scope): When {
  const { activation } = reader;
  reader.spend(1);
  switch (node.type) {
    case "ExpressionStatement":
      reader.evaluate(node.expression, scope);
      return ALWAYS;
    case "VariableDeclaration":
      for (const each of node.declarations) declare(reader, each, scope);
      return ALWAYS;
    case "ClassDeclaration":
      if (node.id) scope.define(reader, node.id.name, reader.evaluate(node, scope));
      return ALWAYS;
    case "BlockStatement":
      return execute(reader, node.body, lexicalNamesIn(node.body).length > 0 ? scope.enter(reader, node) : scope);
    case "IfStatement":
      return executeIf(reader, node, scope);
    case "ReturnStatement": {
      const value = node.argument ? reader.evaluate(node.argument, scope) : UNDEFINED;
      activation.returned = union(activation.returned, value);
      activation.exits++;
      return NEVER;
    }
    case "BreakStatement":
    case "ContinueStatement":
      activation.exits++;
      activation.jumps++;
      return NEVER;
    case "ThrowStatement":
      if (!standsForEngine(node)) raiseValue(reader, reader.evaluate(node.argument, scope));
      return NEVER;
    case "TryStatement":
      return executeTry(reader, node, scope);
    case "SwitchStatement":
      return executeSwitch(reader, node, scope.enter(reader, node));
    case "LabeledStatement": {
      const { jumps } = activation;
      const ends = executeOne(reader, node.body, scope);
      return activation.jumps > jumps ? ALWAYS : ends;
    }
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return executeLoop(reader, node, scope.enter(reader, node));
    case "ForInStatement":
    case "ForOfStatement":
      return executeEach(reader, node, scope);
    case "ExportNamedDeclaration":
      return node.declaration ? executeOne(reader, node.declaration, scope) : ALWAYS;
    case "ExportDefaultDeclaration": {
      const { declaration } = node;
      const [name] = declaration.type === "Identifier" ? [] : namesIn(declaration);
      if (name) executeOne(reader, declaration, scope);
      scope.define(
        reader,
        "default",
        name ? valueOfVariable(reader, scope.find(name)!) : reader.evaluate(declaration, scope),
      );
      return ALWAYS;
    }
    default:
      return ALWAYS;
  }
}

/** `require("x")`, perhaps in a compiler's helper or with a member after it. */
function isRequire(node: t.Node | undefined): boolean {
  if (node?.type === "MemberExpression") return isRequire(node.object);
  if (node?.type !== "CallExpression") return false;
  const name = lastNameOf(node.callee) ?? "";
  return name === "require" || (/interop|__import|__toESM/i.test(name) && isRequire(node.arguments[0]));
}

function declare(reader: Reader, { id, init }: t.VariableDeclarator, scope: Scope): void {
  if (!init) return;
  const bind = (): void => bindPattern(reader, id, reader.evaluate(init, scope), scope);
  if (reader.phase > 0 || !isRequire(init)) return bind();
  // Most of what a package requires has no part in the call that we ask about.
  const variables = namesIn(id).flatMap((name) => scope.find(name) ?? []);
  for (const variable of variables) {
    variable.load = () => {
      for (const each of variables) Object.assign(each, { load: undefined, value: NONE });
      reader.loading(bind);
      return variable.value;
    };
  }
}

function executeTry(reader: Reader, { block, handler, finalizer }: t.TryStatement, scope: Scope): When {
  let ends = ALWAYS;
  const run = (): void => void (ends = executeOne(reader, block, scope));
  const thrown = handler ? reader.catching(run) : (run(), NONE);
  const errors = unguarded(thrown);
  // In a call, even a block that we see no error in may fail on a value of the wrong type.
  for (const error of handler && (reader.phase > 0 || errors.length > 0) ? eachError(errors) : []) {
    const inner = new Scope(scope.file, scope.code, scope);
    const { scopes } = reader.activation;
    const own = new Set(scopes.keys());
    const handled = handling(reader, error, () => {
      for (const name of namesIn(handler!.param ?? null)) inner.declare(reader, name);
      if (handler!.param) bindPattern(reader, handler!.param, error, inner);
      return execute(reader, handler!.body.body, inner);
    });
    for (const key of scopes.keys()) if (!own.has(key)) scopes.delete(key);
    ends = anyOf([...ends, ...handled]);
  }
  return finalizer ? allOf(executeOne(reader, finalizer, scope), ends) : ends;
}

function executeSwitch(reader: Reader, { discriminant, cases }: t.SwitchStatement, scope: Scope): When {
  const { activation } = reader;
  const { jumps } = activation;
  const value = reader.evaluate(discriminant, scope);
  for (const { consequent } of cases) hoist(reader, consequent, scope);
  const matches = cases.map(({ test }) => test && operate(reader, "===", value, reader.evaluate(test, scope)));
  const when = (match: Value, outcome: boolean): When =>
    truthOf(match) === !outcome ? NEVER : whenIn(match, outcome ? TRUTHY : FALSY);
  const unmatched = matches.reduce((all, match) => (match ? allOf(all, when(match, false)) : all), ALWAYS);
  let falls: When = NEVER;
  cases.forEach(({ consequent }, index) => {
    const entered = anyOf([...(matches[index] ? when(matches[index], true) : unmatched), ...falls]);
    if (entered.length > 0)
      falls = allOf(
        entered,
        reader.conditionally(() => behind(reader, entered, () => executeAll(reader, consequent, scope))),
      );
  });
  return activation.jumps > jumps
    ? ALWAYS
    : anyOf([...falls, ...(cases.every(({ test }) => test) ? unmatched : NEVER)]);
}

/** Reads a turn of a loop, and once more if that turn has left something for the next. */
function repeat(reader: Reader, turn: () => void): When {
  const { version } = reader;
  reader.conditionally(turn);
  if (!reader.isSpent && (reader.version !== version || reader.phase === 0)) reader.conditionally(turn);
  return ALWAYS;
}

function executeLoop(reader: Reader, node: t.ForStatement | t.WhileStatement | t.DoWhileStatement, scope: Scope): When {
  const { activation } = reader;
  const { init, update } = node.type === "ForStatement" ? node : { init: undefined, update: undefined };
  if (init?.type === "VariableDeclaration") execute(reader, [init], scope);
  else if (init) reader.evaluate(init, scope);
  const goesOn = (): boolean | undefined => (node.test ? truthOf(reader.evaluate(node.test, scope)) : true);
  const turn = (): void => {
    executeOne(reader, node.body, scope);
    if (update) reader.evaluate(update, scope);
  };
  const { exits } = activation;
  for (
    let turns = 0;
    reader.phase === 0 && turns < BOUNDS.loopTurns && activation.exits === exits && !reader.isSpent;
    turns++
  ) {
    const verdict = turns === 0 && node.type === "DoWhileStatement" ? true : goesOn();
    if (verdict === false) return ALWAYS;
    if (verdict === undefined) break;
    turn();
  }
  return repeat(reader, () => {
    goesOn();
    turn();
    if (reader.phase === 0) scope.loosenCounters();
  });
}

function executeEach(reader: Reader, node: t.ForInStatement | t.ForOfStatement, outer: Scope): When {
  const { left } = node;
  const source = reader.evaluate(node.right, outer);
  const turn = (element: Value): void => {
    const scope = outer.enter(reader, node);
    if (left.type === "VariableDeclaration" && left.kind !== "var")
      for (const name of namesIn(left)) scope.declare(reader, name);
    bindPattern(reader, left.type === "VariableDeclaration" ? left.declarations[0]!.id : left, element, scope);
    executeOne(reader, node.body, scope);
  };
  const isIn = node.type === "ForInStatement";
  const known = reader.phase > 0 ? undefined : isIn ? keysIn(reader, source)?.map(constant) : listIn(reader, source);
  if (known) {
    for (const element of known) if (!reader.isSpent) turn(element);
    return ALWAYS;
  }
  if (!isIn && node.await && source.some(({ kind }) => kind !== "object")) reader.raise(UNKNOWN);
  return repeat(reader, () =>
    turn(isIn ? STRING : node.await ? reader.await(reader.iterate(source)) : reader.iterate(source)),
  );
}
