import { EmitOnly, JsxEmit } from "typescript/sync";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import { applyEdits } from "../text/edits.ts";
import { isDeclarationFile } from "../text/paths.ts";
import { erase } from "./erase.ts";
import { outputsOf, withRealSource, type Output } from "./output.ts";
import { rewriteInlineMap, type SourceMap } from "./source-map.ts";

/** What the extension of an `.ets` specifier is in output that is run as JavaScript. */
export function javaScriptExtension({ config }: VirtualProgram): (extension: string) => string {
  return (extension) => (extension === ".etsx" && config.options.jsx === JsxEmit.Preserve ? ".jsx" : ".js");
}

/** TypeScript's own emit, with the clauses blanked out. */
export function emitJavaScript(program: VirtualProgram, only?: ReadonlySet<string>): Output[] {
  const erasure = { keepsColumns: true, extensionFor: javaScriptExtension(program) };
  const texts = new Map<Source, string>();
  const sources = program.sources.filter(({ path }) => only?.has(path) ?? true);
  for (const source of sources) {
    if (source.lowered.text === source.text || source.isRefused || isDeclarationFile(source.path)) continue;
    texts.set(source, applyEdits(source.text, erase(source.text, source.extensions, erasure)));
  }
  const emitted = program.withVariant(texts, { noEmitOnError: false }, (variant) =>
    only
      ? variant.getJavaScriptEmit(sources.map((source) => source.virtualPath))
      : variant.emitToString(EmitOnly.OnlyJs),
  );
  return outputsOf(program, emitted).map((output) => {
    const { path, text, source } = output;
    if (source.path === source.virtualPath && !texts.has(source)) return output;
    const rewrite = (map: SourceMap): SourceMap => withRealSource(map, source);
    if (path.endsWith(".map")) return { ...output, text: JSON.stringify(rewrite(JSON.parse(text) as SourceMap)) };
    return program.config.options.inlineSourceMap ? { ...output, text: rewriteInlineMap(text, rewrite) } : output;
  });
}
