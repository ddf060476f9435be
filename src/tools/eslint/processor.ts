import { withoutByteOrderMark } from "../../text/files.ts";
import { Lines } from "../../text/lines.ts";
import { absolutePath } from "../../text/paths.ts";
import { takeCaughtValues } from "./caught-values.ts";
import { keepsClauses, type Fix } from "./fixes.ts";

/* Sees what all rules say about a file, and takes out what is wrong for ErrorScript. */

interface Message {
  readonly ruleId: string | null;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly fix?: Fix;
  readonly suggestions?: readonly { readonly fix: Fix }[];
}

const texts = new Map<string, string>();

export function preprocess(text: string, fileName: string): string[] {
  texts.set(fileName, withoutByteOrderMark(text));
  return [text];
}

export function postprocess(messages: readonly (readonly Message[])[], fileName: string): Message[] {
  const text = texts.get(fileName)!;
  texts.delete(fileName);
  const lines = new Lines(text);
  const offsetAt = (line: number, column: number): number => lines.offsetAt({ line: line - 1, character: column - 1 });
  const isAboutCaughtValue = takeCaughtValues(absolutePath(fileName));
  const isSafe = keepsClauses(text, fileName);
  return messages.flat().flatMap(({ fix, suggestions, ...message }): Message[] => {
    const { ruleId, line, column, endLine = line, endColumn = column } = message;
    const place = { start: offsetAt(line, column), end: offsetAt(endLine, endColumn) };
    if (ruleId && isAboutCaughtValue(ruleId, place)) return [];
    const safe = suggestions?.filter((each) => isSafe(each.fix)) ?? [];
    return [{ ...message, ...(fix && isSafe(fix) && { fix }), ...(safe.length > 0 && { suggestions: safe }) }];
  });
}
