/*
 * A link records that an effect includes whatever implements a member, for the users of emitted declarations, who may
 * have implementations of their own. It is an effect variable whose parameter is the member's declaration.
 */

import type { Node } from "typescript/ast";
import { BOUNDS } from "../bounds.ts";
import { AWAIT } from "./keys.ts";
import { CALL, input } from "./value.ts";
import type { Effect, Term, EffectVariable } from "./types.ts";
import { inPlaceOf, join, NO_EFFECT, NO_GUARD, effectVariable, rewrite, unknownCode } from "./effect.ts";
import { step } from "./trace.ts";

const LINK_INDEX = -2;

/** `via`: nothing here implements the member. `also`: the errors of what does stand beside the link. */
export type LinkKind = "via" | "also";

export function link(member: Node, name: string, kind: LinkKind, use: "call" | "await"): Effect {
  const parameter = { owner: member, path: kind, index: LINK_INDEX, isRest: false };
  const read = { kind: "member", name } as const;
  const trace = step(member, "unknown");
  return use === "call"
    ? effectVariable(input(parameter, [read]), CALL, NO_GUARD, trace)
    : effectVariable(input(parameter, [read, CALL]), AWAIT, NO_GUARD, trace);
}

export function linkKindOf(term: Term): LinkKind | undefined {
  return term.kind === "variable" && term.input.parameter.index === LINK_INDEX
    ? (term.input.parameter.path as LinkKind)
    : undefined;
}

/** The effect as this project sees it, where a member that nothing implements is unknown code. */
export function withoutLinks(effect: Effect): Effect {
  return rewrite(effect, (term) => {
    const kind = linkKindOf(term);
    return (
      kind &&
      (kind === "via" ? inPlaceOf(term, unknownCode(term.trace, (term as EffectVariable).guard.only)) : NO_EFFECT)
    );
  });
}

/** Whether a term stands for more links than are kept. To the users of the declarations, that is unknown code. */
export function isManyLinks(term: Term): boolean {
  return linkKindOf(term) !== undefined && (term as EffectVariable).input.steps.length === 0;
}

/** The effect as a summary keeps it. This project sees no difference. */
export function withFewLinks(effect: Effect, owner: Node): Effect {
  let links = 0;
  for (const term of effect.values()) if (linkKindOf(term)) links += isManyLinks(term) ? Infinity : 1;
  if (links <= BOUNDS.links) return effect;
  return join(
    withoutLinks(effect),
    effectVariable(input({ owner, path: "also", index: LINK_INDEX, isRest: false }), CALL),
  );
}
