import type { API, CompilerOptions } from "typescript/sync";
import { createDiagnostic } from "../diagnostics/catalogue.ts";
import { locate, sortDiagnostics } from "../diagnostics/diagnostic.ts";
import { fromUnloweredDiagnostic } from "../program/native-diagnostics.ts";
import { NativeProcess } from "../program/native-process.ts";
import { findExtensions } from "../syntax/extensions.ts";
import { isRefusal } from "../syntax/limits.ts";
import { EditedText } from "../text/edits.ts";
import { withoutByteOrderMark } from "../text/files.ts";
import { Lines } from "../text/lines.ts";
import { asTypeScript } from "../text/paths.ts";
import { erase } from "./erase.ts";
import type { TransformResult } from "./result.ts";
import { MAP_COMMENT, mappingsOfEdits, type SourceMap } from "./source-map.ts";

export interface TransformSettings {
  readonly fileName: string;
  readonly emit: "js" | "ts";
  readonly options: CompilerOptions;
  readonly extensionFor?: (extension: string) => string;
}

const IDLE_MILLISECONDS = 2000;
/** Nothing outlives a file, so the heap is tiny, and would be collected many times for each. */
const HEAP_GROWTH = 800;

/** Compiles one file at a time, without types. Its TypeScript process ends soon after the last file. */
export class Transformer {
  #process: NativeProcess | undefined;
  #idle: NodeJS.Timeout | undefined;

  get api(): API {
    this.#idle ??= setTimeout(() => this.close(), IDLE_MILLISECONDS).unref();
    this.#idle.refresh();
    return (this.#process ??= new NativeProcess({}, HEAP_GROWTH)).api;
  }

  transform(input: string, { fileName, emit, options, extensionFor }: TransformSettings): TransformResult {
    const text = withoutByteOrderMark(input);
    const extensions = findExtensions(text, fileName);
    const edited = new EditedText(text, erase(text, extensions, { keepsColumns: emit === "js", extensionFor }));
    const output = this.#transpile(extensions.problems.some(isRefusal) ? "" : edited.text, fileName, options);
    const lines = new Lines(text);
    const diagnostics = sortDiagnostics([
      ...extensions.problems.map((problem) =>
        createDiagnostic(problem.kind, problem.values, locate(fileName, lines, problem)),
      ),
      ...(output.diagnostics ?? [])
        .filter((each) => each.fileName)
        .map((each) =>
          fromUnloweredDiagnostic(
            each,
            locate(fileName, lines, edited.originalRange({ start: each.pos, end: each.end })),
          ),
        ),
    ]);
    const { outputText, sourceMapText } = output;
    const code = emit === "ts" ? edited.text : outputText.slice(0, outputText.lastIndexOf(MAP_COMMENT));
    const mappings =
      emit === "ts" ? mappingsOfEdits(edited, lines) : (JSON.parse(sourceMapText!) as SourceMap).mappings;
    return { code, map: { version: 3, sources: [fileName], sourcesContent: [text], names: [], mappings }, diagnostics };
  }

  async close(): Promise<void> {
    const running = this.#process;
    clearTimeout(this.#idle);
    this.#process = this.#idle = undefined;
    await running?.close();
  }

  #transpile(text: string, fileName: string, options: CompilerOptions): ReturnType<API["transpileModule"]> {
    const compilerOptions = {
      ...options,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: false,
      emitDeclarationOnly: false,
      emitBOM: false,
    };
    const request = { fileName: asTypeScript(fileName), compilerOptions, reportDiagnostics: true };
    try {
      return this.api.transpileModule(text, request);
    } catch {
      // The process may have died since the last file. It holds no state, so a new one does as well.
      void this.close();
      return this.api.transpileModule(text, request);
    }
  }
}
