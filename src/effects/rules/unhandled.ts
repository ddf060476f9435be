/* Reports the errors that nothing catches or declares. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { addTo } from "../../text/collections.ts";
import { contractOf, type Allowance, type Contract } from "../flow/contracts/contracts.ts";
import { uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { effectAt, forAnyArguments } from "../flow/bodies/sites.ts";
import { reportableUncatchablesIn, type Uncatchable } from "../flow/uncatchable/uncatchable.ts";
import { joinAll } from "../model/effect.ts";
import type { Thrown } from "../model/types.ts";
import { isAsync } from "../tree/nodes.ts";
import type { Body, Site } from "../tree/outline.ts";
import { evidence, textOfErrors, type Finding } from "./finding.ts";
import { isWatchedCallback } from "./watched.ts";

const UNHANDLED = { throws: catalogue.unhandledThrow, rejects: catalogue.unhandledRejection };

function unhandled(channel: Channel, node: Node, thrown: readonly Thrown[], rest: Partial<Finding>): Finding[] {
  return thrown.length === 0
    ? []
    : [{ kind: UNHANDLED[channel], node, values: [textOfErrors(thrown)], ...evidence(thrown), ...rest }];
}

/** The clause that answers for what the body of a function throws. */
export function channelOfBody(owner: Node): Channel {
  return isAsync(owner) ? "rejects" : "throws";
}

export function allowanceForBody(owner: Node, contract: Contract): Allowance | undefined {
  return (
    contract[channelOfBody(owner)] ?? (contract.isForIteration ? (contract.throws ?? contract.rejects) : undefined)
  );
}

function isAwait({ kind }: Site): boolean {
  return kind === "await" || kind === "iterateAsync" || kind === "disposeAsync";
}

/** 18063 and 18064 for calls and awaits that nothing catches or declares. */
export function findUnhandledSites(flow: Flow, { owner, sites }: Body): Finding[] {
  const contract = contractOf(flow, owner);
  if (!contract) return [];
  const allowance = allowanceForBody(owner, contract);
  const reportsAll = allowance !== undefined || ts.isSourceFile(owner);
  if (!reportsAll && (flow.language.inference === "full" || !isAsync(owner))) return [];

  const declarable = ts.isSourceFile(owner) ? undefined : { owner, channel: channelOfBody(owner) };
  const findings = sites
    .filter((site) => site.kind !== "throw" && (reportsAll || site.isAwaited || isAwait(site)))
    .flatMap((site) => {
      const thrown = uncovered(flow, forAnyArguments(flow, site.node, effectAt(flow, site)), allowance?.errors);
      return unhandled(isAwait(site) ? "rejects" : "throws", site.node, thrown, {
        values: [textOfErrors(thrown, allowance && { flow, errors: allowance.errors })],
        declarable,
        situation: "site",
      });
    });
  return !reportsAll && findings.length > 0 && isWatchedCallback(flow, owner) ? [] : findings;
}

/** 18063 and 18064 for dropped promises, and for callbacks that nobody can catch. */
export function findUncatchable(flow: Flow, body: Body): Finding[] {
  const byNode = new Map<Node, Uncatchable[]>();
  for (const each of reportableUncatchablesIn(flow, body)) addTo(byNode, each.node, each);
  return [...byNode].flatMap(([node, found]) =>
    CHANNELS.flatMap((channel) => {
      const effect = joinAll(found.filter((each) => each.channel === channel).map((each) => each.effect));
      return unhandled(channel, node, uncovered(flow, effect), { situation: found[0]!.kind });
    }),
  );
}
