/*
 * Frameworks choose modules by extension. Their transforms are run here on our modules, under the name that those
 * would have as TypeScript, so that their plugins need no options.
 */

import { createFilter, type FilterPattern } from "@rollup/pluginutils";
import type { Plugin, ResolvedConfig } from "vite";
import { splitId } from "../../program/specifiers.ts";
import { asTypeScript } from "../../text/paths.ts";
import { isModuleOf } from "../rollup/plugin.ts";
import type { Host } from "../shared/host.ts";

const ACCEPTS_UPDATES = "vite:react:refresh-wrapper";

/** Solid's compiler, and React's Babel pass, which up to Vite 7 also does Fast Refresh. */
export function jsxPlugins(host: () => Host): Plugin[] {
  return ["solid", "vite:react-babel"].map((name) => borrow(name, host, () => () => true));
}

/** From Vite 8 on, Fast Refresh is two transforms: one registers components, and one accepts updates. */
export function refreshPlugins(host: () => Host): Plugin[] {
  const wanted: Wanted = ({ plugins, oxc }, isClient) => {
    if (!isClient || !oxc || !plugins.some(({ name }) => name === ACCEPTS_UPDATES)) return undefined;
    const isDoneAlready = createFilter(oxc.jsxRefreshInclude);
    return (id) => !isDoneAlready(id);
  };
  return ["vite:oxc", ACCEPTS_UPDATES].map((name) => ({ ...borrow(name, host, wanted), apply: "serve" }));
}

/** Which modules a transform is borrowed for, if any. */
type Wanted = (config: ResolvedConfig, isClient: boolean) => ((id: string) => boolean) | undefined;

function borrow(name: string, host: () => Host, wanted: Wanted): Plugin {
  return {
    name: `errorscript:${name}`,
    async applyToEnvironment(environment) {
      const config = environment.getTopLevelConfig();
      const lender = config.plugins.find((plugin) => plugin.name === name);
      const isWanted = wanted(config, environment.config.consumer === "client");
      if (!lender || !isWanted) return false;
      const applied = (await lender.applyToEnvironment?.(environment)) ?? true;
      return {
        name: `errorscript:${name}`,
        async transform(code, id, options) {
          // A plugin may drop its transform once it knows the config.
          const { transform } = applied === true ? lender : ((applied || {}) as Plugin);
          if (!transform || !isModuleOf(host(), id) || !isWanted(id)) return null;
          const [path, query] = splitId(id);
          const borrowedId = asTypeScript(path) + query;
          const takes = filterOf(transform);
          if (takes && (takes(id) || !takes(borrowedId))) return null;
          const handler = typeof transform === "object" ? transform.handler : transform;
          const result = await handler.call(this, code, borrowedId, options);
          if (typeof result !== "object" || !result?.code) return result;
          // Fast Refresh makes the module import itself.
          return { ...result, code: String(result.code).replaceAll(asTypeScript(path), () => path) };
        },
      };
    },
  };
}

/** The ids that a hook has asked for. */
function filterOf(hook: NonNullable<Plugin["transform"]>): ((id: string) => boolean) | undefined {
  const filter = typeof hook === "object" && hook.filter && "id" in hook.filter ? hook.filter.id : undefined;
  if (!filter) return undefined;
  const isPattern = typeof filter === "string" || filter instanceof RegExp || Array.isArray(filter);
  const { include, exclude } = isPattern ? { include: filter, exclude: undefined } : filter;
  return createFilter(include as FilterPattern, exclude as FilterPattern);
}
