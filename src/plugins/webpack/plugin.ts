import { dirname, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import type { Compilation, Compiler, Module, NormalModule, RuleSetRule, WebpackError } from "webpack";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { headline } from "../../diagnostics/format.ts";
import { absolutePath, isInside, relativePath } from "../../text/paths.ts";
import { versionOf } from "../../version.ts";
import { Host } from "../shared/host.ts";
import { describe, withoutStack } from "../shared/messages.ts";
import type { Options } from "../shared/options.ts";
import { EXTENSIONS, splitId, TYPESCRIPT_EXTENSIONS } from "../../program/specifiers.ts";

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
    test: (path) => host.handles(path) || (ownsTypeScript && /\.tsx?$/.test(path)),
    resourceQuery: { not: [/[?&](?:raw|url)(?:&|$)/] },
    type: "javascript/auto",
    resolve: { fullySpecified: false },
    use: [{ loader: LOADER, options }],
  });
  // `...` stands for the defaults.
  resolve.extensions = [...(resolve.extensions ?? ["..."]), ...extensions];
  const aliases = (resolve.extensionAlias ??= {});
  for (const extension of [".js", ".jsx"]) aliases[extension] = [aliases[extension] ?? extension, extensions].flat();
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
    // A `#` in a path is escaped with an invisible character.
    if (resource) host.meet(splitId(resource)[0].replaceAll("\0", "").replaceAll("\u200b", ""));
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
