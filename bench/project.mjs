import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { ETSC, ROOT, TSC_7 } from "./corpus.mjs";
import { printTable, ratio, runOnce, sideBySide } from "./measure.mjs";

/*
 * `npm run bench:project -- <folder> [config]...` measures any installed project. `tsc` checks each config in turn, and
 * a strict check and the edits use the first. It writes nothing there but the cache of package summaries.
 */

const RUNS = Number(process.env.RUNS ?? 3);
const PARTS = (process.env.PARTS ?? "cold report problems check edits").split(" ");
const [folder, ...given] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: npm run bench:project -- <folder> [config]...");
  process.exit(2);
}
const cwd = resolve(process.env.INIT_CWD ?? ".", folder);
const configs = given.length > 0 ? given : ["tsconfig.json"];
// `tsc` stops early at a config that it refuses, and its time would then say nothing.
for (const config of configs) {
  const args = [TSC_7, "-p", config, "--listFilesOnly"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 26 });
  if (status === 0) continue;
  console.error(`Name a config that tsc 7 takes. It refuses '${config}': ${/.*error TS.*/.exec(stdout)?.[0]}`);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "errorscript-bench-"));
const ONCE = ["--noEmit", "--incremental", "false", "--composite", "false"];

async function seven() {
  const runs = [];
  for (const config of configs) runs.push(await runOnce([TSC_7, "-p", config, ...ONCE], cwd));
  return {
    seconds: runs.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

const report = () => runOnce([ETSC, "--report", join(scratch, "errors.html")], cwd);
const WORK = {
  cold() {
    rmSync(join(cwd, "node_modules/.cache/errorscript"), { recursive: true, force: true });
    return report();
  },
  report,
  problems: () => runOnce([ETSC, "--problems"], cwd),
  check: () => runOnce([ETSC, "-p", configs[0], ...ONCE, "--strictErrors", "--checkTs"], cwd),
};
const TITLES = {
  cold: "`--report`, empty cache",
  report: "`--report`",
  problems: "`--problems`",
  check: "Strict check",
};

const chosen = Object.entries(WORK).filter(([name]) => PARTS.includes(name));
const { peer, ...results } = await sideBySide({ peer: seven, ...Object.fromEntries(chosen) }, RUNS);
const row = (Work, { seconds, megabytes }) => ({
  Work,
  Time: `${seconds.toFixed(1)} s`,
  Memory: `${megabytes.toFixed(0)} MB`,
  "Time to tsc 7": ratio(seconds, peer.seconds),
  "Memory to tsc 7": ratio(megabytes, peer.megabytes),
});
printTable(`${basename(cwd)}, medians of ${RUNS}`, [
  row("tsc 7", peer),
  ...Object.entries(results).map(([name, result]) => row(TITLES[name], result)),
]);
rmSync(scratch, { recursive: true });

if (PARTS.includes("edits")) {
  const args = ["--expose-gc", join(ROOT, "bench/edits.mjs"), cwd, process.env.EDITS ?? "20", configs[0]];
  for (const [kind, times] of JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })).edits) {
    const ninth = times.toSorted((a, b) => a - b)[Math.round(0.9 * (times.length - 1))];
    console.log(`Edit that adds a ${kind}, ninth decile: ${(ninth / 1000).toFixed(1)} s`);
  }
}
