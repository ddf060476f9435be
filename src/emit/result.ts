import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceMap } from "./source-map.ts";

// On its own, so that the public types do not pull in those of TypeScript's API.
export interface TransformResult {
  readonly code: string;
  readonly map: SourceMap;
  /** Syntax errors. If there are any, the code is not fit to run. */
  readonly diagnostics: readonly Diagnostic[];
}
