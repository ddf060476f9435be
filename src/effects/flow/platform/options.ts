/* Which options can a call be seen to have? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Arguments } from "../../model/types.ts";
import { argumentsOf, calleeOf, isCall, nameOf, unwrap, type Call } from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";
import type { Flow } from "../flow.ts";
import { literalsIn } from "../lookup/literals.ts";
import { indexesOf } from "./callbacks.ts";

/** Whether one of some options is written in an argument, or in one of the call that made the callee. */
export function hasOption(flow: Flow, args: Arguments, names: string): boolean {
  const has = (node: Node | undefined, depth = 0): boolean => {
    if (!node) return false;
    return literalsIn(flow.valueOf(node)).some(({ properties }) =>
      properties.some((each) =>
        ts.isSpreadAssignment(each)
          ? depth < MAX_SPREADS && has(each.expression, depth + 1)
          : names.split(" ").includes(nameOf(each) ?? ""),
      ),
    );
  };
  const maker = args.site && makerOf(calleeOf(args.site as Call));
  return [...indexesOf(args).map((index) => args.nodeAt(index)), ...(maker ? argumentsOf(maker) : [])].some((node) =>
    has(node),
  );
}

const MAX_SPREADS = 4;

function makerOf(callee: Node): Call | undefined {
  const written = unwrap(callee);
  const [variable] = ts.isIdentifier(written) ? lookUp(written) : [];
  const made = variable && ts.isVariableDeclaration(variable) ? variable.initializer : written;
  return made && isCall(made) ? made : undefined;
}
