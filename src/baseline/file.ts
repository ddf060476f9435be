/* Reads and writes the baseline file. It has no line numbers and no absolute paths, and its order is fixed. */

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { findNodeAtLocation, getNodeValue, parse, parseTree, printParseErrorCode, type ParseError } from "jsonc-parser";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { ConfigError } from "../diagnostics/diagnostic.ts";
import { addTo, compareText } from "../text/collections.ts";
import { isUnicodeFile, readText, reasonFor, writeAtomically } from "../text/files.ts";
import { lineBreakOf, Lines } from "../text/lines.ts";
import { absolutePath, relativePath } from "../text/paths.ts";
import { withLock } from "./lock.ts";

const FORMAT = "errorscript-baseline";
const VERSION = 1;
const REWRITE = "Restore it, or write it again with '--updateBaseline'";
/** As Git writes one. With `diff3`, the common ancestor stands between the sides. */
const CONFLICT = /^<{7}.*(?<ours>[^]*?)(?:^\|{7}[^]*?)?^={7}.*(?<theirs>[^]*?)^>{7}.*/gm;

/** Some equal diagnostics of one file. */
export interface BaselineEntry {
  /** Absolute. */
  readonly file: string;
  readonly code: number;
  readonly message: string;
  /** The start of the code that is reported. It only tells which of several diagnostics is the new one. */
  readonly at: string;
  readonly count: number;
  /** For a problem, whose `message` is its kind: a name for each error with each thing that it reaches. */
  readonly reaches?: readonly string[];
}

type Stored = Omit<BaselineEntry, "file">;

/** Throws a `ConfigError` that says why the file cannot be used. */
export function readBaseline(path: string, cwd: string): BaselineEntry[] {
  const { entries, fault } = inspect(path);
  if (fault) throw refusal(path, cwd, fault);
  return entries!;
}

/**
 * Changes the entries, while no other process does. Of a damaged baseline, `change` gets all that can still be read.
 * A newer baseline, or some other file, is refused.
 */
export function updateBaseline(
  path: string,
  cwd: string,
  change: (entries: readonly BaselineEntry[]) => readonly BaselineEntry[],
): void {
  try {
    withLock(path, () => {
      const { entries, fault } = inspect(path);
      if (!entries) throw refusal(path, cwd, fault);
      const before = readText(path) ?? "";
      const text = textFor(path, change(entries)).replaceAll("\n", lineBreakOf(before));
      return () => void (text === before || writeAtomically(path, text));
    });
  } catch (error) {
    const isOfFileSystem = error instanceof Error && "syscall" in error;
    throw isOfFileSystem ? refusal(path, cwd, `it cannot be written: ${reasonFor(error)}`) : error;
  }
}

function textFor(path: string, entries: readonly BaselineEntry[]): string {
  const byFile = new Map<string, Stored[]>();
  const inOrder = (a: BaselineEntry, b: BaselineEntry): number =>
    compareText(a.file, b.file) || a.code - b.code || compareText(a.message, b.message) || compareText(a.at, b.at);
  for (const { file, code, message, at, count, reaches } of entries.toSorted(inOrder))
    addTo(byFile, relativePath(dirname(path), file), { code, message, at, count, reaches });
  const json = JSON.stringify({ format: FORMAT, version: VERSION, files: Object.fromEntries(byFile) }, undefined, 2);
  return `${json}\n`;
}

function refusal(path: string, cwd: string, fault: string): ConfigError {
  return new ConfigError([createDiagnostic(catalogue.badBaseline, [relativePath(cwd, path), fault])]);
}

/** With both members, the file is of no use to a check, and an update can mend it. */
type Inspected =
  | { readonly entries: BaselineEntry[]; readonly fault?: string }
  | { readonly entries?: undefined; readonly fault: string };

function inspect(path: string): Inspected {
  const text = readText(path);
  if (text === undefined) return whyUnreadable(path);
  const damaged = (what: string): Inspected => ({ entries: entriesIn(path, text), fault: `${what}. ${REWRITE}` });
  if (text.trim() === "") return damaged("it is empty");
  if (!text.includes(FORMAT)) return { fault: "it is damaged or is no baseline. Delete it, or name another" };

  const sides = sidesOf(text);
  const newer = sides.map((side) => membersOf(parse(side)).version).find((each) => Number(each) > VERSION);
  if (typeof newer === "number")
    return {
      fault: `it has version ${newer}, which is newer than this ErrorScript reads (${VERSION}). Upgrade ErrorScript`,
    };
  if (sides.length > 1) {
    const fault = "it has a merge conflict. '--updateBaseline' resolves that, and keeps the entries of both sides";
    return { entries: unionOf(sides.map((side) => entriesIn(path, side))), fault };
  }

  const errors: ParseError[] = [];
  const { format, version, files } = membersOf(parse(text, errors, { allowTrailingComma: true }));
  if (errors[0]) {
    const { line } = new Lines(text).positionAt(errors[0].offset);
    return damaged(`line ${line + 1} is not valid JSON (${printParseErrorCode(errors[0].error)})`);
  }
  if (!isUnicodeFile(path)) return damaged("it is neither UTF-8 nor UTF-16");
  if (format !== FORMAT || version !== VERSION || !isRecord(files))
    return damaged("its 'format', 'version' or 'files' is missing or wrong");
  const [wrong] = Object.entries(files).find(([, list]) => !Array.isArray(list) || !list.every(isStored)) ?? [];
  return wrong === undefined
    ? { entries: entriesIn(path, text) }
    : damaged(`each entry for '${wrong}' needs a 'code', a 'message', an 'at' and a 'count' of 1 or more`);
}

/** Every whole entry, also in broken JSON, and under a name that a merge has left there twice. */
function entriesIn(path: string, text: string): BaselineEntry[] {
  const root = parseTree(text);
  const properties = (root && findNodeAtLocation(root, ["files"])?.children) ?? [];
  return properties.flatMap(({ children: [name, list] = [] }) => {
    if (typeof name?.value !== "string") return [];
    const file = absolutePath(dirname(path), name.value.replaceAll("\\", "/"));
    const stored = (list?.children ?? []).map((each): unknown => getNodeValue(each)).filter(isStored);
    return stored.map(({ code, message, at, count, reaches }) => ({ file, code, message, at, count, reaches }));
  });
}

/** The text as each side of its merge conflicts has it, or the text alone if it has none. */
function sidesOf(text: string): string[] {
  return /^<{7}/m.test(text) ? ["$<ours>", "$<theirs>"].map((side) => text.replace(CONFLICT, side)) : [text];
}

/** An entry that several sides have counts once, with its highest count. */
function unionOf(sides: readonly BaselineEntry[][]): BaselineEntry[] {
  const entries = sides.flat().sort((a, b) => a.count - b.count);
  return [...new Map(entries.map((entry) => [JSON.stringify({ ...entry, count: 0 }), entry])).values()];
}

function whyUnreadable(path: string): Inspected {
  try {
    readFileSync(path);
    return { fault: "it cannot be read as text" };
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT"
      ? { entries: [], fault: "it does not exist. Write it with '--updateBaseline'" }
      : { fault: `it cannot be read: ${reasonFor(error)}` };
  }
}

function membersOf(value: unknown): Readonly<Record<string, unknown>> {
  return isRecord(value) ? value : {};
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isStored(value: unknown): value is Stored {
  const { code, message, at, count, reaches = [] } = membersOf(value);
  const hasTexts = typeof message === "string" && typeof at === "string" && Array.isArray(reaches);
  return hasTexts && Number.isInteger(code) && Number.isInteger(count) && (count as number) > 0;
}
