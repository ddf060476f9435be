import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { linkDependencies } from "../support/packages.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";
import { fullTest } from "../support/suite.mjs";
import { bookshop } from "./bookshop.mjs";

const SMALL = tsconfig({ lib: ["es2020"] });

function reportOf(box, ...args) {
  const { status, stdout, stderr } = box.etsc("--report", "errors.json", ...args);
  expect([status, stderr], stdout).toEqual([0, ""]);
  const report = JSON.parse(box.read("errors.json"));
  const at = (id) => `${report.places[id].file.split("/").at(-1)}:${report.places[id].line}`;
  const ends = ({ error, paths }) => `${error} ${paths.map((path) => at(path.at(-1))).sort()}`;
  return {
    ...report,
    stdout,
    at,
    /** By name: each error, with the places where it starts. */
    escapes: Object.fromEntries(report.entryPoints.map(({ name, escapes }) => [name, escapes.map(ends)])),
    found: report.problems.map(({ kind, place, errors }) => `${kind} ${at(place)}: ${errors.map(ends).join("; ")}`),
  };
}

describe("an untouched Express application", () => {
  let box, before, report;
  const listing = () => [readdirSync(box.root).sort(), box.list("src"), box.read("tsconfig.json")];
  beforeAll(() => {
    box = bookshop().write({ "src/wrong.ts": "export const n: number = '';" });
    before = listing();
    report = reportOf(box);
  });
  afterAll(() => box.remove());

  test("gets one file and a summary, despite a type error and dropped options", () => {
    box.remove("errors.json");
    expect(listing()).toEqual(before);
    expect(report).toMatchObject({ format: "errorscript-report", version: 1, name: "bookshop" });
    expect(report.stdout).toMatch(/^Wrote errors.json, from 7 files.\n.*4 ending in a 5xx\n/);
    expect(report.notes).toEqual([expect.stringContaining("baseUrl, moduleResolution")]);
    expect(JSON.stringify(report)).not.toContain(box.root);
  });

  test("has its problems first", () => {
    expect(report.found).toEqual([
      "callback main.ts:14: NotFound books.ts:17; OutOfStock books.ts:23",
      "callback routes.ts:13: CardDeclined payments.ts:12,payments.ts:13; NotFound books.ts:17; OutOfStock books.ts:23",
      "clientError books.ts:17: NotFound books.ts:17,books.ts:17",
      "clientError payments.ts:12: CardDeclined payments.ts:12",
      "ownError books.ts:23: OutOfStock books.ts:23",
      "ownError payments.ts:13: CardDeclined payments.ts:13",
    ]);
    // What the callbacks lose starts at the same four places.
    expect(report.groups.map(({ id, reaches }) => [id, reaches.length])).toEqual([
      ["src/books.ts:findBook:NotFound", 4],
      ["src/payments.ts:Vouchers.charge:CardDeclined", 2],
      ["src/books.ts:reserve:OutOfStock", 3],
      ["src/payments.ts:Vouchers.charge:CardDeclined~2", 2],
    ]);
  });

  test("has its routes under their prefixes, with who gets each error", () => {
    const routes = report.entryPoints.filter(({ kind }) => kind === "route");
    // All of them come after `express.json()`.
    const own = (escapes) => escapes.filter(({ outcome }) => ![400, 413].includes(outcome.status));
    const exits = ({ escapes }) => [...new Set(own(escapes).map(({ channel, receiver }) => `${channel} ${receiver}`))];
    expect(routes.map((route) => [route.method, route.path, ...exits(route)])).toEqual([
      ["POST", "/api/orders", "rejects nobody"],
      ["POST", "/api/orders/gift", "next framework"],
      ["GET", "/api/books/:id", "throws framework"],
      ["GET", "/health"],
      ["GET", "/api/books"],
    ]);
    expect(routes[0].escapes.find(({ error }) => error === "CardDeclined").paths[0].map(report.at)).toEqual([
      "routes.ts:14",
      "orders.ts:19",
      "payments.ts:10",
      "payments.ts:12",
    ]);
    expect(report.code["src/payments.ts"][12]).toContain('throw new CardDeclined("No such card")');
    expect(report.entryPoints.filter(({ kind }) => kind === "module").map(({ name }) => name)).toEqual(["src/main.ts"]);
  });

  test("has each class, and what is not known", () => {
    const error = report.errors.find(({ name }) => name === "NotFound");
    expect(error).toMatchObject({ origin: "project", extends: ["ShopError", "Error"] });
    expect([error.declared, ...error.thrown].map(report.at)).toEqual(["errors.ts:2", "books.ts:17"]);
    expect(error.caught.map(({ place, outcome }) => `${report.at(place)} ${outcome}`)).toEqual([
      "orders.ts:27 swallows",
      "routes.ts:19 handles",
    ]);
    expect(error.escapes).toContain("GET-/api/books/:id");
    expect(report.unknown.map(({ kind, name, calls }) => [kind, name, ...calls.map(report.at)])).toEqual([
      ["interface", "Mailer", "orders.ts:26"],
    ]);
    expect(report.calls.total - report.calls.known).toBe(1);
  });
});

