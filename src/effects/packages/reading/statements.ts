/* Reads the statements of a package's code. Each function here tells whether its statement can come to its end. */

import type * as t from "@babel/types";
import { constant, NONE, STRING, UNDEFINED, union, UNKNOWN, type Value } from "./values.ts";
import { eachError, type Reader } from "./reader.ts";
import { Scope, valueOfVariable } from "./scope.ts";
import { bindPattern } from "./patterns.ts";
import { declarationIn, lastNameOf, lexicalNamesIn, namesIn } from "./syntax.ts";
import { equality, truthOf } from "./operators.ts";
import { keysIn, listIn } from "./members.ts";
import { raiseValue } from "./promises.ts";

/** How many turns of a loop are followed one by one while a module loads. */
const MAX_TURNS = 400;

export function execute(reader: Reader, statements: readonly t.Node[], scope: Scope): boolean {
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

function executeAll(reader: Reader, statements: readonly t.Node[], scope: Scope): boolean {
  const { activation } = reader;
  const { exits } = activation;
  for (const [index, statement] of statements.entries()) {
    if (!executeOne(reader, statement, scope)) return false;
    // What follows a `return` that may have been taken is not sure to run.
    if (reader.phase === 0 && activation.exits > exits && index + 1 < statements.length)
      return reader.perhaps(() => executeAll(reader, statements.slice(index + 1), scope));
  }
  return true;
}

function executeOne(reader: Reader, node: t.Node, scope: Scope): boolean {
  const { activation } = reader;
  reader.spend(1);
  switch (node.type) {
    case "ExpressionStatement":
      reader.evaluate(node.expression, scope);
      return true;
    case "VariableDeclaration":
      for (const each of node.declarations) declare(reader, each, scope);
      return true;
    case "ClassDeclaration":
      if (node.id) scope.define(reader, node.id.name, reader.evaluate(node, scope));
      return true;
    case "BlockStatement":
      return execute(reader, node.body, lexicalNamesIn(node.body).length > 0 ? scope.enter(reader, node) : scope);
    case "IfStatement": {
      const arm = (taken: boolean): boolean => {
        const statement = taken ? node.consequent : node.alternate;
        return !statement || executeOne(reader, statement, scope);
      };
      const truth = truthOf(reader.evaluate(node.test, scope));
      return truth === undefined
        ? [true, false].map((taken) => reader.perhaps(() => arm(taken))).includes(true)
        : arm(truth);
    }
    case "ReturnStatement": {
      const value = node.argument ? reader.evaluate(node.argument, scope) : UNDEFINED;
      activation.returned = union(activation.returned, value);
      activation.exits++;
      return false;
    }
    case "BreakStatement":
    case "ContinueStatement":
      activation.exits++;
      activation.jumps++;
      return false;
    case "ThrowStatement":
      raiseValue(reader, reader.evaluate(node.argument, scope));
      return false;
    case "TryStatement":
      return executeTry(reader, node, scope);
    case "SwitchStatement":
      return executeSwitch(reader, node, scope.enter(reader, node));
    case "LabeledStatement": {
      const { jumps } = activation;
      return executeOne(reader, node.body, scope) || activation.jumps > jumps;
    }
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return executeLoop(reader, node, scope.enter(reader, node));
    case "ForInStatement":
    case "ForOfStatement":
      return executeEach(reader, node, scope);
    case "ExportNamedDeclaration":
      return !node.declaration || executeOne(reader, node.declaration, scope);
    case "ExportDefaultDeclaration": {
      const { declaration } = node;
      const [name] = declaration.type === "Identifier" ? [] : namesIn(declaration);
      if (name) executeOne(reader, declaration, scope);
      scope.define(
        reader,
        "default",
        name ? valueOfVariable(reader, scope.find(name)!) : reader.evaluate(declaration, scope),
      );
      return true;
    }
    default:
      return true;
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

function executeTry(reader: Reader, { block, handler, finalizer }: t.TryStatement, scope: Scope): boolean {
  let ends = true;
  const run = (): void => void (ends = executeOne(reader, block, scope));
  const errors = handler ? reader.catching(run) : (run(), NONE);
  // In a call, even a block that we see no error in may fail on a value of the wrong type.
  for (const error of handler && (reader.phase > 0 || errors.length > 0) ? eachError(errors) : []) {
    const inner = new Scope(scope.file, scope.code, scope);
    const { scopes } = reader.activation;
    const own = new Set(scopes.keys());
    const handled = reader.perhaps(() => {
      for (const name of namesIn(handler!.param ?? null)) inner.declare(reader, name);
      if (handler!.param) bindPattern(reader, handler!.param, error, inner);
      return execute(reader, handler!.body.body, inner);
    });
    for (const key of scopes.keys()) if (!own.has(key)) scopes.delete(key);
    ends ||= handled;
  }
  return (!finalizer || executeOne(reader, finalizer, scope)) && ends;
}

function executeSwitch(reader: Reader, { discriminant, cases }: t.SwitchStatement, scope: Scope): boolean {
  const { activation } = reader;
  const { jumps } = activation;
  const value = reader.evaluate(discriminant, scope);
  for (const { consequent } of cases) hoist(reader, consequent, scope);
  const matches = cases.map(({ test }) => (test ? equality(value, reader.evaluate(test, scope)) : false));
  const isMatched = matches.includes(true);
  let falls = false;
  cases.forEach(({ test, consequent }, index) => {
    const isEntered = test ? matches[index] !== false : !isMatched;
    if (isEntered || falls) falls = reader.perhaps(() => executeAll(reader, consequent, scope));
  });
  return falls || activation.jumps > jumps || (!isMatched && cases.every(({ test }) => test));
}

/** Reads a turn of a loop, and once more if that turn has left something for the next. */
function repeat(reader: Reader, turn: () => void): boolean {
  const { version } = reader;
  reader.perhaps(turn);
  if (!reader.isSpent && (reader.version !== version || reader.phase === 0)) reader.perhaps(turn);
  return true;
}

function executeLoop(
  reader: Reader,
  node: t.ForStatement | t.WhileStatement | t.DoWhileStatement,
  scope: Scope,
): boolean {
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
    reader.phase === 0 && turns < MAX_TURNS && activation.exits === exits && !reader.isSpent;
    turns++
  ) {
    const verdict = turns === 0 && node.type === "DoWhileStatement" ? true : goesOn();
    if (verdict === false) return true;
    if (verdict === undefined) break;
    turn();
  }
  return repeat(reader, () => {
    goesOn();
    turn();
  });
}

function executeEach(reader: Reader, node: t.ForInStatement | t.ForOfStatement, outer: Scope): boolean {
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
    return true;
  }
  if (!isIn && node.await && source.some(({ kind }) => kind !== "object")) reader.raise(UNKNOWN);
  return repeat(reader, () =>
    turn(isIn ? STRING : node.await ? reader.await(reader.iterate(source)) : reader.iterate(source)),
  );
}
