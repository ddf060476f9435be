/* Under `checkTs`, the clauses of a `.ts` file are JSDoc tags. These edits leave the prose around them as it is. */

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Channel } from "../syntax/model.ts";
import { unionText, type ErrorType } from "../effects/model/error-type.ts";
import { Target, type Fix } from "./fix.ts";
import { Namer } from "./namer.ts";
import { insertAt, replace, type TextEdit } from "../text/edits.ts";
import { commentHolderOf } from "../effects/tree/tags.ts";
import { contractOf } from "../effects/flow/contracts/contracts.ts";
import { isAsync } from "../effects/tree/nodes.ts";
import { shortenUnions } from "../text/long-unions.ts";

/** Adds a `@throws` or `@rejects` tag, or widens the one that is there. */
export function declareInTags(namer: Namer, owner: Node, channel: Channel, errors: readonly ErrorType[]): Fix {
  const { target } = namer;
  const contract = target.analysis.solve((flow) => contractOf(flow, owner));
  const existing = contract?.[channel]?.node;
  // In a string, the backslash changes nothing, and it keeps the comment open.
  const members = namer.members(errors, owner).map((member) => member.replaceAll("*/", "*\\/"));
  const type = unionText(members);
  if (existing) {
    const range = target.rangeOf(existing);
    const isReplaced = type === "unknown" || existing.kind === ts.SyntaxKind.NeverKeyword;
    const edit = isReplaced ? replace(range, type) : insertAt(range.end, unionText(["", ...members]));
    return { title: `Widen the tag with '${shortenUnions(type)}'`, edits: [edit], declared: members };
  }
  // On an `async` function, every tool reads `@throws` as what it rejects with.
  const name = isAsync(owner) ? "throws" : channel;
  return {
    title: `Add '@${name} {${shortenUnions(type)}}'`,
    edits: [addTag(target, commentHolderOf(owner), `@${name} {${type}}`)],
    declared: members,
  };
}

function addTag(target: Target, holder: Node, tag: string): TextEdit {
  const { text } = target;
  const { start } = target.rangeOf(holder);
  const comment = /\/\*\*(?:(?!\*\/)[^])*\*\/(?=\s*$)/.exec(
    text.slice(target.source.lowered.originalEnd(holder.pos), start),
  );
  if (!comment) {
    const startsLine = /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, start - 200), start));
    return insertAt(start, `/** ${tag} */${startsLine ? target.linesAt(start, [""]) : " "}`);
  }
  const from = text.lastIndexOf(comment[0], start);
  const inside = comment[0].slice("/**".length, -"*/".length);
  const end = from + comment[0].length;
  if (inside.includes("\n"))
    return replace(
      { start: from + "/**".length + inside.trimEnd().length, end },
      target.linesAt(from, [` * ${tag}`, " */"]),
    );
  const lines = [inside.trim(), tag].filter(Boolean).map((line) => ` * ${line}`);
  return replace({ start: from, end }, `/**${target.linesAt(from, [...lines, " */"])}`);
}
