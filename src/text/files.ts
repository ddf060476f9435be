import { randomUUID } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export type Encoding = "utf8" | "utf8-bom" | "utf16le" | "utf16be";

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

/** Decodes as `tsc` does: by the byte order mark, which is not part of the text, and as UTF-8 without one. */
export function decode(bytes: Buffer): Decoded {
  const pairs = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: pairs.toString("utf16le"), encoding: "utf16le" };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return { text: Buffer.from(pairs).swap16().toString("utf16le"), encoding: "utf16be" };
  }
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    return { text: bytes.toString("utf8", 3), encoding: "utf8-bom" };
  }
  return { text: bytes.toString("utf8"), encoding: "utf8" };
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === "utf8") return Buffer.from(text);
  const bytes = Buffer.from(`\ufeff${text}`, encoding === "utf8-bom" ? "utf8" : "utf16le");
  return encoding === "utf16be" ? bytes.swap16() : bytes;
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

/** The text of a file, or `undefined` if it cannot be read. */
export function readText(path: string): string | undefined {
  try {
    return decode(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** Replaces a file in one step, so that no reader and no interruption sees half of it. Keeps its mode and links. */
export function writeAtomically(path: string, content: string | Buffer): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, content);
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Why the file system refused, without the call and the temporary path that Node adds. */
export function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
