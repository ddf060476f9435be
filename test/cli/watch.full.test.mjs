import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { checkersOf, stillRunning } from "../support/processes.mjs";
import { ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";

const CONFIG = tsconfig({ rootDir: "src", outDir: "out", sourceMap: true }, { include: ["src"] });
const SAFE = "export function f() {}\nexport const enum Size { Small = 1 }";
const RISKY = "export function f() { throw new RangeError(); }\nexport const enum Size { Small = 2 }";

async function watching(box, ...args) {
  const running = box.start(ETSC, "--watch", ...args);
  const lastRound = () => running.output.split(/Starting /).at(-1);
  /** Makes a change, and waits for a round that ends with these diagnostics. */
  async function after(change, ...expected) {
    running.output = "";
    change();
    const found = () =>
      lastRound().includes("Watching for")
        ? (lastRound().match(/\S+(?=\(\d+,\d+\): )|TS\d+/g) ?? []).join(" ")
        : undefined;
    await expect.poll(found).toBe(expected.join(" "));
  }
  await after(() => {});
  return { running, after };
}

test("follows edits, atomic saves, and created, renamed and deleted files", async () => {
  const box = sandbox({
    "tsconfig.json": CONFIG,
    "src/lib.ets": SAFE,
    "src/main.ets": `import { f, Size } from "./lib";\nf();\nSize.Small;`,
  });
  const { running, after } = await watching(box);
  await after(() => box.write({ "src/lib.ets": RISKY }), "src/main.ets TS18063");
  expect(box.read("out/main.js")).toContain("2 /* Size.Small */");
  expect(box.read("out/lib.js.map")).toContain("lib.ets");
  await after(() => renameSync(box.write({ "src/.lib.swp": SAFE }).path("src/.lib.swp"), box.path("src/lib.ets")));
  await after(() => box.write({ "src/deep/new.ets": "const half = ;" }), "src/deep/new.ets TS1109");
  await after(() => renameSync(box.path("src/deep/new.ets"), box.path("src/moved.ets")), "src/moved.ets TS1109");
  await after(() => box.remove("src/moved.ets"));
  await after(() => renameSync(box.path("src/lib.ets"), box.path("src/other.ets")), "src/main.ets TS2307");
  await after(() => renameSync(box.path("src/other.ets"), box.path("src/lib.ts")));

  // Its own output must not set it off again.
  running.output = "";
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(running.output).toBe("");
});

test("an edit that keeps a function's inferred type leaves its importers alone", async () => {
  const lib = (body) => `import { Cart } from "./cart";\nexport function make() { ${body} }`;
  const box = sandbox({
    "tsconfig.json": CONFIG,
    "src/cart.ets": "export class Cart { total = 0; }",
    "src/lib.ets": lib("return new Cart();"),
    "src/main.ets": `import { make } from "./lib";\nmake().total;`,
  });
  const { after } = await watching(box);
  box.write({ "out/main.js": "untouched" });
  await after(() => box.write({ "src/lib.ets": lib("void 1; return new Cart();") }));
  expect(box.read("out/lib.js")).toContain("void 1");
  expect(box.read("out/main.js")).toBe("untouched");
  await after(() => box.write({ "src/lib.ets": lib("return [new Cart()];") }), "src/main.ets TS2339");
});

test("follows the config, also through a broken one and outside its directory", async () => {
  const config = { ...CONFIG, extends: "../base.json" };
  const box = sandbox({
    "base.json": { errorscript: { checkedErrors: false } },
    "app/tsconfig.json": config,
    "app/src/a.ets": `JSON.parse("");`,
  });
  const { after } = await watching(box, "-p", "app");
  await after(() => box.write({ "base.json": {} }), "app/src/a.ets TS18063");
  await after(
    () => box.write({ "app/tsconfig.json": { ...config, errorscript: { inference: 1 } } }),
    "app/tsconfig.json TS18521",
  );
  await after(() => box.write({ "app/tsconfig.json": { ...config, errorscript: { unchecked: ["Error"] } } }));
});

test("follows whatever the check looked up, found or not", async () => {
  const tool = (at, body) => ({
    [`${at}/package.json`]: { name: "tool", type: "module" },
    [`${at}/index.d.ts`]: "export function f(): void;",
    [`${at}/index.js`]: `export function f() { ${body} }`,
  });
  const box = sandbox({
    "base.jsonc": { errorscript: { strictErrors: true } },
    "app/tsconfig.json": {
      ...CONFIG,
      extends: "../base.jsonc",
      compilerOptions: { ...CONFIG.compilerOptions, noEmit: true, rootDir: "." },
    },
    "app/src/main.ets": "",
    "app/src/gen/u.ets": SAFE,
    "app/lib/u/index.ets": SAFE,
    "next/u.ets": RISKY,
    "target.ets": SAFE,
    ...tool("one", "throw new URIError();"),
    ...tool("two", "throw new URIError();"),
  }).symlink("app/src/linked.ets", "../../target.ets");
  const { after } = await watching(box, "-p", "app");
  const UNHANDLED = "app/src/main.ets TS18063";
  const calling = (name) => () => box.write({ "app/src/main.ets": `import { f } from "${name}";\nf();` });
  const move = (from, to) => renameSync(box.path(from), box.path(to));

  await after(calling("tool"), "app/src/main.ets TS2307");
  await after(() => box.symlink("node_modules/tool", "../one"), UNHANDLED);
  await after(() => box.write(tool("one", "")));
  await after(() => (box.symlink("link", "../two"), move("link", "node_modules/tool")), UNHANDLED);
  await after(() => box.write(tool("two", "")));
  await after(
    () => (box.remove("node_modules"), box.write(tool("node_modules/tool", "throw new URIError();"))),
    UNHANDLED,
  );
  await after(() => box.write({ "base.jsonc": {} }));

  await after(calling("./gen/u"));
  await after(() => (move("app/src/gen", "old"), move("next", "app/src/gen")), UNHANDLED);
  await after(() => box.write({ "app/src/gen/u.ets": SAFE }));
  await after(calling("./linked"));
  await after(() => box.write({ "target.ets": RISKY }), UNHANDLED);
  await after(calling("../lib/u"));
  await after(() => box.write({ "app/lib/u.ets": RISKY }), UNHANDLED);

  await after(() => box.write({ "base.jsonc": { errorscript: { baseline: ".known" } } }), "TS18530");
  await after(() => box.etsc("-p", "app", "--updateBaseline"));
});

test("a second save is seen however soon it follows the first", async () => {
  const box = sandbox({ "tsconfig.json": CONFIG, "src/a.ets": "" });
  await watching(box);
  for (let gap = 0; gap <= 60; gap += 5) {
    box.write({ "src/a.ets": `export const a = "${gap} a";` });
    await new Promise((resolve) => setTimeout(resolve, gap));
    box.write({ "src/a.ets": `export const a = "${gap} b";` });
    await expect.poll(() => box.read("out/a.js")).toContain(`${gap} b`);
  }
});

test("restarts a dead checker, and leaves none behind", async () => {
  const box = sandbox({ "tsconfig.json": CONFIG, "src/a.ets": "" });
  const { running, after } = await watching(box);
  process.kill(checkersOf(running.child.pid)[0], "SIGKILL");
  await after(() => box.write({ "src/a.ets": `JSON.parse("");` }), "TS18523 src/a.ets TS18063");
  const checkers = checkersOf(running.child.pid);
  expect(checkers).toHaveLength(1);
  running.child.kill("SIGINT");
  await running.exited;
  await expect.poll(() => stillRunning(checkers)).toEqual([]);
});

test("with --build, an edit in one project reaches those that reference it", async () => {
  const layer = (references) => tsconfig({ composite: true, outDir: "out" }, { references });
  const box = sandbox({
    "core/tsconfig.json": layer([]),
    "core/lib.ets": SAFE,
    "app/tsconfig.json": layer([{ path: "../core" }]),
    "app/main.ets": `import { f } from "../core/lib";\nf();`,
  });
  const { running, after } = await watching(box, "--build", "app");
  await after(() => box.write({ "core/lib.ets": RISKY }), "app/main.ets TS18063");
  await after(() => box.write({ "core/new.ets": "const half = ;" }), "core/new.ets TS1109", "app/main.ets TS18063");

  // Its own output must not set it off again.
  running.output = "";
  await new Promise((resolve) => setTimeout(resolve, 1000));
  expect(running.output).toBe("");
});

test("with --build, a dead TypeScript process is replaced", async () => {
  const box = sandbox({ "tsconfig.json": CONFIG, "src/a.ets": "" });
  const { running, after } = await watching(box, "--build");
  await expect.poll(() => checkersOf(running.child.pid)).toHaveLength(1);
  process.kill(checkersOf(running.child.pid)[0], "SIGKILL");
  await after(() => box.write({ "src/a.ets": `JSON.parse("");` }), "src/a.ets TS18063");
});

test("a save during the check that first reads a file is not lost", async () => {
  const box = sandbox({
    "base.json": { errorscript: { checkedErrors: false } },
    "app/tsconfig.json": { ...CONFIG, extends: "../base.json" },
    "app/src/a.ets": `JSON.parse("");`,
  });
  const running = box.start(ETSC, "--watch", "-p", "app");
  const saveOnReport = () => {
    if (!running.output.includes("Watching for")) return;
    running.child.stdout.off("data", saveOnReport);
    box.write({ "base.json": {} });
  };
  running.child.stdout.on("data", saveOnReport);
  await expect.poll(() => running.output).toContain("TS18063");
});
