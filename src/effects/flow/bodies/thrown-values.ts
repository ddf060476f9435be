/* What does `throw x` throw? The type of `x`, unless `x` can be followed back to a `catch` or to a parameter. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Effect, Term, Thrown } from "../../model/types.ts";
import { effectQuery, type Flow, type Query } from "../flow.ts";
import { join, joinAll, NO_EFFECT, NO_GUARD, rewrite, throwing } from "../../model/effect.ts";
import {
  armsOf,
  bodyOf,
  constantInitializerOf,
  isAsync,
  isTopType,
  parametersOf,
  receiverOf,
  unwrap,
  wrapperOf,
  type SignatureNode,
} from "../../tree/nodes.ts";
import { catchClauseOf, catchVariableOf, lookUp } from "../../tree/scopes.ts";
import { caughtBy } from "./sites.ts";
import { classMadeBy } from "../handlers/tested-classes.ts";
import { descendsFrom, type ErrorType } from "../../model/error-type.ts";
import { errorsAt } from "../../questions/errors.ts";
import { holdsNever } from "../calls/unreachable.ts";
import { input, onlyShapeOf } from "../../model/value.ts";
import { isCovered } from "../contracts/coverage.ts";
import { isHandlerParameter, rejectionGivenTo } from "../handlers/rejection-handlers.ts";
import { isInferredType } from "../../tree/headers.ts";
import { isReassigned, reachingWrites, writesNamed, writesTo } from "../lookup/writes.ts";
import { narrowAt } from "../handlers/narrowing.ts";
import type { Write } from "../../tree/outline.ts";
import { declarationsOf } from "../lookup/names.ts";
import { framesOf } from "../calls/targets.ts";
import { substituteEffect } from "../substitution/substitute.ts";
import { writtenArguments } from "../calls/arguments.ts";
import { factsOf, NO_MEMBERS } from "../../model/facts.ts";
import { heldIn, membersMadeBy } from "../conditions/members.ts";
import { behindTestsAt } from "../conditions/paths.ts";

/** Unlike `unwrap`, this keeps a cast, which may be the author's word on what is thrown. */
function skipParentheses(node: Node): Node {
  const isSkipped = (each: Node): each is ts.ParenthesizedExpression =>
    ts.isParenthesizedExpression(each) ||
    ts.isSatisfiesExpression(each) ||
    (ts.isAsExpression(each) && isInferredType(each.type));
  while (isSkipped(node)) node = node.expression;
  return node;
}

const ABSENT = new Set(["undefined", "null", "false"]);

function withoutAbsent(effect: Effect): Effect {
  return rewrite(effect, (term) => (term.kind === "thrown" && ABSENT.has(term.error.key) ? NO_EFFECT : undefined));
}

/** The errors in throwing, or rejecting with, an expression. TypeScript would merge the classes of `c ? a : b`. */
export function thrownBy(flow: Flow, expression: Node): Effect {
  const arms = armsOf(expression, skipParentheses);
  return joinAll(
    arms.map((arm) => {
      const { parent } = wrapperOf(arm);
      const hasFallback = arm !== arms.at(-1) && ts.isBinaryExpression(parent);
      if (arms.length > 1 && holdsNever(flow, arm)) return NO_EFFECT;
      const held = errorsHeldBy(flow, arm) ?? byType(flow, arm);
      const effect = arms.length > 1 ? behindTestsAt(flow, arm, held) : held;
      return hasFallback ? withoutAbsent(effect) : effect;
    }),
  );
}

function byType(flow: Flow, expression: Node): Effect {
  const errors = flow.ask(errorsAt, expression) ?? [];
  const made = errors[0] && ts.isNewExpression(expression) && classMadeBy(flow, expression.expression, errors[0]);
  const isUntyped = errors[0]?.kind === "unknown" && ts.isCallExpression(expression);
  const returned = isUntyped && errorsReturnedBy(flow, expression);
  if (returned) return returned;
  const members = flow.language.strictErrors && errors.length > 0 ? membersMadeBy(flow, expression) : NO_MEMBERS;
  return flow.isWaiting
    ? NO_EFFECT
    : throwing(made ? [made] : errors, undefined, undefined, factsOf("own", [], members));
}

/** `throw logged(e)`, where the function gives back what it was given. */
function errorsReturnedBy(flow: Flow, call: ts.CallExpression): Effect | undefined {
  if (!call.arguments.some((argument) => isCaught(flow, argument))) return undefined;
  const callee = onlyShapeOf(flow.valueOf(call.expression));
  if (!callee && flow.isWaiting) return NO_EFFECT;
  if (callee?.kind !== "closure" || !bodyOf(callee.declaration) || isAsync(callee.declaration)) return undefined;
  const { returns } = flow.outlineOf(callee.declaration).bodies.get(callee.declaration)!;
  const returned = joinAll(returns.map((each) => flow.read(thrownByStored, each)));
  const frames = framesOf(callee, writtenArguments(flow, call));
  return returns.length > 0
    ? frames.reduce((effect, frame) => substituteEffect(flow, effect, frame), returned)
    : undefined;
}

