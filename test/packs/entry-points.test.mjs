import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

/** After `//>`: the kind, the method, the path or name, the pack, what is thrown, and what the framework leaves uncaught. */
const PROGRAM = `import { createRoute, OpenAPIHono } from "@hono/zod-openapi";
import { Controller, Get } from "@nestjs/common";
import { useMutation, useQuery } from "@tanstack/react-query";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { test as nodeTest } from "node:test";
import { useEffect } from "react";
import { test } from "vitest";
const fail = (): never => { throw new RangeError(); };
const paths = { user: "/users/:id" } as const;
express().get("/a", fail); //> route GET /a express 5 RangeError
express().use("/a", () => {}); //> middleware /a express 5
express.Router().route(paths.user).delete(fail); //> route DELETE /users/:id express 5 RangeError
express().get("view engine");
new Hono().on("PUT", "/b", fail); //> route PUT /b hono 5 RangeError
const list = createRoute({ method: "get", path: "/c", responses: {} });
new OpenAPIHono().openapi(list, fail); //> route GET /c @hono/zod-openapi 1 RangeError
Fastify().route({ method: "POST", url: "/d", handler: fail }); //> route POST /d fastify 5 RangeError
@Controller("users") export class Users {
  @Get(":id") find() { fail(); } //> route GET /users/:id @nestjs/common 12 RangeError
}
useEffect(fail); //> effect react 19 RangeError rejects
void <button className="a" onClick={fail} />; //> event onClick react 19 RangeError throws rejects
useQuery({ queryKey: [], queryFn: fail }); //> query @tanstack/query-core 5 RangeError
useMutation({ mutationFn: fail }); //> mutation @tanstack/query-core 5 RangeError
test("adds", fail); //> test adds vitest 5 RangeError
nodeTest("adds", fail); //> test adds RangeError
setTimeout(fail);`;

/** The package exports none of these, and they run only from a bundle, beside its copy of Babel's parser. */
function importInternals() {
  const modules = `effects/analysis effects/flow/calls/calls effects/flow/platform/entry-points effects/model/effect
    program/compiler program/config program/disk program/virtual-program`.split(/\s+/);
  const box = sandbox().symlink("node_modules", join(ROOT, "node_modules"));
  const stdin = { contents: modules.map((name) => `export * from "./src/${name}.ts";`).join("\n"), resolveDir: ROOT };
  buildSync({
    stdin,
    outfile: box.path("internals.mjs"),
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
  copyFileSync(join(ROOT, "dist/babel-parser.cjs"), box.path("babel-parser.cjs"));
  return import(box.path("internals.mjs"));
}

test("entry points have their kind, and routes their method and path", async () => {
  const { Analysis, Compiler, Disk, VirtualProgram, effectOnChannel, entryPointsAt, errorsIn, loadConfig } =
    await importInternals();
  const options = { types: ["node"], jsx: "react-jsx", experimentalDecorators: true };
  const box = sandbox({
    "main.etsx": PROGRAM,
    "tsconfig.json": tsconfig(options, { errorscript: { strictErrors: true } }),
  });
  box.symlink("node_modules", join(ROOT, "test/packages/current/node_modules"));
  const compiler = new Compiler(box.root, new Disk());
  onTestFinished(() => compiler.close());
  const program = new VirtualProgram(compiler, loadConfig(compiler, { language: {} }));
  const file = program.treeOf(program.find(box.path("main.etsx")));
  const found = new Analysis(program).solve((flow) =>
    [...flow.outlineOf(file).bodies.values()]
      .flatMap(({ calls, assigned }) => [...new Set([...calls, ...assigned])])
      .flatMap((site) => entryPointsAt(flow, site))
      .sort((a, b) => a.node.pos - b.node.pos)
      .map(({ kind, method, path, name, pack, value, uncaught }) => {
        const errors = errorsIn(effectOnChannel(flow, value, "throws")).map(({ text }) => text);
        return [kind, method, path, name, pack, ...errors, ...uncaught].filter(Boolean).join(" ");
      }),
  );
  expect(found).toEqual([...PROGRAM.matchAll(/\/\/> (.*)/g)].map(([, mark]) => mark));
});
