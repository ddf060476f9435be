/* Checks a clause against its signature and its body. */

import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { catalogue } from "../../diagnostics/catalogue.ts";
import { restoreText } from "../../program/restore.ts";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import { contractOf, describesIteration, type Allowance } from "../flow/contracts/contracts.ts";
import { covers, uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { effectAt, effectOfSites, forAnyArguments, inScopeAt } from "../flow/bodies/sites.ts";
import { isPromiseTyped } from "../flow/contracts/annotations.ts";
import { returnedBy } from "../flow/bodies/summaries.ts";
import { errorsIn, isOpen, join, joinAll, NO_EFFECT } from "../model/effect.ts";
import { describeErrors, unionText } from "../model/error-type.ts";
import { AWAIT } from "../model/keys.ts";
import type { Effect, Thrown } from "../model/types.ts";
import { returnsPromise } from "../questions/types.ts";
import { hasWrittenClause, headerOf, signaturesWithClauses } from "../tree/headers.ts";
import { isAsync, isGenerator, nameOf, parametersOf } from "../tree/nodes.ts";
import type { Body } from "../tree/outline.ts";
import { evidence, textOfErrors, type Finding } from "./finding.ts";
import { allowanceForBody, channelOfBody } from "./unhandled.ts";
import { findUnknownCode } from "./unknown-code.ts";

/** 18066 and 18067: a clause that does not fit its signature. */
export function findMisplacedClauses(flow: Flow, file: ts.SourceFile): Finding[] {
  return signaturesWithClauses(file).flatMap((signature): Finding[] => {
    const {
      throws: [throws],
      rejects: [rejects],
    } = headerOf(signature);
    if (isAsync(signature))
      return throws && !isGenerator(signature) ? [{ kind: catalogue.throwsOnAsync, node: throws, values: [] }] : [];
    if (!rejects || isPromiseTyped(signature) || (describesIteration(signature) && !isGenerator(signature))) return [];
    return flow.ask(returnsPromise, signature) === "no"
      ? [{ kind: catalogue.rejectsNeedsPromise, node: rejects, values: [] }]
      : [];
  });
}

const TOO_NARROW = { throws: catalogue.throwsTooNarrow, rejects: catalogue.rejectsTooNarrow };
const UNVERIFIABLE = { throws: catalogue.throwsUnverifiable, rejects: catalogue.rejectsUnverifiable };

/** 18068 to 18071, 18506 and 18508: a clause that does not fit its body. Calls and awaits are reported where they stand. */
export function findClauseMismatches(flow: Flow, { owner, sites }: Body): Finding[] {
  const contract = contractOf(flow, owner);
  if (!contract) return [];
  return CHANNELS.flatMap((channel) => {
    const allowance = contract[channel];
    if (!allowance) return [];
    const own = allowance === allowanceForBody(owner, contract) ? sites : [];
    const returned =
      channel === "rejects" && !isGenerator(owner)
        ? forAnyArguments(flow, owner, inScopeAt(flow, owner, flow.effectOf(returnedBy(flow, owner), AWAIT)))
        : NO_EFFECT;
    const direct = join(
      effectOfSites(
        flow,
        own.filter(({ kind }) => kind === "throw"),
      ),
      returned,
    );
    const thrown = uncovered(flow, direct, allowance.errors);
    const effects = [...own.map((site) => forAnyArguments(flow, site.node, effectAt(flow, site))), returned];
    const declarable = { owner, channel: isGenerator(owner) ? channelOfBody(owner) : channel };
    return [
      ...(thrown.length > 0
        ? [tooNarrow(flow, owner, channel, allowance, thrown)]
        : findNeverThrown(flow, allowance, joinAll(effects))),
      ...findUnknownCode(flow, allowance.node, allowance.errors, effects).map((each) => ({ ...each, declarable })),
    ];
  });
}

function tooNarrow(
  flow: Flow,
  owner: Node,
  channel: Channel,
  { node, errors }: Allowance,
  thrown: readonly Thrown[],
): Finding {
  const isTag = !hasWrittenClause(owner);
  const declared = isTag ? describeErrors(errors) : restoreText(node.getText()).replace(/\s+/g, " ");
  const common = {
    node,
    ...evidence(thrown),
    declarable: { owner, channel: isGenerator(owner) ? channelOfBody(owner) : channel },
  };
  const unknown = thrown.find(({ error }) => error.kind === "unknown");
  if (unknown)
    return {
      ...common,
      kind: UNVERIFIABLE[channel],
      values: [declared, unknown.error.reason ?? ""],
      trace: unknown.trace,
    };
  const excess = textOfErrors(thrown, { flow, errors });
  const widened = unionText([...(errors.length > 0 ? [declared] : []), excess]);
  return {
    ...common,
    kind: TOO_NARROW[channel],
    values: [declared, excess, isTag ? `@throws {${widened}}` : headerWith(owner, channel, widened)],
  };
}

function headerWith(owner: Node, channel: Channel, type: string): string {
  const header = headerOf(owner);
  const clauses = CHANNELS.map((each) =>
    each === channel ? ` ${each} ${type}` : header[each][0] ? ` ${each} ${header[each][0].getText()}` : "",
  );
  const parameters = parametersOf(owner).map((parameter) => parameter.getText());
  const returnType = header.returnType ? `: ${header.returnType.getText()}` : "";
  return restoreText(`${nameOf(owner) ?? ""}(${parameters.join(", ")})${returnType}${clauses.join("")}`).replace(
    /\s+/g,
    " ",
  );
}

function findNeverThrown(flow: Flow, { node, errors }: Allowance, effect: Effect): Finding[] {
  if (isOpen(effect)) return [];
  const thrown = errorsIn(effect);
  const unused = errors.filter(
    (declared) =>
      declared.kind !== "unresolved" &&
      thrown.every((error) => covers(flow, declared, error) === false && covers(flow, error, declared) === false),
  );
  return unused.length > 0 ? [{ kind: catalogue.neverThrown, node, values: [describeErrors(unused)] }] : [];
}
