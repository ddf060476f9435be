import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BUILTINS } from "../../src/effects/builtins/table.ts";
import { FAILURES, NOT_IN_NODE, SET_UP, TIMINGS } from "../support/provocations.mjs";
import { Sandbox, sandbox, tsconfig } from "../support/sandbox.mjs";

/* Each entry of the table is checked twice: the checker must find it, and Node must do what it says. */

const failing = Object.entries(FAILURES).flatMap(([name, code]) => [code].flat().map((each) => ({ name, code: each })));
const timed = Object.entries(TIMINGS).map(([name, code]) => ({ name, code }));
let box;
let reports;
let provocations;

beforeAll(async () => {
  const lines = [
    ...failing.map(
      ({ code }, index) =>
        `export async function fails${index}(): Promise<void> rejects never { const result = ${code}; await (mark(), result); }`,
    ),
    ...timed.map(
      ({ code }, index) =>
        `export function calls${index}(): void throws never { try { ${code.replace("ƒ", `(() => { state.calls.push(${index}); if (never) throw 1; return undefined as any; })`)}; } catch (e) { e satisfies "caught"; } }`,
    ),
  ];
  const config = (lib) => tsconfig({ lib, types: ["node"], outDir: "out" }, { errorscript: { inference: "full" } });
  box = new Sandbox({
    "package.json": { type: "module" },
    "tsconfig.json": config(["esnext", "dom"]),
    "main.ets": `${lines.join("\n")}\n${SET_UP}`,
  }).link("@types/node");
  const { diagnostics } = JSON.parse(box.etsc("--format", "json").stdout);
  reports = (line) => diagnostics.filter((each) => each.line === line && each.severity === "error");
  provocations = await import(pathToFileURL(box.path("out/main.js")));
  expect(diagnostics.filter(({ line }) => line > lines.length)).toEqual([]);
});
afterAll(async () => {
  await provocations?.cleanUp();
  box.remove();
});

test("every entry that can fail or that calls back has a provocation, if Node can run it", () => {
  const missing = (table, applies) =>
    Object.keys(BUILTINS).filter((name) => applies(BUILTINS[name]) && !(name in table) && !NOT_IN_NODE.includes(name));
  expect(missing(FAILURES, (entry) => entry.throws ?? entry.rejects ?? entry.throwsFor ?? entry.aborts)).toEqual([]);
  expect(missing(TIMINGS, (entry) => entry.callback)).toEqual([]);
});

test.each(failing.map((each, index) => ({ ...each, index })))(
  "$name fails as the table says: $code",
  async ({ name, index }) => {
    const { throws, throwsFor, rejects = [], aborts = [] } = BUILTINS[name];
    provocations.state.hasReturned = false;
    const error = await provocations[`fails${index}`]().catch((thrown) => thrown);
    const isRejection = provocations.state.hasReturned;
    const tabled = isRejection ? [rejects, aborts].flat() : (throws ?? Object.values(throwsFor));
    const isSystemError =
      error.constructor === Error && typeof error.code === "string" && tabled.includes("NodeJS.ErrnoException");
    // Node's `AbortError` is a private subclass of `Error`.
    const actual = isSystemError ? "ErrnoException" : error.constructor.name.replace("AbortError", "Error");
    expect(
      tabled.map((each) => each.replace("NodeJS.", "")),
      error.stack,
    ).toContain(actual);
    expect(reports(index + 1)).toContainEqual(
      expect.objectContaining({
        code: isRejection ? 18064 : 18063,
        message: expect.stringMatching(new RegExp(`\\b${actual}\\b`)),
      }),
    );
  },
);

test.each(timed.map((each, index) => ({ ...each, index })))(
  "$name calls back when the table says",
  async ({ name, index }) => {
    const isLater = BUILTINS[name].callback.when === "later";
    const found = reports(failing.length + index + 1).map((each) => each.code);
    // Called at once, its error reaches the `catch`, and the type there is not `unknown`.
    expect(found).toEqual(isLater ? [18063, 1360] : [1360]);
    expect(
      reports(failing.length + index + 1)
        .at(-1)
        .message.includes("1"),
    ).toBe(!isLater);

    // Node 20 has neither iterator helpers nor `groupBy`.
    const isMissing = /Iterator|groupBy/.test(name) && !("groupBy" in Object);
    if (isMissing) return;
    const hasCalled = () => provocations.state.calls.includes(index);
    provocations[`calls${index}`]();
    expect(hasCalled()).toBe(!isLater);
    await expect.poll(hasCalled).toBe(true);
  },
);

test("AsyncLocalStorage.run passes on what its callback throws and rejects with", () => {
  const other = sandbox({
    "tsconfig.json": tsconfig({ types: ["node"], noEmit: true }),
    "main.ets": `import { AsyncLocalStorage } from "node:async_hooks";
const storage = new AsyncLocalStorage<number>();
storage.run(1, () => 0);
storage.run(1, () => { throw 1; });
await storage.run(1, async () => { throw 2; });`,
  }).link("@types/node");
  expect(other.etsc().stdout).toBe(
    "main.ets(4,1): error TS18063: Unhandled thrown type: 1.\nmain.ets(5,1): error TS18064: Unhandled promise rejection type: 2.\n",
  );
});
