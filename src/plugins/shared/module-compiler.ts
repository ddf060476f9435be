import { skipTrivia } from "typescript/ast";
import { JsxEmit, ModuleKind, type CompilerOptions } from "typescript/sync";
import { catalogue, createDiagnostic } from "../../diagnostics/catalogue.ts";
import { ConfigError, locate, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { TransformResult } from "../../emit/result.ts";
import { Transformer } from "../../emit/transform.ts";
import { Disk } from "../../program/disk.ts";
import { Configs } from "../../project/configs.ts";
import { isUnicodeFile, readText } from "../../text/files.ts";
import { Lines } from "../../text/lines.ts";
import { absolutePath, isInstalled } from "../../text/paths.ts";
import { Resolver } from "./resolver.ts";

export interface CompiledModule extends TransformResult {
  /** The configs that the output depends on. */
  readonly dependencies: readonly string[];
}

/** Compiles single modules to ES modules, with the options of their config. */
export class ModuleCompiler {
  readonly resolver: Resolver;
  readonly #transformer = new Transformer();
  readonly #configs: Configs;

  constructor(root: string, tsconfig?: string) {
    this.#configs = new Configs(root, new Disk(), tsconfig);
    this.resolver = new Resolver(this.#configs);
  }

  /** An unusable config is among the diagnostics, as a syntax error would be. */
  compile(code: string, file: string, overrides: CompilerOptions = {}): CompiledModule {
    const fileName = absolutePath(file);
    // Bundlers read every file as UTF-8.
    const text = /^(?:\ufffd\ufffd)/.test(code) ? (readText(fileName) ?? code) : code;
    try {
      const config = isInstalled(fileName) ? undefined : this.#configs.of(fileName);
      const { jsx = JsxEmit.Preserve } = config?.options ?? {};
      // Nothing after us would take the file for JSX.
      const keepsJsx = jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative;
      const options = {
        ...config?.options,
        module: ModuleKind.Preserve,
        moduleResolution: undefined,
        rewriteRelativeImportExtensions: false,
        jsx: keepsJsx ? (config?.options.jsxFactory ? JsxEmit.React : JsxEmit.ReactJSX) : jsx,
        ...overrides,
      };
      const output = this.#transformer.transform(text, { fileName, emit: "js", options });
      const result = options.jsx === JsxEmit.Preserve ? withJsxPragmas(output, text) : output;
      const diagnostics = [...this.#encodingErrors(text, fileName, options), ...result.diagnostics];
      return { ...result, diagnostics, dependencies: [...(config?.configFiles.keys() ?? [])] };
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const { diagnostics } = error;
      const map = { version: 3 as const, sources: [], names: [], mappings: "" };
      return { code: "", map, diagnostics, dependencies: diagnostics.flatMap((each) => each.file ?? []) };
    }
  }

  /** A byte that is not UTF-8 has become U+FFFD, which matters if it is in the code and not just in a comment. */
  #encodingErrors(text: string, fileName: string, given: CompilerOptions): Diagnostic[] {
    const start = text.indexOf("\ufffd");
    if (start < 0 || isUnicodeFile(fileName)) return [];
    const { code } = this.#transformer.transform(text, {
      fileName,
      emit: "js",
      options: { ...given, removeComments: true },
    });
    const location = locate(fileName, new Lines(text), { start, end: start + 1 });
    return /\ufffd|\\ufffd/i.test(code) ? [createDiagnostic(catalogue.notUnicode, [], location)] : [];
  }

  async close(): Promise<void> {
    await Promise.all([this.#transformer.close(), this.#configs.close()]);
  }
}

/** Whoever compiles the JSX needs `@jsxImportSource` and its like, whose comment may have gone with a type import. */
function withJsxPragmas(result: TransformResult, text: string): TransformResult {
  const pragmas = text.slice(0, skipTrivia(text, 0)).match(/@jsx\w*\s+[^\s*]+/g) ?? [];
  const lost = pragmas.filter((pragma) => !result.code.includes(pragma));
  if (lost.length === 0) return result;
  const code = `${lost.map((pragma) => `/** ${pragma} */`).join(" ")}\n${result.code}`;
  return { ...result, code, map: { ...result.map, mappings: `;${result.map.mappings}` } };
}
