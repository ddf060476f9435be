/*
 * Reads modules on all cores. The checker is synchronous, so this thread takes its share, and then waits for the rest.
 * No summary depends on what was read before it, so it does not matter which thread takes which module.
 */

import { availableParallelism } from "node:os";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { Files } from "./files.ts";
import { infer } from "./infer.ts";
import type { Summary, SummaryRequest } from "./summary.ts";

/** Requests about one module. */
export type Job = readonly SummaryRequest[];

export interface Outcome {
  readonly summaries: readonly Summary[];
  /** The files that they depend on, as they were when they were read. */
  readonly digests: readonly (readonly [path: string, digest: string])[];
}

export type Progress = (done: number, total: number) => void;

export interface Assignment {
  readonly jobs: readonly Job[];
  /** How many jobs have been taken, and how many of them the other threads have finished. */
  readonly counters: Int32Array;
  readonly port: MessagePort;
}

export const [TAKEN, FINISHED] = [0, 1];

/** Starting a thread costs about as much as this many requests. */
const REQUESTS_PER_THREAD = 24;
/** Each holds the trees of a package. */
const MAX_HELPERS = 3;
/** A thread that has died cannot say so to one that waits. */
const PATIENCE_MS = 30_000;
/** The checker's stack, so that the same code is too deep for both. */
const STACK_MB = 4;
/** Reading makes much that is soon dead. */
const YOUNG_GENERATION_MB = 96;

export function runJob(job: Job): Outcome {
  // The trees of all packages together would fill the heap.
  const files = new Files();
  const summaries = job.map((request) => infer(files, request));
  return { summaries, digests: [...files.touched].map((path) => [path, files.digestAt(path)]) };
}

/** Takes jobs until there are none left. */
export function takeJobs({ jobs, counters }: Omit<Assignment, "port">, run: (index: number) => void): void {
  for (let index = Atomics.add(counters, TAKEN, 1); index < jobs.length; index = Atomics.add(counters, TAKEN, 1))
    run(index);
}

export function readModules(given: readonly Job[], onProgress?: Progress): Outcome[] {
  // A long job that starts last would leave the other threads idle.
  const jobs = given.toSorted((a, b) => b.length - a.length);
  const counters = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const worthwhile = Math.floor(jobs.flat().length / REQUESTS_PER_THREAD);
  const count = Math.max(0, Math.min(availableParallelism() - 1, MAX_HELPERS, jobs.length - 1, worthwhile));
  const helpers = Array.from({ length: count }, () => startHelper(jobs, counters));
  const outcomes = new Map<Job, Outcome>();
  const receive = (): void => {
    for (const { port } of helpers) {
      for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
        const [index, outcome] = received.message as [number, Outcome];
        outcomes.set(jobs[index]!, outcome);
      }
    }
    onProgress?.(outcomes.size, jobs.length);
  };
  try {
    takeJobs({ jobs, counters }, (index) => {
      outcomes.set(jobs[index]!, runJob(jobs[index]!));
      receive();
    });
    while (outcomes.size < jobs.length) {
      const finished = Atomics.load(counters, FINISHED);
      receive();
      if (outcomes.size < jobs.length && Atomics.wait(counters, FINISHED, finished, PATIENCE_MS) === "timed-out") break;
    }
    return given.map((job) => outcomes.get(job) ?? runJob(job));
  } finally {
    for (const { worker } of helpers) void worker.terminate();
  }
}

function startHelper(jobs: readonly Job[], counters: Int32Array): { worker: Worker; port: MessagePort } {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL("./package-worker.js", import.meta.url), {
    workerData: { jobs, counters, port: port2 } satisfies Assignment,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  // What it leaves undone is done here, where a failure is reported.
  worker.on("error", () => {}).unref();
  return { worker, port: port1 };
}
