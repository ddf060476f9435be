import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { printers } from "prettier/plugins/estree";
import { memoize } from "../../text/collections.ts";
import type { Node } from "../estree/node.ts";
import { printClauses } from "./clauses.ts";
import { asTypeScriptOptions, type Annotation } from "./parser.ts";

/* Prettier's own printer, which is handed everything but clauses. */

const { estree } = printers;
const forCode = memoize(asTypeScriptOptions);
/** An object type that stayed open because one run had opened it would make the next run lay out the header anew. */
const forClauses = memoize((options: ParserOptions): ParserOptions => ({
  ...forCode(options),
  objectWrap: "collapse",
}));

const FUNCTION_TYPES = new Set(["TSFunctionType", "TSConstructorType"]);
/** The child with which the text of a type ends, where that can be a function type without brackets. */
const LAST_CHILD: Readonly<Record<string, string>> = {
  TSConditionalType: "falseType",
  TSTypePredicate: "typeAnnotation",
  TSTypeAnnotation: "typeAnnotation",
};

/** In `(): (() => void) throws A`, the brackets keep the clause from the inner signature. */
function precedesClause({ node, ancestors }: AstPath<Node>): boolean {
  let child = node;
  for (const parent of ancestors) {
    if (parent[LAST_CHILD[parent.type] ?? ""] !== child) return false;
    if (parent.clauses) return true;
    child = parent;
  }
  return false;
}

const print: Printer["print"] = (path: AstPath, options: ParserOptions, printChild, args): Doc => {
  const node = path.node as Node;
  const isInClause = node.type === "TSTypeLiteral" && path.ancestors.some(({ type }: Node) => type === "Clause");
  const printAsUsual = (): Doc => estree.print(path, (isInClause ? forClauses : forCode)(options), printChild, args);
  if (node.clauses) {
    const printComment = (comment: unknown): Doc => estree.printComment!({ node: comment } as AstPath, options);
    const returnType = node.typeAnnotation ? printAsUsual() : "";
    return [returnType, printClauses(path as AstPath<Annotation>, { printChild, printComment })];
  }
  const doc = printAsUsual();
  if (!FUNCTION_TYPES.has(node.type) || !precedesClause(path)) return doc;
  return Array.isArray(doc) && doc[0] === "(" ? doc : ["(", doc, ")"];
};

function getVisitorKeys(node: Node, nonTraversableKeys: Set<string>): string[] {
  if (node.type === "Clause") return ["types"];
  const keys = estree.getVisitorKeys!(node, nonTraversableKeys);
  return node.clauses ? [...keys, "clauses"] : keys;
}

export const printer: Printer = { ...estree, print, getVisitorKeys };
