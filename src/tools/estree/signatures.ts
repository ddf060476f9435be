import { createDiagnostic } from "../../diagnostics/catalogue.ts";
import { findExtensions } from "../../syntax/extensions.ts";
import type { Signature } from "../../syntax/model.ts";
import { Lines } from "../../text/lines.ts";

/** Has its place twice, because Prettier reads `loc`, and ESLint the other two. */
class ClauseSyntaxError extends SyntaxError {
  readonly loc: { readonly start: { readonly line: number; readonly column: number } };

  constructor(
    message: string,
    readonly lineNumber: number,
    readonly column: number,
  ) {
    super(message);
    this.loc = { start: { line: lineNumber, column } };
  }
}

/** The signatures that have clauses. Throws a `SyntaxError` if a clause is malformed, so that no tool drops it. */
export function findSignatures(text: string, fileName: string): readonly Signature[] {
  const { signatures, problems } = findExtensions(text, fileName);
  const [problem] = problems;
  if (!problem) return signatures;
  const { line, character } = new Lines(text).positionAt(problem.start);
  throw new ClauseSyntaxError(createDiagnostic(problem.kind, problem.values).message, line + 1, character + 1);
}
