/* The API of TypeScript 5 and 6, which ESLint and editors run on, as far as we use it. */

export interface SourceFile {
  readonly text: string;
}

export interface Snapshot {
  getLength(): number;
  getText(start: number, end: number): string;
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

export interface Resolution {
  readonly resolvedModule?: { readonly resolvedFileName: string };
}

export interface TypeScript {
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
  readonly ScriptKind: Readonly<Record<"TS" | "TSX", number>>;
  readonly ScriptSnapshot: { fromString(text: string): Snapshot };
  createCompilerHost(options: CompilerOptions): object;
  createModuleResolutionCache(cwd: string, canonical: (path: string) => string, options: CompilerOptions): object;
  createProgram(request: object): TypeScriptProgram;
  createSourceFile(path: string, text: string, settings: unknown, setsParents: boolean): SourceFile;
  flattenDiagnosticMessageText(message: unknown, lineBreak: string): string;
  getModeForUsageLocation(file: SourceFile, literal: object, options: CompilerOptions): unknown;
  getParsedCommandLineOfConfigFile(path: string, overrides: object, host: object): ParsedConfig;
  resolveModuleName(name: string, importer: string, options: CompilerOptions, ...rest: unknown[]): Resolution;
  resolveProjectReferencePath(reference: object): string;
}
