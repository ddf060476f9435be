import { dirname } from "node:path";
import type { Plugin, PluginContext, ResolveIdResult, RollupError, TransformResult } from "rollup";
import type { CompilerOptions } from "typescript/sync";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isFile, readText } from "../../text/files.ts";
import { absolutePath, isTypeScript } from "../../text/paths.ts";
import { Host } from "../shared/host.ts";
import { describe, withoutStack } from "../shared/messages.ts";
import type { Options } from "../shared/options.ts";
import { candidatesFor, EXTENSIONS, findSource, isPathLike, splitId } from "../../program/specifiers.ts";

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
  /** Set where the bundler knows no TypeScript. Says whether to compile that before other plugins see it. */
  ownsTypeScript?(): boolean;
  overrides?(): CompilerOptions;
  onModule?(path: string, hasErrors: boolean): void;
}

interface Request {
  readonly id: string;
  readonly importer: string | undefined;
  readonly options: Parameters<PluginContext["resolve"]>[2];
  readonly conditions?: readonly string[];
}

/** Rollup finds no file by a name that has a query. */
async function resolveFile(
  context: PluginContext,
  id: string,
  importer: string,
  options: Request["options"],
): Promise<ResolveIdResult> {
  return (await context.resolve(id, importer, options)) ?? id;
}

/** Resolves a specifier that is not a path. */
export async function resolveName(context: PluginContext, host: Host, request: Request): Promise<ResolveIdResult> {
  const { id, importer = "", options, conditions } = request;
  const [specifier, query] = splitId(id);
  const found = host.resolver.find(specifier, splitId(importer)[0], conditions);
  if (!found) return null;
  const usual = found.isCertain ? null : await context.resolve(id, importer, options).catch(() => null);
  // Vite takes a name that it cannot find for a package that the server will have.
  return usual && !(usual.external && usual.id === id)
    ? usual
    : resolveFile(context, found.path + query, importer, options);
}

export function compileHooks(compilation: Compilation): Pick<Plugin, "resolveId" | "transform"> {
  const { host, ownsTypeScript } = compilation;
  return {
    resolveId: {
      // A file that the bundler finds by itself comes first.
      order: "post",
      async handler(id, importer, options) {
        const [specifier, query] = splitId(id);
        if (!importer || id.startsWith("\0")) return null;
        if (isPathLike(specifier)) {
          const found = findSource(specifier, dirname(splitId(importer)[0]), ownsTypeScript ? undefined : EXTENSIONS);
          const named = absolutePath(dirname(splitId(importer)[0]), specifier);
          const file = found ?? (query && isModuleOf(host(), named + query) && isFile(named) ? named : undefined);
          return file ? resolveFile(this, file + query, importer, options) : null;
        }
        const named = await resolveName(this, host(), { id, importer, options });
        if (named || !/\.jsx?$/.test(specifier)) return named;
        // An alias of the bundler's own, such as `@/a.js`.
        for (const candidate of candidatesFor(specifier, EXTENSIONS)) {
          const resolved = await this.resolve(candidate + query, importer, options).catch(() => null);
          if (resolved && !resolved.external) return resolved;
        }
        return null;
      },
    },
    transform: {
      filter: { id: /\.[cem]?tsx?(?:\?|$)/ },
      handler(code, id) {
        const isOurs = isModuleOf(host(), id) || (ownsTypeScript?.() && isTypeScript(splitId(id)[0]));
        return isOurs ? compile(this, compilation, code, splitId(id)[0]) : null;
      },
    },
  };
}

function compile(context: PluginContext, compilation: Compilation, code: string, path: string): TransformResult {
  const { host, overrides, onModule } = compilation;
  const { diagnostics, dependencies, ...output } = host().compile(code, path, overrides?.());
  onModule?.(path, diagnostics.length > 0);
  if (diagnostics.length === 0) return { ...output, moduleType: "js" } as TransformResult;
  for (const dependency of dependencies) context.addWatchFile(dependency);
  return fail(context, diagnostics, host());
}

/** Runs after all other plugins, and compiles the TypeScript that none of them has. */
function leftoverTypeScript(host: () => Host): Plugin {
  return {
    name: "errorscript:leftovers",
    transform: {
      order: "post",
      handler(code, id) {
        const [path] = splitId(id);
        if (!isTypeScript(path) || id.startsWith("\0")) return null;
        const isLeft = code === readText(path) || !isJavaScript(this, code);
        return isLeft ? compile(this, { host }, code, path) : null;
      },
    },
  };
}

function isJavaScript(context: PluginContext, code: string): boolean {
  try {
    context.parse(code, { jsx: true, allowReturnOutsideFunction: true });
    return true;
  } catch {
    return false;
  }
}

/** Checks at the end of a build, and fails it. */
export function checkHooks(
  host: () => Host,
  /** Modules of the build that it does not list. */
  unlisted: ReadonlySet<string> = new Set(),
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
      const ids = error ? [] : [...this.getModuleIds(), ...unlisted].filter((id) => isModuleOf(host(), id));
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

/** Only a hint that TypeScript should wait for its turn. Otherwise it is compiled at once, for plugins that parse. */
const MAY_COMPILE_TYPESCRIPT = /typescript|esbuild|swc|babel|sucrase|oxc|^rpt2$/i;

export function forRollup(options: Options, lacksTypeScript: boolean): Partial<Plugin> {
  let current: Host | undefined;
  let ownsTypeScript = false;
  const host = (): Host => current!;
  const { onModule, ...check } = checkHooks(host);
  return {
    ...compileHooks({ host, onModule, ...(lacksTypeScript && { ownsTypeScript: () => ownsTypeScript }) }),
    ...check,
    load: {
      order: "post",
      filter: { id: /\.etsx?\?/ },
      handler: (id) => (splitId(id)[1] && isModuleOf(host(), id) ? readText(splitId(id)[0]) : null),
    },
    ...(lacksTypeScript && { options: (given) => ({ ...given, plugins: [given.plugins, leftoverTypeScript(host)] }) }),
    buildStart(settings) {
      current ??= new Host((settings as { cwd?: string }).cwd ?? process.cwd(), options);
      ownsTypeScript = !settings.plugins.some((plugin) => MAY_COMPILE_TYPESCRIPT.test(plugin.name));
    },
  };
}
