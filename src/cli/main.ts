#!/usr/bin/env node
import { Worker } from "node:worker_threads";
import { reasonFor } from "../text/files.ts";
import type { Printed, Terminal } from "./terminal.ts";

/*
 * The command runs on a thread. A main thread that runs out of heap ends in V8's own abort, which nothing can catch.
 */

// `etsc | head` closes the pipe early.
process.stdout.on("error", () => process.exit());

const argv = process.argv.slice(2);
// The language server talks on the real stdin.
if (argv.some((arg) => /^--?lsp\b/i.test(arg))) await import("./command.ts");
else {
  const workerData: Terminal = { stdout: process.stdout.isTTY === true, stderr: process.stderr.isTTY === true };
  new Worker(new URL("./command.js", import.meta.url), { argv, workerData })
    .on("message", ({ stream, text }: Printed) => process[stream].write(text))
    .on("exit", (code) => (process.exitCode ??= code))
    .on("error", (error) => {
      process.exitCode = 2;
      console.error(process.env.ERRORSCRIPT_DEBUG ? error : `etsc failed: ${reasonFor(error)}`);
    });
}
