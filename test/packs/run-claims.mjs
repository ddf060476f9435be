/* Runs each function of a compiled program of claims, and prints what became of it. */

import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const [folder, name, output] = process.argv.slice(2);
const { Boom, state } = await import(`${folder}/world.js`);
const { claims } = await import(`${folder}/${name}.js`);

let uncaught = [];
const note = (error) => uncaught.push(error);
process.on("uncaughtException", note).on("unhandledRejection", note);
globalThis.reportError = note;
globalThis.window?.addEventListener("error", ({ error }) => note(error));

function describe(error) {
  const classes = [];
  for (let each = Object.getPrototypeOf(error); each; each = Object.getPrototypeOf(each))
    classes.push(each.constructor.name);
  // zod 4 answers `instanceof` from its traits, and a minified class has only its `name`.
  return { names: [...classes, error.name, ...(error._zod?.traits ?? [])], text: String(error.stack ?? error) };
}

const results = [];
for (const [kind, claim] of claims) {
  uncaught = [];
  state.hasReturned = false;
  const called = new Promise((resolve) => (state.onCall = () => resolve(true)));
  const error = await claim().catch((thrown) => thrown);
  const wasCalled = kind === "calls" && (await Promise.race([called, sleep(10_000, false)]));
  if (wasCalled) await sleep(40);
  for (let waited = 0; kind === "emits" && uncaught.length === 0 && waited < 10_000; waited += 20) await sleep(20);
  const fate = error instanceof Boom ? "caller" : uncaught.some((each) => each instanceof Boom) ? "nobody" : "caught";
  results.push({
    error: error && describe(error),
    uncaught: uncaught.length,
    isRejection: state.hasReturned,
    fate: wasCalled ? fate : "not called",
  });
}
writeFileSync(output, JSON.stringify(results));
process.exit(0);
