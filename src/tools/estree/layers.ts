import type { Clause, Signature } from "../../syntax/model.ts";
import { applyEdits, replace } from "../../text/edits.ts";
import { encloses } from "../../text/range.ts";

/*
 * Splits a text into layers that a TypeScript parser can read, and in which everything keeps its offset and its line.
 * The first has the code. The next has the types of its clauses, and a third those of the clauses inside these:
 *
 *     function f(): T throws A | B {}
 *     function f(): T              {}
 *                     ;_ as  A | B
 */

export interface Layer {
  readonly text: string;
  /** The signatures that stand in this layer. Their clauses are the statements of the next, in order. */
  readonly signatures: readonly Signature[];
}

/** As long as the shorter keyword. */
const TYPE_FOLLOWS = ";_ as ";

function blank(text: string): string {
  return text.replace(/.+/g, (line) => " ".repeat(line.length));
}

export function clausesOf(signatures: readonly Signature[]): Clause[] {
  return signatures.flatMap(({ clauses }) => clauses).sort((a, b) => a.start - b.start);
}

/** The first layer alone. */
export function withoutClauses(text: string, signatures: readonly Signature[]): string {
  const edits = clausesOf(signatures).map((clause) => replace(clause, blank(text.slice(clause.start, clause.end))));
  return applyEdits(text, edits);
}

function onlyClauses(text: string, signatures: readonly Signature[]): string {
  const edits = clausesOf(signatures).map((clause) => {
    const { start, end, channel } = clause;
    return replace(clause, TYPE_FOLLOWS.padEnd(channel.length) + text.slice(start + channel.length, end));
  });
  return applyEdits(blank(text), edits);
}

export function layersOf(text: string, signatures: readonly Signature[]): Layer[] {
  const byDepth: Signature[][] = [];
  const depths = new Map<Clause, number>();
  const open: Clause[] = [];
  for (const clause of clausesOf(signatures)) {
    while (open.length > 0 && !encloses(open.at(-1)!, clause)) open.pop();
    depths.set(clause, open.push(clause) - 1);
  }
  for (const signature of signatures) (byDepth[depths.get(signature.clauses[0]!)!] ??= []).push(signature);
  return [...byDepth, []].map((own, depth) => ({
    text: withoutClauses(depth === 0 ? text : onlyClauses(text, byDepth[depth - 1]!), own),
    signatures: own,
  }));
}
