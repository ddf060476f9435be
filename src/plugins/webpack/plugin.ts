import { dirname, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import type { Compilation, Compiler, Module, NormalModule, ResolveData, RuleSetRule, WebpackError } from "webpack";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { headline } from "../../diagnostics/format.ts";
import { isFile } from "../../text/files.ts";
import { absolutePath, asErrorScript, isInside, isInstalled, isTypeScript, relativePath } from "../../text/paths.ts";
import { versionOf } from "../../version.ts";
import { Host } from "../shared/host.ts";
import { describe, withoutStack } from "../shared/messages.ts";
import type { Options } from "../shared/options.ts";
import { EXTENSIONS, findSource, isPathLike, splitId, TYPESCRIPT_EXTENSIONS } from "../../program/specifiers.ts";

/* For webpack and Rspack. */

const NAME = "errorscript";
const LOADER = fileURLToPath(new URL("./webpack-loader.js", import.meta.url));

export function setUpWebpack(compiler: Compiler, options: Options): void {
  const host = new Host(compiler.context, options);
  configure(compiler, host);
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, (context) => {
      Object.assign(context, { errorscript: host });
    });
  });
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.resolve.tapPromise(NAME, (data) => redirect(data, factory, host));
  });
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.finishModules.tap(NAME, (modules) => meetAll(modules, host));
  });
  compiler.hooks.afterCompile.tapPromise(NAME, async (compilation) => {
    if (compilation.compiler === compiler) await check(compilation, host);
  });
  compiler.hooks.watchClose.tap(NAME, () => void host.close());
  compiler.hooks.shutdown.tapPromise(NAME, () => host.close());
}

function configure({ options: { module, resolve } }: Compiler, host: Host): void {
  const ownsTypeScript = !module.rules.some((rule) => claimsTypeScript(rule as RuleSetRule));
  const extensions = ownsTypeScript ? [...EXTENSIONS, ...TYPESCRIPT_EXTENSIONS] : EXTENSIONS;
  // The loader reads none of these. They outdate a filesystem cache.
  const options = { tsconfig: host.options.tsconfig, version: versionOf("errorscript") };
  module.rules.push({
    test: (path) => host.handles(path) || (ownsTypeScript && isTypeScript(path)),
    resourceQuery: { not: [/[?&](?:raw|url)(?:&|$)/] },
    type: "javascript/auto",
    resolve: { fullySpecified: false },
    use: [{ loader: LOADER, options }],
  });
  // `...` stands for the defaults.
  resolve.extensions = [...(resolve.extensions ?? ["..."]), ...extensions];
  const aliases = (resolve.extensionAlias ??= {});
  const alias = (extension: string, more: readonly string[]): void => {
    aliases[extension] = [...new Set([aliases[extension] ?? extension, more].flat())];
  };
  for (const extension of [".js", ".jsx", ...TYPESCRIPT_EXTENSIONS]) alias(extension, extensions);
  for (const kind of ownsTypeScript ? ["m", "c"] : []) alias(`.${kind}js`, [`.${kind}ts`]);
}

type Factory = Parameters<Compiler["hooks"]["normalModuleFactory"]["call"]>[0];

/** Points a name at the file that the checker takes it for, unless webpack has a way of its own to find it. */
async function redirect(data: ResolveData, factory: Factory, host: Host): Promise<undefined> {
  const { request, context, contextInfo } = data;
  const [specifier, query] = splitId(request);
  const issuer = unescaped(contextInfo.issuer ?? "");
  // The list of extensions cannot say that a hand-written `a.ts` comes before `a.ets`, and a generated one does not.
  const source = isPathLike(specifier) && !isInstalled(absolutePath(context)) && findSource(specifier, context);
  if (source && /\.tsx?$/.test(source) && isFile(asErrorScript(source))) data.request = normalize(source) + query;
  const kind = data.dependencyType === "commonjs" ? "require" : "import";
  const found = host.resolver.find(specifier, issuer, [kind]);
  if (!found) return;
  const usual = await new Promise<unknown>((resolve) => {
    const resolver = factory.getResolver("normal", { dependencyType: kind === "import" ? "esm" : "commonjs" });
    resolver.resolve({}, context, request, {}, (error, result) => resolve(error ? undefined : result));
  });
  const isShadowed = found.isCertain && typeof usual === "string" && isInstalled(absolutePath(usual));
  if (usual === undefined || isShadowed) data.request = normalize(found.path) + query;
}

/** A `#` in a path is escaped with an invisible character. */
function unescaped(resource: string): string {
  return splitId(resource)[0].replaceAll("\0", "").replaceAll("\u200b", "");
}

function claimsTypeScript(rule: RuleSetRule | null | undefined): boolean {
  if (!rule || typeof rule !== "object" || rule.enforce) return false;
  const tests = [rule.test].flat().filter((test) => test !== undefined);
  const mayMatch = tests.some((test) => !(test instanceof RegExp) || "/file.ts".search(test) >= 0);
  return (
    mayMatch || [...(rule.oneOf ?? []), ...(rule.rules ?? [])].some((inner) => claimsTypeScript(inner || undefined))
  );
}

/** The loader cannot do this, because a cached module never reaches it. */
function meetAll(modules: Iterable<Module>, host: Host): void {
  host.modules.clear();
  for (const module of modules) {
    const { resource } = module as NormalModule;
    if (resource) host.meet(unescaped(resource));
  }
}

async function check(compilation: Compilation, host: Host): Promise<void> {
  const { compiler } = compilation;
  const { errors, warnings, inputs } = await host.check("any");
  if (!compiler.watchMode) await host.close();

  const output = absolutePath(compilation.outputOptions.path ?? "");
  const isSourceDirectory = (path: string): boolean =>
    path !== output && !isInside(path, output) && !isInside(path, `${host.root}/`);
  compilation.fileDependencies.addAll(inputs.map(normalize));
  compilation.contextDependencies.addAll(inputs.map(dirname).filter(isSourceDirectory).map(normalize));

  const convert = (diagnostic: Diagnostic): WebpackError => {
    const { file, line, column } = diagnostic;
    const error = withoutStack(new compiler.webpack.WebpackError(describe([diagnostic], host.root)));
    return file === null
      ? error
      : Object.assign(error, {
          file: `./${relativePath(host.root, file)}`,
          loc: { start: { line, column: column - 1 } },
        });
  };
  const fromLoader = [...compilation.errors].map(({ message }) => message).join();
  const isNew = (diagnostic: Diagnostic): boolean =>
    !fromLoader.includes(
      `:${diagnostic.line}:${diagnostic.column} - ${headline({ ...diagnostic, severity: "error" })}`,
    );
  for (const error of errors.filter(isNew)) compilation.errors.push(convert(error));
  for (const warning of warnings.filter(isNew)) compilation.warnings.push(convert(warning));
}
