import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { API, type ClientSpawnOptions } from "typescript/sync";

/** TypeScript's compiler, running as a child process. */
export class NativeProcess {
  readonly api: API;
  #child: ChildProcess | undefined;

  /** `heapGrowth` is by how many percent the heap may grow between two collections. */
  constructor(options: ClientSpawnOptions = {}, heapGrowth = 200) {
    // TypeScript's client reads from a private handle of Node's, and would leave its process running.
    if (process.versions.bun)
      throw new Error("ErrorScript's checker and compiler need Node. Under Bun, only errorscript/bun works.");
    // The API does not give out its child, and one that nobody waits for lingers as a zombie after a worker ends.
    const capture = (message: unknown): void => void (this.#child = (message as { process: ChildProcess }).process);
    subscribe("child_process", capture);
    // Go's default collects so often that it costs a tenth of a check. The API passes on our environment, and no other.
    const { GOGC } = process.env;
    process.env.GOGC ??= String(heapGrowth);
    try {
      this.api = new API(options);
    } finally {
      unsubscribe("child_process", capture);
      if (GOGC === undefined) delete process.env.GOGC;
    }
  }

  /** Resolves when the process is gone. */
  async close(): Promise<void> {
    const child = this.#child;
    try {
      this.api.close();
    } catch {
      // Closing tells the process to release its snapshots, which fails if it has died.
    }
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.ref();
    child.kill("SIGKILL");
    await new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
  }
}
