/*
 * A link records that an effect includes whatever implements a member, for the users of emitted declarations, who may
 * have implementations of their own. It is a pending entry whose parameter is the member's declaration.
 */

import type { Node } from "typescript/ast";
import { AWAIT } from "./keys.ts";
import { CALL, input } from "./value.ts";
import type { Effect, Entry, Pending } from "./types.ts";
import { NO_EFFECT, NO_GUARD, pending, rewrite, unknownCode } from "./effect.ts";
import { step } from "./trace.ts";

const LINK_INDEX = -2;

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
