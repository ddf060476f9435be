import type { Node } from "typescript/ast";
import { contractOf } from "../effects/flow/contracts/contracts.ts";
import { uncovered } from "../effects/flow/contracts/coverage.ts";
import { effectsOfBody } from "../effects/feedback/summary.ts";
import { textOfErrors } from "../effects/rules/finding.ts";
import { bodyOf, isCall, wrapperOf } from "../effects/tree/nodes.ts";
import { endOfHeader } from "../fixes/clause-edits.ts";
import { Target } from "../fixes/fix.ts";
import type { Source } from "../program/source.ts";
import type { Session } from "../project/session.ts";
import { CHANNELS } from "../syntax/model.ts";
import { shortenUnions } from "../text/long-unions.ts";
import type { Range } from "../text/range.ts";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

/** The clauses that functions would have, where they would stand. Callbacks get none: it would be noise. */
export function inlayHintsIn(session: Session, source: Source, range: Range): InlayHint[] {
  if (!session.isAnalysed(source)) return [];
  const { analysis, program } = session;
  const target = new Target(analysis, source);
  const isShown = (owner: Node): boolean => bodyOf(owner) !== undefined && !isCall(wrapperOf(owner).parent);
  const places = [...analysis.outlineOf(program.treeOf(source)!).bodies.keys()]
    .filter(isShown)
    .map((owner) => ({ owner, offset: endOfHeader(target, owner) }))
    .filter(({ offset }) => range.start <= offset && offset <= range.end);
  const hints = analysis.solve((flow) =>
    places.map(({ owner, offset }) => {
      const effects = effectsOfBody(flow, owner);
      const clauses = CHANNELS.flatMap((channel) => {
        const thrown = contractOf(flow, owner)?.[channel] ? [] : uncovered(flow, effects[channel]);
        return thrown.length > 0 ? `${channel} ${textOfErrors(thrown)}` : [];
      });
      return { offset, label: shortenUnions(clauses.join(" ")) };
    }),
  );
  return hints.filter(({ label }) => label).sort((a, b) => a.offset - b.offset);
}
