/*
 * Quick tests that prove that a file is plain TypeScript, so that it can skip Babel. They never find a clause: they
 * only say when there is none to be found.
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
const SPECIFIER = /\.etsx?["'`]/;

export function mayHaveClauses(text: string, hasJsx: boolean): boolean {
  return occursInCode(text, KEYWORD, hasJsx);
}

export function mayAnnotateCatch(text: string, hasJsx: boolean): boolean {
  return [...text.matchAll(CATCH_ANNOTATION)].some(
    ({ index }) => !isMemberName(text, index) && isInCode(text, index, hasJsx),
  );
}

export function mayImportErrorScript(text: string): boolean {
  return SPECIFIER.test(text);
}

function occursInCode(text: string, word: RegExp, hasJsx: boolean): boolean {
  for (const { index } of text.matchAll(word)) if (isInCode(text, index, hasJsx)) return true;
  return false;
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
