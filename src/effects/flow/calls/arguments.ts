/* Which arguments does a call have, whether the source writes them or a built-in makes them up? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { BOUNDS } from "../../bounds.ts";
import { idOf, ITERATE } from "../../model/keys.ts";
import type { Arguments, Input, Operation, Value } from "../../model/types.ts";
import {
  input,
  mergeAll,
  NOTHING,
  seenAt,
  single,
  stepFrom,
  THIS_INDEX,
  UNKNOWN_ARGUMENTS,
} from "../../model/value.ts";
import { argumentsOf, calleeOf, receiverOf, type Call } from "../../tree/nodes.ts";
import type { Flow } from "../flow.ts";
import { NO_GUARD, throwing } from "../../model/effect.ts";
import { unknownBecause } from "../../model/error-type.ts";

export function callWith(args: Arguments): Operation {
  return { kind: "call", args };
}

/** The arguments of a call in the source. */
export function writtenArguments(flow: Flow, site: Call): Arguments {
  const nodes = argumentsOf(site);
  const spreadAt = nodes.findIndex(ts.isSpreadElement);
  const valueOf = (node: Node): Value =>
    ts.isSpreadElement(node) ? flow.resultOf(flow.valueOf(node.expression), ITERATE) : seenAt(flow.valueOf(node), node);
  const from = (index: number): Value =>
    mergeAll(nodes.slice(spreadAt < 0 ? index : Math.min(index, spreadAt)).map(valueOf));
  const isExact = (index: number): boolean => spreadAt < 0 || index < spreadAt;
  return {
    key: idOf(site),
    site,
    isNew: ts.isNewExpression(site) || calleeOf(site).kind === ts.SyntaxKind.SuperKeyword,
    count: spreadAt < 0 ? nodes.length : Infinity,
    depth: 0,
    at: (index) => (isExact(index) ? (nodes[index] ? valueOf(nodes[index]) : NOTHING) : from(index)),
    from,
    nodeAt: (index) => nodes[isExact(index) ? index : spreadAt],
    operandAt: (index) =>
      isExact(index) && !ts.isTaggedTemplateExpression(site) ? { node: nodes[index], frames: [] } : undefined,
    errorsAt: (index) => (isExact(index) && nodes[index] ? flow.thrownBy(nodes[index]) : undefined),
    receiver() {
      const receiver = receiverOf(calleeOf(site));
      return receiver ? valueOf(receiver) : UNKNOWN_ARGUMENTS.receiver();
    },
  };
}

/** Arguments that a built-in makes up from those of its own call. The label tells them from others that it makes. */
export function derivedArguments(base: Arguments, label: string, parts: Partial<Arguments>): Arguments {
  const depth = base.depth + 1;
  return depth > BOUNDS.argumentDepth
    ? UNKNOWN_ARGUMENTS
    : { ...UNKNOWN_ARGUMENTS, key: `${base.key}/${label}`, depth, ...parts };
}

/** What a built-in gives its callback. */
export function givenArguments(base: Arguments, label: string, ...values: (() => Value)[]): Arguments {
  return derivedArguments(base, label, {
    at: (index) => values[index]?.() ?? NOTHING,
    from: (index) => mergeAll(values.slice(index).map((value) => value())),
  });
}

/** The arguments from `skipped` on, followed by those of a second call. */
export function shiftedArguments(first: Arguments, skipped: number, second?: Arguments): Arguments {
  const own = Math.max(0, first.count - skipped);
  const pick = <T>(index: number, get: (args: Arguments, index: number) => T): T =>
    second && index >= own ? get(second, index - own) : get(first, index + skipped);
  return derivedArguments(second && second.depth > first.depth ? second : first, `${first.key}+${second?.key}`, {
    count: own + (second?.count ?? 0),
    isNew: second?.isNew ?? false,
    at: (index) => pick(index, (args, at) => args.at(at)),
    from: (index) => mergeAll([first.from(index + skipped), second?.from(Math.max(0, index - own)) ?? NOTHING]),
    nodeAt: (index) => pick(index, (args, at) => args.nodeAt(at)),
    operandAt: (index) => pick(index, (args, at) => args.operandAt?.(at)),
    errorsAt: (index) => pick(index, (args, at) => args.errorsAt(at)),
    receiver: () => first.at(0),
  });
}

/** Arguments that stand for whatever a caller will pass. */
export function standIns(owner: Node, path: string, isNew: boolean): Arguments {
  const standIn = (index: number): Input => input({ owner, path, index, isRest: false });
  const anything = [unknownBecause("the value has type 'unknown'")];
  return {
    ...UNKNOWN_ARGUMENTS,
    key: `stand-ins ${idOf(owner)}${path}`,
    isNew,
    at: (index) => single(standIn(index)),
    from: (index) => stepFrom(input({ owner, path, index, isRest: true }), ITERATE),
    operandAt: (index) => ({ standIn: standIn(index).parameter, frames: [] }),
    receiver: () => single(standIn(THIS_INDEX)),
    errorsAt: (index) => throwing(anything, undefined, { input: standIn(index), guard: NO_GUARD, declared: anything }),
  };
}
