/* The type of one error as plain data, and how a union of them is printed. */

import type { Node } from "typescript/ast";
import type { APIRequestGenerator, Checker, Type } from "typescript/sync";
import { compareText, uniqueBy } from "../../text/collections.ts";
import { mapNames } from "../../text/type-text.ts";

/** A way to write a type. */
export interface WrittenForm {
  readonly text: string;
  /** The file at whose top level the text is valid. Missing if it is valid in every file. */
  readonly home?: Node;
  /** The block or declaration that the text is valid in, for a local type. */
  readonly scope?: Node;
  /** The text with its type parameters, where `text` has `any` for them. */
  readonly template?: string;
  /** The class that the text names, if that is not the type itself. */
  readonly ancestor?: Node;
  /** Whether the text starts with the name of something that `home` declares. */
  readonly isDeclaredAtHome?: boolean;
}

/** Fetches a type from the checker. Types die with their snapshot, so we keep the way to them instead. */
export type TypeSource = (checker: Checker, node: Node) => APIRequestGenerator<readonly Type[]>;

/** One member of an effect, as plain data. */
export interface ErrorType {
  /** Equal for the same type, across snapshots. */
  readonly key: string;
  readonly text: string;
  /** `unresolved` is a type that TypeScript has already complained about: it covers all and is never reported. */
  readonly kind: "unknown" | "unresolved" | "class" | "parameter" | "other";
  /** The class or interface itself, then all that it extends. */
  readonly lineage: readonly { readonly key: string; readonly name: string }[];
  readonly hasTypeArguments?: boolean;
  /** For a literal, the primitive that it belongs to. */
  readonly primitive?: string;
  /** What `typeof` says of its values, if it says the same of all. */
  readonly typeOf?: string;
  /** Whether it has one value: a literal, a member of an enum, `null` or `undefined`. */
  readonly isUnit?: boolean;
  readonly parameter?: { readonly declaration: Node; readonly constraint: readonly ErrorType[] };
  /** The type parameters that it mentions, such as the `S` of `Http<S>`. */
  readonly mentions?: readonly ErrorType[];
  /** For `Exclude<E, A>`, which has no members until `E` is known. */
  readonly exclusion?: { readonly from: readonly ErrorType[]; readonly without: readonly ErrorType[] };
  /** The exact one first; then those of wider types. */
  readonly forms: readonly WrittenForm[];
  readonly origin?: { readonly source: TypeSource; readonly node: Node };
  /** Whether it is a package's check of its arguments, which catch types have and no report does. */
  readonly isCheck?: boolean;
  /** Why it is `unknown`. */
  readonly reason?: string;
}

export function unknownBecause(reason: string): ErrorType {
  return { key: "unknown", text: "unknown", kind: "unknown", lineage: [], forms: [{ text: "unknown" }], reason };
}

export function asCheck(error: ErrorType): ErrorType {
  return { ...error, key: `${error.key} check`, isCheck: true };
}

/** The type that a check was made of, which is the one that TypeScript knows. */
export function withoutCheck(error: ErrorType): ErrorType {
  return error.isCheck ? { ...error, key: error.key.replace(/ check$/, ""), isCheck: false } : error;
}

/** `string`, `undefined` and the like. */
export function primitiveType(text: string): ErrorType {
  return { key: text, text, kind: "other", lineage: [], typeOf: text, forms: [{ text }] };
}

export const UNRESOLVED: ErrorType = { key: "?", text: "any", kind: "unresolved", lineage: [], forms: [] };

/** Whether `error` is the class `ancestor`, or extends it. */
export function descendsFrom(error: ErrorType, ancestor: ErrorType): boolean {
  const key = ancestor.lineage[0]?.key;
  return error.lineage.some((each) => each.key === key);
}

/** Whether it is one of some classes of the platform itself, and not a subclass. */
export function isPlatformClass({ lineage: [own] }: ErrorType, ...names: readonly string[]): boolean {
  return own !== undefined && own.key.startsWith(":") && names.includes(own.name);
}

/** The members as a union shows them: in a fixed order, with `unknown` and primitives absorbing what they hold. */
export function simplify(errors: readonly ErrorType[]): ErrorType[] {
  const unknown = errors.find((error) => error.kind === "unknown");
  if (unknown) return [unknown];
  const keys = new Set(errors.map((error) => error.key));
  const members = uniqueBy(errors, (error) => error.key).filter(
    ({ primitive, isCheck, lineage }) => !keys.has((isCheck ? lineage[0]?.key : primitive) ?? ""),
  );
  return members.sort((a, b) => compareText(a.text, b.text) || compareText(a.key, b.key));
}

/** Joins the texts of types with `|`. */
export function unionText(members: readonly string[]): string {
  const isBoolean = members.includes("true") && members.includes("false");
  const shown = isBoolean
    ? members.flatMap((text) => (text === "true" ? [] : text === "false" ? "boolean" : text))
    : members;
  if (shown.length <= 1) return shown[0] ?? "never";
  return shown.map((text) => (/^(new |abstract new )?[(<].*=>/.test(text) ? `(${text})` : text)).join(" | ");
}

export function describeErrors(errors: readonly ErrorType[]): string {
  return unionText(simplify(errors).map((error) => error.text));
}

/** Replaces names in the text of a type. Members, keys and strings stay as they are. */
export function replaceNames(text: string, replacements: ReadonlyMap<string, string>): string {
  return mapNames(text, (name) => replacements.get(name) ?? name);
}
