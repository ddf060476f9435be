/* The errors that nobody catches, and those that a clause or a tag leaves out. A check reports these by itself. */

import * as ts from "typescript/ast";
import { effectsOfBody } from "../feedback/summary.ts";
import { effectAt, forAnyArguments } from "../flow/bodies/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { reportableUncatchablesIn } from "../flow/uncatchable/uncatchable.ts";
import { joinAll, thrownIn } from "../model/effect.ts";
import { textOfSource } from "../model/facts.ts";
import type { Effect, Thrown } from "../model/types.ts";
import { findClauseMismatches } from "../rules/clause-mismatches.ts";
import type { Finding } from "../rules/finding.ts";
import { findUncatchable, findUnhandledSites } from "../rules/unhandled.ts";
import type { Body } from "../tree/outline.ts";
import { problemIf, type LocalProblem } from "./problem.ts";

/** What a visitor puts in the address, and what an earlier visit has stored. */
const VISITORS_DATA =
  /^(?:(?:window|globalThis|self)\.)?(?:localStorage|sessionStorage|location|document\.(?:cookie|location|referrer|URL))\b/;

/** A module that fails for any other reason fails at every start, and is meant to. */
function canBreakOneStart({ facts }: Thrown): boolean {
  return facts.cause === "input" && facts.from.some((source) => VISITORS_DATA.test(textOfSource(source)));
}

function reportedOf({ kind, errors = [] }: Finding, effects: readonly Effect[]): Thrown[] {
  const keys = new Set(kind.severity === "error" ? errors.map(({ key }) => key) : []);
  return thrownIn(joinAll(effects)).filter(({ error }) => keys.has(error.key));
}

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
        ? problemIf("topLevel", node, terms.filter(canBreakOneStart))
        : problemIf("undeclared", node, terms);
    }),
    ...lost.flatMap((finding) => {
      const effects = uncatchables.filter(({ node }) => node === finding.node).map(({ effect }) => effect);
      const isCallback = finding.situation === "callback";
      return problemIf(isCallback ? "callback" : "dropped", finding.node, reportedOf(finding, effects), isCallback);
    }),
    ...findClauseMismatches(flow, body).flatMap((finding) =>
      problemIf("undeclared", finding.node, reportedOf(finding, Object.values(effectsOfBody(flow, owner))), true),
    ),
  ];
}
