/* Diagnostics as the workflow commands that GitHub Actions shows on the lines of a change. */

import { relativePath } from "../text/paths.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { printable } from "./format.ts";

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}

/** `root` is that of the checkout, to which GitHub takes paths to be relative. */
export function formatGithub(diagnostic: Diagnostic, root: string): string {
  const { file, line, endLine, column, endColumn, severity, code, message, related } = diagnostic;
  // GitHub takes columns only within one line.
  const place = file && {
    file: relativePath(root, file),
    line,
    endLine,
    ...(line === endLine && { col: column, endColumn }),
  };
  const properties = Object.entries({ ...place, title: `TS${code}` }).map(
    ([name, value]) => `${name}=${escaped(printable(String(value)), /[%\r\n:,]/g)}`,
  );
  const steps = related.map((step) => `${relativePath(root, step.file)}:${step.line}: ${step.message}`);
  return `::${severity} ${properties.join()}::${escaped(printable([message, ...steps].join("\n")), /[%\r\n]/g)}`;
}
