import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { transform } from "errorscript";
import { transformSync } from "esbuild";
import { withClauses } from "./clauses.mjs";
import { configFor, CORPUS, ETSC, install, project, readTree, ROOT, TSC_7, writeTree } from "./corpus.mjs";
import { application, APPLICATIONS } from "./applications.mjs";
import { AWKWARD, implementations, SHAPES } from "./generated.mjs";
import { printTable, ratio, runOnce, sideBySide } from "./measure.mjs";

/* `npm run bench [part]...` prints the tables of `docs/performance.md`. The parts are listed at the end. */

const RUNS = Number(process.env.RUNS ?? 5);
const PACKAGES = ["zod", "effect"];
const checking = (command, directory) => () => runOnce([command, "--noEmit"], directory);
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

function comparison(ours, seven) {
  return {
    etsc: shown(ours),
    "tsc 7": shown(seven),
    "Time to tsc 7": ratio(ours.seconds, seven.seconds),
    "Memory to tsc 7": ratio(ours.megabytes, seven.megabytes),
  };
}

const WITHOUT_STRICT = ["--strictErrors", "false", "--inference", "full"];

/** `strictErrors` is in each config. The same run without it shows what it costs. */
async function compare(directory, original, flags = ["--noEmit"]) {
  const { ours, plain, seven } = await sideBySide(
    {
      ours: () => runOnce([ETSC, ...flags], directory),
      plain: () => runOnce([ETSC, ...flags, ...WITHOUT_STRICT], directory),
      seven: () => runOnce([TSC_7, ...flags], original),
    },
    RUNS,
  );
  return { ...comparison(ours, seven), "Without strictErrors": ratio(plain.seconds, seven.seconds) };
}

function generated(name, files, rename = (file) => file) {
  const sources = Object.entries(files).map(([file, text]) => [`src/${rename(file)}`, text]);
  return writeTree(join(CORPUS, "generated", name), {
    ...Object.fromEntries(sources),
    "tsconfig.json": configFor({ types: [] }),
  });
}

async function check() {
  const rows = [];
  const add = async (Sources, ...run) => rows.push({ Sources, ...(await compare(...run)) });
  for (const name of PACKAGES) {
    const original = project(name, "ts");
    await add(`${name}, renamed`, project(name, "ets"), original);
    await add(`${name}, with clauses`, await withClauses(name), original);
  }
  await add("effect, `--declaration`", project("effect", "ets"), project("effect", "ts"), ["--declaration"]);
  for (const shape of ["call chain", "wide"]) {
    const files = SHAPES[shape](20_000);
    const original = generated(`${shape} ts`, files, (file) => file.replace(".ets", ".ts"));
    await add(`20,000 functions, ${shape}`, generated(`${shape} ets`, files), original);
  }
  printTable("Full check", rows);
}

async function applications() {
  const rows = [];
  for (const name of Object.keys(APPLICATIONS)) {
    const directory = application(name, "ets");
    const again = () => runOnce([ETSC, "--noEmit", "--incremental", "--outDir", "again"], directory);
    // The first run fills the cache of package summaries, and the record of the incremental ones.
    await again();
    const seven = checking(TSC_7, application(name, "ts"));
    const results = await sideBySide({ ours: checking(ETSC, directory), again, seven }, RUNS);
    rows.push({
      Application: name,
      ...comparison(results.ours, results.seven),
      "Unchanged, with incremental": ratio(results.again.seconds, results.seven.seconds),
    });
  }
  printTable("Applications", rows);
}

async function transforms() {
  const timing = (files, compile) => () => {
    const start = performance.now();
    for (const [name, text] of files) compile(text, name);
    return { seconds: (performance.now() - start) / 1000 };
  };
  const ours = (text, fileName) => transform(text, { fileName });
  const theirs = (text, sourcefile) => transformSync(text, { loader: "ts", sourcemap: true, sourcefile });
  const rows = [];
  for (const name of PACKAGES) {
    const plain = readTree(project(name, "ets"), (file) => file.endsWith(".ets"));
    const annotated = Object.entries(readTree(await withClauses(name), (file) => file in plain)).filter(
      ([file, text]) => text !== plain[file],
    );
    for (const [variant, files] of [
      ["renamed", Object.entries(plain)],
      ["with clauses", annotated],
    ]) {
      const originals = files.map(([file]) => [file, plain[file]]);
      const { a, b } = await sideBySide({ a: timing(files, ours), b: timing(originals, theirs) }, RUNS);
      rows.push({
        Sources: `${name}, ${variant}`,
        Files: files.length,
        transform: `${a.seconds.toFixed(2)} s`,
        esbuild: `${b.seconds.toFixed(2)} s`,
        Ratio: ratio(a.seconds, b.seconds),
      });
    }
  }
  printTable("Transform only, with source maps", rows);
}

async function growth(shapes = SHAPES, sizes = [5000, 50_000]) {
  const rows = [];
  for (const [shape, generate] of Object.entries(shapes)) {
    const [small, large] = sizes.map((size) => checking(ETSC, generated(`${shape} ${size}`, generate(size))));
    const { a, b } = await sideBySide({ a: small, b: large }, Math.min(RUNS, 3));
    rows.push({
      Shape: shape,
      [`Size ${sizes[0]}`]: shown(a),
      [`Size ${sizes[1]}`]: shown(b),
      Time: ratio(b.seconds, a.seconds),
      Memory: ratio(b.megabytes, a.megabytes),
    });
  }
  printTable("Growth", rows);
}

const dispatch = () => growth({ implementations }, [200, 2000]);

async function awkward() {
  const rows = [];
  for (const [input, text] of Object.entries(AWKWARD)) {
    const checkOf = (command, name, source) => checking(command, generated(`awkward ${name}`, { [name]: source }));
    const plain = transform(text, { emit: "ts" }).code;
    const { ours, renamed, seven } = await sideBySide(
      {
        ours: checkOf(ETSC, "a.ets", text),
        renamed: checkOf(ETSC, "plain.ets", plain),
        seven: checkOf(TSC_7, "a.ts", plain),
      },
      Math.min(RUNS, 3),
    );
    rows.push({ Input: input, etsc: shown(ours), "Without the clauses": shown(renamed), "tsc 7": shown(seven) });
  }
  printTable("Awkward files", rows);
}

function edits() {
  editsIn("zod", project("zod", "ets"));
  editsIn("the backend", application("backend", "ets"));
}

function editsIn(name, directory) {
  const output = execFileSync(process.execPath, ["--expose-gc", join(ROOT, "bench/edits.mjs"), directory], {
    encoding: "utf8",
  });
  const { cold, edits: kinds, memory } = JSON.parse(output);
  const rows = kinds.map(([kind, times]) => {
    times.sort((a, b) => a - b);
    const at = (rank) => {
      const time = times[Math.round(rank * (times.length - 1))];
      return `${(time / 1000).toFixed(2)} s, ${((100 * time) / cold).toFixed(1)}%`;
    };
    return { Edit: kind, Files: times.length, "Median file": at(0.5), "Ninth decile": at(0.9), Slowest: at(1) };
  });
  printTable(`Edits in ${name}, after a cold check of ${cold.toFixed(0)} ms`, rows);
  console.log(`\nMemory over each hundred edits: ${memory.map((each) => each.toFixed(0)).join(", ")} MB`);
}

const PARTS = { applications, check, transform: transforms, growth, dispatch, awkward, edits };

install();
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, medians of ${RUNS} runs`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
