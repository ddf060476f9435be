/* Has the code on an error's path looked before it leapt? Then the error is still possible, and is no problem. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { definitionOf } from "../entries/definitions.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { effectOfCall } from "../flow/calls/calls.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { modelAt } from "../flow/platform/models.ts";
import { join, NO_EFFECT, thrownIn } from "../model/effect.ts";
import { isPlatformClass, withoutCheck } from "../model/error-type.ts";
import { textOfSource } from "../model/facts.ts";
import { lastStepOf, type Trace } from "../model/trace.ts";
import type { Source, Thrown } from "../model/types.ts";
import { givesClientValue } from "../outcomes/clients.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { originOf } from "../survey/paths.ts";
import { alwaysLeaves, branchAt } from "../tree/branches.ts";
import { elementsIn } from "../tree/elements.ts";
import {
  argumentsOf,
  bodyOf,
  calleeOf,
  contains,
  findAll,
  findAncestor,
  isCall,
  isFunction,
  methodNameOf,
  receiverOf,
  unwrap,
  type Call,
} from "../tree/nodes.ts";
import { isQuery } from "./stored-data.ts";

/** The calls in the nearest tests that lead to a node, and those whose results are tested there. */
function callsTestedAt(flow: Flow, node: Node, tests = Infinity): Call[] {
  const calls: Node[] = [];
  for (let branch = branchAt(node); branch && tests-- > 0; branch = branch.outer) {
    const parts = findAll(branch.test, (each) => isCall(each) || ts.isIdentifier(each), isFunction);
    calls.push(...parts.map((part) => (isCall(part) ? part : resultIn(flow, part))));
  }
  return calls.filter(isCall);
}

/** Looks through `const { user } = useSession()` too. */
function resultIn(flow: Flow, name: Node): Node {
  const definition = definitionOf(flow, name);
  return ts.isBindingElement(definition) ? definitionOf(flow, definition.parent.parent) : definition;
}

function bareKeyOf({ key }: Source): string {
  return key.replace(/>.*$/, "");
}

function isSameValue(checked: Source, used: Source): boolean {
  // A validator that is given the value is no check of what it gives back.
  return bareKeyOf(checked) === used.key || checked.key === used.key;
}

/** `items.every(...)`, for a part of one of the items. */
function looksAtEach(flow: Flow, call: Call, source: Source): boolean {
  const list = /^(?:every|some)$/.test(methodNameOf(call) ?? "") ? receiverOf(calleeOf(call)) : undefined;
  const lists = list ? new SourceFinder(flow).of(list) : [];
  return lists.some((each) => textOfSource(source).startsWith(`${textOfSource(each)}[]`));
}

/** The sources that an error has at one call on its path. */
function sourcesAt(flow: Flow, call: Call, { error, facts }: Thrown, end: Node): Source[] {
  const effect = join(flow.read(effectOfCall, call), flow.valueOf(call).promise?.effect ?? NO_EFFECT);
  const isSame = (term: Thrown): boolean =>
    term.error.key === error.key && term.facts.membersKey === facts.membersKey && lastStepOf(term.trace)?.node === end;
  return thrownIn(effect).flatMap((term) => (isSame(term) ? term.facts.from : []));
}

function callsOn(steps: readonly Trace[]): Call[] {
  return steps.map(({ node }) => node).filter(isCall);
}

/** `if (!isDate(text)) return; parse(text)`: the value was given to a function that a test depends on. */
export function isValueChecked(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  const { node: end, role } = steps.at(-1)!;
  return callsOn(steps).some((call) => {
    const tests = [...callsTestedAt(flow, call), ...(term.error.isCheck ? assertionsBefore(flow, call) : [])].filter(
      (test) => !isConversion(test) && !contains(test, call),
    );
    const sources = tests.length > 0 ? sourcesAt(flow, call, term, end) : [];
    const isGivenTo = (test: Call, source: Source): boolean =>
      looksAtEach(flow, test, source) || givenTo(flow, test).some((each) => isSameValue(each, source));
    return sources.some(
      (source) => (source.through.length === 0 || role === "pack") && tests.some((test) => isGivenTo(test, source)),
    );
  });
}

/** Whether a query has been made before by the whole key of one that finds a row missing, or taken. */
export function isLookedUpBefore(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  const origin = originOf(steps)!.node;
  if (!(isCall(origin) ? [origin] : callsTestedAt(flow, origin, 1)).some((call) => isQuery(flow, call))) return false;
  return callsOn(steps).some((call) => {
    const lookUps = queriesBefore(flow, call);
    const keys = (lookUps.length > 0 ? sourcesAt(flow, call, term, steps.at(-1)!.node) : [])
      .filter((source) => source.parameter || givesClientValue(flow, source))
      .map((source) => bareKeyOf(source).replace(/\[\]$/, ""));
    // A look-up by one member of an object speaks for the object.
    const isBy = (lookUp: Call, key: string): boolean =>
      givenTo(flow, lookUp).some((each) => `${bareKeyOf(each)}.`.replace("[].", ".").startsWith(`${key}.`));
    return keys.length > 0 && lookUps.some((lookUp) => keys.every((key) => isBy(lookUp, key)));
  });
}

