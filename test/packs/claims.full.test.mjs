import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lookUpIn } from "../../src/effects/builtins/look-up.ts";
import { PACKS } from "../../src/effects/packs/all.ts";
import { errorModels } from "../../src/effects/packs/pack.ts";
import { merged, partsOf } from "../../src/effects/packs/parts.ts";
import { isInRange } from "../../src/effects/packs/versions.ts";
import { nodeBinary } from "../support/packages.mjs";
import { ROOT, Sandbox, tsconfig } from "../support/sandbox.mjs";
import { freePort, MONGOD, startMongo, startPostgres, startRedis } from "../support/services.mjs";

/*
 * Each claim of a pack is checked twice, in two majors of the package: the checker must say it, and the package must
 * do it. A file of `claims` gives, for `isCurrent` or not:
 *
 * - `setUp`: imports and declarations. All that `world.ets` exports is in scope.
 * - `fails`: pairs of an expression and the error that it throws or rejects with.
 * - `checks`: the same, for errors that only a catch variable shows. A third item says that others are reported beside it.
 * - `emits`: expressions that leave an `error` event without a listener.
 * - `safe`: lines that must draw no report, not even of unknown code, and must run without an error.
 * - `calls`: triples of an expression with a callback `ƒ`, who gets the error if that throws, and who if it rejects:
 *   the `caller`, `nobody`, or a framework (`caught`).
 * - `sources`: for the errors that cannot be provoked here, where they are documented.
 * - `prepare`: what to do in the sandbox first.
 * - `needsMongo`: it is skipped on a machine that has no MongoDB.
 * - `isSupplement`: another file answers for reaching every entry of the pack.
 */

const HERE = import.meta.dirname;
const WORLD = readFileSync(join(HERE, "world.ets"), "utf8");
const WORLD_NAMES = [...WORLD.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);
const names = readdirSync(join(HERE, "claims"))
  .map((file) => file.replace(".mjs", ""))
  .filter((name) => new RegExp(process.env.PACKS ?? "").test(name));
const modules = await Promise.all(names.map((name) => import(`./claims/${name}.mjs`)));

/** Errors that are of the class `Error`, and have only an interface for a type. */
const INTERFACES = ["ErrnoException", "NodemailerError", "SMTPError"];

/** Classes that their types call something else. */
const RUN_TIME_NAMES = { SqliteErrorClass: "SqliteError" };

const ORIGIN = /^'(?<name>.*)' can fail, as is known from ErrorScript's pack for \S+ (?<version>\S+)\.$/;

function claimsOf({ fails = [], checks = [], emits = [], safe = "", calls = [] }) {
  return [
    ...fails.map(([code, error]) => ({
      kind: "fails",
      code,
      error,
      body: `const result = ${code}; state.hasReturned = true; await result;`,
    })),
    ...checks.map(([code, error, hasOthers]) => ({
      kind: "checks",
      hasOthers,
      code,
      error,
      body: `try { void (${code}); } catch (e) { e satisfies 0; throw e; }`,
    })),
    ...emits.map((code) => ({ kind: "emits", code, body: `${code};` })),
    ...safe
      .split("\n")
      .filter((line) => line.trim())
      .map((code) => ({ kind: "safe", code: code.trim(), body: code })),
    ...calls.flatMap(([template, ...fates]) =>
      fates.flatMap((fate, index) => {
        const code = template.replace("ƒ", ["boom", "boomLater"][index]);
        return fate ? { kind: "calls", code, fate, body: `await (${code});` } : [];
      }),
    ),
  ];
}

/** Claim number `n` stands on line `n + 2`. */
function programFor(claims, setUp) {
  const lines = claims.map(({ kind, body }) => `["${kind}", async (): Promise<void> rejects never => { ${body} }],`);
  const imports = `import { ${WORLD_NAMES.join(", ")} } from "./world.js";`;
  return [`${imports} export const claims = [`, ...lines, "];", setUp].join("\n");
}

const typesIn = ({ message }) => /: (.*)\.$/.exec(message)[1].replace(/<.*?>/g, "").split(" | ");
const shortName = (name) => name.split(" ")[0].split(/[:.]/).at(-1);

let services;
beforeAll(
  async () => void (services = await Promise.all([startPostgres(), startRedis(), ...(MONGOD ? [startMongo()] : [])])),
);
afterAll(() => Promise.all(services?.map(({ stop }) => stop()) ?? []));

