import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { programs } from "../support/programs.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

const SEED = Number(process.env.SEED ?? 20_26);
const SIZE = 30;
const CONFIG = tsconfig({ outDir: "out" }, { errorscript: { inference: "full" } });

/** Many programs share one check, which keeps the test quick. */
function checked(options, count) {
  const texts = fc.sample(programs({ size: SIZE, ...options }), { seed: SEED, numRuns: count });
  const files = texts.flatMap((text, index) => [
    [`program${index}.ets`, text],
    [
      `calls${index}.ets`,
      `import * as p from "./program${index}.js"; ${Array.from({ length: SIZE }, (_, each) => `await p.f${each}(2);`).join("\n")}`,
    ],
  ]);
  const box = sandbox({ "package.json": { type: "module" }, "tsconfig.json": CONFIG, ...Object.fromEntries(files) });
  const { diagnostics } = JSON.parse(box.etsc("--format", "json").stdout);
  return { box, texts, diagnostics };
}

test("whatever escapes at run time is in the inferred set", async () => {
  const { box, texts, diagnostics } = checked({ throws: true }, 12);
  expect(diagnostics.filter(({ file, code }) => !file?.startsWith("calls") && code !== 18505)).toEqual([]);
  const tosses = fc.sample(fc.boolean(), { seed: SEED, numRuns: 9973 });
  let tossed = 0;
  let escapes = 0;
  for (const [index, text] of texts.entries()) {
    const program = await import(pathToFileURL(box.path(`out/program${index}.js`)));
    program.world.coin = () => tosses[tossed++ % tosses.length];
    for (let each = 0; each < SIZE; each++) {
      const reported = diagnostics.filter(({ file, line }) => file === `calls${index}.ets` && line === each + 1);
      const inferred = reported.flatMap(({ message }) => /: (.*)\.$/.exec(message)[1].split(" | "));
      expect(inferred).not.toContain("unknown");
      for (let run = 0; run < 40; run++) {
        const error = await (async () => program[`f${each}`](2))().then(
          () => undefined,
          (thrown) => thrown,
        );
        // Two failures in one `using` block are wrapped, which is not tracked.
        if (error === undefined || error.name === "SuppressedError") continue;
        escapes++;
        const isInferred = inferred.some((name) => error instanceof (program[name] ?? globalThis[name]));
        expect(isInferred, `${error.constructor.name} escapes f${each}, inferred [${inferred}], in\n${text}`).toBe(
          true,
        );
      }
    }
  }
  expect(escapes).toBeGreaterThan(1000);
});

test("a program that throws nothing gets no error", () => {
  const { diagnostics } = checked({ throws: false }, 6);
  // The programs do test for classes that cannot be thrown, which is what 18505 is for.
  expect(diagnostics.filter(({ code }) => code !== 18505)).toEqual([]);
});
