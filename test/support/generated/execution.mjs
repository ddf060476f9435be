import { compileFunction } from "node:vm";
import fc from "fast-check";
import { sample } from "./choices.mjs";

/* Runs the JavaScript that was emitted for generated programs. */

const RUNS = 24;
const FUEL = 4;

/** What the implementations throw that the checker cannot see. */
export class Foreign extends Error {}

/** Unlike a module that is imported, one that is loaded like this can be collected. */
function load(text, scope) {
  const exports = {};
  compileFunction(text, ["exports", ...Object.keys(scope)])(exports, ...Object.values(scope));
  return exports;
}

export function loadPrelude(text, seed) {
  const prelude = load(text, {});
  prelude.world.tosses = sample(fc.boolean(), { seed, count: 9973 });
  return prelude;
}

/** For each entry, what escaped it, and what each handler received on the way. */
export async function execute(text, prelude) {
  const { world, coin } = prelude;
  const supplied = {
    run() {
      if (coin()) throw new Foreign();
    },
  };
  const ambient = (text.match(/\bsupplied\d+/g) ?? []).map((name) => [name, supplied]);
  const program = load(text, { require: () => prelude, ...Object.fromEntries(ambient) });
  const outcomes = [];
  for (let index = 0; `entry${index}` in program; index++) {
    const escaped = [];
    world.caught = [];
    for (let run = 0; run < RUNS; run++) {
      world.fuel = FUEL;
      try {
        await program[`entry${index}`]();
      } catch (error) {
        escaped.push(error);
      }
    }
    outcomes.push({ escaped, caught: world.caught });
  }
  return outcomes;
}
