/* Has the code on an error's path looked before it leapt? Then the error is still possible, and is no problem. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { definitionOf } from "../entries/definitions.ts";
import { bodyFor } from "../flow/bodies/summaries.ts";
import { effectOfCall } from "../flow/calls/calls.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { modelAt } from "../flow/platform/models.ts";
import { thrownIn } from "../model/effect.ts";
import { isPlatformClass, withoutCheck } from "../model/error-type.ts";
import { textOfSource } from "../model/facts.ts";
import { lastStepOf, type Trace } from "../model/trace.ts";
import type { Source, Thrown } from "../model/types.ts";
import { hasProperty } from "../questions/known-functions.ts";
import { branchAt } from "../tree/branches.ts";
import { elementsIn } from "../tree/elements.ts";
import {
  argumentsOf,
  bodyOf,
  calleeOf,
  contains,
  findAncestor,
  isFunction,
  methodNameOf,
  receiverOf,
  unwrap,
  type Call,
} from "../tree/nodes.ts";
import { callsTestedAt, givenTo, isOnWayTo } from "./earlier-calls.ts";
import { bareKeyOf, callsOn, sourcesAt } from "./path-sources.ts";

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
