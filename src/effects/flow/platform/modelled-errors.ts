/* Which of the errors that a model lists can one call fail with? */

import type { Builtin } from "../../builtins/builtin.ts";
import { join, joinAll, NO_EFFECT, OPEN, throwing } from "../../model/effect.ts";
import { asCheck } from "../../model/error-type.ts";
import { step } from "../../model/trace.ts";
import type { Arguments, Effect } from "../../model/types.ts";
import { errorModels, type ErrorModel, type Errors, type Paths } from "../../packs/pack.ts";
import { pathsIn } from "../../packs/paths.ts";
import { contentsOf } from "../../questions/contents.ts";
import { errorsAt } from "../../questions/errors.ts";
import { factsOfModel } from "../conditions/modelled.ts";
import type { Flow } from "../flow.ts";
import { isCalledOnMember, isRuledOut } from "./formats.ts";
import type { KnownFunction } from "./known-functions.ts";
import { errorsNamed } from "./named-errors.ts";
import { hasOption, optionsIn, receiverHasOption } from "./options.ts";
import { withKeys } from "./unique-keys.ts";
import { areValid } from "./valid-arguments.ts";

export class ModelledErrors {
  constructor(
    readonly flow: Flow,
    readonly known: KnownFunction | undefined,
    readonly args: Arguments,
  ) {}

  get thrown(): Effect {
    const { flow, args } = this;
    const model = this.known?.model;
    if (!model?.throws && !model?.throwsFor) return NO_EFFECT;
    const argument = model.acceptsData && flow.language.strictErrors && args.count === 1 && args.nodeAt(0);
    const contents = argument ? flow.ask(contentsOf, argument) : "other";
    if (!contents) return NO_EFFECT;
    // No type rules out a proxy, or a member that it leaves out, so a check remains.
    return join(
      this.of(this.#thrownErrors(model), "now", contents !== "other"),
      contents === "unsure" ? OPEN : NO_EFFECT,
    );
  }

  #thrownErrors(model: Builtin): Errors {
    const { throws = [], throwsFor } = model;
    const checks = errorModels(throws).filter(({ check }) => check);
    if (areValid(this.flow, model, this.args)) return checks;
    return throwsFor ? [...this.#errorsByType(throwsFor), ...checks] : throws;
  }

  #errorsByType(throwsFor: NonNullable<Builtin["throwsFor"]>): string[] {
    const argument = this.args.nodeAt(0);
    if (!argument) return Object.values(throwsFor);
    const types = (this.flow.ask(errorsAt, argument) ?? []).flatMap((type) => type.parameter?.constraint ?? type);
    return types.flatMap(({ kind, key, primitive, text }) => {
      if (kind === "unknown" || kind === "unresolved") return Object.values(throwsFor);
      // A branded string is an intersection.
      const name = primitive ?? /^(string|number) & /.exec(text)?.[1] ?? key;
      return Object.hasOwn(throwsFor, name) ? throwsFor[name]! : [];
    });
  }

  of(errors: Errors, when: "now" | "later", areChecks = false): Effect {
    const isTrusted = this.known?.model?.trustsMembers && isCalledOnMember(this.args);
    return joinAll(
      errorModels(errors).map((listed) => {
        const error = listed.keys ? withKeys(listed, this.known!.declaration) : listed;
        if (!error) return NO_EFFECT;
        const isPossible = !isRuledOut(this.flow, error, this.args) && this.#has(error.with);
        if (isPossible === false) return NO_EFFECT;
        // Where it is not known whether the option is set, a handler must be ready, and no client is to blame.
        const model = isPossible && !isTrusted ? error : { type: error.type, cause: "world" as const, check: true };
        return this.#error(areChecks ? { ...model, check: true } : model, when === "later");
      }),
    );
  }

  #has(options: Paths | undefined): boolean | undefined {
    if (options === undefined) return true;
    const names = optionsIn(pathsIn(options));
    return options.startsWith("$this")
      ? receiverHasOption(this.flow, this.args, names)
      : hasOption(this.flow, this.args, names, false);
  }

  #error(model: ErrorModel, isLater: boolean): Effect {
    const { type, check, control } = model;
    const { declaration } = this.known!;
    const errors = errorsNamed(this.flow, type, declaration);
    const trace = step(declaration, this.known?.pack ? "pack" : "builtin");
    const facts = factsOfModel(this.flow, model, this.args, isLater);
    if (model.keys && facts.from.length === 0) return NO_EFFECT;
    // Its sources may still be on their way, and a variant without them would stay in a cycle for good.
    return facts.cause === "input" && this.flow.isWaiting
      ? NO_EFFECT
      : throwing(check || control ? errors.map(asCheck) : errors, trace, undefined, facts);
  }
}
