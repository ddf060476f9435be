/* A thread that helps to read modules. */

import { workerData } from "node:worker_threads";
import { FINISHED, runJob, takeJobs, type Assignment } from "./threads.ts";

const { jobs, counters, port } = workerData as Assignment;

takeJobs({ jobs, counters }, (index) => {
  port.postMessage([index, runJob(jobs[index]!)]);
  Atomics.add(counters, FINISHED, 1);
  Atomics.notify(counters, FINISHED);
});
