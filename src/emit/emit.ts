import type { Analysis } from "../effects/analysis.ts";
import { emitDeclarations } from "./declarations/index.ts";
import { emitJavaScript } from "./javascript.ts";
import type { Output } from "./output.ts";
import { emitTypeScript } from "./typescript.ts";
import { findConflicts, writeOutputs, type Written } from "./write.ts";

export type EmitFormat = "js" | "ts";

/** Writes all that the options ask for. With `changed`, the JavaScript of other files is known to be up to date. */
export function emit(analysis: Analysis, format: EmitFormat, changed?: ReadonlySet<string>): Written {
  return writeOutputs(analysis.program, outputsFor(analysis, format, changed));
}

/** The files that `emit` would write. */
export function outputPaths(analysis: Analysis, format: EmitFormat): string[] {
  const outputs = outputsFor(analysis, format);
  return findConflicts(analysis.program, outputs).length > 0 ? [] : outputs.map(({ path }) => path);
}

function outputsFor(analysis: Analysis, format: EmitFormat, changed?: ReadonlySet<string>): Output[] {
  const { program } = analysis;
  const { declaration, composite, emitDeclarationOnly } = program.config.options;
  const code = emitDeclarationOnly ? [] : format === "js" ? emitJavaScript(program, changed) : emitTypeScript(program);
  const declarations = (declaration ?? composite) ? emitDeclarations(analysis) : [];
  return [...code, ...declarations].filter(({ source }) => !source.isRefused);
}
