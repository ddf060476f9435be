import { basename, dirname, isAbsolute } from "node:path";
import type {
  CompilerOptions,
  Diagnostic as NativeDiagnostic,
  ParsedCommandLine,
  ProjectReference,
} from "typescript/sync";
import { ConfigError, locate, sortDiagnostics, type Diagnostic, type Location } from "../diagnostics/diagnostic.ts";
import { Lines } from "../text/lines.ts";
import { absolutePath, asErrorScript, asTypeScript, isErrorScript, relativePath } from "../text/paths.ts";
import type { Compiler } from "./compiler.ts";
import { readLanguage, resolvePack } from "./config-language.ts";
import type { Disk } from "./disk.ts";
import { fromConfigDiagnostic } from "./native-diagnostics.ts";
import { optionError, resolveLanguage, type Language, type LanguageOptions } from "./options.ts";
import { readPack, type PackFile } from "./pack-files.ts";

export interface ConfigRequest {
  /** A config file, or a directory with a `tsconfig.json`. By default the nearest one, unless `files` are given. */
  readonly tsconfig?: string;
  /** The inputs, in place of those of the config. */
  readonly files?: readonly string[];
  /** More inputs, such as the modules that a bundler has met. */
  readonly extraFiles?: readonly string[];
  /** The referenced projects, in place of those of the config. */
  readonly references?: readonly ProjectReference[];
  /** Whether a config that lists no file is usable. */
  readonly mayBeEmpty?: boolean;
  /** Overrides, as TypeScript parsed them. */
  readonly options?: CompilerOptions;
  /** Options as a `tsconfig.json` would have them, for when there is none. */
  readonly defaults?: Readonly<Record<string, unknown>>;
  readonly language?: LanguageOptions;
}

export interface Config {
  readonly path: string | undefined;
  readonly directory: string;
  /** The text of the config file, of all that it extends, and of its packs. */
  readonly configFiles: ReadonlyMap<string, string | undefined>;
  readonly files: readonly string[];
  readonly options: CompilerOptions;
  readonly references: readonly ProjectReference[];
  readonly language: Language;
  readonly packs: readonly PackFile[];
  /** Compiler options that TypeScript did not understand. Like `tsc`, we report them and go on without them. */
  readonly problems: readonly Diagnostic[];
}

interface Patterns {
  readonly files?: string[];
  readonly include?: string[];
  readonly exclude?: string[];
}

const NO_INPUTS = 18003;
const BAD_COMPILER_OPTION = new Set([5023, 5024, 5025, 6046]);
const UNNAMED_OPTIONS: Readonly<Record<number, string>> = { 5011: "outDir", 5090: "paths" };

export function configFileAt(disk: Disk, path: string): string {
  return disk.has(path) || path.endsWith(".json") ? path : absolutePath(path, "tsconfig.json");
}

export function isCurrent({ configFiles }: Config, disk: Disk): boolean {
  return [...configFiles].every(([path, text]) => disk.read(path) === text);
}

