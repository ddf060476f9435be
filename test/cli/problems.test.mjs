import { describe, expect, test } from "vitest";
import { ETSC, sandbox } from "../support/sandbox.mjs";

/** A framework of the project's own, so that the test needs no package. */
const PACK = {
  version: 1,
  functions: { route: { registers: { as: "route", at: "$1", path: "{$0}", client: "$0.query", outcome: 500 } } },
};
/** As TypeScript 5 takes it, with a type error that is not ours to report. */
const CONFIG = { compilerOptions: { strict: true, baseUrl: ".", moduleResolution: "node", lib: ["es2022", "dom"] } };
const FILES = {
  "errors.pack.json": PACK,
  "packages/core/tsconfig.json": CONFIG,
  "packages/core/package.json": { name: "core", main: "dist/index.js" },
  "packages/core/src/index.ts": `export class OverQuota extends Error {}
export declare const used: number;
export function route(path: string, handler: (request: { query: string }) => unknown) {}
export function spend() {
  if (used > 9) throw new OverQuota();
}
export const wrong: string = 1;
`,
  "apps/api/tsconfig.json": CONFIG,
  "apps/api/main.ts": `import { route, spend } from "core";
route("/a", () => spend());
route("/b", () => spend());
JSON.parse(String(Math.random()));
`,
};

function problemsOf(box, ...args) {
  const { status, stdout } = box.etsc("--problems", "--packs", "errors.pack.json", ...args);
  return { status, lines: stdout.split("\n").filter(Boolean) };
}

const where = (line) => /^(.*?)\((\d+),\d+\): (\w+) TS(\d+)/.exec(line).slice(1).join(" ");

test("CI stops the next error in an unbuilt monorepo, on the line where it starts", () => {
  const box = sandbox(FILES);
  expect(problemsOf(box)).toEqual({
    status: 1,
    lines: [
      "packages/core/src/index.ts(5,17): error TS18509: No handler tests for OverQuota, so it ends as a 500 in route /a " +
        "and route /b. Throw an error that carries its status, or give it one in the error handler.",
    ],
  });
  const check = (...args) => problemsOf(box, "--baseline", "known.json", ...args);
  expect(check("--updateBaseline")).toEqual({ status: 0, lines: ["Recorded 1 problem in 'known.json'."] });

  box.replace(
    "packages/core/src/index.ts",
    "export function spend() {\n",
    "\n\nclass Late extends Error {}\nexport function spend() {\n  if (used < 0) throw new Late();\n",
  );
  box.replace("apps/api/main.ts", "JSON.parse(S", 'route("/c", ({ query }) => JSON.parse(query));\nJSON.parse(S');
  const changed = check();
  expect(changed.status).toBe(1);
  expect(changed.lines.map(where)).toEqual([
    "apps/api/main.ts 4 error 18509",
    "packages/core/src/index.ts 8 error 18509",
  ]);
  expect(changed.lines[0]).toContain("A client can cause SyntaxError here, and gets a 500 from route /c.");

  box.replace("packages/core/src/index.ts", "  if (used < 0)", "  // @ts-expect-exception: a bug\n  if (used < 0)");
  box.replace("apps/api/main.ts", "({ query }) => JSON.parse(query)", "() => spend()");
  const { stdout } = box.run(
    process.execPath,
    [ETSC, "--problems", "--packs", "errors.pack.json", "--baseline", "known.json", "--format", "github"],
    {
      env: { ...process.env, GITHUB_WORKSPACE: box.path("..") },
    },
  );
  expect(stdout).toMatch(
    /^::error file=errorscript-\w+\/packages\/core\/src\/index.ts,line=10,endLine=10,col=17,endColumn=39,title=TS18509::No handler tests for OverQuota, so it ends as a 500 in route \/c\. .*%0A.*main.ts:4: It reaches this entry point.\n$/,
  );
});

describe("what is lost in many places", () => {
  const timers = (count) => "setTimeout(() => load(), 1);\n".repeat(count);
  const load = (...throws) =>
    `declare const n: number;\nfunction load() {\n${throws.map((each, index) => `  if (n === ${index}) throw new ${each}();\n`).join("")}}\n`;

  test("is one problem where it starts, and a new place is one where it is lost", () => {
    const box = sandbox({ "errors.pack.json": { version: 1 }, "a.ts": load("RangeError") + timers(3) });
    expect(problemsOf(box).lines.map(where)).toEqual(["a.ts 3 error 18063"]);
    problemsOf(box, "--baseline", "known.json", "--updateBaseline");
    box.write({ "a.ts": `${load("RangeError") + timers(3)}queueMicrotask(() => { load(); });` });
    expect(problemsOf(box, "--baseline", "known.json").lines.map(where)).toEqual(["a.ts 8 error 18063"]);
    box.write({ "a.ts": load("RangeError", "RangeError") + timers(2) });
    expect(problemsOf(box, "--baseline", "known.json").lines.map(where).sort()).toEqual([
      "a.ts 4 error 18063",
      "known.json 5 warning 18531",
    ]);
  });
});

