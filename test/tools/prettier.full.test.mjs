import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import plugin from "errorscript/prettier";
import { format } from "prettier";
import { expect, test } from "vitest";
import { useProjects } from "../support/packed.mjs";
import { ROOT } from "../support/sandbox.mjs";

const project = useProjects();
const formatted = (text, filepath = "a.ets") => format(text, { filepath, plugins: [plugin] });

test("one line of config formats .ets files, and leaves alone one that it cannot read", () => {
  const broken = "function f(): void throws A, B {}\n";
  const box = project({
    ".prettierrc": { plugins: ["errorscript/prettier"], singleQuote: true },
    "src/a.ets": `export function f(a="x"):void   throws A|B{}`,
    "src/b.etsx": `const View = <T,>(p:T):Node throws A=><p   id='a'/>`,
    "src/c.ts": `const id = <T,>(throws:T)=>throws`,
    "src/d.md": "```ets\nfunction f()throws A{}\n```\n",
    "src/e.ets": broken,
  });
  const { status, stderr } = box.node("node_modules/prettier/bin/prettier.cjs", "--write", "--no-color", "src");
  expect(box.list("src").map((name) => box.read(`src/${name}`))).toEqual([
    "export function f(a = 'x'): void throws A | B {}\n",
    `const View = <T,>(p: T): Node throws A => <p id="a" />;\n`,
    "const id = <T>(throws: T) => throws;\n",
    "```ets\nfunction f() throws A {}\n```\n",
    broken,
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/src\/e\.ets: SyntaxError: .*Did you mean 'throws A \| B'\?/);
  expect(stderr).not.toMatch(/ at .*\.js:\d/);
});

test.each([
  `export async function load(
  identifier: string,
  options: Options,
): Promise<Config> throws TypeError rejects NotFound {}
`,
  `declare function load(
  identifier: string,
): Promise<Config>
  throws TypeError
  rejects NotFound | Denied | SomethingElseEntirely | AnotherError;
`,
  `function load(): Config
  throws NotFound
    | Denied
    | SomethingElseEntirely
    | AnotherVeryLongErrorName
    | YetAnother {}
`,
  `function load(): Config // the header
  // @ts-expect-error
  throws NotFound // the first
    // the second
    | Denied {}
`,
  "function f(): (() => void) throws A {}\n",
  "const f = (): (() => void) throws A => g;\n",
  "type F = () => () => void throws A;\n",
  "class K {\n  constructor() throws A {}\n  get x() throws B {}\n}\n",
  "// prettier-ignore\nlet f:   () =>   void throws   A;\n",
])("is how a clause is laid out: %j", async (text) => {
  expect(await formatted(text)).toBe(text);
  if (!text.includes("//")) expect(await formatted(text.replaceAll("\n", " "))).toBe(text);
});

test("a declaration file can be given the parser", async () => {
  const options = { filepath: "a.d.ts", parser: "errorscript", plugins: [plugin] };
  expect(await format("export function f():void throws A", options)).toBe("export function f(): void throws A;\n");
});

// `npm run differential:prettier` does the same for whole packages.
test("without clauses, the output is Prettier's for TypeScript", async () => {
  const directory = join(ROOT, "src/tools");
  const names = readdirSync(directory, { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    const text = readFileSync(join(directory, name), "utf8");
    expect(await formatted(text), name).toBe(await format(text, { filepath: "a.ts" }));
  }
});