test("paths lead to each throw that can escape, and to none that is caught", () => {
  const { escapes, found } = reportOf(
    sandbox({
      "package.json": { name: "lib", main: "dist/index.js" },
      "tsconfig.json": SMALL,
      "src/index.ts": `class E extends Error {}
        function a() { throw new E(); }
        function b() { throw new E(); }
        async function c() { throw new E(); }
        async function d() { throw new E(); }
        export function one() { try { a(); } catch (e) { String(e); } b(); }
        export function again() { try { a(); b(); } catch (e) { throw e; } }
        export async function both() { await Promise.all([c(), d()]); }
        /** @throws {E} */
        export function tagged() { a(); b(); }
        interface Step { run(): void }
        class A implements Step { run() { a(); } }
        class B implements Step { run() { b(); } }
        export function any(n: number) { const step: Step = n ? new A() : new B(); step.run(); }
        export function run(step: Step) { step.run(); }
        export function lose() { c(); d().catch(() => {}); }
        export function recur(n: number): void { if (n) recur(n - 1); else a(); }
        /** @throws {RangeError} */
        export function partly() { a(); }
        export function allowed() {
          // @ts-expect-exception
          c();
        }
        export function chained() { c().then(() => 1); return d(); }`,
      "src/index.test.ts": "JSON.parse(String(1));",
    }),
  );
  const both = ["E index.ts:2,index.ts:3"];
  expect(escapes).toMatchObject({
    one: ["E index.ts:3"],
    again: both,
    both: ["E index.ts:4,index.ts:5"],
    tagged: both,
    any: both,
    run: both,
    recur: ["E index.ts:2"],
    lose: [],
    chained: ["E index.ts:5"],
  });
  expect(found).toEqual([
    "dropped index.ts:16: E index.ts:4",
    "dropped index.ts:24: E index.ts:4",
    "swallowed index.ts:16: E index.ts:5",
    "undeclared index.ts:19: E index.ts:2",
  ]);
});

test("a monorepo that was never built or linked is followed across its packages", () => {
  const old = { target: "es5", module: "amd", lib: ["es2015"], baseUrl: "src", paths: { "~/*": ["parts/*"] } };
  const report = reportOf(
    sandbox({
      "core/package.json": { name: "@a/core", exports: { ".": { types: "./out/index.d.ts" } } },
      "core/tsconfig.json": { compilerOptions: { ...old, importsNotUsedAsValues: "remove" } },
      "core/src/index.ts": `export { Store } from "~/store";`,
      "core/src/parts/store.ts": `export class Store {\n  get() { check(); }\n  private hidden() {}\n}`,
      "core/node_modules/@types/checks/index.d.ts": "/** @throws {RangeError} */\ndeclare function check(): void;",
      "app/tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
      "app/tsconfig.app.json": SMALL,
      "app/main.ets": `import { Store } from "@a/core";\nimport gone from "gone";\nimport "./cut";\ngone();`,
      "app/cut.ts": "function (",
      "web/tsconfig.json": { extends: "./missing.json" },
      "tool/tsconfig.json": tsconfig({ lib: ["es2020"], types: undefined, typeRoots: ["../core/node_modules/@types"] }),
      "tool/run.ts": `import { Store } from "@a/core";\nnew Store().get();`,
    }),
  );
  expect(report.projects.map(({ config }) => config).sort()).toEqual([
    "app/tsconfig.app.json",
    "core/tsconfig.json",
    "tool/tsconfig.json",
  ]);
  expect(report.escapes).toEqual({
    "Store.get": ["RangeError index.d.ts:1"],
    "tool/run.ts": ["RangeError index.d.ts:1"],
    "app/main.ets": [],
  });
  expect(report.notes).toEqual([
    expect.stringMatching(/web.tsconfig.json is left out.*missing.json/),
    "Left out for syntax errors: app/cut.ts.",
    expect.stringMatching(/unknown: gone\.$/),
    expect.stringContaining("baseUrl, module, target"),
  ]);
});

