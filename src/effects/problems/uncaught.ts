/* The errors that nobody catches, and those that a clause or a tag leaves out. A check reports these by itself. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectsOfBody } from "../feedback/summary.ts";
import { effectAt, forAnyArguments } from "../flow/bodies/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { reportableUncatchablesIn } from "../flow/uncatchable/uncatchable.ts";
import { joinAll, thrownIn } from "../model/effect.ts";
import type { Effect, Thrown } from "../model/types.ts";
import { isFromVisitor } from "../outcomes/clients.ts";
import { findClauseMismatches } from "../rules/clause-mismatches.ts";
import type { Finding } from "../rules/finding.ts";
import { findUncatchable, findUnhandledSites } from "../rules/unhandled.ts";
import type { Body } from "../tree/outline.ts";
import { problemIf, type LocalProblem } from "./problem.ts";

/** `main();`, as the last statement of a module. */
function startsProgram({ parent }: Node): boolean {
  const statements = parent.getSourceFile().statements;
  return ts.isExpressionStatement(parent) && statements.findLast((each) => !ts.isFunctionDeclaration(each)) === parent;
}

function reportedOf({ kind, errors = [] }: Finding, effects: readonly Effect[]): Thrown[] {
  const keys = new Set(kind.severity === "error" ? errors.map(({ key }) => key) : []);
  return thrownIn(joinAll(effects)).filter(({ error }) => keys.has(error.key));
}

/** A module that fails at its top level fails at every start, and is meant to, unless a visitor's data is the cause. */
export function uncaughtIn(flow: Flow, body: Body): LocalProblem[] {
  const { owner } = body;
  const lost = findUncatchable(flow, body);
  const uncatchables = lost.length > 0 ? reportableUncatchablesIn(flow, body) : [];
  return [
    ...findUnhandledSites(flow, body).flatMap((finding) => {
      const { node } = finding;
      const sites = body.sites.filter((site) => site.node === node);
      const terms = reportedOf(
        finding,
        sites.map((site) => forAnyArguments(flow, node, effectAt(flow, site))),
      );
      return ts.isSourceFile(owner)
        ? problemIf("topLevel", node, terms.filter(isFromVisitor))
        : problemIf("undeclared", node, terms);
    }),
    ...lost.flatMap((finding) => {
      const effects = uncatchables.filter(({ node }) => node === finding.node).map(({ effect }) => effect);
      const isCallback = finding.situation === "callback";
      const terms = reportedOf(finding, effects);
      if (isCallback) return problemIf("callback", finding.node, terms, true);
      return problemIf("dropped", finding.node, startsProgram(finding.node) ? terms.filter(isFromVisitor) : terms);
    }),
    ...findClauseMismatches(flow, body).flatMap((finding) =>
      problemIf("undeclared", finding.node, reportedOf(finding, Object.values(effectsOfBody(flow, owner))), true),
    ),
  ];
}
