import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ETSC, install, PACKAGES, project, readTree, TSC_7 } from "./corpus.mjs";

/* `npm run differential`: with `checkedErrors` off, renamed sources must give what `tsc` gives for the originals. */

// Without a clause a file never meets Babel. With one at its end, the skimmer has to get through all of it.
const probe = (clause) => (text) => `${text}\n;declare function probe(): void${clause};\n`;
const MODES = {
  "as they are": { suffix: "", theirs: undefined, ours: undefined },
  "with a clause": { suffix: "-probed", theirs: probe(""), ours: probe(" throws Error") },
};
const FLAGS = ["--pretty", "false", "--sourceMap", "--declaration", "--noUnusedParameters"];

function build(command, directory, ...flags) {
  const { stdout, stderr } = spawnSync(process.execPath, [command, ...FLAGS, ...flags], {
    cwd: directory,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const plain = (text) => text.replaceAll(directory, "").replace(/\.e(tsx?)\b/g, ".$1");
  const diagnostics = plain(stdout + stderr)
    .split(/\n(?! )/)
    .filter(Boolean)
    .sort();
  const outputs = Object.entries(readTree(join(directory, "out"))).map(([name, text]) => [
    name,
    name.endsWith(".map") ? plain(text) : text,
  ]);
  return { diagnostics, outputs: new Map(outputs) };
}

function differences(theirs, ours) {
  const onlyIn = (a, b, label) =>
    a.diagnostics.filter((each) => !b.diagnostics.includes(each)).map((each) => `only ${label}: ${each}`);
  const names = new Set([...theirs.outputs.keys(), ...ours.outputs.keys()]);
  const unequal = [...names].filter((name) => theirs.outputs.get(name) !== ours.outputs.get(name));
  return [
    ...onlyIn(theirs, ours, "tsc"),
    ...onlyIn(ours, theirs, "etsc"),
    ...unequal.map((name) => `output differs: ${name}`),
  ];
}

install();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PACKAGES)) {
  for (const [mode, { suffix, theirs, ours }] of Object.entries(MODES)) {
    const expected = build(TSC_7, project(name, `ts${suffix}`, theirs));
    const found = differences(expected, build(ETSC, project(name, `ets${suffix}`, ours), "--checkedErrors", "false"));
    const verdict = found.length === 0 ? "same" : `${found.length} DIFFERENCES`;
    console.log(
      `${name}, ${mode}: ${expected.diagnostics.length} diagnostics, ${expected.outputs.size} output files: ${verdict}`,
    );
    for (const difference of found.slice(0, 10)) console.log(`  ${difference}`);
    if (found.length > 0) process.exitCode = 1;
  }
}
