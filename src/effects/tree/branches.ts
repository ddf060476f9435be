/* Which tests has the code passed wherever a node runs? */

import * as ts from "typescript/ast";
import { SyntaxKind as Kind, type Node } from "typescript/ast";
import { memoizeNode } from "../../program/node-memo.ts";
import { findAll, isFunction, isJump, unwrap } from "./nodes.ts";

/** A way that the code has taken, and the one before it. */
export type Branch = (
  | { readonly kind: "truthy" | "falsy" | "nullish"; readonly test: Node }
  | {
      readonly kind: "case";
      readonly test: Node;
      readonly clauses: readonly ts.CaseOrDefaultClause[];
      /** The clauses that it can have entered by. */
      readonly taken: readonly Node[];
      /** Whether it can also be that no `case` has matched. */
      readonly isDefault: boolean;
    }
) & {
  /** The `if`, `switch` or operator. */
  readonly at: Node;
  readonly outer: Branch | undefined;
};

/** Whether a statement ends in a jump, whichever way it goes. */
export function alwaysLeaves(node: Node | undefined): boolean {
  if (!node) return false;
  if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) return node.statements.some(alwaysLeaves);
  return ts.isIfStatement(node) ? alwaysLeaves(node.thenStatement) && alwaysLeaves(node.elseStatement) : isJump(node);
}

/** The clauses from which the code can get to the start of one. */
function clausesLeadingTo(clauses: readonly Node[], index: number): Node[] {
  let first = index;
  while (first > 0 && !alwaysLeaves(clauses[first - 1])) first--;
  return clauses.slice(first, index + 1);
}

function inSwitch(at: ts.SwitchStatement, taken: readonly Node[], isAfter: boolean, outer: Branch | undefined): Branch {
  const clauses = [...at.caseBlock.clauses];
  const isDefault = taken.some(ts.isDefaultClause) || (isAfter && !clauses.some(ts.isDefaultClause));
  return { kind: "case", test: at.expression, clauses, taken, isDefault, at, outer };
}

/** What is known once a statement has come to its end. */
function after(at: Node, outer: Branch | undefined): Branch | undefined {
  if (ts.isSwitchStatement(at)) {
    const clauses = [...at.caseBlock.clauses];
    const exits = clauses.flatMap((clause, index) => {
      const goesOn =
        findAll(clause, ts.isBreakStatement, isFunction).length > 0 ||
        (index === clauses.length - 1 && !alwaysLeaves(clause));
      return goesOn ? clausesLeadingTo(clauses, index) : [];
    });
    return new Set(exits).size < clauses.length ? inSwitch(at, exits, true, outer) : outer;
  }
  if (!ts.isIfStatement(at)) return outer;
  if (!alwaysLeaves(at.thenStatement))
    return alwaysLeaves(at.elseStatement) ? { kind: "truthy", test: at.expression, at, outer } : outer;
  const branch: Branch = { kind: "falsy", test: at.expression, at, outer };
  return at.elseStatement ? after(at.elseStatement, branch) : branch;
}

const branchesInBlock = memoizeNode((block: ts.Block): ReadonlyMap<Node, Branch | undefined> => {
  const first = branchAt(block);
  const branches = new Map<Node, Branch | undefined>();
  let current = first;
  for (const statement of block.statements) {
    // A function declaration can be called before the statements above it have run, and from another `case`.
    branches.set(statement, ts.isFunctionDeclaration(statement) ? (ts.isBlock(block) ? first : first?.outer) : current);
    current = after(statement, current);
  }
  return branches;
});

const GOES_ON_IF: Partial<Record<Kind, "truthy" | "falsy" | "nullish">> = {
  [Kind.AmpersandAmpersandToken]: "truthy",
  [Kind.BarBarToken]: "falsy",
  [Kind.QuestionQuestionToken]: "nullish",
};

/** The nearest branch that leads to a node. One in an outer function counts: it led to the making of the inner one. */
export const branchAt: (node: Node) => Branch | undefined = memoizeNode((start) => {
  for (let node = start, at = node.parent; at; node = at, at = at.parent) {
    if (ts.isBlock(at) || (ts.isCaseOrDefaultClause(at) && ts.isStatement(node)))
      return branchesInBlock(at as ts.Block).get(node);
    if (ts.isCaseOrDefaultClause(start) && ts.isCaseBlock(at)) {
      const clauses = [...at.clauses];
      const statement = at.parent as ts.SwitchStatement;
      return inSwitch(statement, clausesLeadingTo(clauses, clauses.indexOf(start)), false, branchAt(statement));
    }
    const way = wayInto(node, at);
    if (way) return { ...way, at, outer: branchAt(at) };
  }
  return undefined;
});

function wayInto(node: Node, at: Node): { kind: "truthy" | "falsy" | "nullish"; test: Node } | undefined {
  if (ts.isIfStatement(at) && node !== at.expression)
    return { kind: node === at.thenStatement ? "truthy" : "falsy", test: at.expression };
  if (ts.isConditionalExpression(at) && node !== at.condition)
    return { kind: node === at.whenTrue ? "truthy" : "falsy", test: at.condition };
  const kind = ts.isBinaryExpression(at) && node === at.right ? GOES_ON_IF[at.operatorToken.kind] : undefined;
  return kind && { kind, test: (at as ts.BinaryExpression).left };
}

/** Where `a ?? b` is falsy, TypeScript takes `b` to be so, although `a` may have been `false` and `b` not run. */
export function mayBeWronglyNarrowed(node: Node): boolean {
  for (let branch = branchAt(node); branch; branch = branch.outer) if (coalesces(branch.test)) return true;
  return false;
}

const coalesces: (test: Node) => boolean = memoizeNode((test) => {
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node)) return coalesces(node.operand);
  if (!ts.isBinaryExpression(node) || !GOES_ON_IF[node.operatorToken.kind]) return false;
  return node.operatorToken.kind === Kind.QuestionQuestionToken || coalesces(node.left) || coalesces(node.right);
});
