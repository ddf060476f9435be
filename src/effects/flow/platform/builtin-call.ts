/* What does one call of a known function do, by its entry in a table? */

import type { Node } from "typescript/ast";
import type { Channel } from "../../../syntax/model.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import { join, joinAll, NO_EFFECT, OPEN, throwing } from "../../model/effect.ts";
import { asCheck } from "../../model/error-type.ts";
import { AWAIT, ITERATE } from "../../model/keys.ts";
import { step } from "../../model/trace.ts";
import type { Arguments, Closure, Effect, Operation, Value } from "../../model/types.ts";
import { merge, mergeAll, NOTHING, OPAQUE, promiseOf, sequenceOf, single } from "../../model/value.ts";
import { errorsAt } from "../../questions/errors.ts";
import { hasProperty } from "../../questions/known-functions.ts";
import { contentsOf } from "../../questions/contents.ts";
import { headerOf, plainFunctionType } from "../../tree/headers.ts";
import { isPlainDataType, isSignature, type SignatureNode } from "../../tree/nodes.ts";
import { callWith, derivedArguments, givenArguments, shiftedArguments } from "../calls/arguments.ts";
import { effectOfIteration } from "../calls/implicit-calls.ts";
import { isPromiseTyped, promisedByType } from "../contracts/annotations.ts";
import type { Flow } from "../flow.ts";
import { objectsIn } from "../lookup/literals.ts";
import { callbacksIn, uncaughtChannels, type GivenCallback } from "./callbacks.ts";
import { effectOfHooks } from "./hooks.ts";
import { keeping, ownerOfCallee } from "./kept.ts";
import { knownFunction, type KnownFunction } from "./known-functions.ts";
import { errorsNamed } from "./named-errors.ts";
import { hasOption } from "./options.ts";
import { PROMISES } from "./promises.ts";
import { promisified, resultOfPromisified } from "./promisify.ts";
import { returnedValue, type Parts } from "./returned-values.ts";
import { mayHaveSignal } from "./signals.ts";
import { areValid } from "./valid-arguments.ts";
import { unseenElementsOf } from "../lookup/collections.ts";

/** Which argument holds the arguments for the function that is called. */
const ARGUMENT_LISTS: Readonly<Record<string, number>> = {
  "Function.apply": 1,
  "Reflect.apply": 2,
  "Reflect.construct": 1,
};

/** A call of a function that a table speaks for, or else `undefined`. */
export function knownCall(flow: Flow, callee: Closure, args: Arguments): BuiltinCall | undefined {
  const { declaration } = callee;
  const known = knownFunction(flow, declaration, args.isNew, args.site ?? callee.at);
  return known && new BuiltinCall(flow, known === "pending" ? undefined : known, callee, args);
}

