/* Checks a `catch` against its block. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { restoreText } from "../../program/restore.ts";
import { isUnchecked, uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { applyGuard } from "../flow/handlers/guards.ts";
import { caughtBy, isTopType } from "../flow/bodies/sites.ts";
import { isReassigned } from "../flow/lookup/writes.ts";
import { errorsIn, isOpen } from "../model/effect.ts";
import type { Effect } from "../model/types.ts";
import { errorsAt, testedType } from "../questions/errors.ts";
import { isInferredType } from "../tree/headers.ts";
import { catchVariableOf, referencesTo } from "../tree/scopes.ts";
import { evidence, textOfErrors, type Finding } from "./finding.ts";

/** 18504 and 18505: a `catch` that does not fit its block. */
export function findCatchMismatches(flow: Flow, statement: ts.TryStatement): Finding[] {
  const clause = statement.catchClause!;
  const variable = catchVariableOf(clause);
  if (!variable || isTopType(variable.type)) return [];
  const { declaration, type } = variable;
  if (type && !isInferredType(type)) {
    const declared = flow.ask(errorsAt, type);
    const thrown = declared ? uncovered(flow, flow.read(caughtBy, statement), declared) : [];
    const values = [restoreText(type.getText()), textOfErrors(thrown)];
    return thrown.length > 0 ? [{ entry: catalogue.catchTooNarrow, node: type, values, ...evidence(thrown) }] : [];
  }
  const tests = isReassigned(flow, declaration)
    ? []
    : referencesTo(declaration, clause.block)
        .map(({ parent }) => parent)
        .filter(isInstanceTest);
  return tests.flatMap((test) => findImpossibleTest(flow, test, flow.read(caughtBy, statement)));
}

function isInstanceTest(node: Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

function findImpossibleTest(flow: Flow, test: ts.BinaryExpression, caught: Effect): Finding[] {
  const [only] = isOpen(caught) ? [] : (flow.ask(testedType, test.right) ?? []);
  if (only?.kind !== "class" || isUnchecked(flow, only)) return [];
  // `e instanceof Error` is how TypeScript has taught everyone to open an `unknown`.
  if (only.text === "Error" && errorsIn(caught).length === 0) return [];
  const isPossible = errorsIn(applyGuard(caught, { only, unless: [] })).length > 0;
  return isPossible ? [] : [{ entry: catalogue.impossibleCatchTest, node: test, values: [only.text] }];
}
