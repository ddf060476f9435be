/* Says where the analysis could not do its work, so that no gap in its results is silent. */

import type { Node } from "typescript/ast";
import { isRemoteNode } from "typescript/sync";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Analysis } from "../effects/analysis.ts";
import { OverBudget } from "../effects/graph/budget.ts";
import type { Dispatch } from "../effects/model/types.ts";
import { TOO_DEEP } from "../syntax/limits.ts";
import { uniqueBy } from "../text/collections.ts";
import { locateNode } from "./report.ts";

export function failuresOf({ program, failures }: Analysis): Diagnostic[] {
  const diagnostics = failures.flatMap(({ subject, error }) => {
    const candidate = (subject as Partial<Dispatch>).declaration ?? (subject as Node);
    const node = isRemoteNode(candidate) ? candidate : undefined;
    if (node && program.fetchedTreeOf(program.sourceOf(node)) !== node.getSourceFile()) return [];
    const location = node && locateNode(program, node);
    if (error instanceof OverBudget) return createDiagnostic(catalogue.overBudget, [], location);
    if (node && error instanceof RangeError) return createDiagnostic(catalogue.pastLimit, [TOO_DEEP], location);
    const reason = String(error instanceof Error ? error.message : error).split("\n", 1)[0];
    const message = `TypeScript failed on a question about this code, so errors may be missed: ${reason}`;
    return createDiagnostic(catalogue.checkerFailed, [message], location);
  });
  return uniqueBy(diagnostics, ({ file, line, message }) => `${file}:${line} ${message}`);
}
