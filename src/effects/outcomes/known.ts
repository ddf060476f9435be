/* The values that a handler works with, as far as they are known. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Flow } from "../flow/flow.ts";
import { thrownIn } from "../model/effect.ts";
import type { Thrown } from "../model/types.ts";
import type { Choice } from "../packs/pack.ts";
import { pathsIn } from "../packs/paths.ts";
import { textOf, unwrap } from "../tree/nodes.ts";
import { ABSENT, memberOfError, type Constant } from "./errors.ts";

/** `undefined` is a value that is not known. */
export type Known =
  | Constant
  | { readonly error: Thrown }
  /** The result of a call or of `new`, which may be another error. */
  | { readonly made: Node }
  | { readonly members: ReadonlyMap<string, Known> }
  /** The parameter that passes an error on. */
  | { readonly isNext: true }
  | undefined;

export function memberOf(flow: Flow, value: Known, name: string): Known {
  if (!value) return undefined;
  if ("constant" in value) return value.constant === undefined || value.constant === null ? ABSENT : undefined;
  if ("members" in value) return value.members.has(name) ? value.members.get(name) : ABSENT;
  const error = errorIn(flow, value);
  return error && memberOfError(flow, error, name);
}

export function errorIn(flow: Flow, value: Known): Thrown | undefined {
  if (value && "error" in value) return value.error;
  const [only, other] = value && "made" in value ? thrownIn(flow.thrownBy(value.made)) : [];
  return other || only?.error.kind !== "class" ? undefined : only;
}

/** The first alternative of a pack's choice that is there. `undefined` if that is not known. */
export function choose(flow: Flow, choice: Choice, rootOf: (root: string, hasSteps: boolean) => Known): Known {
  for (const alternative of String(choice).split("|")) {
    if (alternative[0] !== "$") return { constant: Number(alternative) };
    const { root, steps } = pathsIn(alternative)[0]!;
    const start = rootOf(root, steps.length > 0);
    const isPrimitive = start && "constant" in start && steps.length > 0;
    const value = isPrimitive ? ABSENT : steps.reduce((each, step) => memberOf(flow, each, step.slice(1)), start);
    if (!value || ("constant" in value ? typeof value.constant === "number" : "made" in value)) return value;
  }
  return ABSENT;
}

export function numberIn(value: Known): number | undefined {
  return value && "constant" in value && typeof value.constant === "number" ? value.constant : undefined;
}

export function truthOf(value: Known): boolean | undefined {
  return !value || "made" in value ? undefined : "constant" in value ? !!value.constant : true;
}

export const known = (constant: boolean | undefined): Known => (constant === undefined ? undefined : { constant });

/** `text.includes("a")`, `/a/.test(text)` and `["a"].includes(text)`. */
export function textTest(
  name: string | undefined,
  written: Node | undefined,
  receiver: Known,
  first: Node | undefined,
  argument: Known,
): Known {
  const textIn = (value: Known): string | undefined =>
    value && "constant" in value && typeof value.constant === "string" ? value.constant : undefined;
  const [pattern, text] = name === "test" ? [written, textIn(argument)] : [first, textIn(receiver)];
  if (text !== undefined && pattern && ts.isRegularExpressionLiteral(pattern) && /^(?:test|match)$/.test(name!)) {
    // Only plain words are matched: a user's pattern is never run.
    const [, words, flags] = /^\/([\w |]+)\/(\w*)$/.exec(pattern.text) ?? [];
    return words === undefined
      ? text === ""
        ? known(false)
        : undefined
      : known(new RegExp(words, flags!.includes("i") ? "i" : "").test(text));
  }
  const part = textIn(argument);
  if (text !== undefined && part !== undefined && /^(?:includes|startsWith|endsWith)$/.test(name!))
    return known(text.includes(part));
  const list = name === "includes" && written && unwrap(written);
  if (!list || !ts.isArrayLiteralExpression(list) || !argument || !("constant" in argument)) return undefined;
  const texts = list.elements.map((element) => (ts.isIdentifier(element) ? undefined : textOf(element)));
  return texts.includes(undefined) ? undefined : known(texts.includes(String(argument.constant)));
}
