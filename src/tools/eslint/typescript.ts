import { requirePeer } from "../peers.ts";

/* The project's own TypeScript 5 or 6, which typescript-eslint runs on, as far as we use it. */

export interface SourceFile {
  readonly text: string;
}

export interface CompilerOptions {
  readonly lib?: readonly string[];
  readonly jsx?: number;
  readonly jsxFactory?: string;
  readonly jsxFragmentFactory?: string;
}

export interface TypeScriptProgram {
  getSourceFile(path: string): SourceFile | undefined;
  getCompilerOptions(): CompilerOptions;
}

export interface ParsedConfig {
  readonly options: CompilerOptions;
  readonly fileNames: readonly string[];
  readonly projectReferences?: readonly object[];
}

interface TypeScript {
  readonly sys: {
    readDirectory(
      root: string,
      extensions?: string[],
      exclude?: string[],
      include?: string[],
      depth?: number,
    ): string[];
    realpath(path: string): string;
  };
  readonly JsxEmit: Readonly<Record<"ReactJSX" | "ReactJSXDev", number>>;
  createCompilerHost(options: CompilerOptions): object;
  createModuleResolutionCache(cwd: string, canonical: (path: string) => string, options: CompilerOptions): object;
  createProgram(request: object): TypeScriptProgram;
  createSourceFile(path: string, text: string, settings: unknown, setsParents: boolean): SourceFile;
  flattenDiagnosticMessageText(message: unknown, lineBreak: string): string;
  getModeForUsageLocation(file: SourceFile, literal: object, options: CompilerOptions): unknown;
  getParsedCommandLineOfConfigFile(path: string, overrides: object, host: object): ParsedConfig;
  resolveModuleName(name: string, importer: string, options: CompilerOptions, ...rest: unknown[]): unknown;
  resolveProjectReferencePath(reference: object): string;
}

export const ts: TypeScript = requirePeer("typescript-eslint", "typescript");
