/* Writes error types for the lowered program, where a file may need a type that it cannot name. */

import { createHash } from "node:crypto";
import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { MARKER_PREFIX } from "../../program/markers.ts";
import { BOUNDS } from "../bounds.ts";
import { simplify, unionText, type ErrorType, type WrittenForm } from "../model/error-type.ts";
import { contains } from "../tree/nodes.ts";
import { getOrCreate, memoize } from "../../text/collections.ts";
import { fileNameOf } from "../../program/node-memo.ts";

/** A global alias for a type that only its own file can name. */
export interface Alias {
  readonly home: ts.SourceFile;
  readonly name: string;
  readonly declaration: string;
}

export interface LoweredType {
  readonly text: string;
  readonly aliases: readonly Alias[];
}

const aliasesIn = memoize((_home: ts.SourceFile) => new Map<string, Alias>());

export function aliasFor(home: Node, text: string, parameters: readonly string[] = []): Alias {
  const file = home.getSourceFile();
  return getOrCreate(aliasesIn(file), [fileNameOf(file), text, parameters].join(), (key) => {
    const name = MARKER_PREFIX + createHash("sha1").update(key).digest("hex").slice(0, 12);
    const declaration = `type ${name}${parameters.length > 0 ? `<${parameters.join(", ")}>` : ""} = ${text};`;
    return { home: file, name, declaration };
  });
}

/** The most exact way to write an error's type that works at a node, or at any top level. */
function formAt({ forms }: ErrorType, at: Node | undefined): WrittenForm {
  return forms.find(({ scope }) => !scope || (at && contains(scope, at))) ?? { text: "unknown" };
}

/** By their text. Many handlers can receive the same long union, which TypeScript should parse once. */
const longUnionsIn = memoize((_home: ts.SourceFile) => new Map<string, LoweredType>());

/** Writes a union of errors for TypeScript, whatever the file imports and whatever their files export. */
export function writeForChecker(errors: readonly ErrorType[], at: Node): LoweredType {
  const aliases: Alias[] = [];
  const forms = simplify(errors).map((error) => formAt(error, at));
  const members = forms.map((form) => {
    if (!form.home) return form.text.includes("import(") ? orUnknown(form.text) : form.text;
    aliases.push(aliasOfForm(form));
    return aliases.at(-1)!.name;
  });
  const text = members.includes("unknown") ? "unknown" : unionText([...new Set(members)]);
  const home = aliases[0]?.home;
  if (!home || members.length <= BOUNDS.inlineUnion || forms.some(({ scope }) => scope)) return { text, aliases };
  return getOrCreate(longUnionsIn(home), text, () => {
    const whole = aliasFor(home, keepingName(text));
    return { text: whole.name, aliases: [...aliases, whole] };
  });
}

const aliasOfForm = memoize(({ home, text }: WrittenForm) =>
  aliasFor(home!, keepingName(home!.getSourceFile().isDeclarationFile ? orUnknown(text) : text)),
);

/** A declaration file has ways to hide a name. One that does not resolve is `any`, and would let every use pass. */
function orUnknown(type: string): string {
  return `([unknown] extends [${type}] ? unknown : ${type})`;
}

/** TypeScript would print `type X = T` as `X`. Taken out of a tuple, the type keeps its own name. */
function keepingName(type: string): string {
  return `[${type}][0]`;
}
