import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FAILED_COMMAND } from "../../src/effects/builtins/node.ts";
import { BUILTINS } from "../../src/effects/builtins/table.ts";
import { errorModels } from "../../src/effects/packs/pack.ts";
import { AWAITED, FAILURES, NOT_IN_NODE, RENAMED, SET_UP, TIMINGS } from "../support/provocations.mjs";
import { Sandbox, sandbox, tsconfig } from "../support/sandbox.mjs";

/* Each entry of the table is checked twice: the checker must find it, and Node must do what it says. */

const failing = Object.entries(FAILURES).flatMap(([name, code]) => [code].flat().map((each) => ({ name, code: each })));
const timed = Object.entries(TIMINGS).map(([name, code]) => ({ name, code }));
const awaited = Object.entries(AWAITED).map(([name, code]) => ({ name, code }));
/** The errors that have no class of their own, and the members by which they are known. */
const INTERFACES = {
  "NodeJS.ErrnoException": { text: "ErrnoException", fits: (error) => typeof error.code === "string" },
  [FAILED_COMMAND]: {
    text: "SpawnSyncReturns",
    fits: (error) => ["pid", "output", "stdout", "stderr", "status", "signal"].every((name) => name in error),
  },
  ...Object.fromEntries(
    ["ExecException", "ExecFileException"].map((text) => [
      `@types/node:${text}`,
      { text, fits: (error) => ["code", "cmd", "stdout", "stderr"].every((name) => name in error) },
    ]),
  ),
};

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
    ...awaited.map(
      ({ code }, index) =>
        `export async function awaits${index}(): Promise<void> rejects Error { await ${code.replace("ƒ", `((): any => { throw "late"; })`)}; }`,
    ),
  ];
  const config = (lib) => tsconfig({ lib, types: ["node"], outDir: "out" }, { errorscript: { inference: "full" } });
  box = new Sandbox({
    "package.json": { type: "module" },
    "tsconfig.json": config(["esnext", "dom"]),
    "main.ets": `${lines.join("\n")}\n${SET_UP}`,
  }).link("@types/node");
  const { diagnostics } = JSON.parse(box.etsc("--format", "json").stdout);
  const strict = box.check("--strictErrors");
  reports = (line, isStrict) =>
    (isStrict ? strict : diagnostics).filter((each) => each.line === line && each.severity === "error");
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
  const fails = (entry) => entry.throws ?? entry.rejects?.[0] ?? entry.iterates?.[0] ?? entry.throwsFor ?? entry.aborts;
  expect(missing({ ...FAILURES, ...RENAMED }, fails)).toEqual([]);
  // Those of the test runner are with the packs for the other runners.
  expect(missing({ ...TIMINGS, ...AWAITED }, ({ calls, registers }) => calls && !registers)).toEqual([]);
  for (const [name, original] of Object.entries(RENAMED)) expect(BUILTINS[name]).toEqual(BUILTINS[original]);
});

test.each(failing.map((each, index) => ({ ...each, index })))(
  "$name fails as the table says: $code",
  async ({ name, index }) => {
    const { throws, throwsFor, rejects = [], iterates = [], aborts = [], isStrict } = BUILTINS[name];
    provocations.state.hasReturned = false;
    const error = await provocations[`fails${index}`]().catch((thrown) => thrown);
    const isRejection = provocations.state.hasReturned;
    const listed = isRejection ? [rejects, iterates, aborts].flat() : (throws ?? Object.values(throwsFor));
    const tabled = errorModels(listed).map(({ type }) => type);
    // Node's `AbortError` is a private subclass of `Error`.
    const className = error.constructor.name.replace("AbortError", "Error");
    const fitting = tabled.find((each) =>
      each in INTERFACES ? className === "Error" && INTERFACES[each].fits(error) : each.split(":").at(-1) === className,
    );
    expect(fitting, error.stack).toBeDefined();
    const actual = INTERFACES[fitting]?.text ?? className;
    if (isStrict) expect(reports(index + 1)).toEqual([]);
    expect(reports(index + 1, isStrict)).toContainEqual(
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
    const isLater = BUILTINS[name].calls.when === "later";
    const found = reports(failing.length + index + 1).map((each) => each.code);
    // Called at once, its error reaches the `catch`, and the type there is not `unknown`.
    expect(found).toEqual(isLater ? [18063, 1360] : [1360]);
    expect(
      reports(failing.length + index + 1)
        .at(-1)
        .message.includes("1"),
    ).toBe(!isLater);
  },
);

test.for(timed.map((each, index) => ({ ...each, index })))(
  "$name does so at run time",
  async ({ name, index }, { skip }) => {
    skip(
      /Iterator|groupBy/.test(name) && !("groupBy" in Object),
      "This Node has neither iterator helpers nor groupBy.",
    );
    const isLater = BUILTINS[name].calls.when === "later";
    const hasCalled = () => provocations.state.calls.includes(index);
    provocations[`calls${index}`]();
    expect(hasCalled()).toBe(!isLater);
    await expect.poll(hasCalled).toBe(true);
  },
);

test.each(awaited.map((each, index) => ({ ...each, index })))(
  "$name rejects with what its callback throws",
  async ({ index }) => {
    await expect(provocations[`awaits${index}`]()).rejects.toBe("late");
    expect(reports(failing.length + timed.length + index + 1)).toMatchObject([
      { code: 18064, message: 'Unhandled promise rejection type: "late".' },
    ]);
  },
);

test("a signal aborts the reading of a body, wherever that is read", () => {
  const other = sandbox({
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({ types: ["node"], outDir: "out" }, { errorscript: { inference: "full" } }),
    "main.ets": `import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
const server = createServer((_, response) => void response.write("["));
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
const controller = new AbortController();
const read = (response: Response) => response.text();
// @ts-expect-exception
const response = await fetch("http://127.0.0.1:" + (server.address() as AddressInfo).port, controller);
setTimeout(() => controller.abort(), 10);
process.on("uncaughtException", (error) => (console.log(error.constructor.name), process.exit()));
await read(response);`,
  }).link("@types/node");
  expect(other.etsc().stdout).toBe(
    "main.ets(11,1): error TS18064: Unhandled promise rejection type: DOMException | TypeError.\n",
  );
  expect(other.node("out/main.js").stdout).toBe("DOMException\n");
});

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
