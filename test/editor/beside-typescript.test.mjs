import { expect, test } from "vitest";
import { LanguageClient } from "../support/language-client.mjs";
import { ETSC, sandbox, tsconfig } from "../support/sandbox.mjs";

const TEXT = `export const run = (): number => "";\nJSON.parse("");`;

test("beside TypeScript's server, a .ts file gets effects under checkTs, and nothing without it", async () => {
  const box = sandbox({
    "checked/tsconfig.json": tsconfig({}, { errorscript: { checkTs: true } }),
    "checked/a.ts": TEXT,
    "plain/tsconfig.json": tsconfig(),
    "plain/a.ts": TEXT,
    "plain/b.ets": `import { run } from "./a";\nrun();`,
  });
  const client = await LanguageClient.start(box, [ETSC, "--lsp"], { besideTypeScript: true });
  for (const name of ["checked/a.ts", "plain/b.ets"]) await client.type(name);
  await client.type("plain/a.ts", TEXT.replace(`""`, `JSON.parse("").length + ""`));
  await expect.poll(() => client.codes("plain/b.ets")).toEqual(["2:18063"]);
  await expect.poll(() => [client.codes("checked/a.ts"), client.codes("plain/a.ts")]).toEqual([["2:18063"], []]);
  expect(await client.request("hover", "plain/a.ts", "‸parse")).toBeNull();
  expect((await client.request("hover", "checked/a.ts", "‸parse")).contents.value).toContain("throws SyntaxError");
});