test("an error whose class a package keeps to itself is no problem, unless the world causes it", () => {
  const box = sandbox({
    "errors.pack.json": { version: 1 },
    "node_modules/paint/package.json": { name: "paint", type: "module", main: "index.js" },
    "node_modules/paint/index.js": `class Misuse extends Error {}
      export class BadColour extends Error {}
      export function mix(colour) { if (!colour.startsWith("#")) throw new Misuse(); }
      export function parse(colour) { if (!colour.startsWith("#")) throw new BadColour(); }
      export function load() { if (!process.env.PALETTE) throw new Error(); }`,
    "node_modules/paint/index.d.ts": `export class BadColour extends Error {}
      export function mix(colour: string): void; export function parse(colour: string): void; export function load(): void;`,
    "a.ts": `import { load, mix, parse } from "paint"; declare const colour: string;
      setTimeout(() => mix(colour));
      setTimeout(() => parse(colour));
      setTimeout(() => load());`,
  });
  expect(problemsOf(box).lines.map(where)).toEqual(["a.ts 3 error 18063", "a.ts 4 error 18063"]);
});

/** The lines of the files that have a problem, and those that end in `//!`. */
function foundAndMarked(files) {
  const found = problemsOf(sandbox({ "errors.pack.json": PACK, ...files })).lines.map(where);
  const marked = Object.entries(files).flatMap(([name, text]) =>
    typeof text === "string"
      ? text.split("\n").flatMap((line, at) => (line.endsWith("//!") ? `${name} ${at + 1}` : []))
      : [],
  );
  return [found.map((each) => each.replace(/ \w+ \d+$/, "")).sort(), marked.sort()];
}

const ROUTE = `export function route(path: string, handler: (request: { query: any }) => unknown) {}`;

