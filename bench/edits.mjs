import { openProject } from "errorscript";
import { readTree } from "./corpus.mjs";
import { familyOf, median, megabytesOf } from "./measure.mjs";

/* Run in a process of its own, with `--expose-gc`: a cold check of a project, then 500 edits inside function bodies. */

const EDITS = 500;
// A call can change no type, and is cheaper. Each kind gets its share of the edits, one after the other.
const KINDS = Object.entries({ call: (n) => `console.log(${n});`, declaration: (n) => `const edited = ${n};` });
const HEADER = /^(?:(?:export )?function|  async) \w+.*\{$/m;

const cwd = process.argv[2];
// Each edit goes to the next file that has a function, and into its first.
const files = Object.entries(readTree(cwd, (name) => name.endsWith(".ets") && !name.includes("/locales/"))).filter(
  ([, text]) => HEADER.test(text),
);
const timed = (action) => {
  const start = performance.now();
  action();
  return performance.now() - start;
};
const megabytes = () => {
  globalThis.gc();
  return familyOf(process.pid).reduce((sum, pid) => sum + megabytesOf(pid, "VmRSS"), 0);
};

let project;
const cold = timed(() => (project = openProject({ cwd })).check());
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
