/*
 * Quick tests for the places where a file may not be plain TypeScript. They never find a clause: they only rule out
 * the rest of the text. Babel reads around those places, and a file without any never meets it.
 */

const TYPE_WORD = "(?:typeof|keyof|readonly|new|abstract|unique|infer|extends|throws|rejects|as|satisfies)\\b";
/** Not a tag, not a member, and not followed by two plain words, as in a sentence and in no type. */
const KEYWORD = new RegExp(
  String.raw`(?:throws|rejects)\b(?<!(?:[@\w$]|[a-zA-Z_$)\]]\.)(?:throws|rejects))(?!(?: (?!${TYPE_WORD})[a-z]+){2}\b)`,
  "g",
);
/** After a block or a comment, and before anything but `{` or a name that is bare, `any` or `unknown`. */
const CATCH_ANNOTATION =
  /catch(?<=(?:[}/]\s*|\n[ \t]*)catch)(?=\s*(?:\/|\((?!\s*[\w$]+\s*(?::\s*(?:any|unknown)\s*)?\))))/g;
const SPECIFIER = /\.etsx?["'`]/g;
const LANDMARK = /\b(?:catch|from|import|module|require)\b/g;

export function possibleClauses(text: string, hasJsx: boolean): number[] {
  return offsetsOf(KEYWORD, text).filter((offset) => isInCode(text, offset, hasJsx));
}

export function possibleCatchAnnotations(text: string, hasJsx: boolean): number[] {
  return offsetsOf(CATCH_ANNOTATION, text).filter((at) => !isMemberName(text, at) && isInCode(text, at, hasJsx));
}

export function possibleErrorScriptImports(text: string): number[] {
  return offsetsOf(SPECIFIER, text);
}

/** Any catch clause, and any module specifier. */
export function possibleLandmarks(text: string): number[] {
  return offsetsOf(LANDMARK, text);
}

function offsetsOf(pattern: RegExp, text: string): number[] {
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}

/** `catch(value: T): R` and `catch(handler: H);` declare a method. */
function isMemberName(text: string, offset: number): boolean {
  return /^catch\s*\((?:[^()/'"`]|\([^()/'"`]*\))*\)\s*[:;]/.test(text.slice(offset, offset + 300));
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
/** A line up to a place that is in a string or in a comment. */
const OPENS_TEXT = new RegExp(String.raw`^(?:[^"'/]|${STRING})*(?://|/\*|"(?:[^"\\]|\\.)*$|'(?:[^'\\]|\\.)*$)`);
/** What could lead back into code, if the line began in a comment, a template or a string. */
const MAY_RESUME_CODE = /\*\/|\$\{|[`\r\u2028\u2029]/;
const MAX_LINE = 1000;

/** `false` only where a look at the line, or at the starred lines above it, proves otherwise. */
function isInCode(text: string, offset: number, hasJsx: boolean): boolean {
  const start = text.lastIndexOf("\n", offset) + 1;
  if (offset - start > MAX_LINE || /\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) return true;
  const line = text.slice(start, offset).trimStart();
  if (line.startsWith("*")) return !isInStarredComment(text, offset);
  // Comments often quote names. If the line were in a template, `name would end that, and be a syntax error.
  const unquoted = line.replace(/(?<=\s)`(?!(?:in|instanceof|as|satisfies)\b)[\w$][^`]*`/g, "");
  if (MAY_RESUME_CODE.test(line.includes("${") ? line : unquoted) || (hasJsx && /[{<]/.test(line))) return true;
  return !OPENS_TEXT.test(unquoted);
}

function isInStarredComment(text: string, offset: number): boolean {
  for (let end = offset; end > 0;) {
    const start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end).trim();
    if (/\*\/|\$\{|[\r\u2028\u2029]/.test(line)) return false;
    if (line.startsWith("/*")) return true;
    if (!line.startsWith("*")) return false;
    end = start - 1;
  }
  return false;
}
