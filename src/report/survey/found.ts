/* What the survey finds about entry points, still in terms of trees and effects. */

import type { Node } from "typescript/ast";
import { effectOnChannel } from "../../effects/flow/calls/calls.ts";
import type { Flow } from "../../effects/flow/flow.ts";
import { withoutLinks } from "../../effects/model/links.ts";
import type { Closure, Effect, Value } from "../../effects/model/types.ts";
import { bodyOf } from "../../effects/tree/nodes.ts";
import { CHANNELS, type Channel } from "../../syntax/model.ts";
import type { EntryKind, Escape, Receiver } from "../format.ts";
import type { Router } from "./routers.ts";

export interface Exit extends Pick<Escape, "channel" | "receiver"> {
  readonly effect: Effect;
}

export interface FoundEntry {
  readonly kind: EntryKind;
  readonly node: Node;
  readonly name?: string;
  readonly method?: string;
  /** Without the prefixes under which its router is mounted. */
  readonly path?: string;
  readonly router?: Router;
  readonly owner?: string;
  readonly exits: readonly Exit[];
}

/** What leaves a function when it is called. `receiver` gets it, but for the channels that are `uncaught`. */
export function exitsOf(flow: Flow, value: Value, receiver: Receiver, uncaught: readonly Channel[] = []): Exit[] {
  return CHANNELS.map((channel) => ({
    channel,
    receiver: uncaught.includes(channel) ? "nobody" : receiver,
    effect: withoutLinks(effectOnChannel(flow, value, channel)),
  }));
}

/** The functions with code that a value can be. */
export function functionsIn({ shapes }: Value): Closure[] {
  return [...shapes.values()].filter((shape) => shape.kind === "closure").filter((each) => bodyOf(each.declaration));
}
