#!/usr/bin/env node
import { fstatSync, writeFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { reasonFor } from "../text/files.ts";
import type { Printed, Terminal } from "./terminal.ts";

/*
 * The command runs on a thread. A main thread that runs out of heap ends in V8's own abort, which nothing can catch.
 */

const argv = process.argv.slice(2);
// The language server talks on the real stdin.
const isServer = argv.some((arg) => /^--?lsp\b/i.test(arg));
const isEndless = isServer || argv.some((arg) => /^--?(?:w|watch)$/i.test(arg));
const broken = new Set<Printed["stream"]>();

function write({ stream, text }: Printed): void {
  if (broken.has(stream) || text === "") return;
  const { fd } = process[stream];
  try {
    // Node's stream for a file does not notice when only a part of the text fits on the disk.
    if (fstatSync(fd).isFile()) writeFileSync(fd, text);
    else process[stream].write(text);
  } catch (error) {
    giveUp(stream, error);
  }
}

/** The command goes on without the stream, so that its files are written and its status is known. */
function giveUp(stream: Printed["stream"], error: unknown): void {
  if (broken.has(stream)) return;
  broken.add(stream);
  // In `etsc | head`, the reader has all that it wants.
  if ((error as NodeJS.ErrnoException).code !== "EPIPE") fail(`etsc cannot write to ${stream}: ${reasonFor(error)}.`);
  if (isEndless && stream === "stdout") process.exit(2);
}

function fail(message: string): void {
  process.exitCode = 2;
  write({ stream: "stderr", text: `${message}\n` });
}

for (const stream of ["stdout", "stderr"] as const) process[stream].on("error", (error) => giveUp(stream, error));

if (isServer) await import("./command.ts");
else {
  const workerData: Terminal = { stdout: process.stdout.isTTY === true, stderr: process.stderr.isTTY === true };
  // Most of what solving makes is soon dead, and a small young generation would move it to the old one first.
  const resourceLimits = { maxYoungGenerationSizeMb: 192 };
  new Worker(new URL("./command.js", import.meta.url), { argv, workerData, resourceLimits })
    .on("message", write)
    .on("exit", (code) => (process.exitCode ??= code))
    .on("error", (error: Error) =>
      fail((process.env.ERRORSCRIPT_DEBUG && error.stack) || `etsc failed: ${reasonFor(error)}`),
    );
}
