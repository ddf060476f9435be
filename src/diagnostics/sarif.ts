/* Prints diagnostics as SARIF 2.1.0, which code scanners and their viewers read. */

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { compareText, uniqueBy } from "../text/collections.ts";
import { relativePath } from "../text/paths.ts";
import { versionOf } from "../version.ts";
import { entryOf } from "./catalogue.ts";
import { isError, type Diagnostic, type Location } from "./diagnostic.ts";
import { printable } from "./format.ts";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const ROOT = "%SRCROOT%";
const LEVELS = { error: "error", warning: "warning", suggestion: "note" } as const;

export function formatSarif(diagnostics: readonly Diagnostic[], cwd: string): string {
  const placed = diagnostics.filter((each) => each.file !== null);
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
        toolExecutionNotifications: unplaced.map((each) => ({
          descriptor: { id: ruleIdOf(each) },
          level: LEVELS[each.severity],
          message: messageOf(each.message),
        })),
      },
    ],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(cwd).href.replace(/\/?$/, "/") } },
    columnKind: "utf16CodeUnits",
    results: placed.map((each) => ({
      ruleIndex: rules.findIndex(({ id }) => id === ruleIdOf(each)),
      ...resultFor(each, cwd),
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
  const entry = entryOf(diagnostic);
  const id = ruleIdOf(diagnostic);
  if (!entry) return { id };
  const title = entry.message === "{0}" ? entry.rule : entry.message.replace(/\{\d\}/g, "…");
  return {
    id,
    shortDescription: messageOf(title),
    fullDescription: messageOf(entry.rule),
    help: messageOf(entry.help),
    defaultConfiguration: { level: LEVELS[entry.severity] },
  };
}

function resultFor(diagnostic: Diagnostic & Location, cwd: string): Sarif.Result {
  const stepAt = (step: Location & { message: string }): Sarif.Location => ({
    physicalLocation: physicalLocationOf(step, cwd),
    message: messageOf(step.message),
  });
  const { related, source } = diagnostic;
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

/** A single brace would start a placeholder. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&") };
}
