import { createFilter } from "@rollup/pluginutils";
import type { Plugin } from "vite";
import { asTypeScript } from "../../text/paths.ts";
import { isModuleOf } from "../rollup/plugin.ts";
import type { Host } from "../shared/host.ts";
import { splitId } from "../../program/specifiers.ts";

const REGISTERS_COMPONENTS = "vite:oxc";
const ACCEPTS_UPDATES = "vite:react:refresh-wrapper";

/**
 * Fast Refresh is two transforms, and both choose modules by extension. They are run here on our modules, under the
 * name that those would have as TypeScript, so that `react()` needs no options.
 */
export function reactRefresh(host: () => Host): Plugin[] {
  return [REGISTERS_COMPONENTS, ACCEPTS_UPDATES].map((name): Plugin => ({
    name: `errorscript:${name}`,
    apply: "serve",
    async applyToEnvironment(environment) {
      const { plugins, oxc } = environment.getTopLevelConfig();
      const lender = plugins.find((plugin) => plugin.name === name);
      if (!lender || !oxc || !plugins.some((plugin) => plugin.name === ACCEPTS_UPDATES)) return false;
      const applied = (await lender.applyToEnvironment?.(environment)) ?? true;
      const { transform } = applied === true ? lender : ((applied || {}) as Plugin);
      const handler = typeof transform === "object" ? transform.handler : transform;
      const isDoneAlready = createFilter(oxc.jsxRefreshInclude);
      if (!handler || environment.config.consumer !== "client") return false;
      return {
        name: `errorscript:${name}`,
        async transform(code, id, options) {
          if (!isModuleOf(host(), id) || isDoneAlready(id)) return null;
          const [path, query] = splitId(id);
          const result = await handler.call(this, code, asTypeScript(path) + query, options);
          if (typeof result !== "object" || !result?.code) return result;
          // The wrapper makes the module import itself.
          return { ...result, code: String(result.code).replaceAll(asTypeScript(path), () => path) };
        },
      };
    },
  }));
}
