import { dirname } from "node:path";
import type { Plugin, PluginContext, RollupError } from "rollup";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isDeclarationFile, isErrorScript } from "../../text/paths.ts";
import { Host } from "../shared/host.ts";
import { describe, withoutStack } from "../shared/messages.ts";
import type { Options } from "../shared/options.ts";
import {
  candidatesFor,
  EXTENSIONS,
  findSource,
  isPathLike,
  splitId,
  TYPESCRIPT_EXTENSIONS,
} from "../../program/specifiers.ts";

/* For Rollup and Rolldown. Vite shares the hooks. */

/** With these queries the module is a string, an address or a constructor, and not the code in the file. */
const NOT_THE_CODE = /[?&](?:raw|url|worker|sharedworker)(?:&|=|$)/;

export function isModuleOf(host: Host, id: string): boolean {
  return host.handles(splitId(id)[0]) && !NOT_THE_CODE.test(id);
}

function logFor(diagnostics: readonly Diagnostic[], { root }: Host): RollupError {
  const { file, line, column } = diagnostics[0]!;
  const message = describe(diagnostics, root);
  // The messages have their own frames, and a bundler would add another.
  return { message, ...(file !== null && { id: file, loc: { file, line, column: column - 1 }, frame: " " }) };
}

function fail(context: PluginContext, diagnostics: readonly Diagnostic[], host: Host): never {
  const log = logFor(diagnostics, host);
  return context.error(withoutStack(Object.assign(new Error(log.message), log)));
}

export interface Compilation {
  host(): Host;
  /** Whether plain TypeScript is ours to compile too, because nothing else in the build would. */
  ownsTypeScript?(): boolean;
  onModule?(path: string, hasErrors: boolean): void;
}

export function compileHooks({ host, ownsTypeScript, onModule }: Compilation): Pick<Plugin, "resolveId" | "transform"> {
  return {
    resolveId: {
      // A file that the bundler finds by itself comes first.
      order: "post",
      async handler(id, importer, options) {
        const [specifier, query] = splitId(id);
        if (!importer || id.startsWith("\0") || isErrorScript(specifier)) return null;
        const extensions = ownsTypeScript?.() ? [...EXTENSIONS, ...TYPESCRIPT_EXTENSIONS] : EXTENSIONS;
        const found = isPathLike(specifier) && findSource(specifier, dirname(splitId(importer)[0]), extensions);
        if (found) return this.resolve(found + query, importer, options);
        // A path mapping, such as `@/a.js`.
        for (const candidate of /\.jsx?$/.test(specifier) && !isPathLike(specifier)
          ? candidatesFor(specifier, EXTENSIONS)
          : []) {
          const resolved = await this.resolve(candidate + query, importer, options).catch(() => null);
          if (resolved && !resolved.external) return resolved;
        }
        return null;
      },
    },
    transform: {
      filter: { id: /\.e?tsx?(?:\?|$)/ },
      handler(code, id) {
        const [path] = splitId(id);
        const isTypeScript = ownsTypeScript?.() && /\.tsx?$/.test(path) && !isDeclarationFile(path);
        if (!isTypeScript && !isModuleOf(host(), id)) return null;
        const { diagnostics, dependencies, ...output } = host().compile(code, path);
        onModule?.(path, diagnostics.length > 0);
        if (diagnostics.length === 0) return { ...output, moduleType: "js" };
        for (const dependency of dependencies) this.addWatchFile(dependency);
        return fail(this, diagnostics, host());
      },
    },
  };
}

/** Checks at the end of a build, and fails it. */
export function checkHooks(
  host: () => Host,
): Pick<Plugin, "buildEnd" | "closeWatcher"> & { onModule(path: string): void } {
  let hasStarted = false;
  return {
    onModule(path) {
      host().meet(path);
      // The checker can work while the bundler does.
      if (!hasStarted) void host().check("any");
      hasStarted = true;
    },
    async buildEnd(error) {
      hasStarted = false;
      const ids = error ? [] : [...this.getModuleIds()].filter((id) => isModuleOf(host(), id));
      if (!error) host().modules.clear();
      for (const id of ids) host().meet(splitId(id)[0]);
      const verdict = error ? undefined : await host().check("any");
      if (!this.meta.watchMode) await host().close();
      if (!verdict) return;
      for (const input of verdict.inputs) this.addWatchFile(input);
      for (const warning of verdict.warnings) this.warn(logFor([warning], host()));
      if (verdict.errors.length > 0) fail(this, verdict.errors, host());
    },
    closeWatcher: () => host().close(),
  };
}

const COMPILES_TYPESCRIPT = /typescript|esbuild|swc|babel|sucrase|oxc|^rpt2$/i;

export function forRollup(options: Options, lacksTypeScript: boolean): Partial<Plugin> {
  let current: Host | undefined;
  let ownsTypeScript = false;
  const host = (): Host => current!;
  const { onModule, ...check } = checkHooks(host);
  return {
    ...compileHooks({ host, onModule, ownsTypeScript: () => ownsTypeScript }),
    ...check,
    buildStart(settings) {
      current ??= new Host((settings as { cwd?: string }).cwd ?? process.cwd(), options);
      ownsTypeScript = lacksTypeScript && !settings.plugins.some((plugin) => COMPILES_TYPESCRIPT.test(plugin.name));
    },
  };
}
