/* Reads the text of a type as TypeScript prints it. */

export const STRING_LITERAL: RegExp = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/gs;
const COMMENT = String.raw`/\*.*?\*/|//[^\n]*`;
/** A name that is neither a member nor a key. */
const NAME = String.raw`(?<![.\p{ID_Continue}$])([\p{ID_Start}_$][\p{ID_Continue}$]*)(?![\p{ID_Continue}$]|\??:)`;
const TOKEN = new RegExp([STRING_LITERAL.source, COMMENT, NAME].join("|"), "gsu");

/** Rewrites the names that the text of a type refers to, and drops its comments. */
export function mapNames(type: string, map: (name: string) => string): string {
  return type.replace(TOKEN, (token, name?: string) => (name ? map(name) : token.startsWith("/") ? " " : token));
}

export function namesIn(type: string): string[] {
  return [...type.matchAll(TOKEN)].flatMap(([, name]) => name ?? []);
}
