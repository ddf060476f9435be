import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { EMITTERS } from "../../src/effects/builtins/emitters.ts";
import { STRICT } from "../../src/effects/builtins/strict.ts";
import { errorModels } from "../../src/effects/packs/pack.ts";
import { useBrowser } from "../support/browser.mjs";
import { Sandbox, tsconfig } from "../support/sandbox.mjs";
import * as provocations from "../support/strict-provocations.mjs";

/* Each model of `strictErrors` is checked twice: the checker must say it, and Chromium or Node must do it. */

const { IN_BROWSER, IN_NODE, CALLS_IN_BROWSER, CALLS_IN_NODE, EVENTS, isLacking, needsCertificate } = provocations;

const rows = (kind, table) =>
  Object.entries(table).flatMap(([name, codes]) => [codes].flat().map((code) => ({ kind, name, code })));

/** A row has two lines. The first runs, and shows the type of its catch variable. The second has no handler. */
function programFor(all, setUp) {
  const lines = all.flatMap(({ kind, code }) => {
    const body = code.replace("ƒ", `((): any => { throw "boom"; })`);
    return [
      `["${kind}", async () => { try { ${body}; } catch (e) { e satisfies 0; return e; } },`,
      `async (): Promise<void> rejects never => { ${kind === "fails" ? body : ""}; }],`,
    ];
  });
  return [`export const rows = [`, ...lines, `] as const;`, setUp].join("\n");
}

/** It runs in the browser too, so it can use nothing outside itself. */
async function run(all, listen) {
  const results = [];
  let note;
  listen((error) => note(error));
  for (const [kind, provoke] of all) {
    const lost = new Promise((resolve) => {
      note = resolve;
      setTimeout(resolve, 10_000);
    });
    const caught = await provoke();
    const error = caught ?? (kind === "fails" ? undefined : await lost);
    results.push({ error: error === "boom" ? error : error?.constructor.name, isCaught: caught !== undefined });
  }
  return results;
}

const openPage = useBrowser();

async function runInBrowser(box) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const page = await openPage("data:text/html,<body>");
  const results = await page.evaluate(`(async () => {
    globalThis.socket = new WebSocket("ws://127.0.0.1:${server.address().port}");
    ${box.read("out/main.js").replace("export const rows", "const rows")}
    return (${run})(rows, (note) => addEventListener("error", ({ error }) => note(error)));
  })()`);
  server.close().closeAllConnections();
  return results;
}

function runInNode(box) {
  box.write({
    "run.mjs": `import { rows } from "./out/main.js";
console.log(JSON.stringify(await (${run})(rows, (note) => process.on("uncaughtException", note))));
process.exit();`,
  });
  const { stdout, stderr } = box.node("run.mjs");
  expect(stdout, stderr).not.toBe("");
  return JSON.parse(stdout);
}

test("every model has a provocation", () => {
  const missing = (models, table) =>
    models.filter((key) => !(key in table) && !isLacking(key) && !needsCertificate(key));
  const having = (test) => Object.keys(STRICT).filter((key) => test(STRICT[key]));
  expect(
    missing(
      having(({ throws, throwsFor }) => throws ?? throwsFor),
      { ...IN_BROWSER, ...IN_NODE },
    ),
  ).toEqual([]);
  expect(
    missing(
      having(({ calls }) => calls),
      { ...CALLS_IN_BROWSER, ...CALLS_IN_NODE },
    ),
  ).toEqual([]);
  expect(missing(Object.keys(EMITTERS), EVENTS)).toEqual([]);
});

describe.each([
  {
    runtime: "Chromium",
    all: [...rows("fails", IN_BROWSER), ...rows("calls", CALLS_IN_BROWSER)],
    setUp: provocations.BROWSER_SET_UP,
    options: { lib: ["esnext", "dom"], types: [] },
    execute: runInBrowser,
  },
  {
    runtime: "Node",
    all: [...rows("fails", IN_NODE), ...rows("calls", CALLS_IN_NODE), ...rows("emits", EVENTS)],
    setUp: provocations.NODE_SET_UP,
    options: { lib: ["esnext"], types: ["node"] },
    execute: runInNode,
  },
])("$runtime", ({ all, setUp, options, execute }) => {
  let box;
  let diagnostics;
  const errorsOn = (line) => diagnostics.filter((each) => each.line === line && each.severity === "error");

  beforeAll(() => {
    box = new Sandbox({
      "package.json": { type: "module" },
      "tsconfig.json": tsconfig({ ...options, outDir: "out" }, { errorscript: { strictErrors: true } }),
      "main.ets": programFor(all, setUp),
    }).link("@types/node");
    ({ diagnostics } = JSON.parse(box.etsc("--format", "json").stdout));
  });
  afterAll(() => box.remove());

  test("does what the checker says", { timeout: 120_000 }, async () => {
    const mistakes = diagnostics.filter(({ code }) => code < 18000 && code !== 1360);
    expect.soft(mistakes.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
    const results = await execute(box);
    for (const [index, { kind, name, code }] of all.entries()) {
      const { error, isCaught } = results[index];
      const [handled, unhandled] = [errorsOn(2 * index + 2), errorsOn(2 * index + 3)];
      const caughtType = handled.find((each) => each.code === 1360)?.message ?? "";
      const lost = handled.filter((each) => each.code === 18063);
      if (kind === "fails") {
        const { throws, throwsFor } = STRICT[name];
        const isCheck = !throwsFor && errorModels(throws).every(({ check }) => check);
        expect.soft(caughtType, code).toMatch(new RegExp(`\\b${error}\\b`));
        expect
          .soft(
            unhandled.map((each) => each.code),
            code,
          )
          .toEqual(isCheck ? [] : [18063]);
      } else if (kind === "calls") {
        expect.soft(error, code).toBe("boom");
        expect.soft(caughtType.includes("boom"), code).toBe(isCaught);
        expect
          .soft(
            lost.some(({ message }) => message.includes("boom")),
            code,
          )
          .toBe(!isCaught);
      } else {
        expect.soft({ error, isCaught }, code).toEqual({ error: "Error", isCaught: false });
        expect
          .soft(
            lost.map(({ related }) => related[0].message),
            code,
          )
          .toEqual([expect.stringContaining("no listener")]);
      }
    }
  });
});
