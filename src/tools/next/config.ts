import type { Configuration } from "webpack";

/** Next's config, as far as we change it. */
export interface NextConfig {
  readonly pageExtensions?: readonly string[];
  readonly turbopack?: { readonly rules?: object; readonly resolveExtensions?: readonly string[] };
  readonly webpack?: ((config: Configuration, context: unknown) => Configuration) | null;
  readonly typescript?: { readonly ignoreBuildErrors?: boolean; readonly tsconfigPath?: string };
  readonly compiler?: { readonly runAfterProductionCompile?: (build: Build) => Promise<void> };
}

export interface Build {
  readonly projectDir: string;
}