describe.each(["current", "previous"])("%s majors", (folder) => {
  const files = modules
    .map((module, index) => ({ name: names[index], ...module.default(folder === "current") }))
    .filter(({ setUp }) => setUp)
    .map((file) => ({ ...file, claims: claimsOf(file) }));
  let box;
  let diagnostics;

  beforeAll(() => {
    const options = { types: ["node"], outDir: "out", jsx: "react-jsx", experimentalDecorators: true };
    box = new Sandbox({
      "package.json": { type: "module" },
      "tsconfig.json": tsconfig(options, { errorscript: { strictErrors: true } }),
      "world.ets": WORLD,
      ...Object.fromEntries(files.map(({ name, claims, setUp }) => [`${name}.etsx`, programFor(claims, setUp)])),
    }).symlink("node_modules", join(ROOT, "test/packages", folder, "node_modules"));
    for (const { prepare } of files) prepare?.(box);
    const { stdout, stderr } = box.etsc("--format", "json");
    expect(stderr).toBe("");
    diagnostics = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity !== "suggestion");
  }, 240_000);
  afterAll(() => box.remove());

  describe.each(files)("$name", ({ name, claims, sources = {}, packages = [name], needsMongo, isSupplement }) => {
    if (needsMongo && !MONGOD) return void test.skip("needs a MongoDB server");
    const reports = (index) => diagnostics.filter(({ file, line }) => file === `${name}.etsx` && line === index + 2);
    const ofKind = (kind) => claims.map((claim, index) => ({ ...claim, index })).filter((claim) => claim.kind === kind);
    let results;

    beforeAll(async () => {
      const [postgres, redis, mongo] = services;
      const env = {
        TEST_POSTGRES: postgres.url,
        TEST_REDIS: redis.url,
        TEST_MONGO: mongo?.url,
        TEST_CLOSED_PORT: await freePort(),
      };
      const args = [join(HERE, "run-claims.mjs"), box.path("out"), name, box.path("results.json")];
      // Nothing else of the environment, so that no proxy or account of the machine's is used.
      await promisify(execFile)(nodeBinary(24), args, {
        cwd: box.root,
        env: { ...env, HOME: box.root, PATH: process.env.PATH },
        timeout: 100_000,
      });
      results = JSON.parse(box.read("results.json"));
    });

    test("the program has no mistakes of its own", () => {
      const own = diagnostics.filter(({ file, code }) => file === `${name}.etsx` && (code < 18063 || code > 18999));
      const isAsked = ({ code, line }) => code === 1360 && claims[line - 2]?.kind === "checks";
      expect(own.filter((each) => !isAsked(each)).map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
    });

    test.each(ofKind("fails"))("$code fails with $error", ({ error, index }) => {
      const { error: actual, isRejection } = results[index];
      expect(actual, "It did not fail.").toBeDefined();
      if (INTERFACES.includes(error)) expect(actual.names[0], actual.text).toBe("Error");
      else expect(actual.names, actual.text).toContain(RUN_TIME_NAMES[error] ?? error);
      const reported = reports(index).filter(({ code }) => code === (isRejection ? 18064 : 18063));
      expect(reported.flatMap(typesIn)).toContain(error);
    });

    test.each(ofKind("checks"))("$code fails a check with $error", ({ error, hasOthers, index }) => {
      expect(results[index].error?.names[0], results[index].error?.text).toBe(error);
      const isOfOthers = ({ message, fullMessage = message }) => hasOthers && !fullMessage.includes(error);
      expect(reports(index).filter((each) => each.severity === "error" && !isOfOthers(each))).toMatchObject([
        { code: 1360, message: expect.stringMatching(`\\b${error}\\b`) },
      ]);
    });

    test.each(ofKind("emits"))("$code emits an error that nobody catches", ({ index }) => {
      expect(results[index].uncaught).toBe(1);
      expect(reports(index).flatMap(({ code, related }) => (code === 18063 ? related[0].message : []))).toEqual([
        expect.stringContaining("no listener"),
      ]);
    });

    test.each(ofKind("safe"))("$code is safe", ({ index }) => {
      expect(reports(index).map(({ message, related }) => [message, related?.at(-1)?.message])).toEqual([]);
      expect(results[index].error?.text).toBeUndefined();
    });

    test.each(ofKind("calls"))("the error in $code goes to: $fate", ({ fate, index }) => {
      expect(results[index].fate, results[index].error?.text).toBe(fate);
      const line = box.read(`${name}.etsx`).split("\n")[index + 1];
      const predicted = reports(index)
        .filter((report) => [18063, 18064].includes(report.code) && typesIn(report).includes("Boom"))
        .map(({ column }) => (/^(?:boom|\[)/.test(line.slice(column - 1)) ? "nobody" : "caller"));
      expect([...new Set(predicted)].join() || "caught").toBe(fate);
    });

    if (isSupplement) return;
    test("every error of its packs is provoked or has a source, and so is every entry that can fail", () => {
      const origins = claims
        .flatMap((_, index) => reports(index))
        .flatMap(({ related }) => ORIGIN.exec(related?.at(-1)?.message)?.groups ?? []);
      const provoked = [...ofKind("fails").map(({ error }) => error), ...Object.keys(sources)];
      const [functions, versions] = ["name", "version"].map((part) => origins.map((origin) => origin[part]));
      const fits = (part) =>
        packages.includes(part.package) &&
        (!part.requires || existsSync(box.path(`node_modules/${part.requires}`))) &&
        versions.some((each) => part.tested?.includes(each) && (!part.versions || isInRange(each, part.versions)));
      const packs = PACKS.map((pack) => partsOf(pack).filter(fits))
        .filter((parts) => parts.length > 0)
        .map(merged);
      // What carries a status is provoked in `outcomes.test.mjs`, and a check has no report to be found by.
      const errorsOf = ({ throws = [], rejects = [], iterates = [] }) =>
        errorModels([...throws, ...rejects, ...iterates]).flatMap(({ type, status, check }) =>
          status || check ? [] : type,
        );
      for (const { functions: table } of packs) {
        const reached = new Set(functions.map((each) => lookUpIn(table, each)?.model));
        const failing = Object.entries(table).filter(([, entry]) => errorsOf(entry).length > 0);
        const sourced = Object.keys(sources).map((key) => table[key]);
        expect(
          failing.filter(([, entry]) => !reached.has(entry) && !sourced.includes(entry)).map(([key]) => key),
        ).toEqual([]);
        expect(
          failing.flatMap(([, entry]) => errorsOf(entry).map(shortName)).filter((each) => !provoked.includes(each)),
        ).toEqual([]);
      }
      expect(packs.length > 0).toBe(ofKind("fails").length > 0);
    });
  });
});
