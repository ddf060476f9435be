import { expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.mjs";
import { compareWithTests } from "../support/wrapped-library.mjs";

test("what leaves a library's functions in its own tests is compared with their summaries", () => {
  const box = sandbox({
    "src/index.ts": `class Empty extends Error {}
      export function need(text: string, isStrict: boolean) { if (isStrict && !text) throw new Empty(); }
      export const parse = (text: string) => (need(text, true), JSON.parse(text));
      export async function run(task: () => void) { task(); }
      export const lenient = (text: string) => need(text, false);
      export const lying = (isStrict: false) => need("", isStrict);
      export const size = (text: string) => text.length;`,
    "test.mjs": `import * as library from "./out.mjs";
      const calls = [["parse", ""], ["parse", "{"], ["run", () => { throw new URIError(); }], ["lenient", ""], ["lying", true], ["size"]];
      for (const [name, argument] of calls) try { await library[name](argument); } catch {}`,
  });
  const command = `"${ROOT}/node_modules/.bin/esbuild" src/index.ts --format=esm --outfile=out.mjs && node test.mjs`;
  const { functions, tests, escapes } = compareWithTests(box.root, "src", command);
  expect([functions, tests.status]).toEqual([6, 0]);
  expect(escapes.map(({ place, error, verdict }) => `${place.split(":")[1]} ${error} ${verdict}`)).toEqual([
    "2 Empty predicted",
    "3 Empty predicted",
    "3 SyntaxError predicted",
    "4 URIError passed on",
    // A caller that breaks the types gets past a condition.
    "6 Empty missed",
    "7 TypeError bug",
  ]);
});
