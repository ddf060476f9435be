import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

function read(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** A process and all below it. It reads `/proc`, so memory is measured on Linux only. */
export function familyOf(pid) {
  const threads = read(`/proc/${pid}/stat`) ? readdirSync(`/proc/${pid}/task`) : [];
  const children = threads.flatMap((thread) => read(`/proc/${pid}/task/${thread}/children`).split(" ").filter(Boolean));
  return [pid, ...children.flatMap(familyOf)];
}

/** `VmHWM` is the most that a process has ever held, and `VmRSS` what it holds now. */
export function megabytesOf(pid, field) {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(read(`/proc/${pid}/status`))?.[1] ?? 0) / 1024;
}

/** Runs a Node script to its end. The memory is the sum of the peaks of all its processes. */
export async function runOnce(args, cwd) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: "ignore" });
  const peaks = new Map();
  const sampler = setInterval(() => {
    try {
      for (const pid of familyOf(child.pid)) peaks.set(pid, Math.max(peaks.get(pid) ?? 0, megabytesOf(pid, "VmHWM")));
    } catch {
      // A process ended while it was being looked at.
    }
  }, 25);
  const status = await new Promise((resolve) => child.on("exit", resolve));
  clearInterval(sampler);
  if (args[0].endsWith("etsc.js") && (status === null || status > 1)) throw new Error(`etsc failed in ${cwd}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: [...peaks.values()].reduce((sum, each) => sum + each, 0),
  };
}

/** Takes turns between the contestants, so that a change in the machine's load falls on all alike. */
export async function sideBySide(contestants, runs) {
  const results = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, measure] of Object.entries(contestants)) results[name].push(await measure());
  }
  const medians = (all) =>
    Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((each) => each[key]))]));
  return Object.fromEntries(Object.entries(results).map(([name, all]) => [name, medians(all)]));
}

export function printTable(title, rows) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n`);
  line(Object.keys(rows[0]));
  line(Object.keys(rows[0]).map(() => "---"));
  for (const row of rows) line(Object.values(row));
}

export const ratio = (a, b) => `${(a / b).toFixed(2)}×`;
