/* What does one call of a known function do, by its entry in a table? */

import type { Node } from "typescript/ast";
import type { Builtin } from "../../builtins/builtin.ts";
import { join, joinAll, NO_EFFECT, OPEN, throwing } from "../../model/effect.ts";
import { ANY_MEMBER, AWAIT, ITERATE } from "../../model/keys.ts";
import { step } from "../../model/trace.ts";
import type { Arguments, Closure, Effect, Operation, Value } from "../../model/types.ts";
import { merge, mergeAll, NOTHING, OPAQUE, promiseOf, sequenceOf, single } from "../../model/value.ts";
import { errorsAt } from "../../questions/errors.ts";
import { headerOf, plainFunctionType } from "../../tree/headers.ts";
import { isPlainDataType, isSignature, type SignatureNode } from "../../tree/nodes.ts";
import { callWith, derivedArguments, givenArguments, shiftedArguments } from "../calls/arguments.ts";
import { effectOfIteration } from "../calls/implicit-calls.ts";
import { isPromiseTyped, promisedByType } from "../contracts/annotations.ts";
import type { Flow } from "../flow.ts";
import { objectsIn } from "../lookup/literals.ts";
import { callbacksIn, type GivenCallback } from "./callbacks.ts";
import { knownFunction, type KnownFunction } from "./known-functions.ts";
import { errorsNamed } from "./named-errors.ts";
import { PROMISES } from "./promises.ts";
import { promisified, resultOfPromisified } from "./promisify.ts";
import { mayHaveSignal } from "./signals.ts";
import { areValid } from "./valid-arguments.ts";

/** Which argument holds the arguments for the function that is called. */
const ARGUMENT_LISTS: Readonly<Record<string, number>> = {
  "Function.apply": 1,
  "Reflect.apply": 2,
  "Reflect.construct": 1,
};

/** A call of a function that a table speaks for, or else `undefined`. */
export function knownCall(flow: Flow, callee: Closure, args: Arguments): BuiltinCall | undefined {
  const { declaration } = callee;
  const known = knownFunction(flow, declaration, args.isNew);
  return known && new BuiltinCall(flow, known === "pending" ? undefined : known, callee, args);
}

/** One call of a known function. While TypeScript is being asked which function that is, it does nothing. */
export class BuiltinCall {
  readonly name: string;
  readonly entry: Builtin | undefined;

  constructor(
    readonly flow: Flow,
    readonly known: KnownFunction | undefined,
    readonly callee: Closure,
    readonly args: Arguments,
  ) {
    this.entry = known ? known.entry : {};
    this.name = known?.name ?? "";
  }

