import { parentPort, workerData } from "node:worker_threads";
import { catalogue, createDiagnostic } from "../diagnostics/catalogue.ts";
import { reasonFor } from "../text/files.ts";
import type { CheckRequest } from "./background.ts";
import { Workspace, type Report, type WorkspaceSettings } from "./workspace.ts";

/* The thread behind `BackgroundChecker`. It answers each request in turn; `null` ends it. */

const workspace = new Workspace(workerData as WorkspaceSettings);
const port = parentPort!;

function check({ files, changed, seeksMore }: CheckRequest): Report {
  try {
    if (changed === "any") workspace.touchAll();
    else for (const path of changed) workspace.touch(path);
    return workspace.check(files, seeksMore);
  } catch (error) {
    const failure = createDiagnostic(catalogue.checkerFailed, [`The check could not be finished: ${reasonFor(error)}`]);
    return { diagnostics: [{ ...failure, severity: "error" }], inputs: [] };
  }
}

port.on("message", (request: CheckRequest | null) => {
  if (request) port.postMessage(check(request));
  else void workspace.close().then(() => port.close());
});
