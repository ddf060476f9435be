import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  chownSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { noted } from "./lookups.ts";
import { absolutePath } from "./paths.ts";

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

/** The text of a file, or `undefined` if it cannot be read. A check that calls this depends on the file, found or not. */
export function readText(path: string): string | undefined {
  // As for `tsc`, what cannot be read is not there.
  return noted("text", path, () => attempt(() => decode(readFileSync(path)).text));
}

/** Whether every byte of a file can be decoded. */
export function isUnicodeFile(path: string): boolean {
  try {
    const bytes = readFileSync(path);
    return isUtf8(bytes) || decode(bytes).encoding.startsWith("utf16");
  } catch {
    return true;
  }
}

export function isFile(path: string): boolean {
  return noted("isFile", path, () => attempt(() => statSync(path, { throwIfNoEntry: false }))?.isFile() ?? false);
}

export function isDirectory(path: string): boolean {
  const find = (): boolean => attempt(() => statSync(path, { throwIfNoEntry: false }))?.isDirectory() ?? false;
  return noted("isDirectory", path, find);
}

/** Where a path leads through symbolic links, or the path itself if nothing is there. */
export function realPath(path: string): string {
  return noted("realPath", path, () => attempt(() => absolutePath(realpathSync.native(path))) ?? path);
}

export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Replaces a file in one step, so that no reader and no interruption sees half of it. Keeps its mode and symlinks. */
export function writeAtomically(path: string, content: string | Buffer, keepsOwner = false): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, content);
    if (existing && keepsOwner) chownSync(temporary, existing.uid, existing.gid);
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Gives a user's file a new content, and keeps its owner and its hard links. In one step, where that allows it. */
export function rewriteFile(path: string, content: Buffer): void {
  try {
    if (statSync(path).nlink === 1) return writeAtomically(path, content, true);
  } catch (error) {
    // The owner is someone else, or the directory is closed to us.
    if (!["EPERM", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
  const overwrite = (bytes: Buffer): void => {
    writeFileSync(path, bytes, { flag: "r+" });
    truncateSync(path, bytes.length);
  };
  const original = readFileSync(path);
  try {
    overwrite(content);
  } catch (error) {
    overwrite(original);
    throw error;
  }
}

/** Why something failed, without the call and the temporary path that Node adds for the file system. */
export function reasonFor(error: unknown): string {
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY") {
    const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
    return `Node ran out of its ${megabytes} MB of heap. Give it more: NODE_OPTIONS=--max-old-space-size=${2 * megabytes}`;
  }
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
