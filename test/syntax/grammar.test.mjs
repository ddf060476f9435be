import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT, sandbox } from "../support/sandbox.mjs";

const GRAMMARS = {
  "source.errorscript": "grammar/errorscript.tmLanguage.json",
  "source.errorscript.jsx": "grammar/errorscriptreact.tmLanguage.json",
  "source.ts": "node_modules/tm-grammars/grammars/typescript.json",
  "source.tsx": "node_modules/tm-grammars/grammars/tsx.json",
};

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: (scope) => JSON.parse(readFileSync(join(ROOT, GRAMMARS[scope]), "utf8")),
});

async function tokensOf(text, scope) {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scopes,
    }));
  });
}

const SAMPLES = [
  ["function f(): T throws A | B { return 1; }", "throws A B"],
  ["function f() throws A rejects B<C> { return 1; }", "throws A rejects B C"],
  ["function f(): T throws { code: A } { return 1; }", "throws A"],
  ["function f(): Promise<T>\n  throws A\n  rejects B {\n  return 1;\n}", "throws A rejects B"],
  ["const f = async (x: X): Promise<T> rejects A => { return 1; };", "rejects A"],
  ["type F = (x: X) => void throws A;", "throws A"],
  ["function f(g: () => T throws A, x: X) { return 1; }", "throws A"],
  ["interface I { m(): T throws A; n(): U }", "throws A"],
  ["class K { constructor() throws A { return 1; } get g(): T[] throws B { return 1; } }", "throws A throws B"],
  ["const throws = 1, x = { rejects: throws }; expect(x).rejects.toBe(throws);", ""],
  ["interface I {\n  m(): void\n  throws: number\n  rejects(): void\n}", ""],
  ["function throws() { return throws in x; } // f() throws A", ""],
  [`const s = "f() throws A";`, ""],
];

test.each(
  ["source.errorscript", "source.errorscript.jsx"].flatMap((scope) => SAMPLES.map((sample) => [scope, ...sample])),
)("%s: %j", async (scope, text, expected) => {
  const tokens = await tokensOf(`${text}\nif (after) {}`, scope);
  const inClauses = tokens.filter(
    ({ scopes }) =>
      scopes.includes("meta.clause.errorscript") && /^(?:keyword\.control|entity\.name\.type)/.test(scopes.at(-1)),
  );
  expect(inClauses.map((token) => token.text).join(" ")).toBe(expected);
  // What follows a clause is highlighted as the code that it is.
  for (const { scopes } of tokens.filter((token) => ["return", "if"].includes(token.text)))
    expect(scopes.at(-1)).toMatch(/^keyword\.control\.(?:flow|conditional)/);
});

test("JSX text is not a clause", async () => {
  const tokens = await tokensOf("const p = <p>it throws A</p>;", "source.errorscript.jsx");
  expect(tokens.find(({ text }) => text.includes("throws")).scopes.at(-1)).toBe("meta.jsx.children.tsx");
});

test("the VS Code extension packs, with all that its manifest names", () => {
  const box = sandbox();
  expect(box.node(join(ROOT, "editors/vscode/pack.mjs"), "out.vsix")).toMatchObject({ status: 0 });
  const archive = readFileSync(box.path("out.vsix"), "latin1");
  const named = readFileSync(join(ROOT, "editors/vscode/manifest.json"), "utf8").match(/(?<="\.\/)[^"]+/g);
  expect(named).toHaveLength(5);
  for (const name of named) expect(archive).toContain(`extension/${name}`);
});
