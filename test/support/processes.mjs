import { spawnSync } from "node:child_process";
import { requireFullSuite } from "./suite.mjs";

function processes() {
  requireFullSuite("ps");
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" });
  return stdout
    .trim()
    .split("\n")
    .map((line) => {
      const [, pid, parent, state, command] = /^\s*(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/.exec(line);
      return { pid: Number(pid), parent: Number(parent), state, command };
    });
}

/** The TypeScript processes that a process has started, zombies included. */
export function checkersOf(pid) {
  return processes()
    .filter(({ parent, command }) => parent === pid && /\btsc\b/.test(command))
    .map((each) => each.pid);
}

export function stillRunning(pids) {
  return processes().filter(({ pid, state }) => pids.includes(pid) && !state.startsWith("Z"));
}
