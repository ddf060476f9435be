import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { openProject, parse, traverse } from "../dist/index.js";
import { ETSC } from "./corpus.mjs";

/*
 * `node bench/never.mjs <folder> <config> [pack]...` draws ten entry points of a project, gives each the clause `never`
 * in memory, and prints what a strict check says of them. `SEED` draws others, and `REPORT` names a report to draw from.
 */

const COUNT = 10;
const [folder, tsconfig, ...packs] = process.argv.slice(2);
if (!tsconfig) {
  console.error("Usage: node bench/never.mjs <folder> <a config that tsc 7 takes> [pack]...");
  process.exit(2);
}
const cwd = resolve(folder);

function readReport() {
  if (process.env.REPORT) return JSON.parse(readFileSync(process.env.REPORT, "utf8"));
  const scratch = mkdtempSync(join(tmpdir(), "errorscript-never-"));
  const path = join(scratch, "report.json");
  execFileSync(process.execPath, [ETSC, "--report", path, ...packs.flatMap((pack) => ["--packs", pack])], { cwd });
  const report = JSON.parse(readFileSync(path, "utf8"));
  rmSync(scratch, { recursive: true });
  return report;
}

const treeOf = (file) => parse(readFileSync(file, "utf8"), { fileName: file });

/** The function that some syntax is, names, or hands to a framework as its last argument. */
function functionOf(path, file) {
  if (path.isFunction()) return { path, file };
  if (path.isVariableDeclarator()) return functionOf(path.get("init"), file);
  if (path.isCallExpression()) {
    const found = path.get("arguments").map((each) => functionOf(each, file));
    return found.findLast(Boolean);
  }
  if (path.key === "id" || path.key === "key") return functionOf(path.parentPath, file);
  if (path.isIdentifier()) {
    const binding = path.scope.getBinding(path.node.name);
    return binding?.path === path ? undefined : binding && functionOf(binding.path, file);
  }
  // `handlers.list`, after `import * as handlers`.
  const owner = path.isMemberExpression() && path.scope.getBinding(path.node.object.name ?? "")?.path;
  const other = owner?.isImportNamespaceSpecifier?.() && resolve(dirname(file), `${owner.parent.source.value}.ts`);
  if (!other || !existsSync(other)) return undefined;
  let found;
  traverse(treeOf(other), { Program: ({ scope }) => void (found = scope.getBinding(path.node.property.name)) });
  return found && functionOf(found.path, other);
}

function functionAt({ file, endLine, endColumn, line }) {
  let found;
  traverse(treeOf(join(cwd, file)), {
    enter(path) {
      const { start, end } = path.node.loc;
      const isThere = start.line <= line && end.line === endLine && end.column + 1 === endColumn;
      if (isThere && path.isExpression() + path.isIdentifier() + path.isFunction())
        found = functionOf(path, join(cwd, file)) ?? found;
    },
  });
  return found;
}

/** Where the comment of a function stands. */
function holderOf(path) {
  const isOfStatement = path.isFunctionDeclaration() || path.parentPath.isVariableDeclarator();
  const holder = isOfStatement ? path.getStatementParent() : path.parentPath.isProperty() ? path.parentPath : path;
  return holder.parentPath.isExportDeclaration() ? holder.parent : holder.node;
}

function draw({ entryPoints, places }) {
  const rankOf = ({ name }) => hash("sha1", `${process.env.SEED ?? 1} ${name}`, "buffer").readUInt32BE();
  // A clause in a file that the check does not read would pass without a word.
  const listed = execFileSync(process.execPath, [ETSC, "-p", tsconfig, "--listFilesOnly"], { cwd, maxBuffer: 2 ** 28 });
  const checked = new Set(String(listed).split("\n"));
  const isServed = ({ kind }) => /route|procedure|job|loader/.test(kind);
  // A server's entry points come first, since those are what teams put clauses on.
  const order = entryPoints
    .filter(({ kind, place }) => kind !== "module" && checked.has(join(cwd, places[place].file)))
    .map((entry) => ({ entry, rank: Number(!isServed(entry)) * 2 ** 32 + rankOf(entry) }))
    .sort((a, b) => a.rank - b.rank);
  const drawn = new Map();
  for (const { entry } of order) {
    const found = drawn.size < COUNT && functionAt(places[entry.place]);
    if (!found) continue;
    const { start, loc } = holderOf(found.path);
    const span = { file: found.file, start, line: loc.start.line, endLine: loc.end.line };
    drawn.set(`${found.file} ${start}`, { name: entry.name, ...span });
  }
  return [...drawn.values()];
}

const drawn = draw(readReport());
const project = openProject({
  cwd,
  tsconfig,
  strictErrors: true,
  checkTs: true,
  packs: packs.map((pack) => join(cwd, pack)),
});
for (const file of new Set(drawn.map((each) => each.file))) {
  const starts = drawn.flatMap((each) => (each.file === file ? each.start : [])).sort((a, b) => b - a);
  const tagged = (text, start) => `${text.slice(0, start)}/** @throws {never} */ ${text.slice(start)}`;
  project.update(file, starts.reduce(tagged, readFileSync(file, "utf8")));
}
const diagnostics = project.check().filter(({ source }) => source === "errorscript");
project.close();

const lineAt = ({ file, line }) =>
  `${relative(cwd, file)}:${line} ${readFileSync(file, "utf8").split("\n")[line - 1].trim().slice(0, 100)}`;
const counts = { entryPoints: drawn.length, unknown: 0, silent: 0, errors: 0 };
for (const { name, file, line, endLine } of drawn) {
  const own = diagnostics.filter((each) => each.file === file && each.line >= line && each.line <= endLine);
  const warning = own.find((each) => each.code === 18508 && each.line === line);
  const reports = own.filter(({ code }) => code === 18063 || code === 18064);
  const exceeded = own.filter((each) => each.code === 18069 && each.line === line);
  const typesIn = (each) =>
    /(?:does not cover '|type: )(.*?)(?:', which|\.$)/.exec(each.fullMessage ?? each.message)[1];
  const errors = [...new Set([...reports, ...exceeded].flatMap((each) => typesIn(each).split(" | ")))];
  counts.unknown += Number(!!warning);
  counts.silent += Number(!warning && errors.length === 0);
  counts.errors += errors.length;
  console.log(`\n${name} (${relative(cwd, file)}:${line}): ${errors.join(", ")}`);
  for (const { message } of warning?.related ?? []) if (message.includes("not known")) console.log(`  ? ${message}`);
  for (const report of [...reports, ...exceeded]) {
    const origin = report.related?.findLast((each) => !each.file.includes("node_modules"));
    console.log(
      `  ${lineAt(report)}\n    ${report.fullMessage ?? report.message}${origin ? `\n    from ${lineAt(origin)}` : ""}`,
    );
  }
}
console.log(counts);
