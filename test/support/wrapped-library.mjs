import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parse } from "@babel/parser";
import { ETSC } from "./sandbox.mjs";

/*
 * Holds the checker against a real library, with nobody's judgement in between. It wraps each function of a copy of the
 * library, runs the library's own tests, and compares each error that leaves a function with that function's summary.
 */

const IS_SOURCE = /(?<!\.d|\.test|\.spec|\.bench)\.[cm]?tsx?$/;
const IS_FUNCTION = /Function(?:Expression|Declaration)$|^(?:Class(?:Private)?|Object)Method$/;

/** Runs inside the library's tests. An error is the library's own if one of its `throw`s is the first to have it. */
function recorder(log) {
  const [origins, written] = [new Map(), new Set()];
  return {
    thrown: (error) => (origins.has(error) || origins.set(error, true), error),
    left(place, channel, error) {
      if (!origins.has(error)) origins.set(error, false);
      const names = [];
      for (let each = Object(error); (each = Object.getPrototypeOf(each));) names.push(each.constructor?.name);
      const line = JSON.stringify({ place, channel, names, isOwn: origins.get(error) });
      if (!written.has(line)) log(`${line}\n`);
      written.add(line);
      return error;
    },
  };
}

function* nodesIn(node) {
  if (node?.type) yield node;
  for (const part of Object.values(node)) if (part?.type || Array.isArray(part)) yield* nodesIn(part);
}

function wrap(text, file, logFile) {
  const plugins = ["typescript", "decorators-legacy", ...(file.endsWith("x") ? ["jsx"] : [])];
  const options = { sourceType: "module", plugins, attachComment: false, createParenthesizedExpressions: true };
  const [openings, closings] = [[], []];
  const around = (start, end, before, after) => (openings.push([start, before]), closings.unshift([end, after]));
  let functions = 0;
  for (const node of nodesIn(parse(text, options).program)) {
    if (node.type === "ThrowStatement") around(node.argument.start, node.argument.end, " __recorder.thrown(", ")");
    if (!IS_FUNCTION.test(node.type)) continue;
    functions++;
    const channel = node.generator ? "iterates" : node.async ? "rejects" : "throws";
    const handler = `catch (__error) { throw __recorder.left("${file}:${node.loc.start.line}", "${channel}", __error); }`;
    const { start, end, type } = node.body;
    if (type === "BlockStatement") around(start, end, "{ try ", ` ${handler} }`);
    else around(start, end, "{ try { return (", `); } ${handler} }`);
  }
  const edits = [...closings, ...openings].sort(([a], [b]) => a - b);
  const wrapped = edits.map(([at, inserted], index) => text.slice(edits[index - 1]?.[0] ?? 0, at) + inserted).join("");
  const log = `(line) => __append(${JSON.stringify(logFile)}, line)`;
  const head = `import { appendFileSync as __append } from "node:fs"; const __recorder = (globalThis.__recorder ??= (${recorder})(${log}));\n`;
  return { functions, text: head + wrapped + text.slice(edits.at(-1)?.[0] ?? 0) };
}

/** The lines of each function's summary, by its place. Functions that start on one line share theirs. */
function summariesIn(root, file) {
  const args = [ETSC, "-p", "errorscript.json", "--summary", file];
  const { stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", maxBuffer: Infinity });
  const summaries = new Map();
  for (const block of stdout.split(/\n(?! )/)) {
    const [title, ...lines] = block.split("\n  ");
    const place = /\((.*:\d+)\)$/.exec(title)?.[1];
    if (place) summaries.set(place, [...(summaries.get(place) ?? []), ...lines]);
  }
  return summaries;
}

function verdictOn({ channel, names, isOwn }, summary) {
  const lines = summary.filter((line) => line.startsWith(channel)).map((line) => line.slice(channel.length + 1));
  if (lines.some((line) => /^\w+/.exec(line)?.[0] === names[0])) return "predicted";
  if (lines.some((line) => names.includes(/^\w+/.exec(line)?.[0]) || line.startsWith("unknown")))
    return "predicted wider";
  if (lines.some((line) => /^its parameter|^whatever (?!unknown code)/.test(line))) return "passed on";
  if (lines.some((line) => line.startsWith("whatever"))) return "unknown";
  return !isOwn && ["TypeError", "RangeError", "ReferenceError"].includes(names[0]) ? "bug" : "missed";
}

/** `command` runs the tests, in a shell, in a copy of `folder`. `source` is the folder in it that has the TypeScript. */
export function compareWithTests(folder, source, command) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "errorscript-library-")));
  try {
    cpSync(folder, root, { recursive: true, filter: (path) => !/^(?:node_modules|\.git)$/.test(basename(path)) });
    if (existsSync(join(folder, "node_modules")))
      symlinkSync(resolve(folder, "node_modules"), join(root, "node_modules"));
    const files = readdirSync(join(root, source), { recursive: true })
      .filter((name) => IS_SOURCE.test(name))
      .map((name) => join(source, name).replaceAll("\\", "/"));
    const compilerOptions = {
      strict: true,
      module: "preserve",
      target: "esnext",
      jsx: "preserve",
      types: ["*"],
      skipLibCheck: true,
    };
    writeFileSync(
      join(root, "errorscript.json"),
      JSON.stringify({ compilerOptions, files, errorscript: { strictErrors: true } }),
    );
    const summaries = new Map(files.flatMap((file) => [...summariesIn(root, file)]));

    const logFile = join(root, "escapes.log");
    writeFileSync(logFile, "");
    let functions = 0;
    for (const file of files) {
      const wrapped = wrap(readFileSync(join(root, file), "utf8"), file, logFile);
      functions += wrapped.functions;
      writeFileSync(join(root, file), wrapped.text);
    }
    const { status, stdout, stderr } = spawnSync(command, {
      cwd: root,
      shell: true,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    const escapes = [...new Set(readFileSync(logFile, "utf8").split("\n").filter(Boolean))].map((line) =>
      JSON.parse(line),
    );
    return {
      functions,
      tests: { status, output: stdout + stderr },
      escapes: escapes.map((each) => ({
        place: each.place,
        error: each.names[0],
        verdict: verdictOn(each, summaries.get(each.place) ?? []),
      })),
    };
  } finally {
    rmSync(root, { recursive: true });
  }
}
