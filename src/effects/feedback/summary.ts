/* Tells fixes and editors what the clauses of a function would have to cover. */

import type { Node } from "typescript/ast";
import type { Channel } from "../../syntax/model.ts";
import type { Flow } from "../flow/flow.ts";
import { forAnyArguments, inScopeAt } from "../flow/bodies/sites.ts";
import { escapingFrom, returnedBy } from "../flow/bodies/summaries.ts";
import { join, NO_EFFECT } from "../model/effect.ts";
import { AWAIT } from "../model/keys.ts";
import type { Effect } from "../model/types.ts";
import { isAsync, isGenerator } from "../tree/nodes.ts";

/** What each clause of a function would have to cover, whatever clauses it has. */
export function effectsOfBody(flow: Flow, owner: Node): Record<Channel, Effect> {
  const escaping = forAnyArguments(flow, owner, escapingFrom(flow, owner));
  const returned = isGenerator(owner)
    ? NO_EFFECT
    : forAnyArguments(flow, owner, inScopeAt(flow, owner, flow.effectOf(returnedBy(flow, owner), AWAIT)));
  return isAsync(owner)
    ? { throws: NO_EFFECT, rejects: join(escaping, returned) }
    : { throws: escaping, rejects: returned };
}
