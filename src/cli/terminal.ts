/* The command's thread prints through the main thread, which stays free to write while a check holds this one. */

import { parentPort, workerData } from "node:worker_threads";

type Stream = "stdout" | "stderr";

/** Which streams are a terminal. */
export type Terminal = Readonly<Record<Stream, boolean>>;

export interface Printed {
  readonly stream: Stream;
  readonly text: string;
}

export function print(stream: Stream, text: string): void {
  if (parentPort) parentPort.postMessage({ stream, text } satisfies Printed);
  else process[stream].write(text);
}

export function isTerminal(stream: Stream): boolean {
  return parentPort ? (workerData as Terminal)[stream] : process[stream].isTTY === true;
}
