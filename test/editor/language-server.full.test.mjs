import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LanguageClient } from "../support/language-client.mjs";
import { checkersOf, stillRunning } from "../support/processes.mjs";
import { ETSC, ROOT, sandbox, TSC, tsconfig } from "../support/sandbox.mjs";

const FILES = {
  "tsconfig.json": tsconfig(),
  "errors.ets": `export class NotFound extends Error { path = ""; }\nclass Hidden extends Error { secret = 1; }\nexport function hide() { throw new Hidden(); }\n`,
  "store.ets": `import { NotFound } from "./errors";
/** Reads a record. */
export function read(key: string, limit?: number): string throws NotFound {
  if (!key) throw new NotFound();
  return key;
}
export interface Store { get(): string throws NotFound }
export async function load(done: () => void) { done(); return read("a"); }
export const twice = (key: string) => read(key) + read(key);
export function same(n: number) { return n; }
`,
  "plain.ts": `import { read } from "./store.ets";\nimport { NotFound } from "./errors.js";\nexport const api = { read, error: new NotFound() };\n`,
  "main.ets": `import { read, load, same } from "./store";
import { hide } from "./errors";
try { read("a", 1); } catch (e) { e.path; }
try { hide(); } catch (other) { other.secret; }
void load(() => {}); same(1);
`,
};

async function editing(name = "main.ets", files) {
  const box = sandbox({ ...FILES, ...files });
  const client = await LanguageClient.start(box);
  await client.type(name);
  return client;
}

describe("diagnostics", () => {
  test("follow unsaved text, across files, and the disk", async () => {
    const client = await editing();
    await expect.poll(() => client.codes("main.ets")).toEqual([]);
    await client.type("store.ets", FILES["store.ets"].replace("return n;", "throw n;"));
    await expect.poll(() => client.codes("main.ets")).toEqual(["5:18063"]);
    expect(client.diagnostics.get("main.ets")[0]).toMatchObject({
      source: "errorscript",
      severity: 1,
      range: { start: { line: 4, character: 21 }, end: { line: 4, character: 28 } },
      relatedInformation: [{ location: { uri: client.uri("store.ets") }, message: "Thrown here." }],
    });
    await client.connection.sendNotification("textDocument/didClose", {
      textDocument: { uri: client.uri("store.ets") },
    });
    await expect.poll(() => client.codes("main.ets")).toEqual([]);
    client.box.replace("errors.ets", "secret", "renamed");
    await expect.poll(() => client.codes("main.ets")).toEqual(["4:2339"]);
  });

  test("a half-typed file gets its syntax error and recovers, and suggestions are hints", async () => {
    const client = await editing();
    await client.type("main.ets", "export function f(): void throws");
    await expect.poll(() => client.codes("main.ets")).toContain("1:18510");
    await client.type("main.ets", "export function f(): void throws RangeError {}");
    await expect.poll(() => client.diagnostics.get("main.ets")).toMatchObject([{ code: 18506, severity: 4 }]);
  });

  test("a file that was never saved, and has no config", async () => {
    const client = await LanguageClient.start(sandbox());
    await client.type("new.ets", `JSON.parse("");`);
    await expect.poll(() => client.codes("new.ets")).toEqual(["1:18063"]);
  });

  test("a broken config is shown in that file", async () => {
    const client = await editing("main.ets", { "tsconfig.json": `{ "errorscript": { "nope": 1 } }` });
    await expect.poll(() => client.codes("tsconfig.json")).toEqual(["1:18521"]);
    client.box.write({ "tsconfig.json": tsconfig() });
    await expect.poll(() => client.codes("tsconfig.json")).toEqual([]);
  });
});

