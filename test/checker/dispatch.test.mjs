import { cpSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { openProject } from "../../dist/index.js";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { brief, PRELUDE, sandbox, tsconfig } from "../support/sandbox.mjs";

const strict = (options, rest, errorscript) =>
  tsconfig(options, { errorscript: { strictErrors: true, ...errorscript }, ...rest });

const DOMAIN = `
  export class Conflict extends Error {}
  export interface Users { find(): Promise<number> }
  export interface Cache { get(): number }
  export interface Log { write(): void }
  export interface Plugin { run(): void }
  export class Memory implements Cache { get(): number { throw new Conflict(); } }
  export const log = (): Log => ({ write() { throw new Conflict(); } });
  export class Service {
    constructor(private users: Users, private cache: Cache, private plugin: Plugin) {}
    async show() { return this.users.find(); }
    async quiet() { try { await this.users.find(); } catch (e) { if (!(e instanceof RangeError)) throw e; } }
    cached() { return this.cache.get(); }
    extend() { this.plugin.run(); }
  }
  export function rethrow(e: unknown) { if (!(e instanceof RangeError)) throw e; }`;

const APPLICATION = `
  import { rethrow, type Cache, type Log, type Service, type Users } from "domain";
  class Sql implements Users { async find(): Promise<number> { throw Math.random() ? new URIError() : new RangeError(); } }
  class Redis implements Cache { get(): number { throw new EvalError(); } }
  class Quiet implements Log { write() {} }
  declare const service: Service, cache: Cache, log: Log;
  await service.show(); //! 18064 RangeError | URIError
  await service.quiet(); //! 18064 URIError
  service.cached(); //! 18063 Conflict | EvalError
  cache.get(); //! 18063 Conflict | EvalError
  export async function known(): Promise<number> rejects RangeError | URIError { return service.show(); }
  export function unimplemented(): void throws never { service.extend(); } //! 18508
  export function hidden(): void throws never { log.write(); } //! 18508
  await new Sql().find().catch(rethrow); //! 18064 URIError`;

const layers = () =>
  sandbox({
    "domain/index.ets": DOMAIN,
    "domain/tsconfig.json": strict({ composite: true, outDir: "dist" }),
    "app/main.ets": APPLICATION,
  });

test("an implementation in one project reaches the calls in the project that it references", () => {
  const box = layers().write({
    "app/tsconfig.json": strict(
      { noEmit: true, paths: { domain: ["../domain/index.ets"] } },
      { references: [{ path: "../domain" }] },
    ),
  });
  const { diagnostics } = JSON.parse(box.etsc("--build", "app", "--format", "json").stdout);
  expect(foundIn(APPLICATION, "app/main.ets", diagnostics)).toEqual(expectedIn(APPLICATION));
});

test("and so it does in an installed library, whose new tags say their format", () => {
  const box = layers().write({
    "app/tsconfig.json": strict(),
    "app/node_modules/domain/package.json": { name: "domain", version: "1.0.0", type: "module", main: "index.js" },
  });
  expect(box.etsc("-p", "domain").status).toBe(0);
  cpSync(box.path("domain/dist"), box.path("app/node_modules/domain"), { recursive: true });
  expect(foundIn(APPLICATION, "app/main.ets", box.check("-p", "app"))).toEqual(expectedIn(APPLICATION));
  expect(box.read("domain/dist/index.d.ts")).toMatch(
    /@effect \(\):await via \.find\(\):await \{Users\}[^/]*@errorscript 2/,
  );
});

test.each([
  [32, []],
  [33, [18508]],
])("a library's function that reaches %i members of its interfaces keeps its own errors", (count, unknown) => {
  const members = Array.from({ length: count }, (_, index) => `m${index}()`);
  const box = sandbox({
    "wide/tsconfig.json": strict({ declaration: true, outDir: "../app/node_modules/wide" }),
    "wide/index.ets": `export interface Port { ${members.join(": void; ")}: void }
      class Quiet implements Port { ${members.join(" {} ")} {} }
      export class Service {
        constructor(private port: Port) {}
        all(text: string) { this.port.${members.join("; this.port.")}; decodeURI(text); }
      }
      export function local(text: string): void throws URIError { new Service(new Quiet()).all(text); }`,
    "app/tsconfig.json": strict(),
    "app/node_modules/wide/package.json": { name: "wide", version: "1.0.0", type: "module", main: "index.js" },
    "app/main.ets": `import { Service, type Port } from "wide";
      class Mine implements Port { ${members.join(" {} ")} {} }
      export function covered(text: string): void throws URIError { new Service(new Mine()).all(text); }
      export function bare(text: string): void throws never { new Service(new Mine()).all(text); }`,
  });
  expect(box.etsc("-p", "wide")).toMatchObject({ status: 0, stdout: "" });
  const found = box.check("-p", "app");
  const codesOn = (wanted) => found.filter(({ line }) => line === wanted).map(({ code }) => code);
  expect(codesOn(3)).toEqual(unknown);
  expect(codesOn(4)).toContain(18063);
});

const PORT = {
  "tsconfig.json": strict(),
  "prelude.ets": PRELUDE,
  "port.ets": `export interface Port { run(): void }`,
  "caller.ets": `import type { Port } from "./port";\nexport function call(port: Port): void throws never { port.run(); }`,
};
const adapter = (body) =>
  `import type { Port } from "./port"; import { a } from "./prelude";\nexport class Adapter implements Port { run() { ${body} } }`;

test("the path shows the step to the implementation", () => {
  const [{ related }] = sandbox({ ...PORT, "adapter.ets": adapter("a();") }).check();
  expect(related.map(({ file, message }) => `${file} ${message}`)).toEqual([
    "adapter.ets Implemented here.",
    "adapter.ets Comes from 'a'.",
    "prelude.ets Declared here.",
  ]);
});

test("adding, editing and deleting an implementation updates callers that do not import it", async () => {
  const box = sandbox(PORT);
  const project = await openProject({ cwd: box.root });
  onTestFinished(() => project.close());
  const after = async (text) => {
    if (text) box.write({ "adapter.ets": text });
    else box.remove("adapter.ets");
    await project.update(box.path("adapter.ets"));
    return brief(await project.check());
  };
  expect(brief(await project.check())).toEqual(["caller.ets:2 18508"]);
  expect(await after(adapter(""))).toEqual([]);
  expect(await after(adapter("a();"))).toEqual(["caller.ets:2 18063"]);
  expect(await after(adapter("a();").replace("implements Port", ""))).toEqual(["caller.ets:2 18508"]);
  expect(await after(undefined)).toEqual(["caller.ets:2 18508"]);
});

test("what a test supplies counts in tests", () => {
  const box = sandbox({
    ...PORT,
    "adapter.ets": adapter(""),
    "test/fake.ets": `import type { Port } from "../port";\nconst fake: Port = { run() { throw new URIError(); } };\ndeclare const port: Port;\nport.run();`,
  });
  expect(brief(box.check())).toEqual(["fake.ets:4 18063"]);
});

test("a NestJS bus runs the handler of what it is sent, and a decorator is no part of a method", () => {
  const main = `import { CommandBus, CommandHandler } from "@nestjs/cqrs";
    class Create { name = ""; }
    class Remove { id = 0; }
    declare function Body(): ParameterDecorator;
    @CommandHandler(Create) class Creator { async execute() { throw new URIError(); } }
    @CommandHandler(Remove) class Remover { async execute() { throw new EvalError(); } }
    class Controller {
      constructor(private bus: CommandBus) {}
      async create(@Body() name: string): Promise<void> rejects never { await this.bus.execute(new Create()); } //! 18064 URIError
    }`;
  const box = sandbox({
    "tsconfig.json": strict({ experimentalDecorators: true }),
    "node_modules/@nestjs/cqrs/package.json": { name: "@nestjs/cqrs", version: "11.0.0", types: "index.d.ts" },
    "node_modules/@nestjs/cqrs/index.d.ts": `export class CommandBus { execute(command: object): Promise<any> }
      export function CommandHandler(command: object): ClassDecorator;`,
    "main.ets": main,
  });
  expect(foundIn(main, "main.ets", box.check())).toEqual(expectedIn(main));
});

test("a trusted package's unknown functions throw nothing", () => {
  const box = sandbox({
    "tsconfig.json": strict(),
    "node_modules/native/package.json": { name: "native", version: "1.0.0", types: "index.d.ts" },
    "node_modules/native/index.d.ts": `export function run(): Promise<void>;`,
    "main.ets": `import { run } from "native";\nexport async function main(): Promise<void> rejects never { await run(); }`,
  });
  const [warning] = box.check();
  expect(warning).toMatchObject({ code: 18508, severity: "warning" });
  expect(warning.related.at(-1).message).toContain("package 'native'");
  expect(box.check("--trustedPackages", "other,native")).toEqual([]);
});
