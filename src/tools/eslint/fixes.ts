import { findExtensions } from "../../syntax/extensions.ts";
import type { Signature } from "../../syntax/model.ts";
import { applyEdits } from "../../text/edits.ts";
import { shift, touches, type Range } from "../../text/range.ts";

/* A rule that rewrites a signature knows nothing of clauses. So each fix near one is tried before it is offered. */

export interface Fix {
  readonly range: readonly [start: number, end: number];
  readonly text: string;
}

function signaturesOf(text: string, path: string): Signature[] | undefined {
  const { signatures, problems } = findExtensions(text, path);
  return problems.length > 0 ? undefined : signatures.toSorted((a, b) => a.headerEnd - b.headerEnd);
}

function withoutBlanks(text: string, ranges: readonly (Range | undefined)[]): string {
  return ranges.map((range) => range && text.slice(range.start, range.end).replace(/\s+/g, "")).join();
}

/** Gives the test of whether a fix leaves each clause of a text as it is, and on the same signature. */
export function keepsClauses(text: string, path: string): (fix: Fix) => boolean {
  let before: Signature[] | undefined;
  return ({ range: [start, end], text: replacement }) => {
    before ??= signaturesOf(text, path) ?? [];
    const isNear = before.some(({ parametersStart, clauses, bodyStart, arrow }) =>
      touches({ start, end }, { start: parametersStart, end: bodyStart ?? arrow ?? clauses.at(-1)!.end }),
    );
    if (!isNear) return true;
    const fixed = applyEdits(text, [{ start, end, text: replacement }]);
    const after = signaturesOf(fixed, path);
    if (after?.length !== before.length) return false;
    return before.every((old, index) => {
      const now = after[index]!;
      if (withoutBlanks(text, old.clauses) !== withoutBlanks(fixed, now.clauses)) return false;
      // A clause moves to another signature when a return type loses its brackets.
      const isInPlace =
        shift({ start, end, growth: fixed.length - text.length }, old.parametersStart) === now.parametersStart;
      return (
        isInPlace ||
        (withoutBlanks(text, [old.returnType]) === withoutBlanks(fixed, [now.returnType]) && old.role === now.role)
      );
    });
  };
}