test("hover shows effects and the types of catch variables", async () => {
  const client = await editing();
  const hover = async (name, marked) =>
    (await client.request("hover", name, marked))?.contents.value.replace(/```\w*\n|\n```/g, "");
  expect(await hover("main.ets", "{ r‸ead(")).toBe(
    "read(key: string, limit?: number): string throws NotFound\n\nReads a record.",
  );
  expect(await hover("main.ets", "{ ‸hide()")).toBe("hide(): void throws Hidden");
  expect(await hover("main.ets", "; ‸same(")).toBe("same(n: number): number throws never");
  expect(await hover("main.ets", "catch (‸e)")).toBe("(catch variable) e: NotFound");
  expect(await hover("main.ets", "‸other.secret")).toBe("(catch variable) other: Hidden");
  expect(await hover("main.ets", "e.‸path")).toBe("(property) path: string");
  expect(await hover("main.ets", "{ ‸read,")).toContain("throws NotFound");
  expect(await hover("store.ets", "function ‸load")).toBe(
    "load(done: () => void): Promise<string> rejects NotFound\n\nPasses on the errors of `done`.",
  );
  expect(await hover("store.ets", "const ‸twice")).toBe("twice(key: string): string throws NotFound");
  expect(await hover("store.ets", "{ ‸get()")).toBe("get(): string throws NotFound");
  expect(await hover("store.ets", "throws ‸NotFound {")).toBe("class NotFound");
  expect(await hover("main.ets", "‸try")).toBeUndefined();
});

test("inlay hints show inferred clauses", async () => {
  const client = await editing("store.ets");
  const hints = await client.request("inlayHint", "store.ets", "import", {
    range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
  });
  expect(hints.map(({ position, label }) => [position, label])).toEqual([
    [client.position("store.ets", "() => void)‸ {"), "rejects NotFound"],
    [client.position("store.ets", "(key: string)‸ =>"), "throws NotFound"],
  ]);
});

describe("completion", () => {
  const labels = async (client, name, marked) =>
    (await client.request("completion", name, marked)).map(({ label }) => label);

  test("knows catch variables, in text that does not parse yet", async () => {
    const client = await editing();
    await client.type("main.ets", FILES["main.ets"].replace("other.secret;", "console.log(other."));
    expect(await labels(client, "main.ets", "log(other.‸")).toEqual(expect.arrayContaining(["secret", "message"]));
  });

  test("offers types in a clause, the keywords after a header, and no name of ours", async () => {
    const client = await editing("store.ets");
    await client.type(
      "store.ets",
      `${FILES["store.ets"]}function f(): void throws  {}\nfunction g(): void throws Error | Not {}\nfunction h(): void th {}`,
    );
    for (const marked of ["f(): void throws ‸", "Error | Not‸"]) {
      const found = await labels(client, "store.ets", marked);
      expect(found).toEqual(expect.arrayContaining(["NotFound", "RangeError"]));
      expect(found.filter((label) => label.startsWith("__ets") || label === "same")).toEqual([]);
    }
    expect(await labels(client, "store.ets", "h(): void th‸")).toContain("throws");
  });

  test("imports what the file does not have yet, from unsaved files and from packages", async () => {
    const client = await editing("main.ets", {
      "package.json": `{ "dependencies": { "tool": "1" } }`,
      "node_modules/tool/package.json": `{ "name": "tool", "version": "1.0.0", "types": "index.d.ts" }`,
      "node_modules/tool/index.d.ts": "export default function hammer(): void;",
    });
    async function accept(text, marked, label) {
      await client.type("main.ets", text);
      const item = (await client.request("completion", "main.ets", marked)).find((each) => each.label === label);
      const { additionalTextEdits } = await client.connection.sendRequest("completionItem/resolve", item);
      return client.edited({ changes: { [client.uri("main.ets")]: additionalTextEdits } })["main.ets"];
    }
    const head = `export function f(): "😀" throws Error { return "😀"; }\r\n`;
    expect(await accept(`${head}import { hide } from "./errors.ets";\r\nnew NotF`, "new NotF‸", "NotFound")).toBe(
      `${head}import { hide, NotFound } from "./errors.ets";\r\nnew NotF`,
    );
    expect(await accept(`${head}hamm`, "hamm‸", "hammer")).toBe(`import hammer from "tool";\r\n\r\n${head}hamm`);
    await client.type("errors.ets", `${FILES["errors.ets"]}export class Unsaved extends Error {}`);
    expect(await accept(`export declare function g(): void throws Uns`, "Uns‸", "Unsaved")).toMatch(
      /^import { Unsaved } from "\.\/errors(\.js)?";\n/,
    );
    expect(await labels(client, "main.ets", "throws ‸")).not.toContainEqual(expect.stringContaining("__ets"));
  });

  test.for([
    ["with", FILES],
    ["without", { "errors.ets": FILES["errors.ets"] }],
  ])("an unknown name gets a fix that imports it, %s a config", async ([, files]) => {
    const box = sandbox({ ...files, "new.ets": `import "./errors";\nexport function f(): void throws NotFound {}\n` });
    const client = await LanguageClient.start(box);
    await client.type("new.ets");
    const [{ title, edit }] = await client.request("codeAction", "new.ets", "Not‸Found");
    expect(title).toBe(`Import 'NotFound' from "./errors"`);
    expect(box.write(client.edited(edit)).etsc("--noEmit").stdout).toBe("");
  });

  test("resolves an item's type and documentation", async () => {
    const client = await editing();
    const item = (await client.request("completion", "main.ets", "; sa‸me(")).find(({ label }) => label === "read");
    const resolved = await client.connection.sendRequest("completionItem/resolve", item);
    expect(resolved).toMatchObject({
      detail: expect.stringContaining("(key: string"),
      documentation: { value: "Reads a record." },
    });
  });
});

