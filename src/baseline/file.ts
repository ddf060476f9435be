/* Reads and writes the baseline file. It has no line numbers and no absolute paths, and its order is fixed. */

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import { addTo, compareText } from "../text/collections.ts";
import { isUnicodeFile, readText, reasonFor, writeAtomically } from "../text/files.ts";
import { lineBreakOf, Lines } from "../text/lines.ts";
import { absolutePath, relativePath } from "../text/paths.ts";

const FORMAT = "errorscript-baseline";
const VERSION = 1;
const REWRITE = "Restore it, or write it again with '--updateBaseline'";

/** Some equal diagnostics of one file. */
export interface Entry {
  /** Absolute. */
  readonly file: string;
  readonly code: number;
  readonly message: string;
  /** The start of the code that is reported. It only tells which of several diagnostics is the new one. */
  readonly at: string;
  readonly count: number;
}

type Stored = Omit<Entry, "file">;

/** Throws a `ConfigError` that says why the file cannot be used. */
export function readBaseline(path: string, cwd: string): Entry[] {
  const read = inspect(path);
  if (Array.isArray(read)) return read;
  throw refusal(path, cwd, read.fault);
}

/** What an update starts from. It replaces a damaged baseline, and never a newer one or some other file. */
export function readForUpdate(path: string, cwd: string): Entry[] {
  const read = inspect(path);
  if (Array.isArray(read)) return read;
  if (read.isReplaceable) return [];
  throw refusal(path, cwd, read.fault);
}

export function writeBaseline(path: string, cwd: string, entries: readonly Entry[]): void {
  const byFile = new Map<string, Stored[]>();
  const inOrder = (a: Entry, b: Entry): number =>
    compareText(a.file, b.file) || a.code - b.code || compareText(a.message, b.message) || compareText(a.at, b.at);
  for (const { file, code, message, at, count } of entries.toSorted(inOrder))
    addTo(byFile, relativePath(dirname(path), file), { code, message, at, count });
  const json = JSON.stringify({ format: FORMAT, version: VERSION, files: Object.fromEntries(byFile) }, undefined, 2);
  const before = readText(path) ?? "";
  const text = `${json}\n`.replaceAll("\n", lineBreakOf(before));
  try {
    if (text !== before) writeAtomically(path, text);
  } catch (error) {
    throw refusal(path, cwd, `it cannot be written: ${reasonFor(error)}`);
  }
}

function refusal(path: string, cwd: string, fault: string): ConfigError {
  return new ConfigError([createDiagnostic(catalogue.badBaseline, [relativePath(cwd, path), fault])]);
}

interface Unusable {
  readonly fault: string;
  readonly isReplaceable: boolean;
}

function inspect(path: string): Entry[] | Unusable {
  const text = readText(path);
  if (text === undefined) return whyUnreadable(path);
  const isOurs = text.includes(FORMAT);
  const damaged = (what: string): Unusable => ({ fault: `${what}. ${REWRITE}`, isReplaceable: true });
  if (text.trim() === "") return damaged("it is empty");

  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true });
  const { format, version, files } = isRecord(json) ? json : {};
  if (!isOurs) return { fault: "it is damaged or is no baseline. Delete it, or name another", isReplaceable: false };
  if (typeof version === "number" && version > VERSION) {
    const fault = `it has version ${version}, which is newer than this ErrorScript reads (${VERSION}). Upgrade ErrorScript`;
    return { fault, isReplaceable: false };
  }
  if (/^<{7} /m.test(text)) return damaged("it has a merge conflict");
  if (errors[0]) {
    const { line } = new Lines(text).positionAt(errors[0].offset);
    return damaged(`line ${line + 1} is not valid JSON (${printParseErrorCode(errors[0].error)})`);
  }
  if (!isUnicodeFile(path)) return damaged("it is neither UTF-8 nor UTF-16");
  if (format !== FORMAT || version !== VERSION || !isRecord(files))
    return damaged("its 'format', 'version' or 'files' is missing or wrong");

  const entries: Entry[] = [];
  for (const [name, list] of Object.entries(files)) {
    if (!Array.isArray(list) || !list.every(isStored))
      return damaged(`each entry for '${name}' needs a 'code', a 'message', an 'at' and a 'count' of 1 or more`);
    const file = absolutePath(dirname(path), name.replaceAll("\\", "/"));
    for (const { code, message, at, count } of list) entries.push({ file, code, message, at, count });
  }
  return entries;
}

function whyUnreadable(path: string): Unusable {
  try {
    readFileSync(path);
    return { fault: "it cannot be read as text", isReplaceable: false };
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT"
      ? { fault: "it does not exist. Write it with '--updateBaseline'", isReplaceable: true }
      : { fault: `it cannot be read: ${reasonFor(error)}`, isReplaceable: false };
  }
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isStored(value: unknown): value is Stored {
  const { code, message, at, count } = isRecord(value) ? value : {};
  const hasTexts = typeof message === "string" && typeof at === "string";
  return hasTexts && Number.isInteger(code) && Number.isInteger(count) && (count as number) > 0;
}
