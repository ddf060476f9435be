import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { reasonFor } from "../text/files.ts";
import type { Report, WorkspaceSettings } from "./workspace.ts";

export interface CheckRequest {
  /** Files whose projects are to be checked. */
  readonly files: readonly string[];
  /** What has changed on disk since the last request, or `"any"` if that is not known. */
  readonly changed: readonly string[] | "any";
  readonly seeksMore?: boolean;
}

/** A workspace on a thread of its own, because each question to TypeScript blocks the thread that asks it. */
export class BackgroundChecker {
  #worker: Worker | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(readonly settings: WorkspaceSettings) {}

  /** Requests are answered in order. It never rejects. */
  check(request: CheckRequest): Promise<Report> {
    return this.#inTurn(async () => {
      const worker = (this.#worker ??= this.#start());
      try {
        worker.ref();
        worker.postMessage(request);
        return ((await once(worker, "message")) as [Report])[0];
      } catch (error) {
        this.#worker = undefined;
        const failure = createDiagnostic(catalogue.checkerFailed, [
          `The checker stopped, and will start again: ${reasonFor(error)}`,
        ]);
        return { diagnostics: [{ ...failure, severity: "error" }], inputs: [] };
      } finally {
        worker.unref();
      }
    });
  }

  /** Ends the thread and its processes. A later request starts new ones. */
  close(): Promise<void> {
    return this.#inTurn(async () => {
      const worker = this.#worker;
      this.#worker = undefined;
      if (!worker) return;
      worker.ref();
      worker.postMessage(null);
      await once(worker, "exit");
    });
  }

  #start(): Worker {
    return new Worker(new URL("./checker-worker.js", import.meta.url), { workerData: this.settings, execArgv: [] });
  }

  #inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.#last.then(action);
    this.#last = result.catch(() => {});
    return result;
  }
}
