/* `etsc --report`: writes the one file, and sums it up in a few lines. */

import { statSync } from "node:fs";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import type { Compiler } from "../program/compiler.ts";
import type { ConfigRequest } from "../program/config.ts";
import { readText, reasonFor, writeAtomically } from "../text/files.ts";
import { absolutePath } from "../text/paths.ts";
import { buildReport } from "./build.ts";
import { FORMAT, type Report } from "./format.ts";
import { toHtml } from "./html.ts";
import { totalsOf } from "./totals.ts";

/** Gives the summary. Throws a `ConfigError` if there is nothing to report on, or the file cannot be written. */
export function writeReport(
  compiler: Compiler,
  request: ConfigRequest,
  name: string,
  onPhase: (phase: string) => void,
): string[] {
  const path = absolutePath(compiler.cwd, name);
  const writing = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      const diagnostic = createDiagnostic(catalogue.cannotWrite, [name, reasonFor(error)]);
      throw new ConfigError([{ ...diagnostic, help: "Give `--report` another file name." }]);
    }
  };
  writing(() => refuseOtherFile(path));
  const report = buildReport(compiler, request, onPhase);
  onPhase("Writing the report");
  const text = /\.json$/i.test(name) ? `${JSON.stringify(report)}\n` : toHtml(report);
  writing(() => writeAtomically(path, text));
  return summaryOf(report, name);
}

/** `--report index.html` must not cost anyone their page. */
function refuseOtherFile(path: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a directory");
  if (existing?.size && !readText(path)?.slice(0, 500).includes(`"${FORMAT}"`))
    throw new Error("it exists, and is not an earlier report");
}

function summaryOf(report: Report, name: string): string[] {
  const { files, problems, failing, percentKnown } = totalsOf(report);
  const { entryPoints, errors, calls, unknown, notes } = report;
  const packages = unknown.filter(({ kind }) => kind === "package").slice(0, 3);
  const rest = packages.length > 0 ? ` Unknown packages include ${packages.map((each) => each.name).join(", ")}.` : "";
  return [
    `Wrote ${name}, from ${count(files, "file")}.`,
    `  Problems      ${problems.join(", ") || "none"}`,
    `  Entry points  ${entryPoints.length}, of which ${failing} can fail with a known error`,
    `  Error types   ${errors.length}, of which ${errors.filter(({ origin }) => origin === "project").length} the project's own`,
    `  Known calls   ${percentKnown}% of ${calls.total}.${rest}`,
    ...notes.map((note) => `Note: ${note}`),
  ];
}
