import { closest, distance } from "fastest-levenshtein";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError } from "../diagnostics/diagnostic.ts";

export interface LanguageOptions {
  /** `false`: clauses are parsed and erased, and the rest is plain TypeScript. Default: `true`. */
  readonly checkedErrors?: boolean;
  /** `"full"` solves call cycles exactly and lets `await` propagate silently. Default: `"standard"`. */
  readonly inference?: "standard" | "full";
  /** Names of error classes that mark bugs. They and their subclasses are never reported. */
  readonly unchecked?: readonly string[];
  /** With `strictErrors`, the causes whose errors are treated as those of `unchecked` classes are. */
  readonly uncheckedCauses?: readonly ("input" | "world" | "own")[];
  /** `true`: a catch variable is `unknown` when its block reaches a call whose effects are not known. */
  readonly openCatch?: boolean;
  /** `true`: errors are followed through interfaces and into packages, and what is not known is said. */
  readonly strictErrors?: boolean;
  /** With `strictErrors`, the packages whose unknown functions are taken to throw nothing. */
  readonly trustedPackages?: readonly string[];
  /** With `strictErrors`, the files of the project's own packs. They win over those that ErrorScript ships. */
  readonly packs?: readonly string[];
  /** `true`: `.ts` files get effect diagnostics too, and their `@throws` tags are clauses. */
  readonly checkTs?: boolean;
  /** With `strictErrors`, `true` adds the problems that `etsc --problems` reports as 18509. */
  readonly problems?: boolean;
  /** A file that `etsc --updateBaseline` wrote. The effect diagnostics that it records are hidden. */
  readonly baseline?: string;
}

export type Language = Required<Omit<LanguageOptions, "baseline">> & Pick<LanguageOptions, "baseline">;

const DEFAULT_LANGUAGE: Language = {
  checkedErrors: true,
  inference: "standard",
  unchecked: [],
  uncheckedCauses: [],
  openCatch: false,
  strictErrors: false,
  trustedPackages: [],
  packs: [],
  checkTs: false,
  problems: false,
};

/** Fills in the defaults, and what one option implies for another. */
export function resolveLanguage(options: LanguageOptions): Language {
  const language = { ...DEFAULT_LANGUAGE, ...options };
  return language.strictErrors ? { ...language, inference: "full" } : language;
}

/** What an option takes, in words, and the test for it. */
export type Expectation = readonly [description: string, accepts: (value: unknown) => boolean];

export const BOOLEAN: Expectation = ["true or false", (value) => typeof value === "boolean"];

export const STRING: Expectation = ["a string", (value) => typeof value === "string"];
export const STRINGS: Expectation = ["a list of strings", (value) => Array.isArray(value) && value.every(STRING[1])];
export const OBJECT: Expectation = ["an object", (value) => typeof value === "object" && value !== null];

export function oneOf(...choices: string[]): Expectation {
  return [choices.map((choice) => `'${choice}'`).join(" or "), (value) => choices.includes(value as string)];
}

export const LANGUAGE_OPTIONS: Readonly<Record<keyof Language, Expectation>> = {
  checkedErrors: BOOLEAN,
  inference: oneOf("standard", "full"),
  unchecked: ["a list of class names", STRINGS[1]],
  uncheckedCauses: [
    "a list of 'input', 'world' or 'own'",
    (value) => Array.isArray(value) && value.every(oneOf("input", "world", "own")[1]),
  ],
  openCatch: BOOLEAN,
  strictErrors: BOOLEAN,
  trustedPackages: ["a list of package names", STRINGS[1]],
  packs: ["a list of paths of files", STRINGS[1]],
  checkTs: BOOLEAN,
  problems: BOOLEAN,
  baseline: ["the path of a file", (value) => typeof value === "string" && value !== ""],
};

/** Says what is wrong with an option, if anything. */
export function faultInOption(
  known: Readonly<Record<string, Expectation>>,
  name: string,
  value: unknown,
): string | undefined {
  if (!Object.hasOwn(known, name)) return `Unknown option '${name}'.${didYouMean(name, Object.keys(known))}`;
  const [description, accepts] = known[name]!;
  return value === undefined || accepts(value) ? undefined : `Option '${name}' must be ${description}.`;
}

export function optionError(message: string): ConfigError {
  return new ConfigError([createDiagnostic(catalogue.badOption, [message])]);
}

/** Throws a `ConfigError` for the first option that is wrong. */
export function checkOptions(known: Readonly<Record<string, Expectation>>, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    const fault = faultInOption(known, name, value);
    if (fault) throw optionError(fault);
  }
}

export function didYouMean(name: string, choices: readonly string[]): string {
  const best = closest(name, choices);
  return distance(name.toLowerCase(), best.toLowerCase()) <= Math.max(2, name.length / 3)
    ? ` Did you mean '${best}'?`
    : "";
}

/** The language options among other options. Those that are not set are left out, so that the result can be spread. */
export function pickLanguage(options: LanguageOptions): LanguageOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => name in LANGUAGE_OPTIONS && value !== undefined),
  );
}
