import { checkOptions, LANGUAGE_OPTIONS, type LanguageOptions } from "../../program/options.ts";
import { forTurbopack, forWebpack } from "./bundlers.ts";
import type { NextConfig } from "./config.ts";

/* `errorscript/next` */

const PAGE_EXTENSIONS = ["tsx", "ts", "jsx", "js"];

function extend(config: NextConfig, language: LanguageOptions): NextConfig {
  const { pageExtensions = PAGE_EXTENSIONS, turbopack, webpack, typescript, compiler } = config;
  return {
    ...config,
    pageExtensions: [...new Set([...pageExtensions, "etsx", "ets"])],
    turbopack: forTurbopack(turbopack),
    webpack: (own, context) => (webpack ? webpack(forWebpack(own), context) : forWebpack(own)),
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: {
      ...compiler,
      async runAfterProductionCompile(build) {
        if (!typescript?.ignoreBuildErrors) {
          const { checkBuild } = await import("./check.ts");
          await checkBuild(build.projectDir, typescript?.tsconfigPath, language);
        }
        await compiler?.runAfterProductionCompile?.(build);
      },
    },
  };
}

/** Adds `.ets` and `.etsx` files to a Next.js config, which may be an object, a promise or a function. */
function withErrorScript<Config extends object>(config: Config = {} as Config, options: LanguageOptions = {}): Config {
  checkOptions(LANGUAGE_OPTIONS, options);
  if (typeof config === "function") {
    const make = config as (...args: unknown[]) => NextConfig | Promise<NextConfig>;
    return (async (...args: unknown[]) => extend(await make(...args), options)) as Config;
  }
  if (config instanceof Promise) return config.then((settled: NextConfig) => extend(settled, options)) as Config;
  return extend(config, options) as Config;
}

const requirable: typeof withErrorScript = Object.assign(withErrorScript, { default: withErrorScript });

export { requirable as default, requirable as "module.exports" };
