import {
  checkOptions,
  LANGUAGE_OPTIONS,
  oneOf,
  STRING,
  type Expectation,
  type LanguageOptions,
} from "../../program/options.ts";

/** Globs, which start at the bundler's root, or regular expressions. */
export type Patterns = string | RegExp | readonly (string | RegExp)[];

export interface Options extends LanguageOptions {
  /** A config file or its directory. Default: for each module the nearest `tsconfig.json`, or its reference that has it. */
  readonly tsconfig?: string;
  /** The `.ets` and `.etsx` files to compile and report on. Default: all. */
  readonly include?: Patterns;
  /** Files to leave to other plugins, and not to report on. */
  readonly exclude?: Patterns;
  /** Whether errors fail the build, are warnings, or are not looked for. Syntax errors always fail. Default: `"error"`. */
  readonly diagnostics?: "error" | "warn" | "off";
}

const PATTERNS: Expectation = [
  "a glob, a regular expression or a list of those",
  (value) => [value].flat().every((pattern) => typeof pattern === "string" || pattern instanceof RegExp),
];

export function checkPluginOptions(options: Options): void {
  const own = { tsconfig: STRING, include: PATTERNS, exclude: PATTERNS, diagnostics: oneOf("error", "warn", "off") };
  checkOptions({ ...LANGUAGE_OPTIONS, ...own }, options);
}
