import type { Source } from "../program/source.ts";
import { memoize } from "../text/collections.ts";
import { isDeclarationFile, isPlatformFile } from "../text/paths.ts";

/**
 * What a glance at the text of the whole program rules out. Each fact errs on the side of "may be", and only saves
 * questions to TypeScript: without them the results would be the same.
 */
export interface Facts {
  /** The names of getters and setters that may have effects, and of methods such as `@iterator`. */
  readonly implicitMembers: ReadonlySet<string>;
  /** Whether any clause or effect tag exists. */
  readonly hasClauses: boolean;
  /** Whether a type may have a clause, so that using a value as that type needs a check. */
  readonly hasTypeClauses: boolean;
}

const ACCESSOR =
  /\b[gs]et\s+["']?(#?[\p{ID_Continue}$-]+)["']?\s*[(<]|\[Symbol\.(\w+)\]\s*[(<:=]|@effect \S*\.([\p{ID_Continue}$-]+) \{/gu;
const TAG = /@(?:throws|rejects)\s*\{|@errorscript /;

const factsOfText = memoize(({ text, path, extensions }: Source["written"]) => {
  const isDeclaration = isDeclarationFile(path);
  const isTagged = !isPlatformFile(path) && TAG.test(text);
  const hasClauses = isTagged || extensions.signatures.length > 0;
  const members = isDeclaration && !hasClauses ? [] : [...text.matchAll(ACCESSOR)];
  return {
    members: members.map(([, name, symbol, tagged]) => name ?? tagged ?? `@${symbol}`),
    hasClauses,
    hasTypeClauses: isTagged || extensions.signatures.some((signature) => signature.isType),
    hasTypeQuery: !isDeclaration && /[:=]\s*typeof\s+[\w$.]+\s*[,;)=\r\n](?!=)/.test(text),
  };
});

export function factsOf(sources: readonly Source[]): Facts {
  const all = sources.map((source) => factsOfText(source.written));
  const hasClauses = all.some((facts) => facts.hasClauses);
  return {
    implicitMembers: new Set(all.flatMap((facts) => facts.members)),
    hasClauses,
    hasTypeClauses: all.some((facts) => facts.hasTypeClauses || (hasClauses && facts.hasTypeQuery)),
  };
}

export function sameFacts(a: Facts, b: Facts): boolean {
  return (
    a.hasClauses === b.hasClauses &&
    a.hasTypeClauses === b.hasTypeClauses &&
    a.implicitMembers.size === b.implicitMembers.size &&
    [...a.implicitMembers].every((name) => b.implicitMembers.has(name))
  );
}