/** One call of a known function. While TypeScript is being asked which function that is, it does nothing. */
export class BuiltinCall implements Parts {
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
    if (!entry || this.#isExcepted) return OPEN;
    const isAtOnce = entry.orThrows !== undefined && this.#givesPromise === false;
    const runsCallback = entry.callback?.when === "now" || (isAtOnce && entry.callback?.when === "awaited");
    return join(
      this.#thrown(),
      isAtOnce ? this.#errors(entry.orThrows!) : NO_EFFECT,
      entry.rejects ? NO_EFFECT : this.#drained(),
      runsCallback ? flow.effectOf(this.callback ?? NOTHING, this.callbackCall) : NO_EFFECT,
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
    if (entry?.returns) return returnedValue(this, entry, entry.returns);
    if (entry && this.#isExcepted) return OPAQUE;
    const givesPromise = this.#givesPromise;
    if (givesPromise === undefined) return NOTHING;
    if (entry?.iterates) {
      const effect = join(this.#errors(entry.iterates), this.#iterated(), this.#awaited());
      return merge(givesPromise ? this.#promise(entry) : OPAQUE, sequenceOf(OPAQUE, effect));
    }
    if (entry && givesPromise) return this.#promise(entry);
    if (name === "JSON.parse" || isPlainDataType(headerOf(this.#signature).returnType)) return NOTHING;
    return entry?.callback?.when === "kept" ? keeping(flow, args, this.callbacks) : OPAQUE;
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

  get callback(): Value | undefined {
    const { callbacks } = this;
    return callbacks.length > 0 ? mergeAll(callbacks.map(({ value }) => value)) : undefined;
  }

  get callbackCall(): Operation {
    const { entry, args } = this;
    if (entry?.over === undefined) return callWith(derivedArguments(args, "callback", {}));
    const element = (): Value => this.element;
    const values = entry.returns === "result" ? [() => args.at(1), element] : [element];
    return callWith(givenArguments(args, "callback", ...values));
  }

  /** The channels on which nobody gets the errors of a callback. */
  get uncaughtChannels(): readonly Channel[] {
    return this.keepsCallbackResult ? [] : uncaughtChannels(this.entry?.callback?.when);
  }

  /** Whether what the callback returns, a promise for instance, is part of the result. */
  get keepsCallbackResult(): boolean {
    return /^(?:result|results|flatResults)$/.test(this.entry?.returns ?? "");
  }

  get #isExcepted(): boolean {
    const unless = this.entry?.unless;
    return unless !== undefined && hasOption(this.flow, this.args, unless);
  }

  /** Whether the entry speaks of a promise, and the call gives one. `undefined` while TypeScript is being asked. */
  get #givesPromise(): boolean | undefined {
    const { flow, entry, known, args } = this;
    if (!entry?.rejects && !entry?.aborts) return !known?.isPattern && isPromiseTyped(this.#signature);
    // The declaration stands for all its overloads, so only the call can tell.
    const answer = known?.pack && args.site ? flow.ask(hasProperty("then"), args.site) : "yes";
    return answer && answer === "yes";
  }

  /** Node's `Response` declares its methods as properties. */
  get #signature(): Node {
    const { declaration } = this.callee;
    return (!isSignature(declaration) && plainFunctionType((declaration as SignatureNode).type)) || declaration;
  }

  #promise({ rejects = [], aborts, abortsBody, hooks, failsMoreWith = Infinity }: Builtin): Value {
    const { flow } = this;
    const aborted = aborts && mayHaveSignal(flow, this.args) ? this.#errors([aborts]) : NO_EFFECT;
    // Reading a body counts as iterating its response, which lets the signal reach it through parameters too.
    const body = abortsBody && aborted.size > 0 ? sequenceOf(NOTHING, aborted) : NOTHING;
    const more = failsMoreWith < this.args.count ? OPEN : NO_EFFECT;
    const effect = join(this.#errors(rejects), aborted, this.#drained(), this.#awaited(), more);
    const hooked = hooks ? effectOfHooks(flow, this.args, hooks, effect) : NO_EFFECT;
    return promiseOf(join(effect, hooked), merge(promisedByType(this.#signature), body));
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
    const { collection } = this;
    const isLost = entry.drains === "orUnknown" && !collection.sequence && collection.shapes.size > 0;
    return join(
      node ? effectOfIteration(flow, node, collection, false) : this.#iterated(),
      // As in `request().json()`.
      (entry.rejects && collection.promise?.effect) || NO_EFFECT,
      isLost ? OPEN : NO_EFFECT,
    );
  }

  #iterated(): Effect {
    return this.flow.effectOf(this.collection, ITERATE);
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

  get collection(): Value {
    const over = this.entry?.over ?? "receiver";
    return over === "receiver" ? ownerOfCallee(this.flow, this.args) : this.args.at(over);
  }

  get element(): Value {
    const element = this.flow.resultOf(this.collection, ITERATE);
    const value = this.entry?.isKeyed ? this.flow.resultOf(element, { kind: "member", name: "1" }) : element;
    return this.args.isNew ? merge(value, unseenElementsOf(this.flow, this.args.site)) : value;
  }

  #thrown(): Effect {
    const { flow, args, entry } = this;
    const argument = entry!.acceptsData && flow.language.strictErrors && args.count === 1 && args.nodeAt(0);
    const contents = argument ? flow.ask(contentsOf, argument) : "other";
    if (!contents) return NO_EFFECT;
    // No type rules out a proxy, or a member that it leaves out, so a check remains.
    return join(this.#errors(this.#thrownNames(), contents !== "other"), contents === "unsure" ? OPEN : NO_EFFECT);
  }

  #thrownNames(): readonly string[] {
    const { throws = [], throwsFor, callback } = this.entry!;
    if (areValid(this.flow, this.entry!, this.args)) return [];
    if (callback?.getsErrors && (this.callbacks.length > 0 || this.flow.isWaiting)) return [];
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

  #errors(names: readonly string[], areChecks = false): Effect {
    const { declaration } = this.known ?? this.callee;
    const errors = names.flatMap((name) => errorsNamed(this.flow, name, declaration));
    return throwing(areChecks ? errors.map(asCheck) : errors, step(declaration, this.known?.pack ? "pack" : "builtin"));
  }
}
