/* Says in TypeScript 7's terms what a config for an older TypeScript means. Nothing is emitted, so only lookups count. */

import { ModuleKind, ModuleResolutionKind, ScriptTarget, type CompilerOptions } from "typescript/sync";
import { installedVersion } from "../../effects/survey/index.ts";
import type { Config } from "../../program/config.ts";
import { absolutePath, asTypeScript } from "../../text/paths.ts";
import type { OwnPackage } from "./packages.ts";

type Options = CompilerOptions & { readonly baseUrl?: string; readonly pathsBasePath?: string };

export type Paths = Record<string, string[]>;

/* TypeScript still parses these, and its enums no longer name them. */
const CLASSIC_AND_NODE10: readonly number[] = [1, 2];
const AMD_UMD_AND_SYSTEM: readonly number[] = [2, 3, 4];

export interface Modernised {
  readonly options: CompilerOptions;
  /** The dropped options that were translated. */
  readonly dropped: readonly string[];
}

export function modernise(config: Config, shared: Paths): Modernised {
  const { baseUrl, module, moduleResolution, target, types = ["*"] } = config.options as Options;
  const resolvesAsOfOld = moduleResolution
    ? CLASSIC_AND_NODE10.includes(moduleResolution)
    : module === ModuleKind.CommonJS && Number.parseInt(installedVersion("typescript", config.directory) ?? "") < 6;
  const hasOldModules = AMD_UMD_AND_SYSTEM.includes(module ?? 0);
  const hasOldTarget = target !== undefined && target < ScriptTarget.ES2015;
  const options = {
    noEmit: true,
    noCheck: false,
    // Unbuilt projects have no declarations, and sources say more.
    disableSourceOfProjectReferenceRedirect: false,
    // Before TypeScript 6, a config without `types` had all of `@types`.
    types,
    paths: pathsFor(config, shared),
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

/** The config's own `paths`, then what the repository's packages need, then what `baseUrl` adds. */
function pathsFor(config: Config, shared: Paths): Paths {
  const { baseUrl } = config.options as Options;
  return merged([writtenPaths(config), shared, baseUrl ? { "*": [absolutePath(baseUrl, "*")] } : {}]);
}

/** No package can have such a name, so it hides none. */
const ALIAS = /^(?:[~#$]|@\/|src\/)/;

/** Leads from the name of each of the repository's packages to its sources, and on through the aliases that those use. */
export function sharedPaths(configs: readonly Config[], packages: readonly OwnPackage[]): Paths {
  const entries = packages.flatMap((each) => each.entries);
  const aliases = configs
    .filter(({ files }) => entries.some(({ file }) => files.includes(file)))
    .map((config) => Object.fromEntries(Object.entries(writtenPaths(config)).filter(([name]) => ALIAS.test(name))));
  return merged([Object.fromEntries(entries.map(({ specifier, file }) => [specifier, [file]])), ...aliases]);
}

export function writtenPaths({ options, directory }: Config): Paths {
  const { baseUrl, pathsBasePath = directory, paths = {} } = options as Options;
  const resolve = (target: string): string => absolutePath(baseUrl ?? pathsBasePath, target);
  return Object.fromEntries(Object.entries(paths).map(([pattern, targets]) => [pattern, targets.map(resolve)]));
}

function merged(all: readonly Paths[]): Paths {
  const paths = new Map<string, string[]>();
  for (const [pattern, targets] of all.flatMap((each) => Object.entries(each)))
    paths.set(pattern, [...new Set([...(paths.get(pattern) ?? []), ...targets.map(asTypeScript)])]);
  return Object.fromEntries(paths);
}
