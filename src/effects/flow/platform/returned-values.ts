/* What is the result of a known function whose entry says what it `returns`? */

import { join, NO_EFFECT } from "../../model/effect.ts";
import { ANY_MEMBER, ITERATE } from "../../model/keys.ts";
import type { Arguments, Operation, Value } from "../../model/types.ts";
import { merge, NOTHING, sequenceOf } from "../../model/value.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import type { Flow } from "../flow.ts";

/** The parts of a call that a result is made of. Each is computed only if it is needed. */
export interface Parts {
  readonly flow: Flow;
  readonly args: Arguments;
  readonly collection: Value;
  readonly element: Value;
  /** `undefined` if the call has none. */
  readonly callback: Value | undefined;
  readonly callbackCall: Operation;
}

export function returnedValue(call: Parts, entry: Builtin, returns: NonNullable<Builtin["returns"]>): Value {
  const { flow, args } = call;
  const flatten = (value: Value): Value => merge({ ...value, sequence: undefined }, flow.resultOf(value, ITERATE));
  const result = (): Value => (call.callback ? flow.resultOf(call.callback, call.callbackCall) : call.element);
  const members = (): Value => flow.resultOf(call.collection, { kind: "member", name: ANY_MEMBER });
  const many = (content: Value): Value =>
    sequenceOf(
      content,
      entry.callback?.when === "lazily"
        ? join(flow.effectOf(call.collection, ITERATE), flow.effectOf(call.callback ?? NOTHING, call.callbackCall))
        : NO_EFFECT,
    );
  switch (returns) {
    case "argument":
      return call.collection;
    case "same":
      return merge(call.collection, args.count > 1 ? args.from(1) : NOTHING);
    case "members":
      return many(members());
    case "memberPairs":
      return many(sequenceOf(members()));
    case "elementPairs":
      return many(sequenceOf(call.element));
    case "element":
      return call.element;
    case "elements":
      return many(call.element);
    case "combined":
      return many(merge(flatten(call.element), flatten(args.from(0))));
    case "result":
      return entry.over === undefined ? result() : merge(result(), args.at(1));
    case "results":
      return many(result());
    case "flatResults":
      return many(flatten(result()));
  }
}
