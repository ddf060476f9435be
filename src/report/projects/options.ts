/* Says in TypeScript 7's terms what a config for an older TypeScript means. Nothing is emitted, so only lookups count. */

import { ModuleKind, ModuleResolutionKind, ScriptTarget, type CompilerOptions } from "typescript/sync";
import type { Config } from "../../program/config.ts";
import { absolutePath } from "../../text/paths.ts";
import type { OwnPackage } from "./packages.ts";

type Options = CompilerOptions & { readonly baseUrl?: string; readonly pathsBasePath?: string };

/* TypeScript still parses these, and its enums no longer name them. */
const CLASSIC_AND_NODE10: readonly number[] = [1, 2];
const AMD_UMD_AND_SYSTEM: readonly number[] = [2, 3, 4];

export interface Modernised {
  readonly options: CompilerOptions;
  /** The dropped options that were translated. */
  readonly dropped: readonly string[];
}

export function modernise(config: Config, packages: readonly OwnPackage[]): Modernised {
  const { baseUrl, module, moduleResolution, target, types = ["*"] } = config.options as Options;
  const resolvesAsOfOld = CLASSIC_AND_NODE10.includes(moduleResolution ?? 0);
  const hasOldModules = AMD_UMD_AND_SYSTEM.includes(module ?? 0);
  const hasOldTarget = target !== undefined && target < ScriptTarget.ES2015;
  const options = {
    noEmit: true,
    noCheck: false,
    // Unbuilt projects have no declarations, and sources say more.
    disableSourceOfProjectReferenceRedirect: false,
    // Before TypeScript 6, a config without `types` had all of `@types`.
    types,
    paths: pathsFor(config, packages),
    baseUrl: undefined,
    outFile: undefined,
    esModuleInterop: undefined,
    allowSyntheticDefaultImports: undefined,
    ...(hasOldTarget && { target: ScriptTarget.ESNext }),
    ...((hasOldModules || resolvesAsOfOld) && { module: ModuleKind.Preserve }),
    ...(resolvesAsOfOld && { moduleResolution: ModuleResolutionKind.Bundler, resolvePackageJsonExports: false }),
  };
  const dropped = { baseUrl, moduleResolution: resolvesAsOfOld, module: hasOldModules, target: hasOldTarget };
  return { options, dropped: Object.entries(dropped).flatMap(([name, isUsed]) => (isUsed ? name : [])) };
}

/** The config's own `paths`, what `baseUrl` adds, and the sources of the repository's packages. */
function pathsFor({ options, directory }: Config, packages: readonly OwnPackage[]): Record<string, string[]> {
  const { baseUrl, pathsBasePath = directory, paths: written = {} } = options as Options;
  const paths: Record<string, string[]> = Object.fromEntries(
    packages.flatMap(({ entries }) => entries.map(({ specifier, file }) => [specifier, [file]])),
  );
  for (const [pattern, targets] of Object.entries(written))
    paths[pattern] = targets.map((target) => absolutePath(baseUrl ?? pathsBasePath, target));
  if (baseUrl) paths["*"] = [...(paths["*"] ?? []), absolutePath(baseUrl, "*")];
  return paths;
}
