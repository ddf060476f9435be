import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { transform } from "errorscript";
import { transformSync } from "esbuild";
import { withClauses } from "./clauses.mjs";
import { configFor, CORPUS, ETSC, install, project, readTree, ROOT, TSC_6, TSC_7, writeTree } from "./corpus.mjs";
import { application, APPLICATIONS } from "./applications.mjs";
import { AWKWARD, implementations, SHAPES } from "./generated.mjs";
import { printTable, ratio, runOnce, sideBySide } from "./measure.mjs";

/* `npm run bench [applications|check|transform|growth|dispatch|awkward|edits]...`. It prints the tables of `docs/performance.md`. */

const RUNS = Number(process.env.RUNS ?? 5);
const PACKAGES = ["zod", "effect"];
const checking = (command, directory) => () => runOnce([command, "--noEmit"], directory);
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

async function check() {
  const rows = [];
  for (const name of PACKAGES) {
    const original = project(name, "ts");
    const variants = {
      renamed: checking(ETSC, project(name, "ets")),
      "with clauses": checking(ETSC, await withClauses(name)),
    };
    const { six, seven, ...ours } = await sideBySide(
      { six: checking(TSC_6, original), seven: checking(TSC_7, original), ...variants },
      RUNS,
    );
    for (const [variant, result] of Object.entries(ours)) {
      rows.push({
        Sources: `${name}, ${variant}`,
        etsc: shown(result),
        "tsc 7": shown(seven),
        "tsc 6": shown(six),
        "Time to tsc 7": ratio(result.seconds, seven.seconds),
        "Faster than tsc 6": ratio(six.seconds, result.seconds),
        "Memory to tsc 7": ratio(result.megabytes, seven.megabytes),
      });
    }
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
      etsc: shown(results.ours),
      "tsc 7": shown(results.seven),
      "Time to tsc 7": ratio(results.ours.seconds, results.seven.seconds),
      "Memory to tsc 7": ratio(results.ours.megabytes, results.seven.megabytes),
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
    const [small, large] = sizes.map((size) => {
      const files = Object.entries(generate(size)).map(([name, text]) => [`src/${name}`, text]);
      return checking(
        ETSC,
        writeTree(join(CORPUS, "generated", `${shape} ${size}`), {
          ...Object.fromEntries(files),
          "tsconfig.json": configFor({ types: [] }),
        }),
      );
    });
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
    const checkOf = (command, name, source) =>
      checking(
        command,
        writeTree(join(CORPUS, "generated", `awkward ${name}`), {
          [`src/${name}`]: source,
          "tsconfig.json": configFor({ types: [] }),
        }),
      );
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
  const output = execFileSync(process.execPath, ["--expose-gc", join(ROOT, "bench/edits.mjs"), project("zod", "ets")], {
    encoding: "utf8",
  });
  const { cold, edits: times, memory } = JSON.parse(output);
  times.sort((a, b) => a[1] - b[1]);
  const picks = { Median: 0.5, "Ninth decile": 0.9, Slowest: 1 };
  const rows = Object.entries(picks).map(([label, rank]) => {
    const [file, time] = times[Math.round(rank * (times.length - 1))];
    return {
      [`Of ${times.length} files`]: `${label}: ${file}`,
      "To diagnostics": `${time.toFixed(0)} ms`,
      "Of the cold check": `${((100 * time) / cold).toFixed(1)}%`,
    };
  });
  printTable(`Edits in zod, after a cold check of ${cold.toFixed(0)} ms`, rows);
  console.log(`\nMemory over each hundred edits: ${memory.map((each) => each.toFixed(0)).join(", ")} MB`);
}

const PARTS = { applications, check, transform: transforms, growth, dispatch, awkward, edits };

install();
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, medians of ${RUNS} runs`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
