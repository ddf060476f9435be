import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openProject } from "../../dist/index.js";
import { PACKS } from "../../src/effects/packs/all.ts";
import { readPack } from "../../src/program/pack-files.ts";
import { brief, ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

function project(pack, files) {
  return sandbox({
    "tsconfig.json": tsconfig({ noEmit: true }, { errorscript: { strictErrors: true, packs: ["./errors.pack.json"] } }),
    "errors.pack.json": pack,
    ...files,
  });
}

const YAML = {
  "node_modules/yaml/package.json": { version: "9.0.0" },
  "node_modules/yaml/index.d.ts": "export function parse(text: string): unknown;",
  "main.ets": `import { parse } from "yaml";\nparse("");`,
};

test("every pack that we ship is listed, and has the form that users write", () => {
  const folder = join(ROOT, "src/effects/packs");
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"));
  expect(PACKS).toHaveLength(files.length);
  for (const name of files) expect(PACKS).toContainEqual(readPack(name, readFileSync(join(folder, name), "utf8")).json);
});

test.each([
  ["", "(1,1): This is not JSON: value expected."],
  ['{ "version": 1,\n "functions": { ', "(2,17): This is not JSON: close brace expected."],
  ["[]", "(1,1): This must be an object."],
  ["{}", "(1,1): This needs the field 'version'."],
  ['{ "version": 2, "new": 1 }', "(1,14): Version 2 of the form needs a newer ErrorScript."],
  ['{ "version": 1, "version": 1 }', "(1,17): 'version' stands twice."],
  ['{ "version": 1, "functions": {\n"f": { "throw": [] } } }', "(2,8): Unknown field 'throw'. Did you mean 'throws'?"],
  ['{ "version": 1, "functions": {\n"f": { "throws": "A" } } }', "(2,18): 'throws' must be a list."],
  ['{ "version": 1, "functions": {\n"f": { "throws": ["#a"] } } }', "(2,19): 'errors' has no list 'a'."],
  ['{ "version": 1, "functions": {\n"f": { "runs": "0" } } }', "(2,16): 'runs' must be an access path"],
  ['{ "version": 1, "functions": {\n"f.{a": {} } }', "(2,1): A key must be a list of names"],
  ['{ "version": 1,\n"generated": "(" }', "(2,14): 'generated' must be a regular expression."],
  ["[".repeat(100_000), "(1,1): This is not JSON"],
])("a bad pack is refused with its place and cause (%#)", (text, message) => {
  expect(() => readPack("a.json", text)).toThrow(`a.json${message.replace(": ", ": Cannot use the pack. ")}`);
});

test("a pack that is missing is reported where the config names it", () => {
  const box = project({ version: 1 }, { "main.ets": "" });
  box.replace("tsconfig.json", "errors.pack", "absent.pack");
  const { stdout, status } = box.etsc();
  expect(stdout).toMatch(/^tsconfig\.json.*18540.*Cannot read the file '.*absent\.pack\.json'/);
  expect(status).not.toBe(0);
});

test("ours applies to an untested version and says so, a project's wins over it, and an edit of that is noticed", () => {
  const box = project({ version: 1 }, YAML);
  const open = openProject({ cwd: box.root });
  onTestFinished(() => open.close());
  const origin = () => open.check().map(({ message, related }) => [message, related.at(-1).message]);
  expect(origin()[0][1]).toMatch(/ErrorScript's pack for yaml 9, which was not tested on this version\.$/);
  box.write({ "errors.pack.json": { version: 1, package: "yaml", functions: { "pars*": { throws: ["URIError"] } } } });
  open.update("errors.pack.json");
  expect(origin()).toEqual([
    ["Unhandled thrown type: URIError.", "'parse' can fail, as is known from the pack 'errors.pack.json'."],
  ]);
});

test("an edit of a pack counts for incremental", () => {
  const box = project({ version: 1, package: "yaml", functions: { parse: {} } }, YAML);
  expect(box.etsc("--incremental").stdout).toBe("");
  box.replace("errors.pack.json", "{}", '{ "throws": ["URIError"] }');
  expect(box.etsc("--incremental").stdout).toContain("URIError");
});

test("a pack speaks of the project's own functions, and a key that matches nothing is a warning", () => {
  const pack = `{ "version": 1, // It may have comments.
    "functions": {
      "load, Store.{read,write}": { "throws": ["URIError"] },
      "quiet": {},
      "defineJob": { "registers": { "as": "job", "at": "$0" } },
      "read": {},
    } }`;
  const main = `const load = () => 1;
class Store { read() {} other() { throw new RangeError(); } }
function quiet() { throw new RangeError(); }
function defineJob(run: () => void) { throw new TypeError(); }
load();
new Store().read();
new Store().other();
quiet();
defineJob(() => {});`;
  const found = project(pack, { "main.ets": main }).check();
  expect(brief(found)).toEqual([
    "errors.pack.json:3 18541",
    "errors.pack.json:6 18541",
    ...[5, 6, 7, 9].map((line) => `main.ets:${line} 18063`),
  ]);
  expect(found.slice(0, 2).map(({ message }) => message)).toEqual([
    "'Store.write' matches nothing that the project declares.",
    "'read' matches nothing that the project declares. Did you mean 'Store.read'?",
  ]);
});

test("a generated client is known by its import, behind what other generators have put before that", () => {
  const box = sandbox({
    "tsconfig.json": {
      compilerOptions: { noEmit: true },
      errorscript: { strictErrors: true, packs: ["./db.pack.json"] },
    },
    "db.pack.json": {
      version: 1,
      generated: "^// made by dbgen",
      declaredIn: [],
      functions: { query: { throws: ["RangeError"] } },
    },
    "client.d.ts": `${"// A note of another generator.\n".repeat(200)}// made by dbgen\nexport function query(): void;`,
    "a.ets": `import { query } from "./client"; query();`,
  });
  expect(box.check().map(({ message }) => message)).toEqual([expect.stringContaining("RangeError")]);
});

test("a report has the jobs that a pack names, and notes a key that matches nothing", () => {
  const registers = { as: "job", at: "$1", name: "{$0}", outcome: "job" };
  const box = sandbox({
    "errors.pack.json": { version: 1, functions: { "defineJob, defineTask": { registers } } },
    "main.ts": `function defineJob(name: string, run: () => void) {}
      defineJob("send-invoices", async () => { throw new RangeError(); });`,
  });
  expect(box.etsc("--report", "errors.json", "--packs", "errors.pack.json").stdout).toMatch(
    /errors\.pack\.json:\d+: 'defineTask' matches nothing/,
  );
  expect(JSON.parse(box.read("errors.json")).entryPoints[0]).toMatchObject({
    kind: "job",
    name: "send-invoices",
    escapes: [{ error: "RangeError", outcome: { kind: "job" } }],
  });
});

test("a framework of the project's own has outcomes, which follow an edit of another file", () => {
  const pack = {
    version: 1,
    defaults: { on: "app", client: "$0", outcome: 500 },
    functions: {
      route: { registers: { as: "route", at: "$1", method: "get", path: "{$0}" } },
      onError: { registers: { as: "errorHandler", at: "$0" } },
      answer: { responds: "$0" },
    },
  };
  const box = project(pack, {
    "framework.ets": `export function route(path: string, run: (text: string) => void) {}
      export function onError(handle: (error: unknown) => void) {}
      export function answer(status: number) {}`,
    "main.ets": `import { route } from "./framework";\nroute("/a", (text) => JSON.parse(text));`,
    "errors.ets": `import { answer, onError } from "./framework";\nonError((error) => answer(error instanceof URIError ? 400 : 500));`,
  });
  const open = openProject({ cwd: box.root, problems: true });
  onTestFinished(() => open.close());
  const after = (from, to) => {
    box.replace("errors.ets", from, to);
    open.update("errors.ets");
    return brief(open.check());
  };
  expect(brief(open.check())).toEqual(["main.ets:2 18509"]);
  expect(after("URIError", "SyntaxError")).toEqual([]);
  expect(after("onError(", "void (")).toContain("main.ets:2 18509");
});