test.each([
  ["5.9.0", { "main.ts": ["RangeError index.d.ts:1"] }],
  ["6.0.0", { "main.ts": [] }],
])("`module: commonjs` finds packages as the project's TypeScript %s does", (version, escapes) => {
  const box = sandbox({
    "tsconfig.json": { compilerOptions: { module: "commonjs" } },
    "node_modules/typescript/package.json": { name: "typescript", version },
    "node_modules/orm/package.json": { name: "orm", types: "index.d.ts", exports: { node: "./index.js" } },
    "node_modules/orm/index.d.ts": "/** @throws {RangeError} */\nexport function find(): void;",
    "main.ts": `import { find } from "orm";\nfind();`,
  });
  expect(reportOf(box).escapes).toEqual(escapes);
});

fullTest("prefixes of Hono and Fastify, a file's route, and handlers that have no pack", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ experimentalDecorators: true }),
    "package.json": { dependencies: { "@sveltejs/kit": "2" } },
    "node_modules/old/index.d.ts": `export function Get(path: string): MethodDecorator;
      export const app: { post(path: string, run: () => void): void };
      export function command(name: string): { action(run: () => void): void };`,
    "hono.ts": `import { Hono } from "hono";
      const make = () => new Hono().basePath("/users");
      const users = make().get("/:id", (c) => c.text(""));
      new Hono().route("/v1", users).route(String(1), new Hono().put("/a", (c) => c.text("")));`,
    "fastify.ts": `import fastify, { type FastifyInstance } from "fastify";
      async function items(app: FastifyInstance) { app.post("/items", async () => 1); }
      fastify().register(items, { prefix: "/shop" });`,
    "old.ts": `import { app, command, Get } from "old";
      const name = "cats";
      app.post(\`/v2/\${name}\`, () => { throw new RangeError(); });
      class Cats { @Get(":id") find() { throw new RangeError(); } }
      command("add").action(() => { throw new RangeError(); });`,
    "src/routes/(site)/feed/+server.ts": "export function GET() { throw new RangeError(); }",
  });
  const { entryPoints } = reportOf(linkDependencies(box, { hono: "4", fastify: "5" }));
  const handlers = entryPoints.filter(({ kind }) => kind !== "module");
  expect(handlers.map(({ name, escapes }) => [name, ...escapes.map(({ receiver }) => receiver)]).sort()).toEqual([
    ["GET /feed", "framework"],
    ["GET /v1/users/:id"],
    ["GET /…/:id", "unknown"],
    ["POST /shop/items"],
    ["POST /v2/cats", "unknown"],
    ["PUT /…/a"],
    ['action("add")', "unknown"],
    ["register"],
  ]);
});

test("without a config, it takes all files, and replaces its own output", () => {
  const box = sandbox({ "a.ts": 'JSON.parse(localStorage.getItem("saved")!);\nJSON.parse(String(1));' });
  const first = reportOf(box);
  expect(first.found).toEqual(["topLevel a.ts:1: SyntaxError a.ts:1"]);
  expect(reportOf(box.write({ "a.ts": "" })).found).toEqual([]);
});

test.each([
  [["errors.txt"], "ends in '.html' or '.json'"],
  [["tsconfig.json"], "'tsconfig.json': it exists, and is not an earlier report"],
  [["a.html", "--watch"], "cannot be combined"],
  [["a.html", "-p", "nowhere"], "Cannot find the config file"],
  [["a.html"], "There is no TypeScript file"],
])("--report %j is refused", (args, cause) => {
  const box = sandbox({ "tsconfig.json": "{}" });
  expect(box.etsc("--report", ...args)).toEqual({ status: 2, stdout: expect.stringContaining(cause), stderr: "" });
  expect([box.list(), box.read("tsconfig.json")]).toEqual([["tsconfig.json"], "{}"]);
});