/** TypeScript is given options and files, and not the config that has them, so its complaints come without a place. */
export function placeInConfig(diagnostic: Diagnostic, { files, configFiles }: Config): Diagnostic {
  if (diagnostic.file !== null) return diagnostic;
  const realName = (name: string): string => (files.includes(asErrorScript(name)) ? asErrorScript(name) : name);
  const message = diagnostic.message.replace(/(?<=')[^'\n]+\.tsx?(?=')/g, realName);
  // `Option 'target=ES5'` names `target`. Other messages name no option, or one that is missing.
  const quoted = Array.from(message.matchAll(/'([^'\n]+)'/g), ([, name]) => name!);
  const option = /^Option '(\w+)/.exec(message)?.[1] ?? UNNAMED_OPTIONS[diagnostic.code];
  for (const name of option ? [option, ...quoted] : quoted) {
    for (const [file, text = ""] of configFiles) {
      const written = JSON.stringify(isAbsolute(name) ? relativePath(dirname(file), name) : name);
      const start = text.toLowerCase().indexOf(written.toLowerCase());
      if (start >= 0)
        return { ...diagnostic, message, ...locate(file, new Lines(text), { start, end: start + written.length }) };
    }
  }
  return { ...diagnostic, message };
}

/** Throws a `ConfigError` if the config cannot be used. */
export function loadConfig(compiler: Compiler, request: ConfigRequest): Config {
  const { api, cwd, disk } = compiler;
  const named = request.tsconfig === undefined ? undefined : configFileAt(disk, absolutePath(cwd, request.tsconfig));
  if (named && !disk.has(named)) throw optionError(`Cannot find the config file '${named}'.`);
  const path = named ?? (request.files ? undefined : disk.findUpwards(cwd, "tsconfig.json"));
  const directory = path ? dirname(path) : cwd;

  const implicit = { compilerOptions: request.defaults, ...(request.files && { include: [] }) };
  const parsed = compiler.withListing("plain", () =>
    path ? api.parseConfigFile(path) : api.parseJsonConfigFileContent(implicit, { configDirectory: cwd }),
  );
  const configured = path ? readLanguage(compiler, path) : { language: {}, files: new Map(), errors: [] };
  const options = { ...parsed.options, ...request.options };
  const listed =
    request.files?.map((file) => absolutePath(cwd, file)) ?? listInputs(compiler, parsed, options, directory);
  const files = [...new Set([...listed, ...(request.extraFiles ?? []).filter((file) => disk.has(file))])];

  const stands = ({ code, text }: NativeDiagnostic): boolean =>
    code === NO_INPUTS
      ? path !== undefined && files.length === 0 && !request.mayBeEmpty
      : !text.includes("'checkedErrors'");
  const errors = [
    ...parsed.errors.filter(stands).map((error) => fromConfigDiagnostic(error, disk)),
    ...configured.errors,
  ];
  const isBearable = ({ code, source }: Diagnostic): boolean =>
    source === "typescript" && BAD_COMPILER_OPTION.has(code);
  if (!errors.every(isBearable)) throw new ConfigError(sortDiagnostics(errors));

  const baseline = request.language?.baseline && { baseline: absolutePath(cwd, request.language.baseline) };
  const given = request.language?.packs?.map((pack) => resolvePack(pack, absolutePath(cwd, "tsconfig.json")));
  const language = resolveLanguage({
    ...configured.language,
    ...request.language,
    ...baseline,
    ...(given && { packs: given }),
  });
  const packs = language.packs.map((pack) => readPack(pack, disk.read(pack), placeOfName(configured.files, pack)));
  return {
    path,
    directory,
    configFiles: new Map([...configured.files, ...packs.map((pack) => [pack.path, pack.text] as const)]),
    files,
    options: options.paths ? { ...options, paths: virtualPaths(options.paths) } : options,
    references: request.references ?? parsed.projectReferences ?? [],
    language,
    packs,
    problems: errors,
  };
}

/** Where a config names a file. */
function placeOfName(configFiles: Config["configFiles"], path: string): Location | undefined {
  for (const [file, text = ""] of configFiles) {
    const start = text.indexOf(`${basename(path)}"`);
    if (start >= 0) return locate(file, new Lines(text), { start, end: start + basename(path).length });
  }
  return undefined;
}

function virtualPaths(paths: Record<string, string[]>): Record<string, string[]> {
  return Object.fromEntries(Object.entries(paths).map(([name, targets]) => [name, targets.map(asTypeScript)]));
}

/**
 * TypeScript's own matcher lists the `.ets` files too, in a second pass that shows them as `.ts` files. A pattern for
 * `.ts` files thus goes on matching a file that is renamed, except that excluding all `*.ts` spares the `.ets` files.
 */
function listInputs(
  compiler: Compiler,
  parsed: ParsedCommandLine,
  options: CompilerOptions,
  directory: string,
): string[] {
  const { api, disk } = compiler;
  const { files, include, exclude } = (parsed.raw ?? {}) as Patterns;
  const strings = (patterns: unknown): string[] | undefined =>
    Array.isArray(patterns) ? patterns.filter((pattern) => typeof pattern === "string") : undefined;
  const patterns = {
    include: (strings(include) ?? (files ? [] : ["**/*"])).map(asTypeScript),
    exclude: strings(exclude)
      ?.filter((pattern) => !/\*\.tsx?$/.test(pattern))
      .map(asTypeScript),
    compilerOptions: { outDir: options.outDir, declarationDir: options.declarationDir },
  };
  const ours = compiler
    .withListing("errorscript", () => api.parseJsonConfigFileContent(patterns, { configDirectory: directory }))
    .fileNames.map(asErrorScript);

  // Outputs that lie beside their source are not inputs.
  const stems = new Set(ours.map((file) => file.replace(/\.etsx?$/, "")));
  const isOutput = (file: string): boolean => !isErrorScript(file) && stems.has(file.replace(/\.(d\.ts|jsx?)$/, ""));
  const others = parsed.fileNames.filter((file) => !isOutput(file)).map((file) => disk.realPathOf(file));

  // File order decides some of TypeScript's results, so it must be the order that `tsc` would have.
  const merged = api.parseJsonConfigFileContent(
    { ...patterns, files: strings(files)?.map(asTypeScript) },
    { configDirectory: directory },
  );
  const rank = new Map<string, number>(merged.fileNames.map((file, index) => [file, index]));
  const rankOf = (file: string): number => rank.get(asTypeScript(file)) ?? rank.size;
  return ours.length === 0 ? others : [...others, ...ours].sort((a, b) => rankOf(a) - rankOf(b));
}
