import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";
import type { Compiler } from "webpack";
import { setUpEsbuild } from "./esbuild/plugin.ts";
import { forRollup } from "./rollup/plugin.ts";
import { forVite } from "./vite/plugin.ts";
import { setUpWebpack } from "./webpack/plugin.ts";
import { checkPluginOptions, type Options } from "./shared/options.ts";

const name = "errorscript";

/** One plugin for all bundlers. Each is given its own hooks, because each reports and watches in its own way. */
export const core: UnpluginInstance<Options | undefined> = createUnplugin((options = {}, { framework }) => {
  checkPluginOptions(options);
  if (framework === "vite")
    return forVite(options).map((plugin): UnpluginOptions => ({ name: plugin.name, vite: plugin }));
  if (framework === "rollup" || framework === "rolldown")
    return { name, [framework]: forRollup(options, framework === "rollup") };
  return {
    name,
    esbuild: { setup: (build) => setUpEsbuild(build, options) },
    webpack: (compiler) => setUpWebpack(compiler, options),
    rspack: (compiler) => setUpWebpack(compiler as unknown as Compiler, options),
  };
});

/** Lets a CommonJS config use both `require(...)` and `require(...).default`. */
export function requirable<T extends object>(plugin: T): T {
  return Object.assign(plugin, { default: plugin });
}
