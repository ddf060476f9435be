/* Which literals does an error keep? Those that its constructor stores, as in `new ApiError(404)`. */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { factsOf, NO_MEMBERS } from "../../model/facts.ts";
import type { Arguments, Choice, Effect, Facts } from "../../model/types.ts";
import { closure, onlyShapeOf } from "../../model/value.ts";
import {
  armsOf,
  bodyOf,
  calleeOf,
  constantInitializerOf,
  findAll,
  hasModifier,
  isAmbient,
  isAsync,
  isCall,
  memberNameOf,
  nameOf,
  parametersOf,
  unwrap,
  type Call,
} from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";
import { writtenArguments } from "../calls/arguments.ts";
import { baseClassOf } from "../calls/calls.ts";
import type { Flow } from "../flow.ts";
import { writesNamed } from "../lookup/writes.ts";
import { resolvedSignature } from "../../questions/declarations.ts";
import { membersByPack } from "../platform/statuses.ts";
import { Binding, keptMembers } from "./binding.ts";
import { isTarget, isWritten } from "./changes.ts";
import { ANYTHING, Evaluator } from "./evaluate.ts";
import { effectOfTerm, rewrite, withFacts } from "../../model/effect.ts";
import { detailsAfter, isEmitted, tagsOf } from "../../tree/tags.ts";
import { readMembers } from "./details.ts";
import { isBuiltin } from "../../builtins/identify.ts";
import { summaryFor } from "../packages/summaries.ts";

type Members = Facts["members"];

/** These tell a reader what happened. Keeping them would make each `throw` a variant of its own. */
const PROSE = new Set(["message", "stack", "cause", "name"]);

/** The members of the error that an expression makes: with `new`, or through a function that returns a new one. */
export function membersMadeBy(flow: Flow, expression: Node, depth = 0): Members {
  const arms = armsOf(expression);
  const [node] = arms;
  if (depth > BOUNDS.constructorDepth) return NO_MEMBERS;
  if (arms.length > 1) return common(arms.map((arm) => membersMadeBy(flow, arm, depth + 1)));
  if (isCall(node!)) return membersOfCall(flow, calleeOf(node as Call), writtenArguments(flow, node as Call), depth);
  const [variable] = ts.isIdentifier(node!) ? lookUp(node) : [];
  const initializer = variable && constantInitializerOf(variable);
  return initializer ? unchangedIn(flow, variable, membersMadeBy(flow, initializer, depth + 1)) : NO_MEMBERS;
}

/** The members that nothing stores in while a variable holds the error. */
function unchangedIn(flow: Flow, variable: Node, members: Members): Members {
  const kept = [...members].filter(([name]) => !isWritten(flow, variable, name));
  return kept.length === members.size ? members : new Map(kept);
}

/** Forgets the members that are stored in while a variable holds the errors, or all if its code is not seen. */
export function heldIn(flow: Flow, variable: Node | undefined, effect: Effect): Effect {
  return rewrite(effect, (term) => {
    if (term.kind !== "thrown" || term.facts.members.size === 0) return undefined;
    const { cause, from, members } = term.facts;
    const kept = variable ? unchangedIn(flow, variable, members) : NO_MEMBERS;
    return kept === members ? undefined : effectOfTerm(withFacts(term, factsOf(cause, from, kept)));
  });
}

function common([first = NO_MEMBERS, ...rest]: readonly Members[]): Members {
  const names = [...first.keys()].filter((name) => rest.every((each) => each.has(name)));
  return keptMembers(names.map((name) => [name, [first, ...rest].flatMap((each) => each.get(name)!)]));
}

function membersOfCall(flow: Flow, callee: Node, args: Arguments, depth: number): Members {
  const shape = onlyShapeOf(flow.valueOf(callee));
  if ((!shape || shape.kind === "opaque") && args.site) {
    const [signature] = (flow.language.strictErrors && flow.ask(resolvedSignature, args.site)) || [];
    return signature ? membersByPack(flow, signature, args) : NO_MEMBERS;
  }
  if (shape?.kind !== "closure" || (shape.member && !isAmbient(shape.declaration))) return NO_MEMBERS;
  const { declaration } = shape;
  if (isAmbient(declaration)) {
    const tagged =
      ts.isClassDeclaration(declaration) && !shape.member
        ? membersOfDeclared(flow, declaration, callee, args)
        : NO_MEMBERS;
    return new Map([...tagged, ...membersByPack(flow, declaration, args)]);
  }
  if (ts.isClassLikeDeclaration(declaration)) return membersOfInstance(flow, declaration, args, depth + 1);
  if (!bodyOf(declaration) || isAsync(declaration)) return NO_MEMBERS;
  const { returns } = flow.outlineOf(declaration).bodies.get(declaration)!;
  return at(flow, declaration, args, common(returns.map((each) => membersMadeBy(flow, each, depth + 1))));
}