test.each(
  Object.entries({
    "a broken invariant ends a server, and in a browser only one close by matters": {
      "maths.ts": `export declare const state: { ready: boolean };
        export function draw() { if (!state.ready) throw new Error(); }
        export function enter(text: string) { if (text.length > 9) throw new Error(); }
        const third = (text: string) => { if (text.length > 9) throw new Error(); };
        const second = (text: string) => third(text);
        export const first = (text: string) => second(text);`,
      "timers.ts": `import { draw } from "./maths"; export const start = () => setTimeout(() => draw());`,
      "page.ts": `import { draw, enter, first } from "./maths"; import { start } from "./timers";
        start();
        window.addEventListener("resize", () => draw());
        window.addEventListener("keyup", (event) => first(event.key));
        window.addEventListener("keydown", (event) => enter(event.key)); //!
        window.addEventListener("hashchange", () => new URL(location.href + "").hash && JSON.parse(location.hash)); //!`,
      "server.ts": `import { draw } from "./maths";
        setTimeout(() => draw()); //!`,
    },
    "in a browser, what the user has been told or has called off is none": {
      "errors.pack.json": {
        version: 1,
        functions: { send: { rejects: ["TypeError"], informs: "$0.onError" } },
      },
      "page.tsx": `declare function send(options?: { onError?(): void }): Promise<void>;
        declare function notify(text: string): void; declare function setBusy(isBusy: boolean): void; declare const file: Blob;
        class Stopped extends DOMException { constructor() { super("", "AbortError"); } }
        class AbortError extends Error {}
        async function told() { try { await send(); } catch (e) { notify("Not sent"); throw e; } }
        async function untold() { try { await send(); } catch (e) { setBusy(false); console.error("Not sent"); throw e; } }
        setTimeout(() => send({ onError() {} }));
        setTimeout(() => send()); //!
        setTimeout(() => told());
        setTimeout(() => untold()); //!
        setTimeout(() => file.arrayBuffer());
        setTimeout(() => { throw new Stopped(); });
        setTimeout(() => { throw new AbortError(); }); //!`,
      "server.ts": `declare function send(options?: { onError?(): void }): Promise<void>;
        export const later = () => setTimeout(() => send({ onError() {} })); //!`,
    },
    "a promise that is awaited later is not swallowed, and an error event may be thrown again": {
      "a.ts": `const load = async () => { throw new RangeError(); };
        export async function kept() { const loading = load(); loading.catch(() => {}); await loading; }
        export function lost() { const loading = load(); loading.catch(() => {}); } //!
        declare function on(event: string, listener: (error: Error) => void): void; declare const isKnown: boolean;
        on("error", (error) => { if (!isKnown) throw error; });
        on("error", (error) => { if (isKnown) console.error(error); throw error; });
        on("data", (error) => { if (!isKnown) throw error; }); //!`,
      "errors.pack.json": { version: 1, functions: { on: { calls: { at: "$1", when: "later" } } } },
    },
    "text that has been looked at, or that the page has put on an element, parses": {
      "page.ts": `declare function isAddress(text: string): boolean;
        const hostOf = (text: string) => (isAddress(text) ? new URL(text.trim()).host : "");
        window.addEventListener("keyup", (event) => hostOf(event.key));
        window.addEventListener("click", (event) => JSON.parse((event.target as HTMLElement).dataset.row!));
        window.addEventListener("input", (event) => JSON.parse((event.target as HTMLInputElement).value)); //!`,
    },
    "a guard of a constant, in a callback that a package may not run, is none": {
      "errors.pack.json": { version: 1, functions: { ...PACK.functions, when: { calls: { at: "$1", when: "now" } } } },
      "a.ts": `${ROUTE} class Refused extends Error {} declare function when(pattern: object, run: () => void): void;
        const Kind = { user: "user", team: "team" } as const; declare const state: { kind: string };
        function check(kind: string) { when({}, () => { if (kind !== Kind.user) throw new Refused(); }); }
        function doubt(kind: string) { when({}, () => { if (kind !== Kind.user) throw new Refused(); }); } //!
        function refuse(kind: string) { if (kind !== Kind.user) throw new Refused(); } //!
        route("/", () => [check(Kind.team), doubt(state.kind), refuse(Kind.team)]);`,
    },
    "what only developers can meet is none": {
      "a.ts": `declare const process: { env: { NODE_ENV?: string; MODE?: string } };
        function warn() { if (process.env.NODE_ENV !== "production") throw new Error(); }
        function hint() { if (process.env.NODE_ENV === "production") return; throw new Error(); }
        function refuse() { if (process.env.NODE_ENV === "production") throw new Error(); }
        setTimeout(() => [warn(), hint()]);
        try { warn(); } catch {}
        setTimeout(() => refuse()); //!`,
    },
    "shared code that drops a page's callback runs in a browser": {
      "emitter.ts": `export class Emitter {
          #listeners: (() => unknown)[] = [];
          on(listener: () => unknown) { this.#listeners.push(listener); }
          emit() { for (const listener of this.#listeners) listener(); }
        }`,
      "index.ts": `export * from "./emitter";`,
      "page.ts": `import { Emitter } from "./emitter";
        const draw = () => { if (!window.name) throw new Error(); };
        const update = () => draw();
        new Emitter().on(async () => update());`,
    },
    "a guard that the types rule out is none, unless it is of what a client sent": {
      "a.ts": `${ROUTE} class Refused extends Error {} declare const owner: { id: number; kind: "user"; name?: string };
        function byId(id: number) { if (id === undefined) throw new Refused(); }
        function byKind() { if (owner.kind !== "user" || !owner) throw new Refused(); }
        function byName() { if (!owner.name) throw new Refused(); } //!
        function byTeam({ id }: { id: number }) { if (!id) throw new Refused(); }
        function byItems(items: number[]) { if (!items.length) throw new Refused(); } //!
        function byBody(body: { id: number }) { if (!body) throw new Refused(); } //!
        route("/", ({ query }) => [byId(JSON.parse("1")), byKind(), byName(), byTeam(owner), byItems(Array(owner.id)), byBody(query)]);`,
    },
    "a package's check of its arguments is none, and its error for a text is one": {
      "node_modules/shape/package.json": { name: "shape", type: "module", main: "index.js" },
      "node_modules/shape/index.js": `export class Closed extends Error {}
        export class BadPath extends Error {}
        export function size(box) { if (box.width < 0) throw new Error("negative"); }
        export function paint(box) { if (box.closed) throw new Closed(); }
        export function parse(text) { if (!text.startsWith("M")) throw new BadPath(); }
        export function quote(text) { return text.replace(/\\W/g, ""); }`,
      "node_modules/shape/index.d.ts": `export class Closed extends Error {} export class BadPath extends Error {}
        export function size(box: object): void; export function paint(box: object): void;
        export function parse(text: string): void; export function quote(text: string): string;`,
      "a.ts": `import { paint, parse, quote, size } from "shape"; ${ROUTE} declare const box: object;
        route("/size", ({ query }) => size(query));
        route("/parse", ({ query }) => parse(query)); //!
        route("/quoted", ({ query }) => new RegExp((query as string[]).map((each) => quote(each)).join("|")));
        route("/raw", ({ query }) => new RegExp((query as string[]).map((each) => each.trim()).join("|"))); //!
        setTimeout(() => paint(box));`,
    },
    "a parameter of a path is not empty, though its number can be zero": {
      "a.ts": `${ROUTE}
        function byToken(token: string) { if (!token) throw new Error(); }
        function byId(id: number) { if (!id) throw new Error(); } //!
        route("/token", ({ query }) => byToken(query.params.token));
        route("/id", ({ query }) => byId(Number(query.params.id)));`,
    },
    "the call that starts a program is none, and nor is an example": {
      "a.ts": `const load = async () => void (await fetch("https://example.test/"));
        load(); //!
        load();`,
      "examples/b.ts": `setTimeout(() => { throw new Error(); });`,
    },
    "what one function loses in several places is one problem": {
      "a.ts": `async function load() {
          const response = await fetch("https://example.test/"); //!
          if (!response.ok) throw new Error();
          return await response.json();
        }
        setTimeout(load);
        setInterval(load);`,
    },
    "a job fails as a job, even if a route runs it": {
      "errors.pack.json": {
        version: 1,
        functions: { ...PACK.functions, job: { registers: { as: "job", at: "$0", outcome: "job" } } },
      },
      "a.ts": `${ROUTE} class Late extends Error {}
        const job = (run: () => void) => run;
        const send = job(() => { throw new Late(); });
        route("/queue", () => send());
        route("/other", () => { throw new Late(); }); //!`,
    },
  }),
)("%s", (_, files) => {
  const [found, marked] = foundAndMarked(files);
  expect(found).toEqual(marked);
});

