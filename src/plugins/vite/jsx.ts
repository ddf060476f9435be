import { JsxEmit, type CompilerOptions } from "typescript/sync";
import type { Plugin, ResolvedConfig } from "vite";
import { splitId } from "../../program/specifiers.ts";
import { isModuleOf } from "../rollup/plugin.ts";
import type { Host } from "../shared/host.ts";

/** Up to Vite 7. */
interface EsbuildJsx {
  readonly jsx?: "transform" | "preserve" | "automatic";
  readonly jsxImportSource?: string;
  readonly jsxFactory?: string;
  readonly jsxFragment?: string;
}

/** What Vite's config, and so the framework's plugin, says about JSX. It comes before `tsconfig.json`. */
export function jsxOptionsOf({ oxc, esbuild }: ResolvedConfig): CompilerOptions {
  const given = oxc ? oxc.jsx : undefined;
  const old = ((!oxc && esbuild) || {}) as EsbuildJsx;
  const {
    runtime = old.jsx,
    importSource = old.jsxImportSource,
    pragma = old.jsxFactory,
    pragmaFrag = old.jsxFragment,
  } = typeof given === "object" ? given : { runtime: given };
  const emits = {
    preserve: JsxEmit.Preserve,
    automatic: JsxEmit.ReactJSX,
    classic: JsxEmit.React,
    transform: JsxEmit.React,
  };
  const jsx = runtime ? emits[runtime] : importSource ? JsxEmit.ReactJSX : pragma ? JsxEmit.React : undefined;
  if (jsx === JsxEmit.React)
    return { jsx, jsxImportSource: undefined, ...(pragma && { jsxFactory: pragma, jsxFragmentFactory: pragmaFrag }) };
  const automatic = { jsxFactory: undefined, jsxFragmentFactory: undefined };
  return jsx === undefined ? {} : { jsx, ...automatic, ...(importSource && { jsxImportSource: importSource }) };
}

/** Compiles the JSX that the framework's plugin has left in a module. */
export function remainingJsx(host: () => Host, options: () => CompilerOptions): Plugin {
  return {
    name: "errorscript:jsx",
    transform: {
      filter: { id: /\.etsx(?:\?|$)/ },
      handler(code, id) {
        const [path] = splitId(id);
        if (!path.endsWith("x") || !isModuleOf(host(), id) || options().jsx === JsxEmit.Preserve) return null;
        const output = host().compile(code, path, options());
        return { code: output.code, map: output.map };
      },
    },
  };
}
