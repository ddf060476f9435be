import { describe, expect, test } from "vitest";
import { useProjects } from "../support/packed.mjs";
import { tsconfig } from "../support/sandbox.mjs";

const project = useProjects();

function jest(box, nodeFlags = [], ...args) {
  const flags = ["--json", "--no-watchman", "--no-color", "--cacheDirectory", box.path("cache")];
  const { stdout, stderr } = box.node(...nodeFlags, "node_modules/jest/bin/jest.js", ...flags, ...args);
  if (!stdout) throw new Error(stderr);
  const { testResults, coverageMap } = JSON.parse(stdout);
  const outcomes = testResults
    .flatMap(({ assertionResults }) => assertionResults)
    .map(({ title, status }) => `${title} ${status}`);
  return {
    outcomes: outcomes.sort(),
    messages: testResults.map(({ message }) => message).join(""),
    coverageMap,
    stderr,
  };
}

const SOURCES = {
  "tsconfig.json": tsconfig({ jsx: "react-jsx" }),
  "src/rate.ets": "export const rate = (): number throws never => 2;",
  "src/unit.ts": "export enum Unit { Euro = 'EUR' }",
  "src/price.ets": `import { rate } from "./rate.js";
import { Unit } from "./unit";

interface Unused {
  member: string;
}

export function price(amount: number): string
  throws RangeError {
  if (amount < 0) throw new RangeError("negative");
  if (amount > 1000) {
    return "a lot";
  }
  return \`\${amount * rate()} \${Unit.Euro}\`;
}`,
  "src/untested.ets": "export function untested(): void throws never {\n  console.log();\n}",
  "src/view.etsx": "export const View = (): unknown throws never => <p>hello</p>;",
  "src/view.test.ts": `import { View } from "./view.etsx";
test("jsx", () => expect(View()).toMatchObject({ type: "p" }));`,
};
const FAILING = `
test("failing", (): void throws RangeError => {
  price(-1);
});`;
const MODES = {
  CommonJS: {
    flags: [],
    test: `import { jest } from "@jest/globals";
import { price } from "./price";
jest.mock("./rate.js", () => ({ rate: () => 10 }));
test("mocked", () => expect(price(3)).toBe("30 EUR"));${FAILING}`,
  },
  ESM: {
    flags: ["--experimental-vm-modules"],
    test: `import { jest } from "@jest/globals";
jest.unstable_mockModule("./rate.js", () => ({ rate: () => 10 }));
const { price } = await import("./price");
test("mocked", () => expect([price(3), typeof import.meta.url]).toEqual(["30 EUR", "string"]));${FAILING}`,
  },
};

describe.each(Object.entries(MODES))("the preset, as %s", (_, mode) => {
  test("hoists mocks, and has stacks and coverage on the right lines", () => {
    const box = project({
      ...SOURCES,
      "src/price.test.ets": mode.test,
      "jest.config.json": { preset: "errorscript", collectCoverageFrom: ["src/{price,untested}.ets"] },
    });
    for (const args of [["--maxWorkers=2"], ["--runInBand", "--coverage"]]) {
      const { outcomes, messages, coverageMap, stderr } = jest(box, mode.flags, ...args);
      expect(outcomes, messages).toEqual(["failing failed", "jsx passed", "mocked passed"]);
      expect(messages).toContain("src/price.ets:10:25");
      expect(messages).toMatch(/src\/price\.test\.ets:6:\d/);
      expect(stderr).not.toMatch(/failed to exit|did not exit/);
      if (!args.includes("--coverage")) continue;
      const missed = ({ s, statementMap }) =>
        Object.keys(s)
          .filter((id) => s[id] === 0)
          .map((id) => statementMap[id].start.line);
      expect(missed(coverageMap[box.path("src/price.ets")])).toEqual([12]);
      expect(missed(coverageMap[box.path("src/untested.ets")])).toEqual([2]);
    }
  });
});

test("the transformer joins a set-up, follows the config through Jest's cache, and reports bad syntax", () => {
  const box = project(
    {
      "package.json": { private: true },
      "jest.config.json": {
        transform: { "\\.etsx?$": "errorscript/jest", "\\.js$": "babel-jest" },
        moduleFileExtensions: ["js", "ets"],
        testRegex: "\\.check\\.(js|ets)$",
      },
      "tsconfig.json": tsconfig({ useDefineForClassFields: true }),
      "box.ets": "export class Box { field?: string; open() throws never {} }",
      "box.check.js": `test("field", () => expect("field" in new (require("./box").Box)()).toBe(true));`,
      "broken.check.ets": "\nfunction f(): void throws {}",
    },
    ["typescript-5"],
  );
  const { outcomes, messages } = jest(box, [], "--runInBand");
  expect(outcomes).toEqual(["field passed"]);
  expect(messages).toMatch(/broken\.check\.ets:2:\d+ - error TS\d+: A throws clause needs a type/);
  expect(messages).not.toContain("errorscript/dist");
  box.replace("tsconfig.json", `"useDefineForClassFields": true`, `"useDefineForClassFields": false`);
  expect(jest(box, [], "--runInBand", "box").outcomes).toEqual(["field failed"]);
});

test.each([
  ["with Prettier", {}],
  ["without it", { prettierPath: null }],
])("inline snapshots are written and updated among types and clauses, %s", (_, settings) => {
  const box = project({
    "tsconfig.json": tsconfig(),
    "jest.config.json": { preset: "errorscript", ...settings },
    "a.test.ets": `const size: number = 1;
test("snapshots", (): void throws never => {
  expect({ size } as object).toMatchInlineSnapshot();
  expect((): void throws RangeError => {
    throw new RangeError("far");
  }).toThrowErrorMatchingInlineSnapshot(\`"old"\`);
});
`,
    "b.test.ts": `test("plain", () => expect(1 as number).toMatchInlineSnapshot());`,
  });
  const { outcomes, messages } = jest(box, [], "--runInBand", "--ci=false", "-u");
  expect(outcomes, messages).toEqual(["plain passed", "snapshots passed"]);
  const text = box.read("a.test.ets");
  expect(text).toMatch(
    /^const size: number = 1;\ntest\("snapshots", \(\): void throws never => {\n {2}expect\({ size } as object\)\.toMatchInlineSnapshot\(`\s+{\s+"size": 1,/,
  );
  expect(text).toContain(
    `expect((): void throws RangeError => {\n    throw new RangeError("far");\n  }).toThrowErrorMatchingInlineSnapshot(\`"far"\`);`,
  );
  expect(jest(box, [], "--runInBand", "--ci").outcomes).toEqual(outcomes);
});
