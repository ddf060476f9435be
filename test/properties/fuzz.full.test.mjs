import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openProject, parse, transform } from "errorscript";
import fc from "fast-check";
import { createFileSystemLayer } from "typescript/fs";
import { API } from "typescript/sync";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { PRELUDE, ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

const SEED = Number(process.env.SEED ?? 20_26);
const api = new API();
afterAll(() => api.close());

const HEADERS = [
  "declare function f()",
  "function f()",
  "interface I { m()",
  "declare class K { m()",
  "class K { m()",
  "class K { get g()",
  "type F = () =>",
  "x = (y)",
  "x = async ()",
  "x = { m()",
  "x = c ? (y)",
  "let v: ()  =>",
  "x = y as () =>",
];
const WORDS = [
  "throws",
  "rejects",
  "throws",
  "\nthrows",
  "\nrejects",
  "\n",
  ": T",
  "T",
  "A",
  "| B",
  ",",
  ";",
  "{}",
  "}",
  "{ a: 1 }",
  "(x)",
  "<T>",
  "[0]",
  "=>",
  "1",
  "= 1",
  "?",
  ":",
  "is",
  "`t`",
  "/* c */",
  "// c\n",
  ".",
  "'s'",
  "in",
  "-1",
  "catch (e: A)",
];
const soups = fc
  .tuple(
    fc.constantFrom(...HEADERS),
    fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 7 }),
    fc.constantFrom("", "}", " {}", " {} }"),
  )
  .map(([header, words, end]) => `${header} ${words.join(" ")}${end}`);

const isWellFormed = (text) =>
  !api.transpileModule(text, { fileName: "a.ts", reportDiagnostics: true }).diagnostics?.length;

/** `function f()`, then `throws` on the next line, parses, but is no valid program: the function has no body. */
function lacksImplementation(text) {
  const fileSystem = createFileSystemLayer([["/fuzz.ts", text]]);
  const snapshot = api.createSnapshot({
    fileSystem,
    createPrograms: [{ rootFiles: ["/fuzz.ts"], compilerOptions: { lib: ["lib.es5.d.ts"] } }],
  });
  const codes = snapshot.operation.createdPrograms[0].getSemanticDiagnostics("/fuzz.ts").map(({ code }) => code);
  snapshot.dispose();
  return codes.some((code) => [1005, 2389, 2390, 2391].includes(code));
}

test("valid TypeScript is never changed, and nothing crashes the parser", () => {
  let [valid, withClauses] = [0, 0];
  fc.assert(
    fc.property(soups, (text) => {
      const { code, diagnostics } = transform(text, { emit: "ts" });
      expect(code.split("\n")).toHaveLength(text.split("\n").length);
      if (isWellFormed(text) && (code === text || !lacksImplementation(text))) {
        valid++;
        expect({ code, diagnostics }).toEqual({ code: text, diagnostics: [] });
      } else if (diagnostics.length === 0) withClauses++;
      try {
        parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(SyntaxError);
      }
    }),
    { seed: SEED, numRuns: 6000 },
  );
  expect(Math.min(valid, withClauses)).toBeGreaterThan(20);
});

test("damaged files never crash the checker, and never show a generated name", () => {
  const samples = ["core", "effects"].flatMap((folder) =>
    readdirSync(join(ROOT, "test/cases", folder)).map((name) =>
      readFileSync(join(ROOT, "test/cases", folder, name), "utf8"),
    ),
  );
  const cuts = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", "", "(", "{", "`", "/*", ...WORDS)), {
    minLength: 1,
    maxLength: 4,
  });
  const damaged = fc
    .tuple(fc.constantFrom(...samples), cuts)
    .map(([sample, each]) =>
      each.reduce(
        (text, [at, length, insertion]) =>
          text.slice(0, at % text.length) + insertion + text.slice((at % text.length) + length),
        sample,
      ),
    );
  const files = fc.sample(damaged, { seed: SEED, numRuns: 150 }).map((text, index) => [`${index}.ets`, text]);
  const box = sandbox({
    "tsconfig.json": tsconfig({ declaration: true, outDir: "out" }),
    "prelude.ets": PRELUDE,
    ...Object.fromEntries(files),
  });
  const project = openProject({ cwd: box.root });
  onTestFinished(() => project.close());
  const diagnostics = project.check();
  expect(
    diagnostics.filter(({ code, message }) => code === 18523 || code === 18520 || message.includes("__ets")),
  ).toEqual([]);
  expect(new Set(diagnostics.map(({ file }) => file)).size).toBeGreaterThan(130);

  expect(box.etsc()).toMatchObject({ status: 1, stderr: "" });
  expect(box.list("out").filter((name) => box.read(`out/${name}`).includes("__ets"))).toEqual([]);
});
