import { existsSync } from "node:fs";
import { join } from "node:path";
import { compareWithTests } from "../test/support/wrapped-library.mjs";

/* `node bench/library.mjs path/to/library src "npx vitest run"`: does anything escape in its tests that was not predicted? */

const [folder, source, command] = process.argv.slice(2);
if (!command || !existsSync(join(folder, source))) {
  console.error(`Usage: node bench/library.mjs <library> <the folder of its sources in that> "<its test command>"`);
  process.exit(2);
}

const { functions, tests, escapes } = compareWithTests(folder, source, command);
if (tests.status !== 0) console.log(`${tests.output}\nThe library's tests failed, so fewer errors may have been seen.`);
const counts = { functions, escapes: escapes.length, missed: 0 };
for (const { place, error, verdict } of escapes) {
  counts[verdict] = (counts[verdict] ?? 0) + 1;
  if (!verdict.startsWith("predicted")) console.log(verdict.padEnd(10), error, "leaves", place);
}
console.log(counts);
process.exitCode = counts.missed > 0 || tests.status !== 0 ? 1 : 0;
