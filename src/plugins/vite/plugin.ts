import { createRequire } from "node:module";
import { join } from "node:path";
import type { Plugin as EsbuildPlugin } from "esbuild";
import { JsxEmit, type CompilerOptions } from "typescript/sync";
import type { Plugin, Rolldown, UserConfig } from "vite";
import { EXTENSIONS } from "../../program/specifiers.ts";
import { readText } from "../../text/files.ts";
import { checkHooks, compileHooks, resolveName } from "../rollup/plugin.ts";
import { Host } from "../shared/host.ts";
import type { Options } from "../shared/options.ts";
import { jsxPlugins, refreshPlugins } from "./borrowed.ts";
import { LiveDiagnostics, overlayClient } from "./dev-server.ts";
import { entryUrls } from "./entry-urls.ts";
import { jsxOptionsOf, remainingJsx } from "./jsx.ts";

const VITE_EXTENSIONS = [".mjs", ".js", ".mts", ".ts", ".jsx", ".tsx", ".json"];

export function forVite(options: Options): Plugin[] {
  let current: Host | undefined;
  let live: LiveDiagnostics | undefined;
  let isBuild = false;
  let jsx: CompilerOptions = {};
  const host = (): Host => (current ??= new Host(process.cwd(), options));
  // Workers are bundled apart, so the build does not list their modules.
  const inWorkers = new Set<string>();
  const { onModule, ...check } = checkHooks(host, inWorkers);

  /** For the builds that Vite runs on the side, which have none of the user's plugins. */
  const compileOnly = (met?: Set<string>): Plugin => {
    const overrides = (): CompilerOptions => (jsx.jsx === JsxEmit.Preserve ? {} : jsx);
    const hooks = compileHooks({ host, overrides, onModule: (path) => met?.add(path) });
    return { name: "errorscript", ...(hooks as Partial<Plugin>) };
  };

  const compile: Plugin = {
    name: "errorscript",
    enforce: "pre",
    ...(compileHooks({
      host,
      overrides: () => ({ ...jsx, jsx: JsxEmit.Preserve }),
      onModule: (path, hasErrors) => (isBuild ? onModule(path) : live?.noteModule(path, hasErrors)),
    }) as Partial<Plugin>),

    // Vite appends these to the user's settings, but a list of extensions replaces its own.
    config({ resolve }): UserConfig {
      // Vite 6 gives this hook no context.
      const scan = (this as typeof this | undefined)?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [compileOnly() as Rolldown.Plugin] } }
        : { esbuildOptions: { plugins: [esbuildScanner(host, () => jsx)] } };
      return {
        resolve: { extensions: [...(resolve?.extensions ? [] : VITE_EXTENSIONS), ...EXTENSIONS] },
        optimizeDeps: { extensions: [...EXTENSIONS], ...scan },
        worker: { plugins: () => [names(host), compileOnly(inWorkers)] },
      };
    },
    configResolved(config) {
      const { root, command, plugins } = config;
      isBuild = command === "build";
      jsx = jsxOptionsOf(config);
      // Vitest runs code without checking it, as it does TypeScript.
      const isTest = plugins.some(({ name }) => name === "vitest" || name.startsWith("vitest:"));
      void current?.close();
      current = new Host(root, isTest ? { ...options, diagnostics: "off" } : options, clientTypes(root));
    },
    configureServer(server) {
      live = new LiveDiagnostics(host(), server);
    },
    async closeBundle() {
      if (isBuild && this.meta.watchMode) return;
      await (live?.close() ?? host().close());
    },
  };
  return [
    compile,
    names(host),
    ...jsxPlugins(host),
    remainingJsx(host, () => jsx),
    ...refreshPlugins(host),
    { name: "errorscript:check", apply: "build", ...(check as Partial<Plugin>) },
    overlayClient(),
    entryUrls(),
  ];
}

/** Before Vite's own resolver, which throws when the entry of a package is missing. */
function names(host: () => Host): Plugin {
  return {
    name: "errorscript:names",
    enforce: "pre",
    resolveId(id, importer, options) {
      const given = this.environment?.config.resolve.conditions ?? [];
      const mode = this.environment?.config.isProduction ? "production" : "development";
      const conditions = ["import", ...given.map((name) => (name === "development|production" ? mode : name))];
      return resolveName(this as never, host(), {
        id,
        importer,
        options,
        conditions,
      }) as Promise<Rolldown.ResolvedId | null>;
    },
  };
}

/** Up to Vite 7, esbuild looks for the dependencies to bundle ahead. */
function esbuildScanner(host: () => Host, jsx: () => CompilerOptions): EsbuildPlugin {
  return {
    name: "errorscript",
    setup(build) {
      build.onLoad({ filter: /\.etsx?$/ }, ({ path }) => ({
        contents: host().compile(readText(path) ?? "", path, jsx()).code,
        loader: "jsx",
      }));
    },
  };
}

/** The types of `import.meta.env` and of asset imports, for code that has no config to ask for them. */
function clientTypes(root: string): string[] {
  try {
    createRequire(join(root, "index.js")).resolve("vite/package.json");
    return ["vite/client"];
  } catch {
    return [];
  }
}
