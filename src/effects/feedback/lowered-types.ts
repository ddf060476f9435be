/* Writes error types for the lowered program, where a file may need a type that it cannot name. */

import { createHash } from "node:crypto";
import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { MARKER_PREFIX } from "../../program/markers.ts";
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

/** Writes a union of errors for TypeScript, whatever the file imports and whatever their files export. */
export function writeForChecker(errors: readonly ErrorType[], at: Node): LoweredType {
  const aliases: Alias[] = [];
  const members = simplify(errors).map((error) => {
    const { text, home } = formAt(error, at);
    if (!home) return text;
    // TypeScript would print `type X = T` as `X`. Taken out of a tuple, the type keeps its own name.
    aliases.push(aliasFor(home, `[${text}][0]`));
    return aliases.at(-1)!.name;
  });
  return { text: members.includes("unknown") ? "unknown" : unionText([...new Set(members)]), aliases };
}
