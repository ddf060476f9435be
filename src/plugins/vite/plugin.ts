import { createRequire } from "node:module";
import { join } from "node:path";
import type { Plugin, Rolldown, UserConfig } from "vite";
import { checkHooks, compileHooks } from "../rollup/plugin.ts";
import { Host } from "../shared/host.ts";
import type { Options } from "../shared/options.ts";
import { EXTENSIONS } from "../../program/specifiers.ts";
import { LiveDiagnostics, overlayClient } from "./dev-server.ts";
import { reactRefresh } from "./react.ts";

const VITE_EXTENSIONS = [".mjs", ".js", ".mts", ".ts", ".jsx", ".tsx", ".json"];

export function forVite(options: Options): Plugin[] {
  let current: Host | undefined;
  let live: LiveDiagnostics | undefined;
  let isBuild = false;
  const host = (): Host => (current ??= new Host(process.cwd(), options));
  const { onModule, ...check } = checkHooks(host);
  const compileOnly = (): Rolldown.Plugin => ({ name: "errorscript", ...compileHooks({ host }) }) as Rolldown.Plugin;

  const compile: Plugin = {
    name: "errorscript",
    enforce: "pre",
    ...(compileHooks({
      host,
      onModule: (path, hasErrors) => (isBuild ? onModule(path) : live?.noteModule(path, hasErrors)),
    }) as Partial<Plugin>),

    // Vite appends these to the user's settings, but a list of extensions replaces its own.
    config: ({ resolve }): UserConfig => ({
      resolve: { extensions: [...(resolve?.extensions ? [] : VITE_EXTENSIONS), ...EXTENSIONS] },
      optimizeDeps: { extensions: [...EXTENSIONS], rolldownOptions: { plugins: [compileOnly()] } },
      worker: { plugins: () => [compileOnly() as Plugin] },
    }),
    configResolved({ root, command, plugins }) {
      isBuild = command === "build";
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
    { name: "errorscript:check", apply: "build", ...(check as Partial<Plugin>) },
    overlayClient(),
    ...reactRefresh(host),
  ];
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
