import type { Analysis } from "../effects/analysis.ts";
import { emitDeclarations } from "./declarations/index.ts";
import { emitJavaScript } from "./javascript.ts";
import { emitTypeScript } from "./typescript.ts";
import { writeOutputs, type Written } from "./write.ts";

export type EmitFormat = "js" | "ts";

/** Writes all that the options ask for. With `changed`, the JavaScript of other files is known to be up to date. */
export function emit(analysis: Analysis, format: EmitFormat, changed?: ReadonlySet<string>): Written {
  const { program } = analysis;
  const { declaration, composite, emitDeclarationOnly } = program.config.options;
  const code = emitDeclarationOnly ? [] : format === "js" ? emitJavaScript(program, changed) : emitTypeScript(program);
  const declarations = (declaration ?? composite) ? emitDeclarations(analysis) : [];
  return writeOutputs(
    program,
    [...code, ...declarations].filter(({ source }) => !source.isRefused),
  );
}
