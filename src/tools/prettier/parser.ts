import type { Parser, ParserOptions } from "prettier";
import { parsers } from "prettier/plugins/typescript";
import type { Channel } from "../../syntax/model.ts";
import { asTypeScript, isDeclarationFile, isErrorScript } from "../../text/paths.ts";
import { graft, type Graft } from "../estree/graft.ts";
import { layersOf } from "../estree/layers.ts";
import { byPosition, walk, type Located, type Node, type Program } from "../estree/node.ts";
import { findSignatures } from "../estree/signatures.ts";
import { commentsBetween, type Gap } from "./comments.ts";

/* Prettier's own tree for TypeScript, in which the annotation of a return type also holds the clauses. */

/** Under the name `estree`, our printer would take over JavaScript and TypeScript too. */
export const AST_FORMAT = "errorscript";

export interface ClauseNode extends Node {
  readonly type: "Clause";
  readonly channel: Channel;
  /** The members of the union. */
  readonly types: readonly Node[];
  /** The comments before each member. Prettier ignores a property of this name when it compares trees. */
  readonly extra: { readonly gaps: readonly Gap[] };
}

export interface Annotation extends Node {
  /** Missing where the signature has no return type. */
  readonly typeAnnotation?: Node;
  readonly clauses: readonly ClauseNode[];
}

/** Prettier's parser and printer for TypeScript go by the parser's name and the file's extension. */
export function asTypeScriptOptions(options: ParserOptions): ParserOptions {
  const { filepath } = options;
  return { ...options, parser: "typescript", filepath: filepath && asTypeScript(filepath) };
}

async function parse(text: string, options: ParserOptions): Promise<Program> {
  const { filepath = "" } = options;
  const fileName = isErrorScript(filepath) || isDeclarationFile(filepath) ? filepath : "input.ets";
  const layers = layersOf(text, findSignatures(text, fileName));
  const trees: Program[] = [];
  for (const layer of layers) trees.push(await parsers.typescript.parse(layer.text, asTypeScriptOptions(options)));
  const program = trees[0]!;
  const comments = new Set(trees.flatMap((tree) => tree.comments).sort(byPosition));
  const grafts = graft(layers, trees);
  for (const each of grafts) attach(each, text, comments);
  if (grafts.length > 0) moveContentEnds(program, grafts);
  program.comments = [...comments];
  return program;
}

/** Takes the comments around the clauses' members out of `comments`: Prettier would move them past the keywords. */
function attach({ signature, owner, clauses }: Graft, text: string, comments: Set<Located>): void {
  let done = signature.headerEnd;
  const nodes = clauses.map(({ channel, start, end, node }): ClauseNode => {
    const types = node.type === "TSUnionType" ? (node.types as Node[]) : [node];
    const gaps = types.map(({ range }, index) => {
      const gap = commentsBetween({ start: done, end: range[0] }, index === 0 ? start : undefined, text, comments);
      done = range[1];
      return gap;
    });
    return { type: "Clause", range: [start, end], channel, types, extra: { gaps } };
  });
  const written = owner.returnType as Node | undefined;
  const range = [written?.range[0] ?? signature.headerEnd, clauses.at(-1)!.end];
  owner.returnType = { type: "TSTypeAnnotation", ...written, range, clauses: nodes };
}

/** Prettier notes where a statement ends without its `;`, and has taken a clause at that end for blanks. */
function moveContentEnds(program: Program, grafts: readonly Graft[]): void {
  const ends = new Map<unknown, number>(
    grafts.map(({ signature, clauses }) => [signature.headerEnd, clauses.at(-1)!.end]),
  );
  walk(program, (node) => {
    if (ends.has(node.__contentEnd)) node.__contentEnd = ends.get(node.__contentEnd);
  });
}

export const parser: Parser = { ...parsers.typescript, astFormat: AST_FORMAT, parse };