/** `throw this.last`, where its own file stores caught errors in the member. */
function errorsInMember(flow: Flow, access: ts.PropertyAccessExpression): Effect | undefined {
  const named = writesNamed(flow, access, access.name.text).filter(({ isElement }) => !isElement);
  if (!named.some(({ value }) => isCaught(flow, value))) return undefined;
  const [member] = declarationsOf(flow, access)?.declarations ?? [];
  const writes = named.filter(({ target }) => member && declarationsOf(flow, target)?.declarations[0] === member);
  if (flow.isWaiting) return NO_EFFECT;
  // Whoever makes an object of a type can fill its members, so only the object that is written to is known.
  const isSameObject = ({ target }: Write): boolean => receiverOf(target)?.getText() === access.expression.getText();
  const made = variableOf(flow, access.expression)?.initializer;
  const startsEmpty = made && ts.isObjectLiteralExpression(made) && made.properties.length === 0;
  if (writes.length === 0 || !(ts.isPropertyDeclaration(member!) || (startsEmpty && writes.every(isSameObject))))
    return undefined;
  const { initializer } = member as ts.PropertyDeclaration;
  const stored = [...(initializer ? [initializer] : []), ...writes.map(({ value }) => value)];
  return withoutAbsent(joinAll(stored.map((each) => flow.read(thrownByStored, each))));
}

/** Goes through the graph, so that `a = b; b = a;` ends. */
const thrownByStored: Query<Effect> = effectQuery(thrownBy, "breaks");

/** What a catch variable, or the parameter of an inline rejection handler, is given. */
export function receivedBy(flow: Flow, declaration: Node): Effect | undefined {
  const clause = catchClauseOf(declaration);
  const received = clause ? flow.read(caughtBy, clause.parent) : rejectionGivenTo(flow, declaration);
  const type = clause ? catchVariableOf(clause)!.type : (declaration as SignatureNode).type;
  if (!received || !type || isTopType(type) || isInferredType(type)) return received;
  // Nothing checks the annotation of a handler, so it cannot take an error away.
  const declared = flow.ask(errorsAt, type) ?? [];
  const isDeclared = (term: Term): boolean =>
    term.kind === "thrown" && (!!clause || isCovered(flow, declared, term.error));
  return join(
    rewrite(received, (term) => (isDeclared(term) ? NO_EFFECT : undefined)),
    throwing(declared, undefined),
  );
}

/** The errors that an expression holds, if we know more than its type. */
function errorsHeldBy(flow: Flow, expression: Node): Effect | undefined {
  const use = unwrap(expression);
  if (ts.isPropertyAccessExpression(use)) return errorsInMember(flow, use);
  const list = listReadBy(flow, use);
  if (list) {
    const held = isCaught(flow, use)
      ? joinAll(storedIn(flow, list, true).map((each) => flow.read(thrownByStored, each)))
      : undefined;
    const variable = variableOf(flow, use);
    return held && variable ? narrowAt(flow, use, variable, held) : held;
  }
  const declaration = variableOf(flow, use);
  if (!declaration) return undefined;
  const stored = storedIn(flow, declaration, false);
  const received = receivedBy(flow, declaration);
  const isParameter = !received && ts.isParameterDeclaration(declaration);
  if (isParameter && stored.length === 0) return rethrownParameter(flow, expression, declaration);
  if (!received && !isCaught(flow, use) && !(use === expression && isNamedChoice(declaration))) return undefined;

  const reaching = reachingWrites(declaration, writesTo(flow, declaration), use);
  const isOverwritten = (value: Node): boolean =>
    value.parent === declaration ? !reaching.keepsFirst : !reaching.writes.some((write) => write.value === value);
  const first = isParameter ? throwing(flow.ask(errorsAt, declaration.name) ?? [], undefined) : received;
  const held = join(
    (reaching.keepsFirst && first) || NO_EFFECT,
    // `let last = null` stands for no error yet.
    ...stored.filter((each) => !isOverwritten(each)).map((each) => withoutAbsent(flow.read(thrownByStored, each))),
  );
  return narrowAt(flow, use, declaration, heldIn(flow, declaration, held));
}

