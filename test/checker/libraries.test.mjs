import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { brief, ROOT, Sandbox, sandbox, tsconfig } from "../support/sandbox.mjs";

const consumer = readFileSync(join(ROOT, "test/library/consumer.ets"), "utf8");
const STRICT = { strictErrors: true, uncheckedCauses: ["world"] };
const manifest = { name: "library", version: "1.0.0", type: "module", exports: "./dist/index.js" };

function consuming(declarations, text = consumer, errorscript = {}) {
  const box = sandbox({
    "consumer.ets": text,
    "tsconfig.json": tsconfig({}, { errorscript }),
    "node_modules/library/package.json": manifest,
  });
  cpSync(declarations, box.path("node_modules/library/dist"), { recursive: true });
  return box;
}

describe("a library built with --declaration", () => {
  let library;
  beforeAll(() => {
    const options = { declaration: true, declarationMap: true, rootDir: "src", outDir: "dist" };
    library = new Sandbox({
      "tsconfig.json": tsconfig(options, { include: ["src"], errorscript: { inference: "full" } }),
    });
    cpSync(join(ROOT, "test/library/src"), library.path("src"), { recursive: true });
    expect(library.etsc()).toEqual({ status: 0, stdout: "", stderr: "" });
  });
  afterAll(() => library.remove());

  test("its source gives the diagnostics that the consumer is marked with", () => {
    library.write({
      "consumer.ets": consumer,
      "own.json": tsconfig({ paths: { library: ["./src/index.ets"] } }, { files: ["consumer.ets"] }),
    });
    expect(foundIn(consumer, "consumer.ets", library.check("-p", "own.json"))).toEqual(expectedIn(consumer));
  });

  test("installed, it gives the same", () => {
    const diagnostics = consuming(library.path("dist")).check();
    expect(foundIn(consumer, "consumer.ets", diagnostics)).toEqual(expectedIn(consumer));
    expect(diagnostics.filter(({ file }) => file !== "consumer.ets")).toEqual([]);
  });

  test("stock tsc accepts the declarations, and they keep their exports", () => {
    const box = consuming(library.path("dist")).write({
      "tsconfig.json": tsconfig({ skipLibCheck: false, noEmit: true }),
      "use.ts": `import { declared } from "library";\nconst n: number = declared();\n// @ts-expect-error\nimport { Hidden } from "./node_modules/library/dist/errors.js";`,
    });
    expect(box.tsc()).toMatchObject({ status: 0, stdout: "" });
  });

  test("they have no generated name and no absolute path", () => {
    for (const name of library.list("dist")) {
      expect(library.read(`dist/${name}`)).not.toContain("__ets_");
      expect(library.read(`dist/${name}`)).not.toContain(library.root);
    }
  });

  test("the declaration map leads to the .ets file", () => {
    const lines = library.read("dist/index.d.ts").split("\n");
    const source = library.read("src/index.ets").split("\n");
    const map = new TraceMap(library.read("dist/index.d.ts.map"));
    for (const name of ["function inferred", "function unwrap", "class Checked", "type Handler"]) {
      const place = (text) => {
        const index = text.findIndex((line) => line.includes(name));
        return { line: index + 1, column: text[index].indexOf(name) + name.indexOf(" ") + 1 };
      };
      expect(originalPositionFor(map, place(lines))).toMatchObject({ source: "../src/index.ets", ...place(source) });
    }
  });
});

// These files are what a release emitted. They must never be regenerated: a new format gets a folder of its own.
test.each([
  [1, {}],
  [2, { strictErrors: true }],
  [3, STRICT],
])("tags of format %i are read", (format, options) => {
  const text = readFileSync(join(ROOT, `test/library/format-${format}-consumer.ets`), "utf8");
  const diagnostics = consuming(join(ROOT, `test/library/format-${format}`), text, options).check();
  expect(foundIn(text, "consumer.ets", diagnostics)).toEqual(expectedIn(text));
});

test("conditions, causes and members cross emitted declarations", () => {
  const text = readFileSync(join(ROOT, "test/library/format-3-consumer.ets"), "utf8");
  const library = sandbox({
    "index.ets": readFileSync(join(ROOT, "test/library/conditions.ets"), "utf8"),
    "tsconfig.json": tsconfig({ declaration: true, outDir: "dist" }, { files: ["index.ets"], errorscript: STRICT }),
    "consumer.ets": text,
    "own.json": tsconfig({ paths: { library: ["./index.ets"] } }, { files: ["consumer.ets"], errorscript: STRICT }),
  });
  expect(foundIn(text, "consumer.ets", library.check("-p", "own.json"))).toEqual(expectedIn(text));
  expect(library.etsc().status).toBe(0);
  expect(library.read("dist/index.d.ts")).toMatch(/@when \$1\.required truthy[^/]*@errorscript 3/);
  expect(foundIn(text, "consumer.ets", consuming(library.path("dist"), text, STRICT).check())).toEqual(
    expectedIn(text),
  );

  // Without `strictErrors`, no condition is decided.
  const plain = consuming(library.path("dist"), `import { get } from "library";\nget("a");`);
  expect(brief(plain.check())).toEqual(["consumer.ets:2 18063"]);
});

test("a project gives effects to a real package through declarations of its own", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ types: ["node"] }),
    "effects.d.ts": `
      import "@jridgewell/trace-mapping";
      import "chokidar";
      declare module "@jridgewell/trace-mapping" {
        export function originalPositionFor(map: TraceMap, needle: Needle): OriginalMapping throws Error;
      }
      declare module "chokidar" {
        interface FSWatcher { close(): Promise<void> rejects RangeError }
      }`,
    "main.ets": `
      import { originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
      import { watch } from "chokidar";
      declare const map: TraceMap;
      originalPositionFor(map, { line: 0, column: 0 });
      watch(".").close();`,
  }).link("@jridgewell/trace-mapping", "chokidar", "@types/node");
  expect(brief(box.check())).toEqual(["main.ets:5 18063", "main.ets:6 18064"]);
});

test("a package that ships .ets sources is inferred, and not reported on", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig(),
    "node_modules/raw/package.json": { name: "raw", exports: "./index.ets" },
    "node_modules/raw/index.ets": `export function parse(text: string) { return JSON.parse(text); }\nparse("1");`,
    "main.ets": `import { parse } from "raw";\nparse("");`,
  });
  expect(brief(box.check())).toEqual(["main.ets:2 18063"]);
});
