/* Shortens long unions in a printed type, as TypeScript does. For text that is shown, never for text that is written. */

import { STRING_LITERAL } from "./type-text.ts";

/** The length at which TypeScript starts to leave members out. */
const MAX_LENGTH = 160;
const SEPARATOR = /=>|[,;:?=]|\b(?:throws|rejects) /;
const TOKEN = new RegExp(`${STRING_LITERAL.source}|(${SEPARATOR.source})|[\\w$]+|.`, "gs");

/** What has been read inside one pair of brackets: the text before the current union, and that union's members. */
interface Level {
  before: string;
  members: string[];
}

/** `A | B | ... 1994 more ... | Z`, at every depth of brackets. */
export function shortenUnions(text: string): string {
  if (text.length <= MAX_LENGTH || !text.includes("|")) return text;
  const outer: Level[] = [];
  let level: Level = { before: "", members: [""] };
  const append = (part: string): void => void level.members.push(level.members.pop() + part);
  const leave = (): void => {
    const inner = textOf(level);
    level = outer.pop()!;
    append(inner);
  };
  for (const [token, separator] of text.matchAll(TOKEN)) {
    if (separator) level = { before: textOf(level) + separator, members: [""] };
    else if (token === "|") level.members.push("");
    else if ("([{<".includes(token)) {
      outer.push(level);
      level = { before: token, members: [""] };
    } else {
      if (")]}>".includes(token) && outer.length > 0) leave();
      append(token);
    }
  }
  while (outer.length > 0) leave();
  return textOf(level);
}

function textOf({ before, members }: Level): string {
  let length = 0;
  const shown = members.findIndex((member) => (length += member.length + 1) > MAX_LENGTH) + 1;
  const hidden = members.length - shown - 1;
  const kept = shown > 0 && hidden > 2 ? members.toSpliced(shown, hidden, ` ... ${hidden} more ... `) : members;
  return before + kept.join("|");
}
