import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openProject } from "../../dist/index.js";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { copyPackage, linkDependencies, nodeBinary } from "../support/packages.mjs";
import { brief, PRELUDE, ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

/* When a pack applies, and what a report then says. `claims.full.test.mjs` tests what the packs claim. */

function project(files, dependencies = {}, errorscript = { strictErrors: true }) {
  const config = tsconfig({ types: dependencies["@types/node"] ? ["node"] : [], outDir: "out" }, { errorscript });
  const box = sandbox({
    "package.json": { type: "module" },
    "tsconfig.json": config,
    "prelude.ets": PRELUDE,
    ...files,
  });
  return linkDependencies(box, dependencies);
}

function expectMarks(box, name = "main.ets") {
  expect(foundIn(box.read(name), name, box.check())).toEqual(expectedIn(box.read(name)));
}

/** Types only, so that nothing but a pack or a tag can tell what `parse` throws. */
const yaml = (manifest, comment = "") => ({
  "node_modules/yaml/package.json": manifest,
  "node_modules/yaml/index.d.ts": `export class YAMLError extends Error { pos: number }
${comment}
export function parse(text: string): unknown;`,
  "main.ets": `import { parse } from "yaml";\nparse("");`,
});
const thrownIn = (box) => box.check().map(({ message }) => message.replace("Unhandled thrown type: ", ""));

test.each([
  ["a version that it covers", { version: "1.10.0" }, ["YAMLError."]],
  ["a later version", { version: "3.0.0" }, ["Error | ReferenceError."]],
  ["a version that only starts alike", { version: "10.0.0" }, ["Error | ReferenceError."]],
  ["no version", {}, ["Error | ReferenceError."]],
  ["a broken manifest", "{", ["Error | ReferenceError."]],
])("a pack and %s", (_, manifest, expected) => {
  expect(thrownIn(project(yaml(manifest)))).toEqual(expected);
});

test("no pack applies without strictErrors", () => {
  expect(thrownIn(project(yaml({ version: "1.0.0" }), {}, { inference: "full" }))).toEqual([]);
});

test("a pack comes after the project's declarations and the package's effect tags, and before its @throws", () => {
  const manifest = { version: "1.0.0" };
  expect(thrownIn(project(yaml(manifest, "/** @throws {RangeError} */")))).toEqual(["YAMLError."]);
  expect(thrownIn(project(yaml(manifest, "/**\n * @throws {RangeError}\n * @errorscript 1\n */")))).toEqual([
    "RangeError.",
  ]);
  const declared = `import "yaml";\ndeclare module "yaml" { function parse(text: string): unknown throws URIError; }`;
  expect(thrownIn(project({ ...yaml(manifest), "yaml.d.ts": declared }))).toEqual(["URIError."]);
});

test("the path of a report ends in the package, and names the pack", () => {
  const main = `import { z } from "zod";\nconst read = (value: unknown) => z.string().parse(value);\nread(1);`;
  const [{ related }] = project({ "main.ets": main }, { zod: "4" }).check();
  expect(related.map(({ file, message }) => [file.replace(/.*node_modules\/(\w+).*/, "$1"), message])).toEqual([
    ["main.ets", "Comes from '.parse'."],
    ["zod", "'ZodType.parse' can fail, as is known from ErrorScript's pack for zod 4."],
  ]);
});

test("the errors of a pack are the package's own classes, in a catch and in emitted declarations", () => {
  const main = `import { execaSync } from "execa";
import jwt from "jsonwebtoken";
import pg from "pg";
import { z } from "zod";
try { jwt.verify("", ""); } catch (e) { if (e instanceof jwt.TokenExpiredError) console.log(e.expiredAt); }
await new pg.Pool().query("").catch((e) => e.code === "23505" && e instanceof pg.DatabaseError && e.constraint);
try { execaSync("a"); } catch (e) { console.log(e.exitCode, e.absent); } //! 2339
export function run() throws Error { execaSync("a"); }
export function narrow(value: unknown) throws z.ZodError { return z.string().parse(value); }
export const inferred = (value: unknown) => z.string().parse(value);`;
  const types = { "@types/node": "24", "@types/jsonwebtoken": "9", "@types/pg": "8" };
  const box = project({ "main.ets": main }, { ...types, execa: "10", jsonwebtoken: "9", pg: "8", zod: "4" });
  expectMarks(box);
  box.etsc("--declaration");
  expect(box.read("out/main.d.ts")).toMatch(/@throws \{[^}]*ZodError<unknown>\} \(inferred/);
});

test("what an option or an argument makes unsure is unknown, and neither safe nor reported", () => {
  const main = `import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { execa } from "execa";
import { a } from "./prelude";
const options = { reject: false };
const lenient = execa({ ...options });
export async function one() rejects never { await execa("a", options); } //! 18508
export async function two() rejects never { await lenient("a"); } //! 18508
export function three() throws never { useMutation({ mutationFn: async () => a(), throwOnError: true }); } //! 18508
declare const elsewhere: UseMutationResult;
export async function four() rejects never { await elsewhere.mutateAsync(1); } //! 18508`;
  expectMarks(project({ "main.ets": main }, { "@tanstack/react-query": "5", "@types/node": "24", execa: "10" }));
});

test("an interceptor that passes an error on adds nothing, and one that replaces it adds that, in other files too", () => {
  const clients = `import axios from "axios";
import { A } from "./prelude";
export const [plain, passing, replacing] = [axios.create(), axios.create(), axios.create()];
passing.interceptors.response.use((response) => response, (error) => Promise.reject(error));
replacing.interceptors.response.use(undefined, () => Promise.reject(new A()));`;
  const main = `import { passing, plain, replacing } from "./clients";
await plain.get(""); //! 18064 AxiosError<any, any, any> | TypeError
await passing.get(""); //! 18064 AxiosError<any, any, any> | TypeError
await replacing.get(""); //! 18064 A | AxiosError<any, any, any> | TypeError`;
  expectMarks(project({ "clients.ets": clients, "main.ets": main }, { axios: "1" }));
});

const ROUTE = `import express from "express";
import { pa } from "./prelude";
express().get("/", async () => { await pa(); });`;

test("types from @types describe the version that is installed", () => {
  const check = (express) => brief(project({ "main.ets": ROUTE }, { "@types/express": "4", express }).check());
  expect(check("4")).toEqual(["main.ets:3 18064"]);
  expect(check("5")).toEqual([]);
});

test("an open project notices that another version was installed under the same types", () => {
  const manifest = "node_modules/express/package.json";
  const box = project({ "main.ets": ROUTE, [manifest]: { version: "4.0.0" } }, { "@types/express": "4" });
  const open = openProject({ cwd: box.root });
  onTestFinished(() => open.close());
  expect(brief(open.check())).toEqual(["main.ets:3 18064"]);
  box.write({ [manifest]: { version: "5.0.0" } });
  open.update(manifest);
  expect(open.check()).toEqual([]);
});

test("with express-async-errors, Express 4 catches a rejection", () => {
  const main = `import express from "express";
import "express-async-errors";
import type { AddressInfo } from "node:net";
const app = express().get("/", async () => { throw new Error(); });
const server = app.listen(0, "127.0.0.1", () =>
  fetch("http://127.0.0.1:" + (server.address() as AddressInfo).port).then(({ status }) => console.log(status), () => {}).finally(() => process.exit()));`;
  const box = project({ "main.ets": main }, { "@types/express": "4", "@types/node": "22", express: "4" });
  copyPackage(box, "express-async-errors", "3");
  expect(box.etsc().stdout).toBe("");
  expect(box.node("out/main.js").stdout).toBe("500\n");
});

const VITEST = ["vitest/vitest.mjs", "run", "--dir", "out"];
const JEST = ["--experimental-vm-modules", "jest/bin/jest.js", "--rootDir", "out", "--no-cache"];
const NAMES = "{ afterEach, describe, expect, test }";

test.each([
  ["Vitest 5", "current", `import ${NAMES} from "vitest";`, VITEST, /3 failed \| 1 passed/],
  ["Vitest 4", "previous", `import ${NAMES} from "vitest";`, VITEST, /3 failed \| 1 passed/],
  ["Jest 30", "current", `import ${NAMES} from "@jest/globals";`, JEST, /3 failed, 1 passed/],
  ["Jest 29, with globals", "previous", `/// <reference types="jest" />`, JEST, /3 failed, 1 passed/],
  [
    "node:test",
    "current",
    `import assert from "node:assert"; import { afterEach, describe, test } from "node:test";
const expect = (a: unknown) => ({ toBe: (b: unknown) => assert.equal(a, b) });`,
    ["--test", "--test-reporter=tap", "out/main.test.js"],
    /# pass 1\n# fail 3/,
  ],
])("%s catches what a test throws or rejects with, and no more", (_, folder, imports, args, summary) => {
  const main = `${imports}
export function suite() throws never {
  describe("all", () => {
    afterEach(() => {});
    test("throws", () => { throw new RangeError(); });
    test("rejects", async () => { await Promise.reject(new RangeError()); });
    test("expects", () => expect(1).toBe(2));
    test("passes", () => clearTimeout(setTimeout(() => expect(1).toBe(2)))); //! 18063
  });
}
suite();`;
  const box = project({ "main.test.ets": main });
  const modules = join(ROOT, "test/packages", folder, "node_modules");
  box.symlink("node_modules", modules).replace("tsconfig.json", '"types": []', '"types": ["node"]');
  expectMarks(box, "main.test.ets");
  box.etsc();
  const command = args.map((each) => (/^(?:vitest|jest)\//.test(each) ? join(modules, each) : each));
  const { stdout, stderr } = box.run(nodeBinary(24), command, { env: { NO_COLOR: "1", PATH: process.env.PATH } });
  expect(stdout + stderr).toMatch(summary);
});