/** By the tags of a package's class, or else by its JavaScript. */
function membersOfDeclared(flow: Flow, type: ts.ClassDeclaration, use: Node, args: Arguments): Members {
  const owner = type.members.find(ts.isConstructorDeclaration) ?? type;
  const tags = tagsOf(owner);
  const index = tags.findIndex(({ words }) => words === "() makes");
  const isRead = !isEmitted(tags) && !isBuiltin(type) && flow.language.strictErrors;
  const summary = isRead ? summaryFor(flow, closure(owner, "", [], use), args) : undefined;
  const lines = index >= 0 ? detailsAfter(tags, index) : typeof summary === "object" ? summary.makes : undefined;
  return lines ? at(flow, owner, args, readMembers(owner, lines)) : NO_MEMBERS;
}

function at(flow: Flow, callee: Node, args: Arguments, members: Members): Members {
  return new Binding(flow, { callee, path: "", args, at: undefined }).members(members);
}

export function membersOfInstance(flow: Flow, type: ts.ClassLikeDeclaration, args: Arguments, depth = 0): Members {
  if (depth > BOUNDS.constructorDepth) return NO_MEMBERS;
  const constructor = type.members.find((each) => ts.isConstructorDeclaration(each) && each.body) as
    ts.ConstructorDeclaration | undefined;
  const statements = [...(constructor?.body?.statements ?? [])].map((each) =>
    ts.isExpressionStatement(each) ? each.expression : each,
  );
  const superCall = statements.find((each) => ts.isCallExpression(each) && each.expression.kind === Kind.SuperKeyword);
  const base = baseClassOf(type)?.expression;
  const handedOn = constructor ? superCall && writtenArguments(flow, superCall as Call) : args;
  const members = new Map<string, readonly Choice[]>(
    base && handedOn ? membersOfCall(flow, base, handedOn, depth) : [],
  );
  const store = (name: string | undefined, value: (evaluator: Evaluator) => readonly Choice[]): void =>
    void (name !== undefined && !PROSE.has(name) && members.set(name, value(new Evaluator(flow))));

  for (const member of type.members) {
    if (hasModifier(member, Kind.StaticKeyword) || hasModifier(member, Kind.DeclareKeyword)) continue;
    const initializer = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
    store(nameOf(member), (evaluator) => (initializer ? evaluator.typed(initializer) : ANYTHING));
  }
  for (const parameter of constructor ? parametersOf(constructor) : []) {
    if (ts.isParameterPropertyDeclaration(parameter, constructor!))
      store(nameOf(parameter), (evaluator) => evaluator.held(parameter, undefined));
  }
  const assignments = statements.filter(isAssignmentToThis);
  for (const { left, right } of assignments)
    store(memberNameOf(left as ts.AccessExpression), (evaluator) => evaluator.typed(right));

  // A constructor that returns something else, or hands `this` on, may give an error with any members.
  const isHandedOn = (node: Node): boolean =>
    node.kind === Kind.ThisKeyword &&
    isCall(node.parent) &&
    !/\.(?:setPrototypeOf|captureStackTrace)$/.test(calleeOf(node.parent).getText());
  if (constructor && findAll(constructor, (node) => ts.isReturnStatement(node) || isHandedOn(node)).length > 0)
    return NO_MEMBERS;
  const own = new Set(assignments.map(({ left }) => left));
  const changed = new Set(
    findAll(type, (node) => isMemberOfThis(node) && !own.has(node as ts.Expression) && isTarget(node)).map((node) =>
      memberNameOf(node as ts.AccessExpression),
    ),
  );
  const isStable = (name: string): boolean =>
    !changed.has(name) &&
    !changed.has(undefined) &&
    writesNamed(flow, type, name).every(({ target }) => isMemberOfThis(target) || ts.isIdentifier(target));
  const kept = keptMembers([...members].filter(([name]) => isStable(name)));
  return constructor ? at(flow, constructor, args, kept) : kept;
}

function isMemberOfThis(node: Node): boolean {
  return ts.isAccessExpression(node) && unwrap(node.expression).kind === Kind.ThisKeyword;
}

function isAssignmentToThis(node: Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.EqualsToken && isMemberOfThis(node.left);
}
