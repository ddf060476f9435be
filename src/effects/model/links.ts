/*
 * A link records that an effect includes whatever implements a member, for the users of emitted declarations, who may
 * have implementations of their own. It is a pending entry whose parameter is the member's declaration.
 */

import type { Node } from "typescript/ast";
import { AWAIT } from "./keys.ts";
import { CALL, input } from "./value.ts";
import type { Effect, Entry, Pending } from "./types.ts";
import { join, NO_EFFECT, NO_GUARD, pending, rewrite, unknownCode } from "./effect.ts";
import { step } from "./trace.ts";

const LINK_INDEX = -2;
/** In a library whose functions all reach each other, each would otherwise have a link to every interface. */
const MAX_LINKS = 32;

/** `via`: nothing here implements the member. `also`: the errors of what does stand beside the link. */
export type LinkKind = "via" | "also";

export function link(member: Node, name: string, kind: LinkKind, use: "call" | "await"): Effect {
  const parameter = { owner: member, path: kind, index: LINK_INDEX, isRest: false };
  const read = { kind: "member", name } as const;
  const trace = step(member, "unknown");
  return use === "call"
    ? pending(input(parameter, [read]), CALL, NO_GUARD, trace)
    : pending(input(parameter, [read, CALL]), AWAIT, NO_GUARD, trace);
}

export function linkKindOf(entry: Entry): LinkKind | undefined {
  return entry.kind === "pending" && entry.input.parameter.index === LINK_INDEX
    ? (entry.input.parameter.path as LinkKind)
    : undefined;
}

/** The effect as this project sees it, where a member that nothing implements is unknown code. */
export function withoutLinks(effect: Effect): Effect {
  return rewrite(effect, (entry) => {
    const kind = linkKindOf(entry);
    return kind && (kind === "via" ? unknownCode(entry.trace, (entry as Pending).guard.only) : NO_EFFECT);
  });
}

/** Whether an entry stands for more links than are kept. To the users of the declarations, that is unknown code. */
export function isManyLinks(entry: Entry): boolean {
  return linkKindOf(entry) !== undefined && (entry as Pending).input.steps.length === 0;
}

/** The effect as a summary keeps it. This project sees no difference. */
export function withFewLinks(effect: Effect, owner: Node): Effect {
  let links = 0;
  for (const entry of effect.values()) if (linkKindOf(entry)) links += isManyLinks(entry) ? Infinity : 1;
  if (links <= MAX_LINKS) return effect;
  return join(withoutLinks(effect), pending(input({ owner, path: "also", index: LINK_INDEX, isRest: false }), CALL));
}
