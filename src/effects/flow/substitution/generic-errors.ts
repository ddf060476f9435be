/* What does an error type that holds type parameters, such as `Http<S>`, become at one call? */

import { errorsIn, joinAll, NO_EFFECT, variablesIn, rewrite, throwing } from "../../model/effect.ts";
import { describeErrors, replaceNames, type ErrorType, type WrittenForm } from "../../model/error-type.ts";
import type { Effect, Frame } from "../../model/types.ts";
import type { Flow } from "../flow.ts";
import { instantiate } from "./type-parameters.ts";
import { applyGuard } from "../handlers/guards.ts";

/** What is left of `Exclude<E, A>`, at a call that decides `E`. Classes compare by descent here too. */
export function instantiateExclusion(flow: Flow, error: ErrorType, frame: Frame): Effect | undefined {
  const fill = (errors: readonly ErrorType[]): Effect =>
    joinAll(errors.map((each) => (each.parameter && instantiate(flow, each, frame)) ?? throwing([each], undefined)));
  const from = fill(error.exclusion!.from);
  const unless = errorsIn(fill(error.exclusion!.without));
  if (flow.isWaiting) return NO_EFFECT;
  if ([...errorsIn(from), ...unless].some(({ parameter }) => parameter)) return instantiateInside(flow, error, frame);
  const keys = new Set(unless.map(({ key }) => key));
  return rewrite(applyGuard(from, { only: undefined, unless }), (term) =>
    term.kind === "thrown" && (keys.has(term.error.key) || keys.has(term.error.primitive ?? ""))
      ? NO_EFFECT
      : undefined,
  );
}

/**
 * `Http<404>` for `Http<S>`, at a call that decides `S`. TypeScript has no question for this, so it is done on the
 * text, and the result is compared with other types by its class alone.
 */
export function instantiateInside(flow: Flow, error: ErrorType, frame: Frame): Effect | undefined {
  const shown = new Map<string, string>();
  const written = new Map<string, string>();
  const mentions: ErrorType[] = [];
  for (const parameter of error.mentions ?? []) {
    const value = instantiate(flow, parameter, frame);
    if (value === NO_EFFECT && flow.isWaiting) return NO_EFFECT;
    const members = value && variablesIn(value).length === 0 ? errorsIn(value) : [parameter];
    // An argument such as `T[]` could grow with each turn of a recursion.
    const isOpen = members.some((each) => each.mentions?.length);
    mentions.push(...(isOpen ? [] : members.filter((each) => each.parameter)));
    shown.set(parameter.text, isOpen ? "any" : describeErrors(members));
    written.set(parameter.text, isOpen || !members.every(isGlobal) ? "any" : describeErrors(members));
  }
  const text = replaceNames(error.text, shown);
  if (text === error.text && mentions.every((each, index) => each.key === error.mentions![index]?.key))
    return undefined;
  const forms = error.forms.flatMap(({ template, ...form }): WrittenForm[] =>
    form.scope
      ? []
      : [
          template
            ? {
                ...form,
                text: replaceNames(template, written),
                template: replaceNames(template, templateNames(shown, written, mentions)),
              }
            : form,
        ],
  );
  return throwing(
    [
      {
        ...error,
        key: error.key.replace(error.text, () => text),
        text,
        mentions,
        forms,
        origin: undefined,
        exclusion: undefined,
      },
    ],
    undefined,
  );
}

function isGlobal({ forms: [first], text }: ErrorType): boolean {
  return first !== undefined && !first.home && !first.scope && first.text.replace("globalThis.", "") === text;
}

/** What stays a type parameter keeps a name, for the next call to replace. */
function templateNames(
  shown: ReadonlyMap<string, string>,
  written: ReadonlyMap<string, string>,
  mentions: readonly ErrorType[],
): Map<string, string> {
  return new Map(
    [...shown].map(([name, text]) => [name, mentions.some((each) => each.text === text) ? text : written.get(name)!]),
  );
}
