/* Which options can a call be seen to have? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import type { Arguments } from "../../model/types.ts";
import type { Path } from "../../packs/paths.ts";
import { argumentsOf, calleeOf, isCall, nameOf, receiverOf, unwrap, type Call } from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";
import { literalsIn } from "../lookup/literals.ts";
import { declarationsOf } from "../lookup/names.ts";
import { writesTo } from "../lookup/writes.ts";
import { indexesOf } from "./callbacks.ts";

export function optionsIn(paths: readonly Path[]): string[] {
  return paths.flatMap(({ steps }) => steps.find((step) => step[0] !== "$")?.slice(1) ?? []);
}

/** Whether one of some options is written in an argument, or in one of the call that made the callee. */
export function hasOption(flow: Flow, args: Arguments, names: readonly string[], countsFalse = true): boolean {
  const maker = args.site && makerOf(calleeOf(args.site as Call));
  const nodes = [...indexesOf(args).map((index) => args.nodeAt(index)), ...(maker ? argumentsOf(maker) : [])];
  return nodes.some((node) => node && isWrittenIn(flow, node, names, countsFalse));
}

/** The same for the call that made the receiver. `undefined` if that cannot be found. */
export function receiverHasOption(flow: Flow, { site }: Arguments, names: readonly string[]): boolean | undefined {
  const receiver = site && receiverOf(calleeOf(site as Call));
  const written = receiver && unwrap(receiver);
  const isName = written && (ts.isIdentifier(written) || ts.isPropertyAccessExpression(written));
  const [holder] = (isName && declarationsOf(flow, written)?.declarations) || [];
  const values = holder
    ? [(holder as ts.VariableDeclaration).initializer ?? [], writesTo(flow, holder).map(({ value }) => value)].flat()
    : [written ?? []].flat();
  const makers = values.map(unwrap).filter(ts.isNewExpression);
  if (makers.some((maker) => argumentsOf(maker).some((node) => isWrittenIn(flow, node, names, false)))) return true;
  return flow.isWaiting || (makers.length > 0 && makers.length === values.length) ? false : undefined;
}

function isWrittenIn(flow: Flow, node: Node, names: readonly string[], countsFalse: boolean, depth = 0): boolean {
  return literalsIn(flow.valueOf(node)).some(({ properties }) =>
    properties.some((each) =>
      ts.isSpreadAssignment(each)
        ? depth >= BOUNDS.optionSpreads || isWrittenIn(flow, each.expression, names, countsFalse, depth + 1)
        : names.includes(nameOf(each) ?? "") &&
          (countsFalse || (each as ts.PropertyAssignment).initializer?.kind !== ts.SyntaxKind.FalseKeyword),
    ),
  );
}

function makerOf(callee: Node): Call | undefined {
  const written = unwrap(callee);
  const [variable] = ts.isIdentifier(written) ? lookUp(written) : [];
  const made = variable && ts.isVariableDeclaration(variable) ? variable.initializer : written;
  return made && isCall(made) ? made : undefined;
}
