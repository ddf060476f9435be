/* The errors that nobody catches, and those that a clause or a tag leaves out, with an effect that has all their paths. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { effectAt, forAnyArguments } from "../../effects/flow/bodies/sites.ts";
import { bodyFor } from "../../effects/flow/bodies/summaries.ts";
import type { Flow } from "../../effects/flow/flow.ts";
import { reportableUncatchablesIn } from "../../effects/flow/uncatchable/uncatchable.ts";
import { effectsOfBody } from "../../effects/feedback/summary.ts";
import { joinAll, NO_EFFECT, rewrite } from "../../effects/model/effect.ts";
import type { Effect } from "../../effects/model/types.ts";
import { findClauseMismatches } from "../../effects/rules/clause-mismatches.ts";
import type { Finding } from "../../effects/rules/finding.ts";
import { findUncatchable, findUnhandledSites } from "../../effects/rules/unhandled.ts";
import type { ProblemKind } from "../format.ts";

export interface FoundProblem {
  readonly kind: ProblemKind;
  readonly finding: Finding;
  readonly effect: Effect;
}

export function problemsIn(flow: Flow, owner: Node): FoundProblem[] {
  const body = bodyFor(flow, owner)!;
  const problem = (kind: ProblemKind, finding: Finding, effects: readonly Effect[]): FoundProblem => {
    const keys = new Set(finding.errors?.map(({ key }) => key));
    const effect = rewrite(joinAll(effects), (entry) =>
      entry.kind === "thrown" && keys.has(entry.error.key) ? undefined : NO_EFFECT,
    );
    return { kind, finding, effect };
  };
  const lost = findUncatchable(flow, body);
  const uncatchables = lost.length > 0 ? reportableUncatchablesIn(flow, body) : [];
  return [
    ...findUnhandledSites(flow, body).map((finding) => {
      const sites = body.sites.filter(({ node }) => node === finding.node);
      const effects = sites.map((site) => forAnyArguments(flow, site.node, effectAt(flow, site)));
      return problem(ts.isSourceFile(owner) ? "topLevel" : "undeclared", finding, effects);
    }),
    ...lost.map((finding) => {
      const effects = uncatchables.filter(({ node }) => node === finding.node).map(({ effect }) => effect);
      return problem(finding.situation === "callback" ? "callback" : "dropped", finding, effects);
    }),
    ...findClauseMismatches(flow, body).map((finding) =>
      problem("undeclared", finding, Object.values(effectsOfBody(flow, owner))),
    ),
  ].filter(({ finding, effect }) => finding.entry.severity === "error" && effect.size > 0);
}
