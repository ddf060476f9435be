/* Prints diagnostics as SARIF 2.1.0, which code scanners and their viewers read. */

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { compareText, getOrCreate, uniqueBy } from "../text/collections.ts";
import { readText } from "../text/files.ts";
import { relativePath } from "../text/paths.ts";
import { versionOf } from "../version.ts";
import { diagnosticKindOf } from "./catalogue.ts";
import { isError, type Diagnostic, type Location } from "./diagnostic.ts";
import { fingerprintsIn } from "./fingerprints.ts";
import { printable } from "./format.ts";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const ROOT = "%SRCROOT%";
const LEVELS = { error: "error", warning: "warning", suggestion: "note" } as const;
/** GitHub refuses a log that has more results in a run, or more steps in a result. */
const MAX_RESULTS = 25_000;
const MAX_STEPS = 1000;
const MAX_DESCRIPTION = 1024;

export function formatSarif(diagnostics: readonly Diagnostic[], cwd: string): string {
  const all = diagnostics.filter((each) => each.file !== null);
  const placed =
    all.length <= MAX_RESULTS
      ? all
      : all.toSorted((a, b) => Number(isError(b)) - Number(isError(a))).slice(0, MAX_RESULTS);
  const overflow: Sarif.Notification = {
    level: "warning",
    message: messageOf(`Only ${placed.length} of ${all.length} results are listed. A baseline can hide the old ones.`),
  };
  const fingerprints = new Map<string, (line: number) => string>();
  const fingerprintOf = ({ file, line }: Location): string =>
    getOrCreate(fingerprints, file, () => fingerprintsIn(readText(file) ?? ""))(line);
  const unplaced = diagnostics.filter((each) => each.file === null);
  const rules = uniqueBy(placed, ruleIdOf)
    .map(ruleFor)
    .sort((a, b) => compareText(a.id, b.id));
  const run: Sarif.Run = {
    tool: { driver: { name: "ErrorScript", version: versionOf("errorscript"), rules } },
    // Scanners refuse a result that has no place.
    invocations: [
      {
        executionSuccessful: !unplaced.some(isError),
        toolExecutionNotifications: [
          ...unplaced.map((each) => ({
            descriptor: { id: ruleIdOf(each) },
            level: LEVELS[each.severity],
            message: messageOf(each.message),
          })),
          ...(placed === all ? [] : [overflow]),
        ],
      },
    ],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(cwd).href.replace(/\/?$/, "/") } },
    columnKind: "utf16CodeUnits",
    results: placed.map((each) => ({
      ruleIndex: rules.findIndex(({ id }) => id === ruleIdOf(each)),
      ...resultFor(each, cwd),
      partialFingerprints: { primaryLocationLineHash: fingerprintOf(each) },
    })),
  };
  const log: Sarif.Log = { $schema: SCHEMA, version: "2.1.0", runs: [run] };
  return printable(JSON.stringify(log));
}

/** TypeScript uses some of our numbers. */
function ruleIdOf({ source, code }: Diagnostic): string {
  return `${source === "errorscript" ? "ETS" : "TS"}${code}`;
}

function ruleFor(diagnostic: Diagnostic): Sarif.ReportingDescriptor {
  const kind = diagnosticKindOf(diagnostic);
  const id = ruleIdOf(diagnostic);
  if (!kind) {
    return {
      id,
      shortDescription: messageOf(`TypeScript's diagnostic ${id}`),
      fullDescription: messageOf(`The TypeScript compiler reports ${id} here, and the message says why.`),
      help: messageOf(
        "This is TypeScript's own check, and not one of unhandled errors. Repair it as you would under tsc.",
      ),
      defaultConfiguration: { level: LEVELS[diagnostic.severity] },
    };
  }
  const title = kind.message === "{0}" ? kind.rule : kind.message.replace(/\{\d\}/g, "…");
  return {
    id,
    shortDescription: descriptionOf(title),
    fullDescription: descriptionOf(kind.rule),
    help: messageOf(kind.help),
    defaultConfiguration: { level: LEVELS[kind.severity] },
  };
}

function resultFor(diagnostic: Diagnostic & Location, cwd: string): Sarif.Result {
  const stepAt = (step: Location & { message: string }): Sarif.Location => ({
    physicalLocation: physicalLocationOf(step, cwd),
    message: messageOf(step.message),
  });
  const { source } = diagnostic;
  // The end of a path says the most.
  const related = diagnostic.related.slice(1 - MAX_STEPS);
  const flow = [diagnostic, ...related].map((step) => ({ location: stepAt(step) }));
  return {
    ruleId: ruleIdOf(diagnostic),
    level: LEVELS[diagnostic.severity],
    message: messageOf(diagnostic.message),
    locations: [{ physicalLocation: physicalLocationOf(diagnostic, cwd) }],
    ...(related.length > 0 &&
      (source === "errorscript"
        ? { codeFlows: [{ threadFlows: [{ locations: flow }] }] }
        : { relatedLocations: related.map((step, id) => ({ id, ...stepAt(step) })) })),
  };
}

function physicalLocationOf(location: Location, cwd: string): Sarif.PhysicalLocation {
  const { file, line, column, endLine, endColumn } = location;
  const path = relativePath(cwd, file);
  return {
    // On Windows, no relative path leads to another drive.
    artifactLocation: isAbsolute(path)
      ? { uri: pathToFileURL(file).href }
      : { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

/** A single brace would start a placeholder, and `[a](b)` would be a link. The brackets of `string[]` can stay. */
function messageOf(text: string): { text: string } {
  const escape = (token: string): string => (token === "[]" ? token : token.replace(/./g, "\\$&"));
  return { text: text.replace(/[{}]/g, "$&$&").replace(/\[\](?!\()|\\*[[\]]/g, escape) };
}

function descriptionOf(text: string): { text: string } {
  const message = messageOf(text);
  return message.text.length <= MAX_DESCRIPTION ? message : descriptionOf(`${text.slice(0, -20)}…`);
}
