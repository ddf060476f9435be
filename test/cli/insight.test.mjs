/* What the command says of its own work: summaries, and how far a long run has come. */

import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";

const FILES = {
  "tsconfig.json": { ...tsconfig({ noEmit: true }), errorscript: { strictErrors: true } },
  "users.ets": `class NotFound extends Error {}
class Missing extends Error {}
export function find(load: () => void, required: boolean) {
  try { load(); } catch (e) { if (!(e instanceof Missing)) throw e; }
  if (required) throw new NotFound();
}
export const quiet = () => {};
`,
};

describe("--summary", () => {
  test("prints each function of a file, or one by its name or line", () => {
    const box = sandbox(FILES);
    const quiet = "quiet (users.ets:7)\n  throws nothing\n";
    expect(box.etsc("--summary", "users.ets").stdout).toBe(`find (users.ets:3)
  throws NotFound (own from required), when required is truthy, at users.ets:5
  throws whatever load() does, unless Missing
${quiet}`);
    for (const target of ["users.ets:quiet", "users.ets:7"]) expect(box.etsc("--summary", target).stdout).toBe(quiet);
  });

  test.each([
    ["users.ets:absent", "'users.ets' has no function at 'absent'."],
    ["absent.ets", "'absent.ets' is not a file of the project."],
  ])("refuses %s", (target, message) => {
    expect(sandbox(FILES).etsc("--summary", target)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining(message),
    });
  });
});

const FAST_CLOCK = "let now = 0;\nperformance.now = () => (now += 20_000);\n";

/** The sandbox's own `etsc` leaves progress out. */
function logOf(box, ...args) {
  const options = { cwd: box.root, encoding: "utf8" };
  return spawnSync(process.execPath, ["--require", "./clock.cjs", ETSC, ...args], options).stderr;
}

test("a long run says in a log how far it has come, but not beside JSON", () => {
  const box = sandbox({ ...FILES, "clock.cjs": FAST_CLOCK });
  expect(logOf(box, "--report", "errors.json")).toMatch(/^(?:\[\d+ s\] .+\.\.\.\n){2,}$/);
  expect(logOf(box, "--format", "json")).toBe("");
});

test("a small project with an old config joins a program that goes by `exports`", () => {
  const box = sandbox({
    "clock.cjs": FAST_CLOCK,
    "core/tsconfig.json": tsconfig({ lib: ["es5"] }),
    "core/one.ts": "export const one = 1;",
    "core/two.ts": "export const two = 2;",
    "old/tsconfig.json": tsconfig({ lib: ["es5"], module: "commonjs", moduleResolution: "node" }),
    "old/main.ts": "export const three = 3;",
  });
  const log = logOf(box, "--problems");
  expect([log.includes("of 3 files"), log.includes("program")]).toEqual([true, false]);
});

test("an application with a baseUrl is one program with the packages that its aliases lead to", () => {
  const programsWith = (paths) => {
    const box = sandbox({
      "clock.cjs": FAST_CLOCK,
      "core/tsconfig.json": tsconfig({ lib: ["es5"] }),
      "core/index.ts": "export const one = 1;",
      "app/tsconfig.json": tsconfig({ lib: ["es5"], baseUrl: ".", paths }),
      "app/main.ts": "export const two = 2;",
    });
    return /program 1 of (\d)/.exec(logOf(box, "--problems"))?.[1] ?? "1";
  };
  expect([programsWith({ core: ["../core/index.ts"] }), programsWith({})]).toEqual(["1", "2"]);
  expect(programsWith({ core: ["../core"] })).toBe("1");
});
