import type { Clause, Signature } from "../../syntax/model.ts";
import { floorIndex } from "../../text/range.ts";
import { clausesOf, type Layer } from "./layers.ts";
import { walk, type Node, type Program } from "./node.ts";

/* Joins the trees of a text's layers: finds the node that each clause belongs to, and the node of its type. */

export interface Graft {
  readonly signature: Signature;
  readonly owner: Node;
  /** The nodes that ended with the signature's header, and now end with its last clause. */
  readonly lengthened: readonly Node[];
  readonly clauses: readonly (Clause & { readonly node: Node })[];
}

const SIGNATURES = new Set([
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
  "TSDeclareFunction",
  "TSEmptyBodyFunctionExpression",
  "TSFunctionType",
  "TSConstructorType",
  "TSMethodSignature",
  "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
]);

/** `trees` has the tree of each layer. Outer clauses come before those inside them. */
export function graft(layers: readonly Layer[], trees: readonly Program[]): Graft[] {
  return layers.flatMap(({ signatures }, depth) =>
    signatures.length > 0 ? graftLayer(signatures, trees[depth]!, trees[depth + 1]!) : [],
  );
}

function graftLayer(signatures: readonly Signature[], tree: Program, next: Program): Graft[] {
  const types = next.body.flatMap(({ expression }) =>
    expression ? [(expression as Node).typeAnnotation as Node] : [],
  );
  const typeOf = new Map(clausesOf(signatures).map((clause, index) => [clause, types[index]!]));
  const waiting = signatures.toSorted((a, b) => a.parametersStart - b.parametersStart);
  const grafts: Graft[] = [];
  // Inner signatures are visited first, so what still waits inside a signature is its own.
  walk(tree, (owner, ancestors) => {
    if (!SIGNATURES.has(owner.type)) return;
    const [start, end] = owner.range;
    const index = floorIndex(waiting, end - 1, ({ parametersStart }) => parametersStart);
    const signature = waiting[index];
    if (!signature || signature.parametersStart < start || signature.parametersStart >= end) return;
    waiting.splice(index, 1);
    const clausesEnd = signature.clauses.at(-1)!.end;
    const lengthened = [...ancestors, owner].filter(({ range }) => range[1] === signature.headerEnd);
    for (const node of lengthened) node.range = [node.range[0], clausesEnd];
    const clauses = signature.clauses.map((clause) => ({ ...clause, node: typeOf.get(clause)! }));
    grafts.push({ signature, owner, lengthened, clauses });
  });
  if (waiting.length > 0) throw new SyntaxError("A clause follows something that is not a signature.");
  return grafts;
}
