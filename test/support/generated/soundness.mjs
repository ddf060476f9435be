import { ETSC, Sandbox, tsconfig } from "../sandbox.mjs";
import { programsWithArguments } from "./arguments.mjs";
import { sample } from "./choices.mjs";
import { execute, Foreign, loadPrelude } from "./execution.mjs";
import { PRELUDE, withImports } from "./prelude.mjs";
import { fits, membersOf, nameOf } from "./printed-types.mjs";
import { programs } from "./programs.mjs";

/* Holds what the checker says about generated programs against what they do. */

const UNHANDLED = [18063, 18064];
const STALE_TEST = 18505;
const NEVER_THROWN = 18506;
const UNKNOWN_CODE = 18508;
const PATIENCE_MS = 600_000;
const PROBE_MESSAGE = /^Type 'Caught<(\d+), (.*)>' does not satisfy/;

/** Many programs share one check, since starting the checker costs as much as a hundred of them. */
function compile(box, batch, errorscript) {
  const files = batch.map(({ functions, entries }, index) => [
    `program${index}.ets`,
    withImports([...functions, ...entries].join("\n")),
  ]);
  const options = { outDir: "out", module: "commonjs", lib: ["esnext"], noErrorTruncation: true };
  box.write({
    "tsconfig.json": tsconfig(options, { errorscript }),
    "prelude.ets": PRELUDE,
    ...Object.fromEntries(files),
  });
  const { status, stdout, stderr } = box.run(process.execPath, [ETSC, "--format", "json"], { timeout: PATIENCE_MS });
  if (status === null) throw new Error(`The check did not finish: ${box.root}`);
  if (stderr) throw new Error(stderr);
  const byProgram = batch.map(() => []);
  for (const diagnostic of JSON.parse(stdout).diagnostics) {
    const index = /program(\d+)\.ets$/.exec(diagnostic.file)?.[1];
    if (index) byProgram[index].push(diagnostic);
    else if (diagnostic.code !== STALE_TEST) throw new Error(`Outside the programs: ${JSON.stringify(diagnostic)}`);
  }
  return byProgram;
}

/** What a program's diagnostics say of each entry and each handler, and those that it should not have had. */
function readClaims({ functions, tolerated = [] }, diagnostics) {
  const entries = functions.map(() => ({ reported: [], reachesUnknownCode: false }));
  const variableTypes = new Map();
  const refusals = [];
  for (const { line, code, message } of diagnostics) {
    // The first line has the imports.
    const index = line - 2;
    const entry = entries[index - functions.length];
    const probe = PROBE_MESSAGE.exec(message);
    if (probe) variableTypes.set(Number(probe[1]), probe[2]);
    else if (entry && UNHANDLED.includes(code)) entry.reported.push(...membersOf(/: (.*)\.$/.exec(message)[1]));
    else if (entry && code === UNKNOWN_CODE) entry.reachesUnknownCode = true;
    // An entry's clause is chosen without regard to its function, and may well be too wide.
    else if (entry && code === NEVER_THROWN) continue;
    else if (code !== STALE_TEST && !tolerated.includes(code))
      refusals.push({ index: Math.max(index, 0) % functions.length, code, message });
  }
  return { entries, variableTypes, refusals };
}

/** A function, those that it reaches, and its entry. */
function excerpt({ functions, entries }, index) {
  const reached = new Set([index]);
  for (const each of reached)
    for (const [, callee] of functions[each].matchAll(/\bf(\d+)\(/g)) reached.add(Number(callee));
  return [...functions.filter((_, each) => reached.has(each)), entries[index]].join("\n");
}

function judge(program, claims, outcomes, prelude, counts) {
  const failures = new Map();
  const fail = (kind, index, problem) =>
    failures.set(`${kind} ${index}`, { kind, problem, text: excerpt(program, index) });
  const isIn = (value, members) => members.some((member) => fits(value, member, prelude));

  for (const { index, code, message } of claims.refusals) fail("refused", index, `TS${code}: ${message}`);
  for (const [index, { escaped, caught }] of outcomes.entries()) {
    const { reported, reachesUnknownCode } = claims.entries[index];
    counts.reports += reported.length;
    if (reported.includes("unknown")) fail("unknown", index, `f${index} is said to throw unknown`);
    for (const error of escaped) {
      counts.escapes++;
      if (error instanceof Foreign) counts.foreignEscapes++;
      if (isIn(error, [...reported, ...program.clauses[index]])) continue;
      const problem = `${nameOf(error)} escapes f${index}, reported [${reported}]`;
      if (!reachesUnknownCode) fail("missed", index, problem);
      else if (!(error instanceof Foreign)) fail("only warned", index, problem);
    }
    for (const { site, value } of caught) {
      const type = claims.variableTypes.get(site);
      if (type !== "unknown" && type !== "any") counts.typedCatches++;
      if (type && isIn(value, membersOf(type))) continue;
      fail("misfit", index, `handler ${site} caught ${nameOf(value)}, typed ${type}`);
    }
  }
  return [...failures.values()];
}

/**
 * Checks and runs `count` programs of a `shape`, which is the options of `programs`. The kinds of failure are:
 * - `missed`: an error escaped, and there was neither a report of it nor a warning of unknown code.
 * - `only warned`: an error of the program's own escaped, and there was only the warning.
 * - `unknown`: a report says `unknown`, which is true of anything.
 * - `misfit`: a handler caught a value that is not of its variable's type.
 * - `refused`: a valid program drew some other diagnostic.
 */
export async function checkSoundness(shape, { count, seed }) {
  const batch = sample(shape.hasArguments ? programsWithArguments(shape) : programs(shape), { count, seed });
  const box = new Sandbox();
  try {
    const diagnostics = compile(
      box,
      batch,
      shape.wired || shape.hasArguments ? { strictErrors: true } : { inference: "full" },
    );
    const prelude = loadPrelude(box.read("out/prelude.js"), seed);
    const counts = { programs: count, reports: 0, escapes: 0, foreignEscapes: 0, typedCatches: 0 };
    const failures = [];
    for (const [index, program] of batch.entries()) {
      const outcomes = await execute(box.read(`out/program${index}.js`), prelude);
      failures.push(...judge(program, readClaims(program, diagnostics[index]), outcomes, prelude, counts));
    }
    return { counts, failures };
  } finally {
    box.remove();
  }
}
