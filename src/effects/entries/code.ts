/* What runs when a framework calls something that was registered? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import type { Flow } from "../flow/flow.ts";
import { errorsNamed } from "../flow/platform/named-errors.ts";
import { effectOfTerm, joinAll, NO_EFFECT, throwing, thrownIn, unknownCode, via, withFacts } from "../model/effect.ts";
import { factsOf, withStatus } from "../model/facts.ts";
import { functionsIn } from "../model/functions.ts";
import { step } from "../model/trace.ts";
import type { Closure, Effect, Value } from "../model/types.ts";
import { closure, mergeAll, NOTHING, seenAt, single } from "../model/value.ts";
import { allErrorsOf, errorModels, type Errors } from "../packs/pack.ts";
import { argumentsOf, bodyOf, isCall, isSignature } from "../tree/nodes.ts";
import { definitionOf } from "./definitions.ts";
import type { Part } from "./parts.ts";
import { siteOfCall, type Site } from "./sites.ts";
import { modelAt, modelOfDeclared } from "../flow/platform/models.ts";
import { chosen } from "./text.ts";

export interface Code {
  readonly value: Value;
  /** Its functions, and then those that they wrap, as `withUser(handler)` does. */
  readonly functions: readonly Closure[];
  /** What a package's part of it fails the request with. */
  readonly failures: Effect;
}

export function valueOfPart(flow: Flow, node: Node): Value {
  if (ts.isSpreadElement(node)) return flow.resultOf(flow.valueOf(node.expression), { kind: "iterate" });
  const isDeclared = !ts.isExpression(node) && (isSignature(node) || ts.isClassDeclaration(node));
  return isDeclared ? single(closure(node)) : seenAt(flow.valueOf(node), node);
}

export function codeOf(flow: Flow, { node, holder }: Part): Code {
  const value = valueOfPart(flow, node);
  const own = functionsIn(value);
  const definition = definitionOf(flow, node);
  const wrapped = wrappedBy(flow, definition, 0);
  if (own.length > 0) return { value, functions: [...own, ...wrapped], failures: NO_EFFECT };
  if (isCall(definition)) {
    // By its type alone, a package's middleware would be any middleware of the project.
    const made = modelAt(flow, definition, "()");
    const failures = made
      ? failuresAt(flow, allErrorsOf(made.model), siteOfCall(definition), made.declaration)
      : modelAt(flow, definition)?.installed
        ? NO_EFFECT
        : unknownCode(step(definition, "unknown"));
    return { value: mergeAll(wrapped.map(single)), functions: wrapped, failures };
  }
  const method = holder && isSignature(node) ? modelOfDeclared(flow, node, holder.node) : undefined;
  if (!holder || !method) return { value, functions: [], failures: NO_EFFECT };
  // The options of `new Pipe({ status })` decide what its method fails with.
  const made = definitionOf(flow, holder.node);
  const site = isCall(made) ? siteOfCall(made) : { node: holder.node, args: [] };
  return { value: NOTHING, functions: [], failures: failuresAt(flow, method.model.rejects, site, node) };
}

/** The functions among the arguments of `wrap(f)`, `wrap(options)(f)` and `outer(inner(f))`. */
function wrappedBy(flow: Flow, node: Node, depth: number): Closure[] {
  if (!isCall(node) || depth > BOUNDS.partNesting) return [];
  return argumentsOf(node).flatMap((argument) => {
    const definition = definitionOf(flow, argument);
    if (bodyOf(definition)) return closure(definition);
    const own = isCall(definition) ? functionsIn(flow.valueOf(argument)) : [];
    return [...own, ...wrappedBy(flow, definition, depth + 1)];
  });
}

/** Errors that a framework makes itself, for the `declaration` that is used at a site. */
export function failuresAt(flow: Flow, errors: Errors | undefined, site: Site, declaration: Node): Effect {
  const effects = errorModels(errors).flatMap(({ type, cause = "input", status }) => {
    const effect = throwing(errorsNamed(flow, type, declaration), step(declaration, "pack"));
    const members = withStatus(status === undefined ? undefined : Number(chosen(flow, site, status)[0]));
    return thrownIn(effect).map((term) => effectOfTerm(withFacts(term, factsOf(cause, [], members))));
  });
  return via(site.node, joinAll(effects));
}
