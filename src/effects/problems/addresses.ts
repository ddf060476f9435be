/* Is an address that is parsed a valid one, for all that a user can do? */

import * as ts from "typescript/ast";
import { builtinName } from "../builtins/identify.ts";
import { definitionOf } from "../entries/definitions.ts";
import { SourceFinder } from "../flow/conditions/sources.ts";
import type { Flow } from "../flow/flow.ts";
import { textOfSource } from "../model/facts.ts";
import type { Trace } from "../model/trace.ts";
import type { Source, Thrown } from "../model/types.ts";
import { givesClientValue, isVisitorsData } from "../outcomes/clients.ts";
import { argumentsOf, isCall } from "../tree/nodes.ts";

export function parsesSoundAddress(flow: Flow, term: Thrown, steps: readonly Trace[]): boolean {
  const [call, last] = steps.slice(-2);
  if (last?.role !== "builtin" || builtinName(last.node) !== "URL" || !isCall(call!.node)) return false;
  const { from } = term.facts;
  // What the platform gives as an address is a valid one.
  const isOwnAddress = (source: Source): boolean => /\blocation\.(?:href|origin)$/.test(textOfSource(source));
  if (from.length > 0 && from.every(isOwnAddress)) return true;

  const [address, base] = argumentsOf(call!.node);
  const template = address && definitionOf(flow, address);
  const holes = template && ts.isTemplateExpression(template) ? holesBeforePath(template) : undefined;
  const isSetting = (source: Source): boolean =>
    !source.parameter && !givesClientValue(flow, source) && (isOwnAddress(source) || !isVisitorsData(source));
  return (
    !!holes && [...holes, ...(base ? [base] : [])].every((each) => new SourceFinder(flow).of(each).every(isSetting))
  );
}

/** A host that has ended, a path from the root, or a query. Any text may follow. */
const PAST_HOST = /^(?:\w+:\/\/[^/?#]+[/?#]|\0[^:]*[/?#]|\/[^/\\\0]|[?#])/;

/** The `origin` of `${origin}/users/${id}`. `undefined` if the text never comes to a path. */
function holesBeforePath({ head, templateSpans }: ts.TemplateExpression): ts.Node[] | undefined {
  const holes: ts.Node[] = [];
  let text = head.text;
  for (const { expression, literal } of templateSpans) {
    if (PAST_HOST.test(text)) return holes;
    holes.push(expression);
    text += `\0${literal.text}`;
  }
  return undefined;
}
