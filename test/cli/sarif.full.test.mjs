import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fingerprintsIn } from "../../src/diagnostics/fingerprints.ts";
import { formatSarif } from "../../src/diagnostics/sarif.ts";
import { installedPackage } from "../support/packages.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

// The package has the schema of OASIS, and a validator for its draft of JSON Schema.
const require = createRequire(join(installedPackage("@microsoft/jest-sarif", "1"), "package.json"));
const Ajv = require("ajv");
const validate = new Ajv({ schemaId: "auto", format: "full", allErrors: true })
  .addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"))
  .compile(require("./lib/schemas/sarif-2.1.0-rtm.5.json"));

function runOf(box, ...args) {
  const { status, stdout } = box.etsc("--noEmit", "--format", "sarif", ...args);
  const log = JSON.parse(stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, runs: [{ ...log.runs[0], results: [{}] }] })).toBe(false);
  return { status, ...log.runs[0] };
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;

test("a call path is a code flow", () => {
  const { status, results, tool } = runOf(
    sandbox({
      "tsconfig.json": tsconfig(),
      "my lib/é#.ets": `export function find() {\n  throw new RangeError();\n}\nexport const all = () => find();`,
      "main.ets": `import { all } from "./my lib/é#";\nall();\nconst point: { x: number } = {};`,
    }),
  );
  expect(status).toBe(1);
  expect(results.map(({ ruleId, ruleIndex }) => [ruleId, tool.driver.rules[ruleIndex].id])).toEqual([
    ["ETS18063", "ETS18063"],
    ["TS2741", "TS2741"],
  ]);
  const { locations } = results[0].codeFlows[0].threadFlows[0];
  expect(locations.map(({ location }) => `${placeOf(location)} ${location.message.text}`)).toEqual([
    "main.ets:2 Unhandled thrown type: RangeError.",
    "my%20lib/%C3%A9%23.ets:4 Comes from 'find'.",
    "my%20lib/%C3%A9%23.ets:2 Thrown here.",
  ]);
  expect(results[1].relatedLocations.map(placeOf)).toEqual(["main.ets:3"]);
});

test("a clean run and a bad flag are valid logs too", () => {
  const box = sandbox({ "tsconfig.json": tsconfig(), "main.ets": "" });
  expect(runOf(box)).toMatchObject({ status: 0, results: [], invocations: [{ executionSuccessful: true }] });
  const { status, invocations } = runOf(box, "--inference", "exact");
  expect([status, invocations[0].executionSuccessful]).toEqual([2, false]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("'inference'");
});

test("rules are described, fingerprints survive added lines, and brackets make no link", () => {
  const code = String.raw`function f() { throw "[a](b) \\[c](d) [](e)"; }` + `\nf();\nconst list: string[] = 1;`;
  const box = sandbox({ "tsconfig.json": tsconfig(), "main.ets": code });
  const { results, tool } = runOf(box);
  const text = { text: expect.stringMatching(/\w/) };
  expect(tool.driver.rules).toMatchObject(Array(2).fill({ shortDescription: text, fullDescription: text, help: text }));
  expect(results.map(({ message }) => message.text)).toEqual([
    String.raw`Unhandled thrown type: "\[a\](b) \\\\\[c\](d) \[\](e)".`,
    "Type 'number' is not assignable to type 'string[]'.",
  ]);
  const fingerprints = (list) => list.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  expect(new Set(fingerprints(results)).size).toBe(2);
  expect(fingerprints(runOf(box.write({ "main.ets": `// New.\n\n  ${code}` })).results)).toEqual(fingerprints(results));
});

test("a fingerprint is the one that GitHub's upload works out", () => {
  expect(fingerprintsIn("")(1)).toBe("c129715d7a2bc9a3:1");
  expect([1, 2].map(fingerprintsIn(" a\r\nb\n  \t\tc\n d"))).toEqual(["271789c17abda88f:1", "54703d4cd895b18:1"]);
  expect(fingerprintsIn("same();\n".repeat(50))(2)).toMatch(/:2$/);
});

test("beyond 25,000 results, errors are kept and the rest is counted", () => {
  const place = { file: "/absent/a.ets", line: 1, column: 1, endLine: 1, endColumn: 2 };
  const warning = { ...place, code: 18508, source: "errorscript", severity: "warning", message: "A.", related: [] };
  const [run] = JSON.parse(
    formatSarif([...Array(25_000).fill(warning), { ...warning, severity: "error" }], "/absent"),
  ).runs;
  expect([run.results.length, run.results[0].level]).toEqual([25_000, "error"]);
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("25000 of 25001");
});
