/* The entry points of a file: what a framework or the event loop calls, and the top level. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Flow } from "../flow/flow.ts";
import { callbacksAt, topLevelOf } from "./callbacks.ts";
import type { EntryPoint } from "./exits.ts";
import { packedEntries } from "./packed.ts";
import { registrationsIn } from "./registrations.ts";
import { conventionalEntryAt, handedToPackageAt } from "./unpacked.ts";

/** Those that packs name. Only they can end in a status or a blank page. */
export function packedEntriesIn(flow: Flow, file: Node): EntryPoint[] {
  return flow.read(registrationsIn, file).flatMap((registered) => packedEntries(flow, registered));
}

export function otherEntriesIn(flow: Flow, file: Node, owner: Node): EntryPoint[] {
  const body = flow.outlineOf(file).bodies.get(owner)!;
  const packed = new Set(flow.read(registrationsIn, file).map(({ site }) => site.node));
  const atCalls = body.calls
    .filter((call) => !packed.has(call))
    .flatMap(
      (call) => conventionalEntryAt(flow, call) ?? [...callbacksAt(flow, call), ...handedToPackageAt(flow, call)],
    );
  return ts.isSourceFile(owner) ? [...atCalls, ...topLevelOf(flow, body, owner)] : atCalls;
}
