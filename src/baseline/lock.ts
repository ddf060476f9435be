/* Lets one process at a time read, change and write a file. */

import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFile } from "../text/files.ts";

/** A lock is held for milliseconds, so one that keeps its holder this long was left by a process that was killed. */
const ABANDONED_MILLISECONDS = 5000;
const PAUSE_MILLISECONDS = 10;

/** Runs `prepare`, and then the write that it returns, while no other caller does so for the same file. */
export function withLock(path: string, prepare: () => () => void): void {
  const target = isFile(path) ? realpathSync(path) : path;
  const lock = join(dirname(target), `.${basename(target)}.lock`);
  const token = randomUUID();
  mkdirSync(dirname(target), { recursive: true });
  try {
    let write: () => void;
    do {
      acquire(lock, token);
      write = prepare();
      // A process that was suspended may have been taken for dead.
    } while (holderOf(lock) !== token);
    write();
  } finally {
    if (holderOf(lock) === token) rmSync(lock, { force: true });
  }
}

function acquire(lock: string, token: string): void {
  let seen = { holder: holderOf(lock), since: Date.now() };
  for (;;) {
    try {
      return writeFileSync(lock, token, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    const holder = holderOf(lock);
    if (holder !== seen.holder) seen = { holder, since: Date.now() };
    if (Date.now() - seen.since > ABANDONED_MILLISECONDS) rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
  }
}

function holderOf(lock: string): string | undefined {
  try {
    return readFileSync(lock, "utf8");
  } catch {
    return undefined;
  }
}
