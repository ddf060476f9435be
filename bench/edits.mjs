import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { openProject } from "errorscript";
import { readTree, TSC_7 } from "./corpus.mjs";
import { familyOf, median, megabytesOf } from "./measure.mjs";

/*
 * Run in a process of its own, with `--expose-gc`: a cold check of a project, then edits inside function bodies.
 * The arguments are the folder, the number of edits, and for a project of `.ts` files its config.
 */

const [cwd, amount = 500, tsconfig] = process.argv.slice(2);
const EDITS = Number(amount);
// A call can change no type, and is cheaper. Each kind gets its share of the edits, one after the other.
const KINDS = Object.entries({ call: (n) => `console.log(${n});`, declaration: (n) => `const edited = ${n};` });
const HEADER = /^(?:(?:export )?function|  async) \w+.*\{$/m;

const project = openProject({ cwd, ...(tsconfig && { tsconfig, strictErrors: true, checkTs: true }) });
const names = tsconfig
  ? execFileSync(process.execPath, [TSC_7, "-p", tsconfig, "--listFilesOnly"], {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    })
      .split("\n")
      .filter((name) => /(?<!\.d)\.tsx?$/.test(name) && !name.includes("/node_modules/"))
  : Object.keys(readTree(cwd, (name) => name.endsWith(".ets") && !name.includes("/locales/")));
const candidates = names
  .map((name) => [name, readFileSync(resolve(cwd, name), "utf8")])
  .filter(([, text]) => HEADER.test(text));
// Each edit goes to the next file that has a function, and into its first. A large project has its files sampled.
const stride = Math.ceil((candidates.length * KINDS.length) / EDITS);
const files = candidates.filter((_, index) => index % stride === 0);
const timed = (action) => {
  const start = performance.now();
  action();
  return performance.now() - start;
};
const megabytes = () => {
  globalThis.gc();
  return familyOf(process.pid).reduce((sum, pid) => sum + megabytesOf(pid, "VmRSS"), 0);
};

const cold = timed(() => project.check());
const times = KINDS.map(() => files.map(() => []));
const memory = [];
for (let edit = 1; edit <= EDITS; edit++) {
  const [name, text] = files[edit % files.length];
  const kind = Math.ceil((edit * KINDS.length) / EDITS) - 1;
  const edited = text.replace(HEADER, `$& ${KINDS[kind][1](edit)}`);
  times[kind][edit % files.length].push(timed(() => (project.update(name, edited), project.check())));
  if (edit % 10 === 0) memory.push(megabytes());
}
project.close();
const hundreds = Array.from({ length: EDITS / 100 }, (_, index) => median(memory.slice(index * 10, index * 10 + 10)));
const edits = KINDS.map(([name], kind) => [name, times[kind].map(median)]);
console.log(JSON.stringify({ cold, edits, memory: hundreds }));