test("signature help", async () => {
  const client = await editing();
  const signatures = [
    {
      label: "read(key: string, limit?: number): string throws NotFound",
      parameters: [{ label: "key: string" }, { label: "limit?: number" }],
    },
  ];
  expect(await client.request("signatureHelp", "main.ets", `read(‸"a"`)).toEqual({
    signatures,
    activeSignature: 0,
    activeParameter: 0,
  });
  expect(await client.request("signatureHelp", "main.ets", `read("a", 1)‸`)).toBeNull();
  await client.type("main.ets", `${FILES["main.ets"]}read("b", `);
  expect(await client.request("signatureHelp", "main.ets", `read("b", ‸`)).toMatchObject({
    signatures,
    activeParameter: 1,
  });
});

test("definitions and references, inside clauses and across .ets and .ts", async () => {
  const client = await editing();
  const places = async (...args) => (await client.request(...args)).map((each) => client.describe(each)).sort();
  expect(await places("definition", "store.ets", "get(): string throws Not‸Found")).toEqual(["errors.ets:1 NotFound"]);
  expect(await places("definition", "plain.ts", "{ ‸read, error")).toEqual(["store.ets:3 read"]);
  expect(await places("definition", "main.ets", "other.‸secret")).toEqual(["errors.ets:2 secret"]);
  expect(await places("definition", "main.ets", "‸other.secret")).toEqual(["main.ets:4 other"]);
  expect(await places("definition", "plain.ts", "./sto‸re.ets")).toEqual(["store.ets:1 "]);
  const lines = [
    "errors.ets:1",
    "plain.ts:2",
    "plain.ts:3",
    "store.ets:1",
    "store.ets:3",
    "store.ets:4",
    "store.ets:7",
  ].map((line) => `${line} NotFound`);
  expect(
    await places("references", "store.ets", "throws ‸NotFound {", { context: { includeDeclaration: true } }),
  ).toEqual(lines);
  expect(
    await places("references", "errors.ets", "class ‸NotFound", { context: { includeDeclaration: false } }),
  ).toEqual(lines.slice(1));
});

