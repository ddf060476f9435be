import { createScanner, SyntaxKind } from "typescript/ast";
import { catalogue } from "../diagnostics/catalogue.ts";
import type { SyntaxProblem } from "./model.ts";

const MAX_LENGTH = 32_000_000;
const MAX_NESTING = 400;
const MAX_ARROWS = 1000;

/** TypeScript takes minutes on `a => b => ...` with tens of thousands of links. */
const ARROW_CHAIN = new RegExp(String.raw`(?:=>\s*(?:async\s*)?(?:\([^()]*\)|\w+)\s*){${MAX_ARROWS}}`);

/** Also for what nests without brackets, as a chain of thousands of operators does. */
export const TOO_DEEP = "it nests too deeply";

export function pastLimit(reason: string, offset = 0): SyntaxProblem {
  return { start: offset, end: offset, kind: catalogue.pastLimit, values: [reason] };
}

export function isRefusal({ kind }: SyntaxProblem): boolean {
  return kind === catalogue.pastLimit;
}

export function checkLimits(text: string): SyntaxProblem | undefined {
  if (text.length > MAX_LENGTH) return pastLimit(`its file has more than ${MAX_LENGTH / 1e6} million characters`);
  const chain = text.search(ARROW_CHAIN);
  if (chain >= 0) return pastLimit(`it chains more than ${MAX_ARROWS} arrow functions`, chain);
  const offset = mayNestTooDeeply(text) ? findTooDeep(text) : undefined;
  return offset === undefined ? undefined : pastLimit(`its brackets nest more than ${MAX_NESTING} deep`, offset);
}

/** Counts brackets in strings and comments too, which is much faster than telling them apart. */
function mayNestTooDeeply(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x28 || code === 0x5b || code === 0x7b) {
      if (++depth > MAX_NESTING) return true;
    } else if ((code === 0x29 || code === 0x5d || code === 0x7d) && depth > 0) depth--;
  }
  return false;
}

const OPENERS = new Set([
  SyntaxKind.OpenParenToken,
  SyntaxKind.OpenBracketToken,
  SyntaxKind.OpenBraceToken,
  SyntaxKind.TemplateHead,
]);
const CLOSERS = new Set([SyntaxKind.CloseParenToken, SyntaxKind.CloseBracketToken, SyntaxKind.CloseBraceToken]);
const BEFORE_REGEXP = new Set([...OPENERS, SyntaxKind.EqualsToken, SyntaxKind.CommaToken, SyntaxKind.ColonToken]);

function findTooDeep(text: string): number | undefined {
  const scanner = createScanner(true, undefined, text);
  const open: SyntaxKind[] = [];
  for (let previous = SyntaxKind.CommaToken; previous !== SyntaxKind.EndOfFile; previous = scanner.getToken()) {
    const token = scanner.scan();
    if (token === SyntaxKind.SlashToken && BEFORE_REGEXP.has(previous)) scanner.reScanSlashToken();
    else if (OPENERS.has(token) && open.push(token) > MAX_NESTING) return scanner.getTokenStart();
    else if (token === SyntaxKind.CloseBraceToken && open.at(-1) === SyntaxKind.TemplateHead) {
      if (scanner.reScanTemplateToken(false) === SyntaxKind.TemplateTail) open.pop();
    } else if (CLOSERS.has(token)) open.pop();
  }
  return undefined;
}