  get effect(): Effect {
    const { flow, entry } = this;
    const forwarded = this.#forwarded();
    if (forwarded) return flow.effectOf(...forwarded);
    if (!entry) return OPEN;
    return join(
      this.#errors(this.#thrownNames()),
      entry.rejects ? NO_EFFECT : this.#drained(),
      entry.callback?.when === "now" ? flow.effectOf(this.#callback(), this.callbackCall) : NO_EFFECT,
    );
  }

  get result(): Value {
    const { flow, args, entry, known, name } = this;
    if (!known) return NOTHING;
    if (Object.hasOwn(PROMISES, name)) return PROMISES[name]!(flow, args, known.declaration);
    if (name === "Function.bind") return single({ kind: "bound", key: `bound ${args.key}`, args, at: undefined });
    if (name === "util.promisify")
      return this.callee.path ? resultOfPromisified(flow, this.callee) : promisified(flow, known.declaration, args);
    const forwarded = this.#forwarded();
    if (forwarded) return flow.resultOf(...forwarded);
    if (entry?.returns) return this.#returned(entry.returns);
    if (entry?.iterates)
      return merge(OPAQUE, sequenceOf(OPAQUE, join(this.#errors(entry.iterates), this.#iterated(), this.#awaited())));
    if (entry?.rejects || entry?.aborts) return this.#promise(entry);
    if (entry && !known.isPattern && isPromiseTyped(this.#signature)) return this.#promise(entry);
    return name === "JSON.parse" || isPlainDataType(headerOf(this.#signature).returnType) ? NOTHING : OPAQUE;
  }

  get callbacks(): GivenCallback[] {
    const { flow, args, entry } = this;
    const given = entry?.callback ? callbacksIn(flow, args, entry.callback) : [];
    if (!this.name.endsWith("addEventListener")) return given;
    return given.map((each) =>
      objectsIn(each.value).shapes.size > 0
        ? { ...each, value: flow.resultOf(each.value, { kind: "member", name: "handleEvent" }) }
        : each,
    );
  }

  get callbackCall(): Operation {
    const { entry, args } = this;
    const element = (): Value => (entry?.over === undefined ? OPAQUE : this.#element());
    const isReducer = entry?.returns === "result";
    return callWith(
      givenArguments(args, "callback", isReducer ? () => args.at(1) : element, isReducer ? element : () => NOTHING),
    );
  }

  /** Whether what the callback returns, a promise for instance, is part of the result. */
  get keepsCallbackResult(): boolean {
    return (
      /^(?:result|results|flatResults)$/.test(this.entry?.returns ?? "") || this.entry?.callback?.when === "awaited"
    );
  }

  /** Node's `Response` declares its methods as properties. */
  get #signature(): Node {
    const { declaration } = this.callee;
    return (!isSignature(declaration) && plainFunctionType((declaration as SignatureNode).type)) || declaration;
  }

  #callback(): Value {
    return mergeAll(this.callbacks.map(({ value }) => value));
  }

  #promise({ rejects = [], aborts, abortsBody }: Builtin): Value {
    const { flow } = this;
    const aborted = aborts && mayHaveSignal(flow, this.args) ? this.#errors([aborts]) : NO_EFFECT;
    // Reading a body counts as iterating its response, which lets the signal reach it through parameters too.
    const body = abortsBody && aborted.size > 0 ? sequenceOf(NOTHING, aborted) : NOTHING;
    const effect = join(this.#errors(rejects), aborted, this.#drained(), this.#awaited());
    return promiseOf(effect, merge(promisedByType(this.#signature), body));
  }

  /** What a callback that is awaited fails with. In a pipeline it may be a generator. */
  #awaited(): Effect {
    if (this.entry?.callback?.when !== "awaited") return NO_EFFECT;
    const { flow, callbackCall } = this;
    return joinAll(
      this.callbacks.map(({ value }) => {
        const result = flow.resultOf(value, callbackCall);
        return join(
          flow.effectOf(value, callbackCall),
          flow.effectOf(result, AWAIT),
          result.sequence?.effect ?? NO_EFFECT,
        );
      }),
    );
  }

  #drained(): Effect {
    const { flow, args, entry } = this;
    if (!entry?.drains) return NO_EFFECT;
    const node = typeof entry.over === "number" ? args.nodeAt(entry.over) : undefined;
    return node ? effectOfIteration(flow, node, this.#collection(), false) : this.#iterated();
  }

  #iterated(): Effect {
    return this.flow.effectOf(this.#collection(), ITERATE);
  }

  /** The call that `f.call(...)`, `f.apply(...)`, `Reflect` or `storage.run(store, f)` makes of `f`. */
  #forwarded(): [callee: Value, call: Operation] | undefined {
    const { flow, args, name } = this;
    if (name === "Function.call") return [args.receiver(), callWith(shiftedArguments(args, 1))];
    if (name === "AsyncLocalStorage.run") return [args.at(1), callWith(shiftedArguments(args, 2))];
    if (!Object.hasOwn(ARGUMENT_LISTS, name)) return undefined;
    const list = (): Value => args.at(ARGUMENT_LISTS[name]!);
    const applied = derivedArguments(args, "applied", {
      isNew: name === "Reflect.construct",
      at: (index) => flow.resultOf(list(), { kind: "member", name: String(index) }),
      from: () => flow.resultOf(list(), ITERATE),
    });
    return [name === "Function.apply" ? args.receiver() : args.at(0), callWith(applied)];
  }

  #collection(): Value {
    const over = this.entry?.over ?? "receiver";
    return over === "receiver" ? this.args.receiver() : this.args.at(over);
  }

  #element(): Value {
    const element = this.flow.resultOf(this.#collection(), ITERATE);
    return this.entry?.isKeyed ? this.flow.resultOf(element, { kind: "member", name: "1" }) : element;
  }

  #returned(returns: NonNullable<Builtin["returns"]>): Value {
    const { flow, args, entry } = this;
    const flatten = (value: Value): Value => merge({ ...value, sequence: undefined }, flow.resultOf(value, ITERATE));
    const result = (): Value =>
      this.callbacks.length > 0 ? flow.resultOf(this.#callback(), this.callbackCall) : this.#element();
    const members = (): Value => flow.resultOf(this.#collection(), { kind: "member", name: ANY_MEMBER });
    const isLazy = entry?.callback?.when === "lazily";
    const many = (content: Value): Value =>
      sequenceOf(
        content,
        isLazy ? join(this.#iterated(), flow.effectOf(this.#callback(), this.callbackCall)) : NO_EFFECT,
      );
    switch (returns) {
      case "same":
        return merge(this.#collection(), args.count > 1 ? args.from(1) : NOTHING);
      case "members":
        return many(members());
      case "memberPairs":
        return many(sequenceOf(members()));
      case "elementPairs":
        return many(sequenceOf(this.#element()));
      case "element":
        return this.#element();
      case "elements":
        return many(this.#element());
      case "combined":
        return many(merge(flatten(this.#element()), flatten(args.from(0))));
      case "result":
        return merge(result(), args.at(1));
      case "results":
        return many(result());
      case "flatResults":
        return many(flatten(result()));
    }
  }

  #thrownNames(): readonly string[] {
    const { throws = [], throwsFor } = this.entry!;
    if (areValid(this.flow, this.entry!, this.args)) return [];
    const argument = this.args.nodeAt(0);
    if (!throwsFor || !argument) return throwsFor ? Object.values(throwsFor) : throws;
    return (this.flow.ask(errorsAt, argument) ?? []).flatMap(({ kind, key, primitive }) =>
      kind === "other"
        ? Object.hasOwn(throwsFor, primitive ?? key)
          ? throwsFor[primitive ?? key]!
          : []
        : Object.values(throwsFor),
    );
  }

  #errors(names: readonly string[]): Effect {
    const { declaration } = this.known ?? this.callee;
    const errors = names.flatMap((name) => errorsNamed(this.flow, name, declaration));
    return throwing(errors, step(declaration, "builtin"));
  }
}