test("rename reaches clauses and .ts files, and keeps shorthand members", async () => {
  const client = await editing();
  const rename = async (name, marked, newName) =>
    client.edited(await client.request("rename", name, marked, { newName }));
  const everywhere = (from, to, ...names) =>
    Object.fromEntries(names.map((name) => [name, FILES[name].replaceAll(from, to)]));
  expect(await rename("store.ets", "throws ‸NotFound {", "Gone")).toEqual(
    everywhere("NotFound", "Gone", "errors.ets", "store.ets", "plain.ts"),
  );
  expect(await rename("errors.ets", "class ‸Hidden", "Secret")).toEqual(everywhere("Hidden", "Secret", "errors.ets"));
  expect(await rename("main.ets", "catch (‸other", "error")).toEqual(everywhere("other", "error", "main.ets"));
  expect((await rename("store.ets", "function ‸read", "fetch2"))["plain.ts"]).toMatch(
    /import \{ fetch2 \}[^]*\{ read: fetch2, error/,
  );
  expect(await client.request("prepareRename", "main.ets", "e.pa‸th")).toEqual({
    start: client.position("main.ets", "e.‸path"),
    end: client.position("main.ets", "e.path‸"),
  });
});

test("a request that fails does not end the server, nor does the checker's death", async () => {
  const client = await editing();
  await expect(client.request("rename", "errors.ets", "extends ‸Error", { newName: "X" })).rejects.toThrow(
    "declared in a library",
  );
  await expect(client.request("hover", "main.ets", "read", { position: null })).rejects.toMatchObject({ code: -32803 });
  await expect(client.connection.sendRequest("textDocument/nonsense", {})).rejects.toMatchObject({ code: -32601 });
  for (const pid of checkersOf(client.child.pid)) process.kill(pid, "SIGKILL");
  expect((await client.request("hover", "main.ets", "‸other.secret")).contents.value).toContain("Hidden");
  await client.type("main.ets", `JSON.parse("");`);
  await expect.poll(() => client.codes("main.ets")).toEqual(["1:18063"]);
  expect(client.messages.join()).toContain("restarted");

  const checkers = checkersOf(client.child.pid);
  await client.connection.sendRequest("shutdown");
  await client.connection.sendNotification("exit");
  await expect.poll(() => client.child.exitCode).toBe(0);
  expect(stillRunning(checkers)).toEqual([]);
});

test("Neovim, set up as the manual says, gets diagnostics and applies a fix", () => {
  const setUp = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1];
  const box = sandbox({
    "tsconfig.json": tsconfig(),
    "main.ets": "async function save() { throw new RangeError(); }\nsave();\n",
    "init.lua": setUp,
    "drive.lua": readFileSync(join(ROOT, "test/support/neovim.lua"), "utf8"),
  }).symlink("node_modules/.bin/etsc", ETSC);
  const env = { PATH: process.env.PATH, HOME: box.root };
  const { status, stdout, stderr } = box.run(
    "nvim",
    ["--headless", "-n", "-u", "init.lua", "main.ets", "-c", "luafile drive.lua"],
    { env, timeout: 60_000 },
  );
  expect({ status, stdout }, stderr).toEqual({
    status: 0,
    stdout: "errorscript 2 Unhandled promise rejection type: RangeError.\n",
  });
  expect(box.read("main.ets")).toContain("\nvoid save();");
});

describe("the content mapper", () => {
  const mapped = (files) =>
    sandbox({
      ...FILES,
      "tsconfig.json": tsconfig(
        { noEmit: true, noUnusedLocals: true },
        { contentMappers: [{ package: "errorscript" }] },
      ),
      ...files,
    }).link("errorscript");
  // Stock TypeScript needs the extension where a .ts file imports an .ets file.
  const withExtensions = { "plain.ts": FILES["plain.ts"].replace("errors.js", "errors.ets") };

  test("stock tsc checks .ts files that import .ets, and places errors in both", () => {
    const box = mapped({
      ...withExtensions,
      "only.ets": `import type { NotFound } from "./errors.ets";\nexport declare function f<E>(): void throws NotFound | E;\nexport function g(): number throws Error { return ""; }`,
      "wrong.ts": `import { read } from "./store.ets";\nexport const n: number = read;`,
    });
    expect(box.tsc("--runExternalCode").stdout).toMatchInlineSnapshot(`
      "only.ets(3,44): error TS2322: Type 'string' is not assignable to type 'number'.
      wrong.ts(2,14): error TS2322: Type '(key: string, limit?: number | undefined) => string' is not assignable to type 'number'.
      "
    `);
    expect(box.write({ "bare.ets": "declare function h(): void throws;" }).tsc("--runExternalCode").stdout).toContain(
      "bare.ets(1,28): error errorscript18510",
    );
  });

  test("etsc takes the same config", () => {
    expect(mapped(withExtensions).write({ "bad.ets": `JSON.parse("");` }).etsc().stdout).toBe(
      "bad.ets(1,1): error TS18063: Unhandled thrown type: SyntaxError.\n",
    );
  });

  test("TypeScript's language server follows a name into an .ets file", async () => {
    const client = await LanguageClient.start(mapped(withExtensions), [TSC, "--lsp", "--stdio"], {
      runExternalCode: true,
    });
    await client.type("plain.ts");
    const [definition] = await client.request("definition", "plain.ts", "import { ‸read");
    expect(client.describe(definition)).toBe("store.ets:3 read");
  });
});
