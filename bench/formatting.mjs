import { join } from "node:path";
import plugin from "errorscript/prettier";
import { format } from "prettier";
import { CORPUS, install, PACKAGES, readTree } from "./corpus.mjs";

/* `npm run differential:prettier`: renamed sources must be formatted as Prettier formats the originals. */

// The second run has a clause at the end of each file, so that the whole file goes the way of one with clauses.
const probe = (clause) => `\n;declare function probe(): void${clause};\n`;
const outcome = (text, options) => format(text, options).catch(({ message }) => message.split("\n")[0]);

install();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PACKAGES)) {
  const sources = readTree(join(CORPUS, "node_modules", name, "src"), (file) => /(?<!\.d)\.tsx?$/.test(file));
  const unequal = [];
  for (const [filepath, text] of Object.entries(sources)) {
    const ours = { filepath: filepath.replace(/\.(tsx?)$/, ".e$1"), plugins: [plugin] };
    const probed = (await outcome(text + probe(" throws Probe"), ours)).replace(" throws Probe", "");
    const isSame =
      (await outcome(text, ours)) === (await outcome(text, { filepath })) &&
      probed === (await outcome(text + probe(""), { filepath }));
    if (!isSame) unequal.push(filepath);
  }
  console.log(`${name}: ${Object.keys(sources).length} files: ${unequal.length === 0 ? "same" : unequal.join(", ")}`);
  if (unequal.length > 0) process.exitCode = 1;
}
