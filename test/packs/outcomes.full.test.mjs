import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { nodeBinary } from "../support/packages.mjs";
import { ROOT, Sandbox, sandbox, tsconfig } from "../support/sandbox.mjs";

/*
 * Each line of `servers` with a mark provokes one error. The real server must answer with the mark's status, and the
 * report must say the same: `//> GET /path?query ErrorClass status [untested] [client]`.
 */

const SERVERS = join(import.meta.dirname, "servers");
const OPTIONS = { types: ["node"], jsx: "react-jsx", experimentalDecorators: true, allowImportingTsExtensions: true };

function marksIn(box, files) {
  return files.flatMap((file) =>
    [...box.read(file).matchAll(/\/\/> (\w+) (\S+) (\w+) (.*)/g)].map(([, method, url, error, outcome]) => ({
      file,
      method,
      url,
      error,
      outcome,
    })),
  );
}

function reportOf(box) {
  const { status, stdout, stderr } = box.etsc("--report", "report.json");
  expect(status, stdout + stderr).toBe(0);
  return JSON.parse(box.read("report.json"));
}

/** Starts a server, which ends with the test. `ready` finds the port in what it prints. */
async function start(box, args, ready) {
  const env = { PATH: process.env.PATH, HOME: box.root, NO_COLOR: "1", NEXT_TELEMETRY_DISABLED: "1" };
  const child = spawn(nodeBinary(24), args, { cwd: box.root, env, detached: true });
  const closed = once(child, "close");
  onTestFinished(() => (child.exitCode === null && process.kill(-child.pid, "SIGKILL"), closed));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  await expect.poll(() => output).toMatch(ready);
  return ready.exec(output)[1];
}

async function compare(report, marks, port) {
  const rows = { marked: [], real: [], reported: [] };
  for (const { file, method, url, error, outcome } of marks) {
    const path = url.split("?")[0];
    const body = method === "POST" ? { body: "{", headers: { "content-type": "application/json" } } : {};
    const { status } = await fetch(`http://127.0.0.1:${port}${url}`, { method, redirect: "manual", ...body });
    const fits = (entry) =>
      report.places[entry.place].file === file &&
      /route|page|procedure|loader|action/.test(entry.kind) &&
      (entry.path ?? `/${entry.name}`) === path &&
      !entry.name.startsWith("generate") &&
      [method, "ALL", undefined].includes(entry.method);
    const { escapes = [], answered = [] } = report.entryPoints.find(fits) ?? {};
    const said = [...escapes, ...answered]
      .filter((each) => report.errors.find(({ id }) => id === each.error).name === error)
      .map(({ outcome: { status: own = "unknown", isTested }, isFromClient }) =>
        [own, !isTested && "untested", isFromClient && "client"].filter(Boolean).join(" "),
      );
    rows.marked.push(`${url} ${outcome}`);
    rows.real.push(`${url} ${outcome.replace(/^\d+/, status)}`);
    // The same class may also come from middleware that this request passes.
    rows.reported.push(`${url} ${said.includes(outcome) ? outcome : said.join(", ")}`);
  }
  expect(rows.marked.length).toBeGreaterThan(0);
  expect.soft(rows.real).toEqual(rows.marked);
  expect.soft(rows.reported).toEqual(rows.marked);
}

describe("outcomes", () => {
  const names = ["express", "koa", "hono", "fastify", "nestjs", "trpc", "react-router"];
  let box, report;
  beforeAll(() => {
    box = new Sandbox({ "package.json": { type: "module" }, "tsconfig.json": tsconfig(OPTIONS) });
    box.symlink("node_modules", join(ROOT, "test/packages/current/node_modules"));
    for (const name of [...names, "errors"])
      box.write({ [`${name}.ts`]: readFileSync(join(SERVERS, `${name}.ts`), "utf8") });
    box.write({ "rendering.tsx": readFileSync(join(SERVERS, "rendering.tsx"), "utf8") });
    report = reportOf(box);
    const entryPoints = [...names.map((name) => `${name}.ts`), "rendering.tsx"].map((name) => box.path(name));
    buildSync({
      entryPoints,
      outdir: box.path("out"),
      bundle: true,
      packages: "external",
      format: "esm",
      platform: "node",
    });
  }, 240_000);
  afterAll(() => box.remove());

  test.each(names)("the statuses of %s are those of the real server", async (name) => {
    const port = await start(box, [join(import.meta.dirname, "serve.mjs"), box.path(`out/${name}.js`)], /^(\d+)$/m);
    await compare(report, marksIn(box, [`${name}.ts`]), port);
  });

  test("an error in rendering blanks a real page, unless the report says that a boundary has it", () => {
    const renders = report.entryPoints.filter(({ kind }) => kind === "render");
    const said = renders
      .sort((a, b) => report.places[a.place].line - report.places[b.place].line)
      .map(({ escapes }) => escapes.map(({ outcome }) => outcome.kind));
    expect(said).toEqual([["blank"], ["blank"], ["boundary"], ["boundary"]]);
    expect(box.run(nodeBinary(24), ["out/rendering.js"]).stdout).toBe(`${said.join()}\n`);
  });
});

test("the statuses of Next.js are those of the real server, and all that it calls is an entry point", async () => {
  const box = sandbox({
    "package.json": { dependencies: { next: "16" } },
    "tsconfig.json": tsconfig(OPTIONS),
    // The first would ask the registry for advisories, and the second write a file.
    "next.config.mjs":
      "export default { experimental: { agentUpgrade: false, cpus: 1 }, agentRules: false, typescript: { ignoreBuildErrors: true } };",
    "errors.ts": readFileSync(join(SERVERS, "errors.ts"), "utf8"),
  });
  cpSync(join(SERVERS, "next"), box.root, { recursive: true });
  box.symlink("node_modules", join(ROOT, "test/tools/packages/node_modules"));
  const report = reportOf(box);
  expect(report.entryPoints.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual([
    "action save",
    "loader generateMetadata /shop/[id]",
    "middleware proxy",
    "page layout /",
    "page page /gone",
    "page page /old",
    "page page /shop/[id]",
    "page page /word/[text]",
    "route ALL /api/parse",
    "route GET /feed",
    "route POST /feed",
  ]);
  const next = "node_modules/next/dist/bin/next";
  const built = box.run(nodeBinary(24), [next, "build", "--webpack"], {
    env: { PATH: process.env.PATH, NEXT_TELEMETRY_DISABLED: "1" },
    timeout: 280_000,
  });
  expect(built.status, built.stdout + built.stderr).toBe(0);
  const port = await start(
    box,
    [next, "start", "--hostname", "127.0.0.1", "--port", "0"],
    /127\.0\.0\.1:(\d+)[^]*Ready/,
  );
  const files = [...new Set(report.entryPoints.map(({ place }) => report.places[place].file))];
  await compare(report, marksIn(box, files), port);

  // A page gets its parameters encoded, so no client can make it fail to decode them.
  const answers = await Promise.all(["%25", "%25E0"].map((text) => fetch(`http://127.0.0.1:${port}/word/${text}`)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200]);
  expect(report.problems.filter(({ place }) => report.places[place].file.includes("word"))).toEqual([]);
}, 360_000);
