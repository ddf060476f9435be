/* Checks a `catch` against its block. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { restoreText } from "../../program/restore.ts";
import { isUnchecked, uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { applyGuard } from "../flow/handlers/guards.ts";
import { caughtBy, forAnyArguments } from "../flow/bodies/sites.ts";
import { isReassigned } from "../flow/lookup/writes.ts";
import { errorsIn, isOpen } from "../model/effect.ts";
import type { Effect } from "../model/types.ts";
import { errorsAt } from "../questions/errors.ts";
import { isInferredType } from "../tree/headers.ts";
import { catchVariableOf, referencesTo } from "../tree/scopes.ts";
import { evidence, textOfErrors, type Finding } from "./finding.ts";
import { instanceTest } from "../flow/handlers/tested-classes.ts";
import { isPlatformClass } from "../model/error-type.ts";
import { isTopType } from "../tree/nodes.ts";
import { withoutLinks } from "../model/links.ts";

/** 18504 and 18505: a `catch` that does not fit its block. */
export function findCatchMismatches(flow: Flow, statement: ts.TryStatement): Finding[] {
  const clause = statement.catchClause!;
  const variable = catchVariableOf(clause);
  if (!variable || isTopType(variable.type)) return [];
  const { declaration, type } = variable;
  if (type && !isInferredType(type)) {
    const declared = flow.ask(errorsAt, type);
    const thrown = declared
      ? uncovered(flow, forAnyArguments(flow, statement, flow.read(caughtBy, statement)), declared)
      : [];
    const values = [restoreText(type.getText()), textOfErrors(thrown)];
    return thrown.length > 0 ? [{ kind: catalogue.catchTooNarrow, node: type, values, ...evidence(thrown) }] : [];
  }
  const tests = isReassigned(flow, declaration)
    ? []
    : referencesTo(declaration, clause.block)
        .map(({ parent }) => parent)
        .filter(isInstanceTest);
  return tests.flatMap((test) => findImpossibleTest(flow, test, withoutLinks(flow.read(caughtBy, statement))));
}

export function isInstanceTest(node: Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

const RAISED_BY_BUGS = ["Error", "TypeError", "RangeError", "ReferenceError"];

function findImpossibleTest(flow: Flow, test: ts.BinaryExpression, caught: Effect): Finding[] {
  const [only] = isOpen(caught) ? [] : (instanceTest(flow, test.right)?.passing ?? []);
  if (!only || isUnchecked(flow, only) || isPlatformClass(only, ...RAISED_BY_BUGS)) return [];
  const isPossible = errorsIn(applyGuard(caught, { only, unless: [] })).length > 0;
  return isPossible ? [] : [{ kind: catalogue.impossibleCatchTest, node: test, values: [only.text] }];
}
