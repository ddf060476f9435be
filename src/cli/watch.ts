import { isReportable, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { summarize } from "../diagnostics/format.ts";
import { Watcher } from "../project/watcher.ts";
import { reasonFor } from "../text/files.ts";
import type { Reporter } from "./reporter.ts";
import { isTerminal, print } from "./terminal.ts";

export interface Watched {
  /** The directory to watch. */
  readonly root: string;
  /** Takes in changed files, and says whether any of them matters. */
  notice(paths: readonly string[]): boolean;
  /** Gives the diagnostics, and more to watch. */
  run(): { diagnostics: readonly Diagnostic[]; inputs: readonly string[] };
}

const CLEAR_SCREEN = "\u001b[2J\u001b[3J\u001b[H";

/** Runs until the process is interrupted. */
export async function watch(watched: Watched, reporter: Reporter, clearsScreen: boolean): Promise<void> {
  const announce = (remark: string): void => reporter.say(`${new Date().toLocaleTimeString()} - ${remark}`);

  function run(opening: string): void {
    if (clearsScreen && isTerminal("stdout") && reporter.format === "pretty") print("stdout", CLEAR_SCREEN);
    announce(opening);
    const began = Date.now();
    const { diagnostics, inputs } = watched.run();
    watcher.add(inputs, began).catch(complain);
    reporter.report(diagnostics);
    announce(`${summarize(diagnostics.filter(isReportable))} Watching for file changes.`);
  }

  const complain = (error: unknown): void => announce(`Cannot go on with this change: ${reasonFor(error)}`);
  const watcher = new Watcher((paths) => {
    try {
      if (watched.notice(paths)) run("File change detected. Starting incremental compilation...");
    } catch (error) {
      complain(error);
    }
  }, complain);
  await watcher.add([watched.root]);
  run("Starting compilation in watch mode...");
}
