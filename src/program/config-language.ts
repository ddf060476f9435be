import { createRequire } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { locate, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { isFile, isUnicodeFile } from "../text/files.ts";
import { Lines } from "../text/lines.ts";
import { absolutePath } from "../text/paths.ts";
import type { Compiler } from "./compiler.ts";
import { Disk } from "./disk.ts";
import { isPathLike, splitPackageName } from "./specifiers.ts";
import { fromConfigDiagnostic } from "./native-diagnostics.ts";
import { faultInOption, LANGUAGE_OPTIONS, type LanguageOptions } from "./options.ts";

interface ConfigJson {
  readonly extends?: unknown;
  readonly errorscript?: unknown;
  readonly compilerOptions?: { readonly checkedErrors?: unknown };
}

export interface ConfiguredLanguage {
  readonly language: LanguageOptions;
  readonly files: ReadonlyMap<string, string | undefined>;
  readonly errors: readonly Diagnostic[];
}

/** Reads the `errorscript` object through `extends`. TypeScript ignores it, and reports a broken chain itself. */
export function readLanguage(compiler: Compiler, configPath: string): ConfiguredLanguage {
  const language: Record<string, unknown> = {};
  const files = new Map<string, string | undefined>();
  const errors: Diagnostic[] = [];

  function read(path: string, descendants: readonly string[]): void {
    const text = compiler.disk.read(path);
    files.set(path, text);
    if (text === undefined || descendants.includes(path)) return;
    const { config, error } = compiler.api.parseConfigFileTextToJson(path, text);
    // TypeScript leaves the syntax errors of a config, but not of its bases, to the program that it makes from it.
    if (error && path === configPath) errors.push(fromConfigDiagnostic(error, compiler.disk));
    const json = (config ?? {}) as ConfigJson;
    if (JSON.stringify(json).includes("\ufffd") && !isUnicodeFile(path)) {
      const start = text.indexOf("\ufffd");
      errors.push(createDiagnostic(catalogue.notUnicode, [], locate(path, new Lines(text), { start, end: start + 1 })));
    }
    for (const base of [json.extends].flat()) {
      const basePath = typeof base === "string" && resolveBase(compiler, base, path);
      if (basePath) read(basePath, [...descendants, path]);
    }

    const complain = (name: string, message: string): void => {
      const start = Math.max(0, text.lastIndexOf(JSON.stringify(name)));
      const location = locate(path, new Lines(text), { start, end: start + name.length + 2 });
      errors.push(createDiagnostic(catalogue.badOption, [message], location));
    };
    const own = json.errorscript ?? {};
    if (typeof own !== "object" || Array.isArray(own))
      return complain("errorscript", "'errorscript' must be an object.");
    for (const [name, value] of Object.entries({ checkedErrors: json.compilerOptions?.checkedErrors, ...own })) {
      const fault = faultInOption(LANGUAGE_OPTIONS, name, value);
      if (fault) complain(name, fault);
      else if (name === "baseline") language[name] = absolutePath(dirname(path), String(value));
      else if (name === "packs") language[name] = (value as string[]).map((each) => resolvePack(each, path));
      else if (value !== undefined) language[name] = value;
    }
  }

  read(configPath, []);
  return { language, files, errors };
}

/** A pack is a file, or one that a package ships. */
export function resolvePack(specifier: string, from: string): string {
  const path = absolutePath(dirname(from), specifier);
  // Node's own search notes no lookups, so this one makes a watch see the package come.
  if (!isPathLike(specifier))
    new Disk().findUpwards(dirname(from), `node_modules/${splitPackageName(specifier)[0]}/package.json`);
  try {
    return specifier.startsWith(".") || isFile(path) ? path : absolutePath(createRequire(from).resolve(specifier));
  } catch {
    return path;
  }
}

function resolveBase({ disk }: Compiler, specifier: string, from: string): string | undefined {
  if (specifier.startsWith(".") || isAbsolute(specifier)) {
    const path = absolutePath(dirname(from), specifier);
    return disk.has(path) ? path : `${path}.json`;
  }
  const resolve = (request: string): string | undefined => {
    try {
      return absolutePath(createRequire(from).resolve(request));
    } catch {
      return undefined;
    }
  };
  const manifest = resolve(`${specifier}/package.json`);
  const named = manifest && /"tsconfig"\s*:\s*"([^"]+)"/.exec(disk.read(manifest) ?? "")?.[1];
  if (named) return absolutePath(dirname(manifest), named);
  return [specifier, `${specifier}.json`, `${specifier}/tsconfig.json`]
    .map(resolve)
    .find((path) => path?.endsWith(".json"));
}