test("an empty catch is a problem for the project's throw, and not for one in a package's sources", () => {
  const fail = "export function fail() { throw new RangeError(); }";
  const box = sandbox({
    "errors.pack.json": { version: 1 },
    "node_modules/raw/package.json": { name: "raw", main: "index.ts" },
    "node_modules/raw/index.ts": fail,
    "own.ts": fail,
    "a.ts": `import * as raw from "raw"; import * as own from "./own";
      try { raw.fail(); } catch {}
      try { own.fail(); } catch {}`,
  });
  expect(problemsOf(box).lines.map(where)).toEqual(["a.ts 3 warning 18509"]);
});

test("a check with the option keeps its problems in the same baseline", () => {
  const config = {
    compilerOptions: { noEmit: true },
    errorscript: { strictErrors: true, checkTs: true, problems: true, baseline: "known.json" },
  };
  const box = sandbox({
    "tsconfig.json": config,
    "a.ts":
      'export const ping = () => void fetch("https://example.test/");\nsetTimeout(() => { throw new Error(); });\n',
  });
  expect(box.etsc("--updateBaseline").stdout).toBe("Recorded 2 diagnostics in 'known.json'.\n");
  expect(box.etsc("--problems").stdout).toMatch(/^a.ts\(2,12\): error TS18063: Nobody catches Error here/);
  box.etsc("--problems", "--updateBaseline");
  for (const args of [[], ["--problems"]]) expect(box.etsc(...args)).toMatchObject({ status: 0, stdout: "" });
});

test.each([["--watch"], ["--report", "a.html"], ["--updateBaseline"], ["--baseline", "absent.json"]])(
  "--problems %s is refused",
  (...args) => {
    const { status, stdout } = sandbox({ "a.ts": "" }).etsc("--problems", ...args);
    expect([status, stdout]).toEqual([2, expect.stringContaining(args.at(-1).replace("a.html", "--report"))]);
  },
);

test("the report shows one tag that leaves out the errors of several calls as one problem", () => {
  const box = sandbox({
    "a.ts": `/** @throws {RangeError} */ export function read(text: string) { JSON.parse(text); decodeURI(text); }`,
  });
  box.etsc("--report", "errors.json");
  const { problems, groups } = JSON.parse(box.read("errors.json"));
  expect([problems, groups].map((list) => list.map(({ kind }) => kind))).toEqual([
    ["undeclared", "undeclared"],
    ["undeclared"],
  ]);
});
