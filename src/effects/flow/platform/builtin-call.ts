/* What does one call of a built-in do, by its entry in the table? */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Builtin } from "../../builtins/builtin.ts";
import { builtinName, isKnownToBeSafe } from "../../builtins/identify.ts";
import { SYSTEM_ERROR } from "../../builtins/node.ts";
import { builtinEntry } from "../../builtins/table.ts";
import { join, NO_EFFECT, OPEN, throwing } from "../../model/effect.ts";
import { ANY_MEMBER, ITERATE } from "../../model/keys.ts";
import { step } from "../../model/trace.ts";
import type { Arguments, Effect, Operation, Value } from "../../model/types.ts";
import { merge, NOTHING, OPAQUE, promiseOf, sequenceOf, single } from "../../model/value.ts";
import { errorsAt, globalType } from "../../questions/errors.ts";
import { headerOf } from "../../tree/headers.ts";
import { isPlainDataType, nameOf } from "../../tree/nodes.ts";
import { effectOfIteration } from "../calls/implicit-calls.ts";
import { callWith, derivedArguments, givenArguments, shiftedArguments } from "../calls/arguments.ts";
import { constantOf } from "../lookup/constants.ts";
import type { Flow } from "../flow.ts";
import { objectsIn } from "../lookup/literals.ts";
import { PROMISES } from "./promises.ts";
import { promisedByType } from "../contracts/annotations.ts";

/** Which argument holds the arguments for the function that is called. */
const ARGUMENT_LISTS: Readonly<Record<string, number>> = {
  "Function.apply": 1,
  "Reflect.apply": 2,
  "Reflect.construct": 1,
};

/** One call of a built-in, read from the table. */
export class BuiltinCall {
  readonly name: string;
  readonly entry: Builtin | undefined;

  constructor(
    readonly flow: Flow,
    readonly declaration: Node,
    readonly args: Arguments,
  ) {
    this.entry = builtinEntry(builtinName(declaration), args.isNew);
    this.name = (args.isNew ? "new " : "") + builtinName(declaration);
  }

  get effect(): Effect {
    const { flow, args, entry } = this;
    const forwarded = this.#forwarded();
    if (forwarded) return flow.effectOf(...forwarded);
    if (!entry) return isKnownToBeSafe(this.declaration) ? NO_EFFECT : OPEN;
    const node = typeof entry.over === "number" ? args.nodeAt(entry.over) : undefined;
    const drain = (): Effect =>
      node ? effectOfIteration(flow, node, this.#collection(), false) : flow.effectOf(this.#collection(), ITERATE);
    return join(
      this.#errors(this.#thrownNames()),
      entry.drains ? drain() : NO_EFFECT,
      entry.callback?.when === "now" ? flow.effectOf(this.callback, this.callbackCall) : NO_EFFECT,
    );
  }

  get result(): Value {
    const { flow, args, entry, declaration, name } = this;
    if (Object.hasOwn(PROMISES, name)) return PROMISES[name]!(flow, args, declaration);
    if (name === "Function.bind") return single({ kind: "bound", key: `bound ${args.key}`, args, at: undefined });
    const forwarded = this.#forwarded();
    if (forwarded) return flow.resultOf(...forwarded);
    if (entry?.returns) return this.#returned(entry.returns);
    if (entry?.rejects || entry?.aborts) {
      const aborts = entry.aborts && this.#hasSignal() ? [entry.aborts] : [];
      return promiseOf(this.#errors([...(entry.rejects ?? []), ...aborts]), promisedByType(declaration));
    }
    return name === "JSON.parse" || isPlainDataType(headerOf(declaration).returnType) ? NOTHING : OPAQUE;
  }

  get callbackIndex(): number {
    const at = this.entry?.callback?.at ?? -1;
    return at === "last" ? this.args.count - 1 : at;
  }

  get callback(): Value {
    const index = this.callbackIndex;
    const value = index >= 0 && index < this.args.count ? this.args.at(index) : NOTHING;
    const mayBeListenerObject = this.name.endsWith("addEventListener") && objectsIn(value).shapes.size > 0;
    return mayBeListenerObject ? this.flow.resultOf(value, { kind: "member", name: "handleEvent" }) : value;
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
    return /^(?:result|results|flatResults)$/.test(this.entry?.returns ?? "");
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
    return this.flow.resultOf(this.#collection(), ITERATE);
  }

  #returned(returns: NonNullable<Builtin["returns"]>): Value {
    const { flow, args, entry } = this;
    const flatten = (value: Value): Value => merge({ ...value, sequence: undefined }, flow.resultOf(value, ITERATE));
    const result = (): Value =>
      this.callbackIndex < args.count ? flow.resultOf(this.callback, this.callbackCall) : this.#element();
    const members = (): Value => flow.resultOf(this.#collection(), { kind: "member", name: ANY_MEMBER });
    const isLazy = entry?.callback?.when === "lazily";
    const many = (content: Value): Value =>
      sequenceOf(
        content,
        isLazy
          ? join(flow.effectOf(this.#collection(), ITERATE), flow.effectOf(this.callback, this.callbackCall))
          : NO_EFFECT,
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
    const { throws = [], throwsFor, tryConstants } = this.entry!;
    if (tryConstants && this.#succeeds(tryConstants)) return [];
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

  #succeeds(attempt: NonNullable<Builtin["tryConstants"]>): boolean {
    const { args } = this;
    const values =
      args.count < 3 ? Array.from({ length: args.count }, (_, index) => constantOf(args.nodeAt(index))) : [undefined];
    try {
      if (values.includes(undefined)) return false;
      attempt(...(values as string[]));
      return true;
    } catch {
      return false;
    }
  }

  #hasSignal(): boolean {
    const options = Number.isFinite(this.args.count) ? this.args.nodeAt(this.args.count - 1) : undefined;
    return (
      !!options && ts.isObjectLiteralExpression(options) && options.properties.some((each) => nameOf(each) === "signal")
    );
  }

  #errors(names: readonly string[]): Effect {
    const errors = names.flatMap((name) =>
      // Its type is an interface, but its class is `Error`, and no `TypeError` covers it.
      (this.flow.ask(globalType(name), this.declaration) ?? []).map((error) =>
        name === SYSTEM_ERROR ? { ...error, kind: "class" as const } : error,
      ),
    );
    return throwing(errors, step(this.declaration, "builtin"));
  }
}
