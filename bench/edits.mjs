import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openProject } from "errorscript";
import { familyOf, median, megabytesOf } from "./measure.mjs";

/* Run in a process of its own, with `--expose-gc`: a cold check of zod, then 500 edits inside function bodies. */

const EDITS = 500;
/** A file, and the header of a function in it. */
const PLACES = [
  ["v4/core/util.ets", /export function cleanRegex\(.*\{/],
  ["v4/core/errors.ets", /export function toDotPath\(.*\{/],
  ["v4/classic/schemas.ets", /export function nullish<[^]*?\{/],
  ["v3/types.ets", /function isValidJWT\(.*\{/],
  ["v4/locales/en.ets", /function getSizing\(.*\{$/m],
];

const cwd = process.argv[2];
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
const times = PLACES.map(() => []);
const memory = [];
for (let edit = 1; edit <= EDITS; edit++) {
  const [name, header] = PLACES[edit % PLACES.length];
  const file = join(cwd, "src", name);
  const text = readFileSync(file, "utf8").replace(header, `$& console.log(${edit});`);
  if (!text.includes(`console.log(${edit})`)) throw new Error(`${name} has changed`);
  times[edit % PLACES.length].push(timed(() => (project.update(file, text), project.check())));
  if (edit % 10 === 0) memory.push(megabytes());
}
project.close();
const hundreds = Array.from({ length: EDITS / 100 }, (_, index) => median(memory.slice(index * 10, index * 10 + 10)));
console.log(
  JSON.stringify({ cold, edits: PLACES.map(([name], index) => [name, median(times[index])]), memory: hundreds }),
);
