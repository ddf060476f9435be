import { parse } from "errorscript";
import plugin from "errorscript/prettier";
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { statements } from "../support/generated-headers.mjs";

const SEED = Number(process.env.SEED ?? 20_26);
const LAYOUT = new Set(["start", "end", "loc", "extra", "leadingComments", "trailingComments", "innerComments"]);

/** The tree without places and brackets, by a parser that shares nothing with Prettier's, and the comments in order. */
function meaningOf(text) {
  const { program, comments } = parse(text);
  const tree = JSON.stringify(program, (key, value) => {
    while (value?.type === "TSParenthesizedType") value = value.typeAnnotation;
    return LAYOUT.has(key) ? undefined : value;
  });
  return { tree: JSON.parse(tree), comments: comments.map(({ value }) => value.replace(/\s+/g, " ")) };
}

const options = fc.record({
  printWidth: fc.constantFrom(30, 60, 80, 120),
  semi: fc.boolean(),
  useTabs: fc.boolean(),
});

test("formatting keeps meaning and comments, and a second run changes nothing", async () => {
  const property = fc.asyncProperty(statements, options, async (text, chosen) => {
    const run = (input) => format(input, { ...chosen, filepath: "a.ets", plugins: [plugin] });
    const once = await run(text);
    expect(meaningOf(once), once).toEqual(meaningOf(text));
    expect(await run(once)).toBe(once);
  });
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 600), includeErrorInReport: true });
});
