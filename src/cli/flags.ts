import type { API } from "typescript/sync";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import type { EmitFormat } from "../emit/emit.ts";
import type { ConfigRequest } from "../program/config.ts";
import { fromConfigDiagnostic } from "../program/native-diagnostics.ts";
import {
  BOOLEAN,
  checkOptions,
  didYouMean,
  LANGUAGE_OPTIONS,
  oneOf,
  optionError,
  pickLanguage,
  STRING,
  STRINGS,
  type Expectation,
  type LanguageOptions,
} from "../program/options.ts";

export type Format = "pretty" | "plain" | "json" | "sarif" | "github";

/** The flags that `etsc` reads itself. All others go to TypeScript. */
export interface Flags extends LanguageOptions {
  readonly emit?: EmitFormat;
  readonly format?: Format;
  readonly explain?: string;
  readonly report?: string;
  readonly summary?: string;
  readonly pretty?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
  readonly init?: boolean;
  readonly showConfig?: boolean;
  readonly watch?: boolean;
  readonly fix?: boolean;
  readonly updateBaseline?: boolean;
  readonly lsp?: boolean;
  readonly stdio?: boolean;
  readonly build?: boolean;
  readonly force?: boolean;
  readonly dry?: boolean;
  readonly clean?: boolean;
  readonly verbose?: boolean;
  readonly stopBuildOnErrors?: boolean;
}

const BUILD_FLAGS = ["force", "dry", "clean", "verbose", "stopBuildOnErrors"] as const;
const SWITCHES = [
  "pretty",
  "help",
  "version",
  "init",
  "showConfig",
  "watch",
  "fix",
  "updateBaseline",
  "lsp",
  "stdio",
  "build",
  ...BUILD_FLAGS,
];

const FLAGS: Readonly<Record<string, Expectation>> = {
  ...LANGUAGE_OPTIONS,
  ...Object.fromEntries(SWITCHES.map((name) => [name, BOOLEAN])),
  emit: oneOf("js", "ts"),
  format: oneOf("pretty", "plain", "json", "sarif", "github"),
  // `tsc --build` takes it. Here projects are built one after another.
  builders: ["a number", STRING[1]],
  report: ["a file name that ends in '.html' or '.json'", (value) => /.\.(?:html?|json)$/i.test(String(value))],
  summary: ["a file, such as src/users.ts or src/users.ts:findUser", STRING[1]],
  explain: ["a code, such as 18063", STRING[1]],
};

const SHORT: Readonly<Record<string, string>> = {
  h: "help",
  "?": "help",
  all: "help",
  v: "version",
  w: "watch",
  b: "build",
};
const SHORT_IN_BUILD: Readonly<Record<string, string>> = { ...SHORT, v: "verbose", f: "force", d: "dry" };

/** Takes our flags out of the arguments. Like `tsc`, it ignores the case of their names. */
export function splitFlags(args: readonly string[]): { flags: Flags; rest: string[] } {
  const short = args.includes("-b") || args.includes("--build") ? SHORT_IN_BUILD : SHORT;
  const queue = args.flatMap((arg) => /^(--\w+)=(.*)$/s.exec(arg)?.slice(1) ?? arg);
  const flags: Record<string, unknown> = {};
  const rest: string[] = [];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const written = /^--?(.+)/.exec(arg)?.[1]?.toLowerCase() ?? "";
    const name = Object.keys(FLAGS).find(
      (each) => each.toLowerCase() === (short[written] ?? written).toString().toLowerCase(),
    );
    if (!name) rest.push(arg);
    else if (FLAGS[name] === BOOLEAN) flags[name] = takeBoolean(name, queue);
    else {
      const value = queue[0]?.startsWith("-") === false ? queue.shift()! : null;
      flags[name] = FLAGS[name]![1] === STRINGS[1] && value !== null ? value.split(",").filter(Boolean) : value;
    }
  }
  return { flags, rest };
}

function takeBoolean(name: string, queue: string[]): unknown {
  if (queue[0] === "true" || queue[0] === "false") return queue.shift() === "true";
  // `--checkedErrors maybe` is a wrong value, and not a file.
  return name in LANGUAGE_OPTIONS && /^\w+$/.test(queue[0] ?? "") ? queue.shift() : true;
}

export function checkFlags(flags: Flags): void {
  checkOptions(FLAGS, flags);
  const misplaced = BUILD_FLAGS.find((name) => flags[name] && !flags.build);
  if (misplaced) throw optionError(`Option '--${misplaced}' may only be used with '--build'.`);
  const rival = (["watch", "build"] as const).find((name) => flags[name] && flags.fix);
  if (rival) throw optionError(`Options '--fix' and '--${rival}' cannot be combined.`);
  const other = (["watch", "fix"] as const).find((name) => flags[name] && flags.updateBaseline);
  if (other) throw optionError(`Options '--updateBaseline' and '--${other}' cannot be combined.`);
  const writer = (["watch", "build", "fix", "updateBaseline"] as const).find((name) => flags[name] && flags.report);
  if (writer) throw optionError(`Options '--report' and '--${writer}' cannot be combined.`);
  const instead = (["watch", "build", "fix", "report"] as const).find((name) => flags[name] && flags.problems);
  if (instead) {
    const hint = instead === "watch" || instead === "build" ? ` Set "problems": true in the config for that.` : "";
    throw optionError(`Options '--problems' and '--${instead}' cannot be combined.${hint}`);
  }
  if (flags.showConfig && flags.build) throw optionError("Options '--showConfig' and '--build' cannot be combined.");
}

const UNKNOWN_OPTION = new Set([5023, 5025]);

/** What the rest of the command line asks for. With `--build`, `files` are projects. */
export function requestFor(api: API, flags: Flags, rest: readonly string[]): ConfigRequest {
  const { errors, fileNames, options: parsed, raw } = api.parseCommandLine(rest);
  const [error] = errors;
  const unknown = error && UNKNOWN_OPTION.has(error.code) ? /'(-+)(.*?)'/.exec(error.text) : undefined;
  const suggestion = unknown && error!.code === 5023 && didYouMean(unknown[2]!, Object.keys(FLAGS));
  if (suggestion) throw optionError(`Unknown option '${unknown[1]}${unknown[2]}'.${suggestion}`);
  if (error) throw new ConfigError(errors.map((each) => fromConfigDiagnostic(each)));

  const { project, ...options } = parsed;
  // `--outDir null` takes back what the config says.
  const unset = Object.entries(raw ?? {}).flatMap(([name, value]) => (value === null ? [[name, undefined]] : []));
  if (project && fileNames.length > 0) throw optionError("Option '--project' cannot be mixed with file names.");
  return {
    tsconfig: project,
    files: fileNames.length > 0 ? fileNames : undefined,
    // As for `tsc`, a referenced project is read through the declarations that it emitted.
    options: { ...Object.fromEntries(unset), ...options, disableSourceOfProjectReferenceRedirect: true },
    language: pickLanguage(flags),
  };
}
