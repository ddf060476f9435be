import { parseArgs } from "node:util";
import { checkAcceptance } from "../test/support/generated/acceptance.mjs";
import { SEED } from "../test/support/generated/choices.mjs";
import { describe, shortest } from "../test/support/generated/failures.mjs";
import { CONDITIONAL, RETHROWING, WIRED } from "../test/support/generated/shapes.mjs";
import { checkSoundness } from "../test/support/generated/soundness.mjs";

/* `npm run properties -- --programs 100000 [soundness] [handlers] [strict] [conditions]`: the generated-program tests, at length. */

const PROPERTIES = {
  soundness: (batch) => checkSoundness(RETHROWING, batch),
  handlers: checkAcceptance,
  strict: (batch) => checkSoundness(WIRED, batch),
  conditions: (batch) => checkSoundness(CONDITIONAL, batch),
};
const DEFAULTS = { programs: 1000, batch: 1000, seed: SEED, show: 5 };

function usage(problem) {
  const flags = Object.entries(DEFAULTS).map(([name, value]) => `[--${name} ${value}]`);
  console.error(
    `${problem}\nUsage: npm run properties -- ${flags.join(" ")} [${Object.keys(PROPERTIES).join("|")}]...`,
  );
  process.exit(2);
}

function readArguments() {
  const options = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: "string" }]));
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const settings = { ...DEFAULTS };
  for (const [name, text] of Object.entries(values)) {
    if (!/^[1-9]\d*$/.test(text)) usage(`--${name} takes a positive whole number.`);
    settings[name] = Number(text);
  }
  for (const name of positionals) if (!Object.hasOwn(PROPERTIES, name)) usage(`There is no property "${name}".`);
  return { ...settings, names: positionals.length > 0 ? positionals : Object.keys(PROPERTIES) };
}

/** Keeps only the totals and the shortest failures of each kind, so that memory does not grow with the run. */
async function run(name, { programs, batch, seed, show }) {
  const started = performance.now();
  const totals = { programs: 0, failures: 0 };
  const kept = new Map();
  const add = (key, amount) => (totals[key] = (totals[key] ?? 0) + amount);
  for (let batchSeed = seed; totals.programs < programs; batchSeed++) {
    const count = Math.min(batch, programs - totals.programs);
    const { counts, failures } = await PROPERTIES[name]({ count, seed: batchSeed });
    for (const [key, amount] of Object.entries(counts)) add(key, amount);
    add("failures", failures.length);
    for (const failure of failures) {
      add(failure.kind, 1);
      kept.set(failure.kind, shortest([...(kept.get(failure.kind) ?? []), { ...failure, batchSeed }], show));
    }
    const figures = Object.entries(totals).map(([key, amount]) => `${key} ${amount}`);
    console.log(`${name}: ${figures.join(", ")}, ${((performance.now() - started) / 1000).toFixed(1)} s`);
  }
  for (const failure of [...kept.values()].flat()) console.log(`\n[--seed ${failure.batchSeed}] ${describe(failure)}`);
  if (totals.failures > 0) process.exitCode = 1;
}

const settings = readArguments();
for (const name of settings.names) await run(name, settings);
