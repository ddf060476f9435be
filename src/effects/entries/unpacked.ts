/* Handlers that no pack knows, recognised by how they are written. What their framework does with errors is not known. */

import * as ts from "typescript/ast";
import { fileNameOf } from "../../program/node-memo.ts";
import { packageNameOf } from "../../text/paths.ts";
import { isBuiltin } from "../builtins/identify.ts";
import { effectAt } from "../flow/bodies/sites.ts";
import { writtenArguments } from "../flow/calls/arguments.ts";
import { uncovered } from "../flow/contracts/coverage.ts";
import type { Flow } from "../flow/flow.ts";
import { declarationsOf } from "../flow/lookup/names.ts";
import { knownCall } from "../flow/platform/builtin-call.ts";
import { closuresCalledBy } from "../flow/uncatchable/uncatchable.ts";
import { errorsIn, join, NO_EFFECT } from "../model/effect.ts";
import { functionsIn } from "../model/functions.ts";
import { closure, mergeAll, single } from "../model/value.ts";
import { argumentsOf, bodyOf, calleeOf, isCall, methodNameOf, receiverOf, textOf, type Call } from "../tree/nodes.ts";
import { isPlainData } from "../tree/plain-data.ts";
import { exitsOf, type EntryPoint } from "./exits.ts";
import { modelAt } from "../flow/platform/models.ts";
import { NOT_WRITTEN, writtenText } from "./text.ts";
import { joined } from "./wiring.ts";

const METHOD = /^(?:get|post|put|patch|delete|head|options|all)$/i;

/** `@Get("a") method() {}` and `router.get("/a", handler)`. */
export function conventionalEntryAt(flow: Flow, call: Call): EntryPoint | undefined {
  const [first, ...rest] = argumentsOf(call);
  const decorated = ts.isDecorator(call.parent) ? call.parent.parent : undefined;
  const method = (decorated ? textOf(calleeOf(call)) : methodNameOf(call)) ?? "";
  if (!METHOD.test(method) || (decorated ? !bodyOf(decorated) : rest.length === 0)) return undefined;
  const path = writtenText(flow, first);
  const handlers = decorated ? [closure(decorated)] : rest.flatMap((argument) => functionsIn(flow.valueOf(argument)));
  // An HTTP client's `get` takes a callback too, and has a pack or is a built-in.
  if (!decorated && (!path?.startsWith("/") || handlers.length === 0 || modelAt(flow, call))) return undefined;
  const exits = exitsOf(flow, mergeAll(handlers.map(single)), "unknown");
  const full = decorated ? joined(NOT_WRITTEN, path ?? "") : path;
  return {
    kind: "route",
    node: decorated ?? call,
    method: method.toUpperCase(),
    path: full,
    owner: ownerOf(flow, call),
    exits,
  };
}

/** A function that can fail, and is given to a package that is not seen to call it: `command.action(run)`. */
export function handedToPackageAt(flow: Flow, call: Call): EntryPoint[] {
  const args = argumentsOf(call).filter((argument) => !isPlainData(argument));
  const owner = args.length > 0 ? unpackedOwnerOf(flow, call) : undefined;
  if (!owner) return [];
  const passedOn = new Set(
    errorsIn(
      join(
        effectAt(flow, { kind: "call", node: call, isAwaited: false }),
        flow.valueOf(call).promise?.effect ?? NO_EFFECT,
      ),
    ).map(({ key }) => key),
  );
  const handlers = args.flatMap((argument) => functionsIn(flow.valueOf(argument)));
  const exits = exitsOf(flow, mergeAll(handlers.map(single)), "unknown");
  const isLost = exits.some(({ effect }) => uncovered(flow, effect).some(({ error }) => !passedOn.has(error.key)));
  const callee = methodNameOf(call) ?? textOf(calleeOf(call));
  const topic = topicOf(flow, call);
  const name = callee && topic ? `${callee}("${topic}")` : callee;
  return isLost ? [{ kind: "handler", node: call, name, owner, exits }] : [];
}

/** The package that a callee is in, unless a pack or the table of built-ins says what it does with callbacks. */
function unpackedOwnerOf(flow: Flow, call: Call): string | undefined {
  const args = writtenArguments(flow, call);
  return closuresCalledBy(flow, call)
    .filter((callee) => !isBuiltin(callee.declaration) && !knownCall(flow, callee, args))
    .map(({ declaration }) => packageNameOf(fileNameOf(declaration)))
    .find((name) => name !== undefined);
}

/** The `"add"` of `on("add", f)`, and of `command("add").action(f)`. */
function topicOf(flow: Flow, call: Call): string | undefined {
  const receiver = receiverOf(calleeOf(call));
  const earlier = receiver && isCall(receiver) ? topicOf(flow, receiver) : undefined;
  return earlier ?? writtenText(flow, argumentsOf(call)[0]);
}

function ownerOf(flow: Flow, call: Call): string | undefined {
  const callee = calleeOf(call);
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  const declaration = isName ? declarationsOf(flow, callee)?.declarations[0] : undefined;
  return declaration && packageNameOf(fileNameOf(declaration));
}
