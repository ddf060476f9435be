/* What a glance at the whole program rules out. It is only there to save questions to TypeScript. */

import type { Node } from "typescript/ast";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import type { Signature } from "../syntax/model.ts";
import { memoize } from "../text/collections.ts";
import { isDeclarationFile, isPlatformFile, isScript } from "../text/paths.ts";
import { implicitMembersIn, mayHaveImplicitMembers } from "./tree/implicit-members.ts";
import { nameOf, type SignatureNode } from "./tree/nodes.ts";

/** Each member errs on the side of "may be". */
export interface Prescan {
  /** The names of getters and setters that may have effects, and of methods such as `@iterator`. */
  readonly implicitMembers: ReadonlySet<string>;
  /** The names of the methods and accessors that have a clause, in any class or type. */
  readonly membersWithClauses: ReadonlySet<string>;
  /** Whether one of those has no body, as in an interface. */
  readonly hasAbstractClauses: boolean;
  /** Whether an annotation takes on the clauses of a function, as `typeof f` does. */
  readonly hasBorrowedClauses: boolean;
  /** Whether any clause or effect tag exists. */
  readonly hasClauses: boolean;
  /** Whether a function type may have a clause. Then any value may be used as such a type, and needs a check. */
  readonly hasTypeClauses: boolean;
  /** Whether a clause of a member or a type may name a type parameter. */
  readonly hasGenericClauses: boolean;
}

const DECLARED_GETTER = /\bget (\w+)\(\)/g;
const TAGGED_GETTER = /@effect \S*\.([\w$-]+) \{/g;
/** A tag that is a clause, and its type. */
const TAG = /@(?:throws|rejects)\s*\{(?![^\n]*\(inferred)(?=([^\n]*))/g;
const DECLARED_NAME =
  /^(?:(?:export|default|declare|public|protected|static|abstract|override|async|readonly|[gs]et) )*(function|const|let|var|class)? ?(?!new\b)(?:\[Symbol\.(\w+)|["']?([\w$]+))/;
/** `name: typeof f` and `type Name = T["f"]`, which take on the clauses of `f`. */
const BORROWED_TYPE =
  /(?:typeof\s+(?:[\w$]+\.)*([\w$]+)|\["([\w$]+)"\])(?=\s*[,;)=|[}\r\n])(?<=([\w$]+)\??\s*([:=])\s*(?:typeof\s+[\w$.]+|[A-Z][\w$.<>]*\["[\w$]+"\]))(?!\s*==)/g;

type Declarer = Pick<Signature, "role" | "name"> & {
  /** The text of its clauses, if it has no body. */
  readonly types?: string;
};

function declarersIn({ text, extensions }: Source["written"]): Declarer[] {
  const written = extensions.signatures.map(({ role, name, clauses, bodyStart }) => ({
    role,
    name,
    types: bodyStart === undefined ? text.slice(clauses[0]!.start, clauses.at(-1)!.end) : undefined,
  }));
  const tagged = [...text.matchAll(TAG)].map(({ index, 1: line }): Declarer => {
    const [, keyword, symbol, name = symbol && `@${symbol}`] = DECLARED_NAME.exec(afterComments(text, index)) ?? [];
    return { role: keyword ? "function" : name ? "member" : "type", name, types: line!.split("}", 1)[0]! };
  });
  return [...written, ...tagged];
}

function afterComments(text: string, offset: number): string {
  const next = /\*\/\s*(?!\s|\/\*)(.{0,120})/g;
  next.lastIndex = offset;
  return next.exec(text)?.[1] ?? "";
}

function namesMatching(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]!);
}

const scanText = memoize((source: Source["written"]) => {
  const text = isPlatformFile(source.path) ? "" : source.text;
  const declarers = text ? declarersIn(source) : [];
  const isEmitted = text.includes("@errorscript ");
  const code = isDeclarationFile(source.path) && declarers.length === 0 && !isEmitted ? "" : text;
  const mayBeParameter = (name: string): boolean =>
    new RegExp(`[<,]\\s*(?:in |out |const )*${name}\\s*(?:[,>=]|extends)`).test(text);
  const typeNames = new Set(
    declarers.flatMap(({ role, types }) => (role === "function" ? [] : (types?.match(/\w+/g) ?? []))),
  );
  return {
    declarers,
    taggedGetters: isEmitted ? namesMatching(code, TAGGED_GETTER) : [],
    mayHaveImplicitMembers: isScript(source.path) && mayHaveImplicitMembers(code),
    packagedGetters: code === "" ? namesMatching(text, DECLARED_GETTER) : [],
    isGeneric: [...typeNames].some(mayBeParameter),
  };
});

const borrowersIn = memoize(({ text, path }: Source["written"]) =>
  [...(isPlatformFile(path) ? [] : text.matchAll(BORROWED_TYPE))].map(([, value, member, name, sign]) => ({
    lender: value ?? member,
    role: sign === "=" ? ("type" as const) : ("member" as const),
    name,
  })),
);

/** Only TypeScript knows the name of `get [key]()`. */
function implicitNamesIn(program: VirtualProgram, source: Source): string[] {
  const { taggedGetters, packagedGetters, mayHaveImplicitMembers: isCandidate } = scanText(source.written);
  const members = isCandidate ? implicitMembersIn(program.treeOf(source)!) : [];
  const nameFor = (member: Node): string | undefined =>
    nameOf(member) ?? program.checker.getSymbolAtLocation((member as SignatureNode).name!)?.name;
  const read = program.config.language.strictErrors ? packagedGetters : [];
  return [...taggedGetters, ...read, ...members.flatMap((member) => nameFor(member) ?? [])];
}

export function prescanOf(program: VirtualProgram): Prescan {
  const { sources } = program;
  const all = sources.map((source) => scanText(source.written));
  const declarers = all.flatMap((prescan) => prescan.declarers);
  const names = new Set(declarers.map(({ name }) => name));
  const borrowers =
    names.size === 0
      ? []
      : sources.flatMap(({ written }) => borrowersIn(written)).filter(({ lender }) => names.has(lender));
  const holders = [...declarers, ...borrowers];
  return {
    implicitMembers: new Set(sources.flatMap((source) => implicitNamesIn(program, source))),
    membersWithClauses: new Set(holders.flatMap(({ role, name }) => (role === "member" && name) || [])),
    hasAbstractClauses: declarers.some(({ role, types }) => role === "member" && types !== undefined),
    hasBorrowedClauses: borrowers.length > 0,
    hasClauses: declarers.length > 0,
    hasTypeClauses: holders.some(({ role }) => role === "type"),
    hasGenericClauses: all.some(({ isGeneric }) => isGeneric),
  };
}

export function samePrescan(a: Prescan, b: Prescan): boolean {
  const text = (prescan: Prescan): string =>
    JSON.stringify(prescan, (_, value: unknown) => (value instanceof Set ? [...value].sort() : value));
  return text(a) === text(b);
}
