/* What does one call of a known function do, by its model in a table? */

import type { Node } from "typescript/ast";
import type { Channel } from "../../../syntax/model.ts";
import type { Builtin } from "../../builtins/builtin.ts";
import { join, joinAll, NO_EFFECT, OPEN } from "../../model/effect.ts";
import { AWAIT, ITERATE } from "../../model/keys.ts";
import type { Arguments, Closure, Effect, Operation, Value } from "../../model/types.ts";
import { merge, mergeAll, NOTHING, OPAQUE, promiseOf, sequenceOf, single } from "../../model/value.ts";
import type { Errors } from "../../packs/pack.ts";
import { pathsIn, type Path } from "../../packs/paths.ts";
import { hasProperty } from "../../questions/known-functions.ts";
import { returnsPromise } from "../../questions/types.ts";
import { headerOf, plainFunctionType } from "../../tree/headers.ts";
import {
  calleeOf,
  isFunction,
  isPlainDataType,
  isSignature,
  receiverOf,
  type Call,
  type SignatureNode,
} from "../../tree/nodes.ts";
import { callWith, derivedArguments, givenArguments, shiftedArguments } from "../calls/arguments.ts";
import { effectOfIteration } from "../calls/implicit-calls.ts";
import { overloadsOf } from "../calls/targets.ts";
import { isPromiseTyped, promisedByType } from "../contracts/annotations.ts";
import type { Flow } from "../flow.ts";
import { objectsIn } from "../lookup/literals.ts";
import { callbacksIn, uncaughtChannels, type GivenCallback } from "./callbacks.ts";
import { effectOfHooks } from "./hooks.ts";
import { asRunOn, keeping, ownerOfCallee } from "./kept.ts";
import { knownFunction, type KnownFunction } from "./known-functions.ts";
import { ModelledErrors } from "./modelled-errors.ts";
import { hasOption, optionsIn } from "./options.ts";
import { PROMISES } from "./promises.ts";
import { promisified, resultOfPromisified } from "./promisify.ts";
import { givenValue, returnedValue, type Parts } from "./returned-values.ts";
import { mayHaveSignal } from "./signals.ts";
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
  readonly model: Builtin | undefined;

  constructor(
    readonly flow: Flow,
    readonly known: KnownFunction | undefined,
    readonly callee: Closure,
    readonly args: Arguments,
  ) {
    this.model = known ? known.model : {};
    this.name = known?.name ?? "";
  }

  get effect(): Effect {
    const { flow, model } = this;
    const forwarded = this.#forwarded();
    if (forwarded) return flow.effectOf(...forwarded);
    if (!model || this.#isExcepted) return OPEN;
    const isAtOnce = model.orThrows !== undefined && this.#givesPromise === false;
    const runsCallback = model.calls?.when === "now" || (isAtOnce && model.calls?.when === "awaited");
    return join(
      this.#thrown(),
      isAtOnce ? this.#errors(model.orThrows!, "now") : NO_EFFECT,
      model.rejects ? NO_EFFECT : this.#drained(),
      runsCallback ? flow.effectOf(this.callback ?? NOTHING, this.callbackCall) : NO_EFFECT,
    );
  }

  get result(): Value {
    const { flow, args, model, known, name } = this;
    if (!known) return NOTHING;
    if (Object.hasOwn(PROMISES, name)) return PROMISES[name]!(flow, args, known.declaration);
    if (name === "Function.bind") return single({ kind: "bound", key: `bound ${args.key}`, args, at: undefined });
    if (name === "util.promisify")
      return this.callee.path ? resultOfPromisified(flow, this.callee) : promisified(flow, known.declaration, args);
    const forwarded = this.#forwarded();
    if (forwarded) return flow.resultOf(...forwarded);
    if (model?.returns) return returnedValue(this, model.returns);
    if (model?.gives) return givenValue(this, model, model.gives);
    if (model && this.#isExcepted) return OPAQUE;
    const givesPromise = this.#givesPromise;
    if (givesPromise === undefined) return NOTHING;
    if (model?.iterates) {
      const effect = join(this.#errors(model.iterates), this.#iterated(), this.#awaited());
      return merge(givesPromise ? this.#promise(model) : OPAQUE, sequenceOf(OPAQUE, effect));
    }
    if (model && givesPromise) return this.#promise(model);
    if (name === "JSON.parse" || isPlainDataType(headerOf(this.#signature).returnType)) return NOTHING;
    return model?.calls?.when === "kept" ? keeping(flow, args, this.callbacks) : OPAQUE;
  }

  get callbacks(): GivenCallback[] {
    const { flow, args, model } = this;
    const given = model?.calls ? callbacksIn(flow, args, model.calls.at) : [];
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
    const { model, args } = this;
    if (!model?.over && !model?.runs) return callWith(derivedArguments(args, "callback", {}));
    const element = (): Value => this.element;
    const values = model.gives === "result" ? [() => args.at(1), element] : [element];
    const isOverReceiver = args.site && (model.over ?? model.runs) === "$this";
    const list = isOverReceiver ? receiverOf(calleeOf(args.site as Call)) : undefined;
    const listAt = (index: number): Node | undefined => (index === values.length - 1 ? list : undefined);
    return callWith({ ...givenArguments(args, "callback", ...values), listAt });
  }

  /** The callbacks whose errors nobody gets, beside those that it `calls`. */
  get strays(): GivenCallback[] {
    return this.model?.strays ? callbacksIn(this.flow, this.args, this.model.strays) : [];
  }

  /** The channels on which nobody gets the errors of a callback. */
  get uncaughtChannels(): readonly Channel[] {
    return this.keepsCallbackResult ? [] : uncaughtChannels(this.model?.calls?.when);
  }

  /** Whether what the callback returns, a promise for instance, is part of the result. */
  get keepsCallbackResult(): boolean {
    return /^(?:result|results|flatResults)$|\(\)$/.test(this.model?.gives ?? this.model?.returns ?? "");
  }

  /** `queue.shift();` does not drop a promise that was made here, and `query.where(a);` starts nothing. */
  get startsNothing(): boolean {
    const { lazy, returns, gives } = this.model ?? {};
    return !!lazy || (!!(returns ?? gives) && !this.keepsCallbackResult);
  }

  /** The paths that say when the call is unknown. */
  get #doubts(): readonly Path[] {
    const unknown = this.model?.unknown;
    return typeof unknown === "string" ? pathsIn(unknown) : [];
  }

  get #isExcepted(): boolean {
    const options = optionsIn(this.#doubts);
    return options.length > 0 && hasOption(this.flow, this.args, options);
  }

  /** Whether the model speaks of a promise, and the call gives one. `undefined` while TypeScript is being asked. */
  get #givesPromise(): boolean | undefined {
    const { flow, model, known, args } = this;
    if (!model?.rejects && !model?.aborts) return !known?.isPattern && isPromiseTyped(this.#signature);
    // A pattern gives `rejects` to a whole class, whose other methods must not seem to reject.
    if (known?.pack && known.isPattern && !args.site && isFunction(this.#signature))
      return overloadsOf(this.#signature).some((each) => flow.ask(returnsPromise, each) === "always");
    // The declaration stands for all its overloads, so only the call can tell.
    const answer = known?.pack && args.site ? flow.ask(hasProperty("then"), args.site) : "yes";
    return answer && answer === "yes";
  }

  /** Node's `Response` declares its methods as properties. */
  get #signature(): Node {
    const { declaration } = this.callee;
    return (!isSignature(declaration) && plainFunctionType((declaration as SignatureNode).type)) || declaration;
  }

  #promise({ rejects = [], aborts, abortsBody, hooks }: Builtin): Value {
    const { flow } = this;
    const aborted = aborts && mayHaveSignal(flow, this.args) ? this.#errors([aborts]) : NO_EFFECT;
    // Reading a body counts as iterating its response, which lets the signal reach it through parameters too.
    const body = abortsBody && aborted.size > 0 ? sequenceOf(NOTHING, aborted) : NOTHING;
    const more = this.#doubts.some(({ root, steps }) => steps.length === 0 && Number(root) < this.args.count)
      ? OPEN
      : NO_EFFECT;
    const effect = join(this.#errors(rejects), aborted, this.#drained(), this.#awaited(), more);
    const hooked = hooks ? effectOfHooks(flow, this.args, hooks, effect) : NO_EFFECT;
    return promiseOf(join(effect, hooked), merge(promisedByType(this.#signature), body));
  }

  /** What a callback that is awaited fails with. In a pipeline it may be a generator. */
  #awaited(): Effect {
    if (this.model?.calls?.when !== "awaited") return NO_EFFECT;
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
    const { flow, args, model } = this;
    if (!model?.runs) return NO_EFFECT;
    const index = Number(pathsIn(model.runs)[0]!.root);
    const node = index >= 0 ? args.nodeAt(index) : undefined;
    const { collection } = this;
    const isLost = model.unknown === model.runs && !collection.sequence && collection.shapes.size > 0;
    const iterated = node ? effectOfIteration(flow, node, collection, false) : this.#iterated();
    return join(
      // What is parsed follows the schema among the arguments.
      this.known?.pack && !model.calls ? asRunOn(flow, iterated, args, node ? index + 1 : 0) : iterated,
      // As in `request().json()`.
      (model.rejects && collection.promise?.effect) || NO_EFFECT,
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
    return this.valueAt(pathsIn(this.model?.over ?? this.model?.runs ?? "$this")[0]!.root);
  }

  valueAt(root: string): Value {
    const { flow, args } = this;
    if (root.startsWith("...")) return args.from(Number(root.slice(3)));
    if (root === "last") return args.count === Infinity ? args.from(0) : args.at(Math.max(0, args.count - 1));
    return root === "this" ? ownerOfCallee(flow, args) : args.at(Number(root));
  }

  get element(): Value {
    const element = this.flow.resultOf(this.collection, ITERATE);
    const value = this.model?.isKeyed ? this.flow.resultOf(element, { kind: "member", name: "1" }) : element;
    return this.args.isNew ? merge(value, unseenElementsOf(this.flow, this.args.site)) : value;
  }

  #thrown(): Effect {
    const isGivenAway = this.model!.calls?.getsErrors && (this.callbacks.length > 0 || this.flow.isWaiting);
    return isGivenAway ? NO_EFFECT : new ModelledErrors(this.flow, this.known, this.args).thrown;
  }

  #errors(errors: Errors, when: "now" | "later" = "later"): Effect {
    return new ModelledErrors(this.flow, this.known, this.args).of(errors, when);
  }
}
