import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { NOWHERE, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Compiler } from "../program/compiler.ts";
import type { ConfigRequest } from "../program/config.ts";
import { absolutePath } from "../text/paths.ts";
import type { Flags } from "./flags.ts";

const ABOUT_TSC = [
  "explainFiles",
  "traceResolution",
  "diagnostics",
  "extendedDiagnostics",
  "generateTrace",
  "generateCpuProfile",
  "pprofDir",
];

/** `tsc` refuses such a command with this code. */
const CONFIG_IGNORED: Diagnostic = {
  ...NOWHERE,
  code: 5112,
  source: "typescript",
  severity: "warning",
  message:
    "tsconfig.json is present but is not loaded when files are named. Use '--ignoreConfig' to skip this warning.",
  related: [],
};

const NO_EFFECTS =
  "also turns effects off: no unhandled error is reported. To skip only the types, use 'etsc --problems'";

/** What a command line asks for, or seems to, that will not happen. */
export function usageWarnings({ disk, cwd }: Compiler, flags: Flags, request: ConfigRequest): Diagnostic[] {
  const options = (request.options ?? {}) as Record<string, unknown>;
  // A file that is missing has an error of its own.
  const namesFiles = request.files?.every((file) => disk.has(absolutePath(cwd, file)));
  const ignoresConfig = namesFiles && !flags.build && !options.ignoreConfig && disk.findUpwards(cwd, "tsconfig.json");
  const remarks = [
    ...(options.locale && !/^en\b/i.test(String(options.locale))
      ? ["'--locale' has no effect: messages are in English"]
      : []),
    ...ABOUT_TSC.filter((name) => options[name]).map((name) => `'--${name}' has no effect: it reports on tsc itself`),
    ...(options.noCheck ? [`'--noCheck' ${NO_EFFECTS}`] : []),
  ];
  return [
    ...(ignoresConfig ? [CONFIG_IGNORED] : []),
    ...remarks.map((text): Diagnostic => ({
      ...createDiagnostic(catalogue.badOption, [`Option ${text}.`]),
      severity: "warning",
    })),
  ];
}