/** `const error = c ? new A() : new B()` */
function isNamedChoice(declaration: Node): boolean {
  const initializer = (declaration as SignatureNode).type ? undefined : constantInitializerOf(declaration);
  const arms = initializer ? armsOf(initializer) : [];
  return arms.length > 0 && arms.every(ts.isNewExpression);
}

/** The variable or parameter that a name stands for, through `const alias = name`. */
function variableOf(flow: Flow, use: Node): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  const [declaration] = ts.isIdentifier(use) ? lookUp(use) : [];
  if (!declaration || ts.isBindingElement(declaration) || !ts.isVariableOrParameterDeclaration(declaration))
    return undefined;
  const initializer = catchClauseOf(declaration) ? undefined : constantInitializerOf(declaration);
  const original = initializer && unwrap(initializer);
  const [other] = original && ts.isIdentifier(original) ? lookUp(original) : [];
  return other && other.pos < declaration.pos && catchClauseOf(other) && !isReassigned(flow, other)
    ? variableOf(flow, original!)
    : declaration;
}

/** The `errors` of `errors[0]`, `errors.pop()` or `for (const use of errors)`. */
function listReadBy(flow: Flow, use: Node): Node | undefined {
  const callee = ts.isCallExpression(use) ? use.expression : undefined;
  const takesOne = callee && ts.isPropertyAccessExpression(callee) && /^(?:at|pop|shift)$/.test(callee.name.text);
  const loop = ts.isIdentifier(use) ? lookUp(use)[0]?.parent.parent : undefined;
  const source =
    loop && ts.isForOfStatement(loop) ? loop : ts.isElementAccessExpression(use) ? use : takesOne && callee;
  const list = source ? source.expression : undefined;
  const declaration = list && variableOf(flow, list);
  const initializer = declaration && constantInitializerOf(declaration);
  return initializer && ts.isArrayLiteralExpression(initializer) && initializer.elements.length === 0
    ? declaration
    : undefined;
}

/** The expressions that are stored in a variable, or in its elements. */
function storedIn(flow: Flow, declaration: Node, areElements: boolean): Node[] {
  const isInitialised = !areElements && ts.isVariableDeclaration(declaration) && !catchClauseOf(declaration);
  const writes = writesTo(flow, declaration).filter(({ isElement }) => isElement === areElements);
  return [
    ...(isInitialised && declaration.initializer ? [declaration.initializer] : []),
    ...writes.map(({ value }) => value),
  ];
}

/** Whether an expression can hold an error that was caught, or the value of a parameter that can be anything. */
export function isCaught(flow: Flow, expression: Node, seen: Set<Node> = new Set()): boolean {
  return armsOf(expression).some((arm) => {
    const list = listReadBy(flow, arm);
    const declaration = list ?? variableOf(flow, arm);
    if (!declaration || seen.has(declaration)) return false;
    seen.add(declaration);
    if (catchClauseOf(declaration)) return true;
    if (
      ts.isParameterDeclaration(declaration) &&
      (isTopType(declaration.type) || isHandlerParameter(flow, declaration))
    )
      return true;
    return storedIn(flow, declaration, list !== undefined).some((each) => isCaught(flow, each, seen));
  });
}

/** A parameter throws what its type allows here. Each call then puts its argument in the place of that. */
function rethrownParameter(flow: Flow, expression: Node, declaration: ts.ParameterDeclaration): Effect {
  const declared = flow.ask(errorsAt, declaration.name);
  const here = flow.ask(errorsAt, expression);
  if (!declared || !here) return NO_EFFECT;
  const owner = declaration.parent;
  const parameter = { owner, path: "", index: parametersOf(owner).indexOf(declaration), isRest: false };
  const isWhole = !declaration.dotDotDotToken && !declaration.initializer;
  const source = isWhole ? { input: input(parameter), guard: NO_GUARD, declared } : undefined;
  const isWide = ({ kind }: ErrorType): boolean => kind === "class" || kind === "unknown";
  const proven = narrowAt(flow, unwrap(expression), declaration, throwing(declared.filter(isWide), undefined, source));
  // TypeScript's narrowing may give the bound, but only the tests that were proved can rule an argument out.
  const isCast = expression !== unwrap(expression);
  const below = (error: ErrorType): ErrorType[] =>
    here.filter((each) => isCast || error.kind === "unknown" || descendsFrom(each, error));
  const bounded = rewrite(proven, (term) => {
    const bounds = term.kind === "thrown" ? below(term.error) : [];
    return bounds.length > 0 ? throwing(bounds, undefined, (term as Thrown).source) : undefined;
  });
  const others = here.filter((each) => !declared.some((wide) => isWide(wide) && below(wide).includes(each)));
  return join(bounded, throwing(others, undefined, source));
}
