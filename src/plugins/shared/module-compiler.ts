import { JsxEmit, ModuleKind } from "typescript/sync";
import { ConfigError } from "../../diagnostics/diagnostic.ts";
import type { TransformResult } from "../../emit/result.ts";
import { Transformer } from "../../emit/transform.ts";
import { Disk } from "../../program/disk.ts";
import { Configs } from "../../project/configs.ts";
import { readText } from "../../text/files.ts";
import { absolutePath, isInstalled } from "../../text/paths.ts";

export interface CompiledModule extends TransformResult {
  /** The configs that the output depends on. */
  readonly dependencies: readonly string[];
}

/** Compiles single modules to ES modules, with the options of their config. */
export class ModuleCompiler {
  readonly #transformer = new Transformer();
  readonly #configs: Configs;

  constructor(root: string, tsconfig?: string) {
    this.#configs = new Configs(root, new Disk(), tsconfig);
  }

  /** An unusable config is among the diagnostics, as a syntax error would be. */
  compile(code: string, file: string): CompiledModule {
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
      };
      const result = this.#transformer.transform(text, { fileName, emit: "js", options });
      return { ...result, dependencies: [...(config?.configFiles.keys() ?? [])] };
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const { diagnostics } = error;
      const map = { version: 3 as const, sources: [], names: [], mappings: "" };
      return { code: "", map, diagnostics, dependencies: diagnostics.flatMap((each) => each.file ?? []) };
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#transformer.close(), this.#configs.close()]);
  }
}
