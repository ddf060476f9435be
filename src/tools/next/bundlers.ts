import { fileURLToPath } from "node:url";
import type { Configuration, RuleSetRule } from "webpack";
import { EXTENSIONS, TYPESCRIPT_EXTENSIONS } from "../../program/specifiers.ts";
import { asTypeScript } from "../../text/paths.ts";
import { versionOf } from "../../version.ts";
import { ACTIONS_NAME } from "./actions.ts";
import type { NextConfig } from "./config.ts";
import type { LoaderOptions } from "./loader.ts";

/** A list replaces Turbopack's own, so ours are added to a copy of that. */
const TURBOPACK_EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".mjs", ".node", ".json"];
const OURS = /\.etsx?$/;

function loaderFor(emit: LoaderOptions["emit"]): { loader: string; options: LoaderOptions } {
  const loader = fileURLToPath(new URL("./next-loader.js", import.meta.url));
  return { loader, options: { emit, version: versionOf("errorscript") } };
}

/** Ours come right after TypeScript's, so that `./a` is the file that the checker finds, also beside an `a.json`. */
function withOurs(extensions: readonly string[]): string[] {
  const after = extensions.findLastIndex((each) => TYPESCRIPT_EXTENSIONS.includes(each)) + 1 || extensions.length;
  return extensions.toSpliced(after, 0, ...EXTENSIONS.filter((each) => !extensions.includes(each)));
}

export function forTurbopack(turbopack: NextConfig["turbopack"]): NextConfig["turbopack"] {
  // Without the `?`, a "use client" module is looked for under its new name, where there is no file.
  const rules = EXTENSIONS.map((each) => [`*${each}`, { loaders: [loaderFor("ts")], as: `*?${asTypeScript(each)}` }]);
  return {
    ...turbopack,
    rules: { ...Object.fromEntries(rules), [ACTIONS_NAME]: { loaders: [loaderFor("ts")] }, ...turbopack?.rules },
    resolveExtensions: withOurs(turbopack?.resolveExtensions ?? TURBOPACK_EXTENSIONS),
  };
}

/** Next's own test for source files, however it is nested, is widened to ours. */
function widen(condition: unknown): unknown {
  if (Array.isArray(condition)) return condition.map(widen);
  if (condition instanceof RegExp) {
    const isForSources = ["/a.ts", "/a.tsx", "/a.js"].every((path) => path.search(condition) >= 0);
    return isForSources && "/a.ets".search(condition) < 0
      ? new RegExp(`${condition.source}|${OURS.source}`)
      : condition;
  }
  if (typeof condition !== "object" || condition === null) return condition;
  return Object.fromEntries(Object.entries(condition).map(([key, value]) => [key, widen(value)]));
}

function widenRule(rule: unknown): void {
  if (typeof rule !== "object" || rule === null) return;
  const own = rule as RuleSetRule;
  for (const key of ["test", "issuer"] as const) if (own[key]) Object.assign(own, { [key]: widen(own[key]) });
  [...(own.oneOf ?? []), ...(own.rules ?? [])].forEach(widenRule);
}

export function forWebpack(config: Configuration): Configuration {
  const rules = ((config.module ??= {}).rules ??= []);
  rules.forEach(widenRule);
  rules.push({ test: OURS, enforce: "pre", use: [loaderFor("js")] });
  config.resolve = { ...config.resolve, extensions: withOurs(config.resolve?.extensions ?? ["..."]) };
  return config;
}
