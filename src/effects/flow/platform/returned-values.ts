/* What is the result of a known function whose model says what it `returns` or `gives`? */

import { join, NO_EFFECT } from "../../model/effect.ts";
import { ANY_MEMBER, ITERATE } from "../../model/keys.ts";
import type { Arguments, Operation, Value } from "../../model/types.ts";
import { merge, mergeAll, NOTHING, sequenceOf } from "../../model/value.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import type { Paths } from "../../packs/pack.ts";
import { pathsIn } from "../../packs/paths.ts";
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
  /** What the root of a path stands for. */
  valueAt(root: string): Value;
}

export function returnedValue(call: Parts, returns: Paths): Value {
  return mergeAll(
    pathsIn(returns).map(({ root, steps }) =>
      steps[0] === "()" ? call.flow.resultOf(call.callback ?? NOTHING, call.callbackCall) : call.valueAt(root),
    ),
  );
}

export function givenValue(call: Parts, model: Builtin, gives: NonNullable<Builtin["gives"]>): Value {
  const { flow, args } = call;
  const flatten = (value: Value): Value => merge({ ...value, sequence: undefined }, flow.resultOf(value, ITERATE));
  const result = (): Value => (call.callback ? flow.resultOf(call.callback, call.callbackCall) : call.element);
  const members = (): Value => flow.resultOf(call.collection, { kind: "member", name: ANY_MEMBER });
  const many = (content: Value): Value =>
    sequenceOf(
      content,
      model.calls?.when === "lazily"
        ? join(flow.effectOf(call.collection, ITERATE), flow.effectOf(call.callback ?? NOTHING, call.callbackCall))
        : NO_EFFECT,
    );
  switch (gives) {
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
      return merge(result(), args.at(1));
    case "results":
      return many(result());
    case "flatResults":
      return many(flatten(result()));
  }
}
