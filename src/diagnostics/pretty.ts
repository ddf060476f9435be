import { createRequire } from "node:module";
import type * as CodeFrame from "@babel/code-frame";
import { Lines } from "../text/lines.ts";
import { relativePath } from "../text/paths.ts";
import { helpFor } from "./catalogue.ts";
import type { Diagnostic, Location } from "./diagnostic.ts";
import { headline, printable } from "./format.ts";

// A clean run prints no frame, and need not load this.
const require = createRequire(import.meta.url);

export interface PrettySettings {
  readonly cwd: string;
  readonly color: boolean;
  readonly read: (path: string) => string | undefined;
}

const COLORS = { error: 31, warning: 33, suggestion: 34, place: 36, faint: 90, help: 32 } as const;
const MAX_FRAME_LINES = 4;
const MAX_LINE_LENGTH = 240;
const MAX_STEPS = 12;

/** A diagnostic with its code frame, its call path and what to do next. */
export function formatPretty(diagnostic: Diagnostic, settings: PrettySettings): string {
  const place = diagnostic.file === null ? "" : `${paint(settings, "place", placeOf(diagnostic, settings))} - `;
  const title = headline(diagnostic).replace(/^\w+/, (word) => paint(settings, diagnostic.severity, word));
  return [place + title, formatDetails(diagnostic, settings)].filter(Boolean).join("\n\n");
}

/** The code frame, the call path and the advice. */
function formatDetails(diagnostic: Diagnostic, settings: PrettySettings): string {
  const help = helpFor(diagnostic);
  const parts = [
    diagnostic.file !== null && frameOf(diagnostic, settings),
    pathOf(diagnostic, settings),
    help && `  ${paint(settings, "help", "help:")} ${help}`,
  ];
  return parts.filter(Boolean).join("\n\n");
}

function paint({ color }: PrettySettings, role: keyof typeof COLORS, text: string): string {
  return color ? `\u001b[${COLORS[role]}m${text}\u001b[0m` : text;
}

function placeOf({ file, line, column }: Location, { cwd }: PrettySettings): string {
  return printable(`${relativePath(cwd, file)}:${line}:${column}`);
}

let lastRead = new Lines("");

/** A line of a file. Each character keeps its column. */
function lineOf(file: string, line: number, { read }: PrettySettings): string {
  const text = read(file) ?? "";
  if (text !== lastRead.text) lastRead = new Lines(text);
  return printable(lastRead.textOf(line - 1).trimEnd(), () => "\ufffd");
}

function frameOf({ file, line, column, endLine, endColumn }: Location, settings: PrettySettings): string {
  const first = Math.max(1, line - 1);
  const last = Math.min(endLine, line + MAX_FRAME_LINES - 1);
  const skipped = column > MAX_LINE_LENGTH ? column - MAX_LINE_LENGTH / 4 : 0;
  const shown = Array.from({ length: last - first + 1 }, (_, index) =>
    lineOf(file, first + index, settings).slice(skipped, skipped + MAX_LINE_LENGTH),
  );
  const lastColumn = Math.min(last === endLine ? endColumn - skipped : Infinity, shown.at(-1)!.length + 1);
  const span = { start: { line, column: column - skipped }, end: { line: last, column: Math.max(1, lastColumn) } };
  const { codeFrameColumns } = require("@babel/code-frame") as typeof CodeFrame;
  const options = { linesAbove: 1, linesBelow: 0, forceColor: settings.color };
  return codeFrameColumns("\n".repeat(first - 1) + shown.join("\n"), span, options);
}

function pathOf({ related }: Diagnostic, settings: PrettySettings): string {
  const left = related.length - MAX_STEPS;
  const shown = left > 0 ? related.toSpliced(MAX_STEPS / 2, left) : related;
  const steps = shown.map((step) => {
    const code = lineOf(step.file, step.line, settings).trim().slice(0, 100);
    return `  ${paint(settings, "place", placeOf(step, settings))} - ${printable(step.message)}\n      ${paint(settings, "faint", code)}`;
  });
  return (left > 0 ? steps.toSpliced(MAX_STEPS / 2, 0, `  ... ${left} more`) : steps).join("\n");
}
