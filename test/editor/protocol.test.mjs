import { describe, expect, test } from "vitest";
import { pathOf, uriOf } from "../../src/editor/uris.ts";
import { canonicalPath } from "../../src/text/paths.ts";
import { LanguageClient } from "../support/language-client.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

const start = (files, options, more) =>
  LanguageClient.start(sandbox({ "tsconfig.json": tsconfig(options), ...files }), undefined, undefined, more);
const itemsAt = async (client, name, marked) => {
  const answer = await client.request("completion", name, marked);
  return answer.items ?? answer;
};
const applied = (client, name, edits) => client.edited({ changes: { [client.uri(name)]: edits } })[name];

test("a completion that needs `?.` or brackets replaces the dot", async () => {
  const head = `declare const o: { "a-b": 1 }, p: { c: 1; "a-b": 1 } | undefined;\n`;
  const client = await start({ "a.ets": "" });
  for (const [typed, label, expected] of [
    ["o.", "a-b", `o["a-b"]`],
    ["o.a", "a-b", `o["a-b"]`],
    ["p.", "c", "p?.c"],
    ["p.", "a-b", `p?.["a-b"]`],
    ["p?.", "a-b", `p?.["a-b"]`],
  ]) {
    await client.type("a.ets", head + typed);
    const { textEdit, filterText } = (await itemsAt(client, "a.ets", `\n${typed}‸`)).find(
      (each) => each.label === label,
    );
    expect(applied(client, "a.ets", [textEdit])).toBe(head + expected);
    expect(filterText.startsWith(client.document("a.ets").getText(textEdit.range))).toBe(true);
  }
});

test("imports and paths are offered under the names that the files have", async () => {
  const files = {
    "shop.ets": "export class Closed extends Error {}",
    "plain.ts": "export const plain = 1;",
    "a.ets": "",
  };
  const client = await start(files, { allowImportingTsExtensions: true, noEmit: true, paths: { "@/*": ["./*"] } });
  const head = `import { plain } from "./plain.ts";\n`;
  await client.type("a.ets", `${head}new Clos`);
  const item = (await itemsAt(client, "a.ets", "new Clos‸")).find(({ label }) => label === "Closed");
  expect(item.labelDetails.description).toBe("./shop.ets");
  const { additionalTextEdits } = await client.connection.sendRequest("completionItem/resolve", item);
  expect(applied(client, "a.ets", additionalTextEdits)).toBe(`${head}import { Closed } from "./shop.ets";\nnew Clos`);

  for (const prefix of ["./", "@/"]) {
    await client.type("a.ets", `${head}import "${prefix}";`);
    const labels = (await itemsAt(client, "a.ets", `import "${prefix}‸"`)).map(({ label }) => label);
    expect(labels.filter((label) => /^(?:shop|plain)/.test(label)).sort()).toEqual(["plain.ts", "shop.ets"]);
  }
});

test("rename refuses reserved words, and takes the names that an import chose", async () => {
  const text = `import Tool, { other as second } from "tool"; import * as all from "./lib"; import one from "./lib";
    export function f(): void throws Tool { throw new Tool({ Tool, second, one, a: all.Tool }); }
    export class K { member = 1 } export { Tool };`;
  const client = await start({
    "node_modules/tool/index.d.ts": "export default class Tool { constructor(x: object) } export const other: 1;",
    "lib.ets": "export default 1; export const Tool = 2;",
    "a.ets": text,
  });
  const rename = async (marked, newName) => client.edited(await client.request("rename", "a.ets", marked, { newName }));
  for (const name of ["class", "let", "await", "#a", "1a"])
    await expect(rename("function ‸f", name)).rejects.toThrow("not a valid name");
  await expect(rename("class ‸K", "string")).rejects.toThrow("not a valid name");
  expect(await rename("‸member", "class")).toEqual({ "a.ets": text.replace("member", "class") });

  expect(await rename("throws ‸Tool", "Saw")).toEqual({
    "a.ets": text
      .replace(/(import|throws|new) Tool/g, "$1 Saw")
      .replace("{ Tool,", "{ Tool: Saw,")
      .replace("{ Tool }", "{ Saw as Tool }"),
  });
  expect(await rename("import ‸one", "uno")).toEqual({
    "a.ets": text.replace("import one", "import uno").replace("one,", "one: uno,"),
  });
  expect(await rename("‸all.", "lib")).toEqual({ "a.ets": text.replace(/\ball\b/g, "lib") });
  expect(await rename("as ‸second", "two")).toEqual({
    "a.ets": text.replace("as second", "as two").replace("second,", "second: two,"),
  });
});

test("U+2028 is no line break to an editor", async () => {
  const client = await start({ "a.ets": `const s = "a\u2028b"; function f() { throw new RangeError(s); }\nf();` });
  await client.type("a.ets");
  await expect.poll(() => client.codes("a.ets")).toEqual(["2:18063"]);
  const [{ range, relatedInformation }] = client.diagnostics.get("a.ets");
  expect(client.describe({ uri: client.uri("a.ets"), range })).toBe("a.ets:2 f()");
  expect(client.describe(relatedInformation[0].location)).toBe("a.ets:1 throw new RangeError(s);");
  expect((await client.request("definition", "a.ets", "\n‸f")).map((each) => client.describe(each))).toEqual([
    "a.ets:1 f",
  ]);
});

test("a client that prefers plain text gets it", async () => {
  const plain = ["plaintext"];
  const textDocument = {
    hover: { contentFormat: plain },
    completion: { completionItem: { documentationFormat: plain } },
  };
  const client = await start(
    { "a.ets": "/** Said. */\nfunction f() {}\nf();" },
    {},
    { capabilities: { textDocument } },
  );
  const { contents } = await client.request("hover", "a.ets", "\n‸f()");
  expect(contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^f\(\): void[^`]*Said\.$/) });
  const item = (await itemsAt(client, "a.ets", "\nf‸()")).find(({ label }) => label === "f");
  expect((await client.connection.sendRequest("completionItem/resolve", item)).documentation.kind).toBe("plaintext");
});

test("a file without a config is checked from the client's root, and not from where the server started", async () => {
  const box = sandbox({
    "app/a.ets": "own.toFixed();",
    "app/node_modules/@types/own/index.d.ts": "declare const own: string;",
  });
  const client = await LanguageClient.start(box, undefined, undefined, { rootUri: uriOf(box.path("app")) });
  await client.type("app/a.ets");
  await expect.poll(() => client.codes("app/a.ets")).toEqual(["1:2551"]);
});

describe("on Windows", () => {
  test.each([
    ["file:///c%3A/My%20App/a.ets", "C:/My App/a.ets", "file:///C:/My%20App/a.ets"],
    ["file:///C:/C%23/a.ets", "C:/C#/a.ets", "file:///C:/C%23/a.ets"],
    ["file:///d:/a/../b.ets", "D:/b.ets", "file:///D:/b.ets"],
    ["file://server/share/a.ets", "//server/share/a.ets", "file://server/share/a.ets"],
  ])("%s", (uri, path, written) => {
    expect([pathOf(uri, true), uriOf(path, true)]).toEqual([path, written]);
  });

  test("a working directory and a URI give the same path", () => {
    expect(canonicalPath(String.raw`c:\app\a.ets`, true)).toBe(pathOf("file:///C:/app/a.ets", true));
  });
});
