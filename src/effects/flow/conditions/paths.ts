/* What must hold of the parameters around a node for it to run? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { memoize } from "../../../text/collections.ts";
import { allOf, ALWAYS, anyOf, ANYWAY, keyOfAll, whenIn, type Alternatives } from "../../model/condition.ts";
import { behind } from "../../model/effect.ts";
import type { Effect } from "../../model/types.ts";
import { FALSY, NULLISH, TRUTHY } from "../../model/value-set.ts";
import { branchAt, type Branch } from "../../tree/branches.ts";
import { findAll, findAncestor, isFunction } from "../../tree/nodes.ts";
import { lookUp } from "../../tree/scopes.ts";
import type { Flow, Query } from "../flow.ts";
import { Evaluator, isVariable } from "./evaluate.ts";

const PASSING = { truthy: TRUTHY, falsy: FALSY, nullish: NULLISH };

/** A quick test. Only a variable of a function can stand for a parameter. */
const mayTestParameter = memoize(({ test }: Branch): boolean =>
  findAll(test, ts.isIdentifier, isFunction).some((name) => {
    const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
    const [declaration] = isMember ? [] : lookUp(name as ts.Identifier);
    return declaration !== undefined && isVariable(declaration) && findAncestor(declaration, isFunction) !== undefined;
  }),
);

function whenTaken(flow: Flow, branch: Branch): Alternatives {
  if (branch.kind !== "case") return whenIn(new Evaluator(flow).of(branch.test), PASSING[branch.kind]);
  const cases = branch.clauses.filter(ts.isCaseClause).map((clause) => {
    const [equal, unequal] = new Evaluator(flow).compare(branch.test, clause.expression, false);
    return { equal: branch.taken.includes(clause) ? equal : [], unequal };
  });
  const unmatched = branch.isDefault
    ? cases.reduce<Alternatives>((all, { unequal }) => allOf(all, unequal), ANYWAY)
    : [];
  return anyOf([...cases.flatMap(({ equal }) => equal), ...unmatched]);
}

function whenReached(flow: Flow, start: Branch | undefined): Alternatives {
  let branch = start;
  while (branch && !mayTestParameter(branch)) branch = branch.outer;
  return branch ? flow.read(conditionsOfBranch, subjectOf(branch)) : ANYWAY;
}

/** The graph finds the file of a subject in its data, and must not walk the whole chain for that. */
const subjectOf = memoize((branch: Branch) => ({ node: branch.test, branch: () => branch }));

const conditionsOfBranch: Query<Alternatives, ReturnType<typeof subjectOf>> = {
  bottom: [],
  same: (a, b) => keyOfAll(a) === keyOfAll(b),
  widen: (a, b) => anyOf([...a, ...b]),
  cycles: "breaks",
  compute(flow, subject) {
    const branch = subject.branch();
    const outer = whenReached(flow, branch.outer);
    const own = whenTaken(flow, branch);
    if (flow.isWaiting) return [];
    // Only a call rules an error out. Code that its own tests make dead still counts.
    const all = own.length > 0 ? allOf(own, outer) : outer;
    return all.length === 0 ? outer : all[0] === ALWAYS ? ANYWAY : all;
  },
};

/** An effect that starts at a node, under the tests of parameters that lead there. */
export function behindTestsAt(flow: Flow, node: Node, effect: Effect): Effect {
  return effect.size > 0 && flow.language.strictErrors ? behind(whenReached(flow, branchAt(node)), effect) : effect;
}
