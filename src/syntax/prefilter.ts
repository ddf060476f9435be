/*
 * Quick tests that prove that a file is plain TypeScript, so that it can skip Babel. They never find a clause: they
 * only say when there is none to be found.
 */

const KEYWORD = /\b(?:throws|rejects)\b/g;
const CATCH_ANNOTATION = /\bcatch\b(?=\s*(?:\/|\((?!\s*[\w$]+\s*(?::\s*(?:any|unknown)\s*)?\))))/g;
const SPECIFIER = /\.etsx?["'`]/;

export function mayHaveClauses(text: string): boolean {
  return occursInCode(text, KEYWORD);
}

export function mayAnnotateCatch(text: string): boolean {
  return occursInCode(text, CATCH_ANNOTATION);
}

export function mayImportErrorScript(text: string): boolean {
  return SPECIFIER.test(text);
}

function occursInCode(text: string, word: RegExp): boolean {
  for (const { index } of text.matchAll(word)) {
    const isTagOrMember = /@$|[a-zA-Z_$)\]]\.$/.test(text.slice(Math.max(0, index - 2), index));
    if (!isTagOrMember && !isInPlainComment(text, index)) return true;
  }
  return false;
}

/** Recognises only comments that start their line: `// ...`, and block comments whose lines all start with a star. */
function isInPlainComment(text: string, offset: number): boolean {
  for (let end = offset; end > 0;) {
    const start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end).trim();
    if (/\*\/|\$\{|[\r\u2028\u2029]/.test(line)) return false;
    if (line.startsWith("//")) return end === offset && !line.includes("`");
    if (line.startsWith("/*")) return true;
    if (!line.startsWith("*")) return false;
    end = start - 1;
  }
  return false;
}
