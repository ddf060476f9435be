import * as esbuild from "esbuild";
import forEsbuild from "errorscript/esbuild";
import forVite from "errorscript/vite";
import * as vite from "vite";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LanguageClient } from "../support/language-client.mjs";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const CONFIG = tsconfig({}, { errorscript: { strictErrors: true, checkTs: true } });

test("without the option, a .ts file gets no diagnostic, and its tags are prose", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig(),
    "a.ts": `/** @throws {never} */\nexport function f() { decodeURI("%"); }\nJSON.parse("");`,
    "b.ets": `import { f } from "./a";\nf();`,
  });
  expect(brief(box.check())).toEqual(["b.ets:2 18063"]);
  expect(brief(box.check("--checkTs"))).toEqual(["a.ts:2 18063", "a.ts:3 18063"]);
});

test("--fix writes and widens tags, and keeps their prose", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({}, { errorscript: { checkTs: true } }),
    "a.ts": `/**
 * Reads it.
 * @throws {SyntaxError} when it is no JSON.
 */
export function read(text: string) {
  return JSON.parse(decodeURI(text));
}
/** Loads it. */
export const load = async () => { await fetch("/"); };
export class Store {
  async save() { await fetch("/"); }
}
`,
  });
  expect(box.etsc("--fix", "--noEmit").status).toBe(0);
  expect(box.read("a.ts")).toBe(`/**
 * Reads it.
 * @throws {SyntaxError | URIError} when it is no JSON.
 */
export function read(text: string) {
  return JSON.parse(decodeURI(text));
}
/**
 * Loads it.
 * @throws {TypeError}
 */
export const load = async () => { await fetch("/"); };
export class Store {
  /** @throws {TypeError} */
  async save() { await fetch("/"); }
}
`);
  expect(box.tsc("--noEmit").status).toBe(0);
});

test("what is emitted has none of our marks", () => {
  const box = sandbox({
    "tsconfig.json": CONFIG,
    "a.ts": `/** @throws {{ code: 1 }} */\nexport function f() { throw { code: 1 }; }\n`,
  });
  expect(box.etsc("--declaration", "--outDir", "out").status).toBe(0);
  expect(box.read("out/a.js") + box.read("out/a.d.ts")).not.toMatch(/__ets|satisfies/);
});

test("a build fails although it has no .ets file", async () => {
  const box = sandbox({ "tsconfig.json": CONFIG, "main.ts": `JSON.parse(String(Math.random()));` });
  const build = { write: false, rollupOptions: { input: box.path("main.ts") } };
  await expect(vite.build({ root: box.root, logLevel: "silent", plugins: [forVite()], build })).rejects.toThrow(
    "SyntaxError",
  );
  const options = { absWorkingDir: box.root, entryPoints: ["main.ts"], write: false, logLevel: "silent" };
  await expect(esbuild.build({ ...options, plugins: [forEsbuild()] })).rejects.toThrow("SyntaxError");
});

test("an editor gets what TypeScript's own server does not say, and nothing else", async () => {
  const text = `const n: number = "";\nconst read = () => JSON.parse("{");\nread();\ntry { read(); } catch (e) { console.log(e); }`;
  const client = await LanguageClient.start(sandbox({ "tsconfig.json": CONFIG, "a.ts": text }));
  await client.type("a.ts");
  await expect.poll(() => client.codes("a.ts")).toEqual(["3:18063"]);
  const hover = async (marked) => (await client.request("hover", "a.ts", marked))?.contents.value;
  expect(await hover("‸read();")).toContain("read throws SyntaxError");
  expect(await hover("log(‸e)")).toContain("e: SyntaxError");
  expect(await hover("‸n:")).toBeUndefined();
  expect(await client.request("definition", "a.ts", "‸read();")).toBeNull();
});

test("unknown code has three fixes, of which one is to the config", async () => {
  const box = sandbox({
    "tsconfig.json": CONFIG,
    "node_modules/native/package.json": { name: "native", version: "1.0.0", types: "index.d.ts" },
    "node_modules/native/index.d.ts": `export function run(): void;`,
    "a.ets": `import { run } from "native";\nexport function main(): void throws never {\n  run();\n}`,
  });
  const client = await LanguageClient.start(box);
  await client.type("a.ets");
  await expect.poll(() => client.codes("a.ets")).toEqual(["2:18508"]);
  const actions = await client.request("codeAction", "a.ets", "‸never", { context: { diagnostics: [] } });
  expect(actions.map(({ title }) => title)).toEqual([
    "Wrap in try/catch",
    "Widen the throws clause with 'Error'",
    "Trust the package 'native'",
  ]);
  const [[uri, edits]] = Object.entries(actions[2].edit.changes);
  expect(client.name(uri)).toBe("tsconfig.json");
  box.write({ "tsconfig.json": TextDocument.applyEdits(client.document("tsconfig.json"), edits) });
  expect(box.check()).toEqual([]);
});
