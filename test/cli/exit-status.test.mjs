import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";

const project = (code) => sandbox({ "tsconfig.json": tsconfig({ lib: ["es5"], outDir: "out" }), "a.ets": code });
const inShell = (box, line) => box.run("sh", ["-c", line, process.execPath, ETSC]);

test.skipIf(!existsSync("/dev/full"))("a full disk is status 2, also if a part of the output fits", () => {
  const box = project(`JSON.parse("");\n`.repeat(100));
  expect(inShell(box, `"$0" "$1" --noEmit > /dev/full`)).toMatchObject({
    status: 2,
    stderr: "etsc cannot write to stdout: no space left on device.\n",
  });
  expect(inShell(box, `ulimit -f 1; "$0" "$1" --noEmit > log`)).toMatchObject({
    status: 2,
    stderr: "etsc cannot write to stdout: file too large.\n",
  });
});

test("a closed pipe leaves the status and the files to the check, and ends a watch", async () => {
  const box = project(`JSON.parse("");`);
  const unread = (...args) => {
    const { child, exited } = box.start(ETSC, ...args);
    child.stdout.destroy();
    return exited;
  };
  expect(await unread("--listFiles")).toBe(1);
  expect(box.list("out")).toEqual(["a.js"]);
  expect(await unread("--watch")).toBe(2);
});

test("a record that --build cannot write is named, beside the diagnostics", () => {
  const { status, stdout } = project(`JSON.parse("");`).write({ "out/tsconfig.etsbuildinfo/x": "" }).etsc("-b");
  expect([status, stdout]).toEqual([2, expect.stringMatching(/TS18063.*\n.*TS18522.*'out\/tsconfig.etsbuildinfo'/)]);
});

test("--noCheck says that it turns effects off", () => {
  const { status, stderr } = project(`JSON.parse("");`).etsc("--noCheck");
  expect([status, stderr]).toEqual([0, expect.stringContaining("'--noCheck' also turns effects off")]);
});