/** The arguments, or the receiver of a package's method that takes none, as in `date.isValid()`. */
function givenTo(flow: Flow, call: Call): Source[] {
  const receiver = argumentsOf(call).length === 0 && modelAt(flow, call)?.installed && receiverOf(calleeOf(call));
  return (receiver ? [receiver] : argumentsOf(call)).flatMap((each) => new SourceFinder(flow).of(each));
}

/** `assertId(id);`: the project's functions that were called before for no result, and that can throw. */
function assertionsBefore(flow: Flow, later: Call): Call[] {
  const owner = findAncestor(later, isFunction);
  const isAssertion = (call: Call): boolean =>
    ts.isExpressionStatement(call.parent) &&
    !!bodyOf(definitionOf(flow, calleeOf(call))) &&
    thrownIn(flow.read(effectOfCall, call)).some(({ trace }) => lastStepOf(trace)?.role === "throw");
  const calls = (owner && bodyFor(flow, owner)?.calls) ?? [];
  return calls.filter((call) => call.end <= later.pos && isOnWayTo(call, later) && isAssertion(call));
}

/** What has been awaited before a call: a query whose result is kept, or a function that makes one. */
function queriesBefore(flow: Flow, later: Call): Call[] {
  const callsIn = (owner: Node): readonly Call[] => bodyFor(flow, owner)?.calls ?? [];
  const awaitOf = (call: Call): Node | undefined => {
    const holder = findAncestor(call, (node) => ts.isAwaitExpression(node) || ts.isStatement(node) || isFunction(node));
    return holder && ts.isAwaitExpression(holder) ? holder : undefined;
  };
  const isLookUp = (call: Call): boolean =>
    !!awaitOf(call) && ts.isVariableDeclaration(awaitOf(call)!.parent) && isQuery(flow, call);
  const looksUp = (call: Call): boolean => {
    const helper = awaitOf(call) && definitionOf(flow, calleeOf(call));
    return !!helper && !!bodyOf(helper) && callsIn(helper).some(isLookUp);
  };
  // What one `await` waits for runs side by side, but for the callbacks in it.
  const isOver = (call: Call): boolean =>
    call.end < later.pos && awaitOf(call) !== awaitOf(later) && isOnWayTo(call, later);
  const calls: Call[] = [];
  for (let owner = findAncestor(later, isFunction); owner; owner = findAncestor(owner.parent, isFunction))
    calls.push(...callsIn(owner));
  return calls.filter((call) => isOver(call) && (isLookUp(call) || looksUp(call)));
}

/** `if (method === "GET") return find(id); remove(id)`: a branch that has been left for good has checked nothing. Nor has a `try` that goes on. */
function isOnWayTo(earlier: Node, later: Node): boolean {
  for (let node = earlier; !contains(node, later); node = node.parent) {
    const { parent } = node;
    const isBranch = ts.isCaseOrDefaultClause(node) || (ts.isIfStatement(parent) && node !== parent.expression);
    const handler = ts.isTryStatement(parent) && node === parent.tryBlock ? parent.catchClause : undefined;
    if (handler && !alwaysLeaves(handler.block)) return false;
    if (isBranch && (contains(parent, later) || alwaysLeaves(node))) return false;
  }
  return true;
}

/** What came in a header is fit for one, and a parameter of a route's path is never empty. */
export function isEnsuredByRequest(flow: Flow, { error }: Thrown, origin: Node, source: Source): boolean {
  const path = textOfSource(source);
  if (source.through.length > 0) return false;
  if (error.isCheck) return isPlatformClass(withoutCheck(error), "TypeError") && /\.headers?\b/.test(path);
  const branch = /\.params?\b/.test(path) && ts.isThrowStatement(origin) ? branchAt(origin) : undefined;
  const test = branch?.kind === "truthy" ? unwrap(branch.test) : undefined;
  const tested = test && ts.isPrefixUnaryExpression(test) ? definitionOf(flow, test.operand) : undefined;
  const name = tested && (ts.isBindingElement(tested) || ts.isParameterDeclaration(tested)) ? tested.name : undefined;
  return !!name && flow.ask(hasProperty("charAt"), name) === "yes";
}

/** These look at the type of a value, and not at what it holds. */
function isConversion(call: Call): boolean {
  return /^(?:String|Boolean|Array\.isArray)$/.test(calleeOf(call).getText());
}

/** `user && <Profile />`, where `user` comes from the hook that fails in `Profile` if there is none. */
export function isStateChecked(flow: Flow, steps: readonly Trace[]): boolean {
  return steps.some(({ node }, index) =>
    (ts.isJsxOpeningLikeElement(node) ? callsTestedAt(flow, node) : []).some((call) => {
      const callee = definitionOf(flow, calleeOf(call));
      return !!bodyOf(callee) && steps.slice(index + 1).some((later) => contains(callee, later.node));
    }),
  );
}

/** `if (!useContext(Theme)) throw`, where `<Theme.Provider>` stands beside `Theme`, or in a file on the path. */
export function isProvided(flow: Flow, origin: Node, steps: readonly Trace[]): boolean {
  const keys = callsTestedAt(flow, origin).flatMap((call) => (modelAt(flow, call)?.installed ? argumentsOf(call) : []));
  return keys
    .map((key) => definitionOf(flow, key))
    .some((made) => {
      const files = new Set([made, ...steps.map(({ node }) => node)].map((node) => node.getSourceFile()));
      return [...files]
        .flatMap(elementsIn)
        .some(({ tagName }) => definitionOf(flow, receiverOf(tagName) ?? tagName) === made);
    });
}
