import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnosticKinds } from "../../src/diagnostics/catalogue.ts";
import { ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";
import { fullTest } from "../support/suite.mjs";

test.each([false, true])(
  "each example gets its diagnostic and no other, and each repair gets none (strict: %s)",
  (strictErrors) => {
    const examples = diagnosticKinds.filter(
      ({ example, needsStrictErrors = false }) => example && needsStrictErrors === strictErrors,
    );
    const files = examples.flatMap(({ code, example }) => [
      [`${code}.ets`, example.wrong],
      [`${code}.repair.ets`, example.repair],
    ]);
    const diagnostics = sandbox({
      "tsconfig.json": tsconfig({}, { errorscript: { strictErrors } }),
      ...Object.fromEntries(files),
    }).check();
    expect(diagnostics.map(({ file, code, severity }) => `${file} ${code} ${severity}`)).toEqual(
      examples.map(({ code, severity }) => `${code}.ets ${code} ${severity}`),
    );
  },
);

fullTest.each(diagnosticKinds)("--explain $code", ({ code, rule, example, situation }) => {
  const { status, stdout } = sandbox().etsc("--explain", `${code}`);
  expect(status).toBe(0);
  for (const part of [rule, ...Object.values(example ?? situation)]) expect(stdout).toContain(part);
});

test("the manual's page is what --explain prints", () => {
  expect(readFileSync(join(ROOT, "docs/diagnostics.md"), "utf8")).toBe(sandbox().etsc("--explain", "all").stdout);
});
