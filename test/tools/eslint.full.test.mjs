import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useProjects } from "../support/packed.mjs";
import { ROOT, tsconfig } from "../support/sandbox.mjs";

const project = useProjects();

const config = ({ preset = "recommendedTypeChecked", parserOptions = { projectService: true }, rules = {} } = {}) => `
  import js from "@eslint/js";
  import errorscript from "errorscript/eslint";
  import tseslint from "typescript-eslint";
  export default [
    { ignores: ["**/*.{js,mjs}"] },
    js.configs.recommended,
    ...tseslint.configs.${preset},
    ...errorscript.configs.recommended,
    { languageOptions: { parserOptions: ${JSON.stringify(parserOptions)} }, rules: ${JSON.stringify(rules)} },
  ];`;

function lint(box, ...args) {
  const { stdout, stderr } = box.node("node_modules/eslint/bin/eslint.js", "--format", "json", ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ ...message, file: filePath.slice(box.root.length + 1) })),
  );
}

const brief = (messages) =>
  messages.map(({ file, line, ruleId }) => `${file}:${line} ${ruleId?.replace("@typescript-eslint/", "")}`);

const SOURCES = {
  "tsconfig.json": tsconfig({ jsx: "react-jsx", noEmit: true }, { include: ["src/**/*.ts", "src/**/*.tsx"] }),
  "src/errors.ets": `export class NotFound extends Error { readonly issues = [{ path: "a" }]; }
export class Denied extends Error {}
export class Unused extends Error {}`,
  "src/store.ets": `import { NotFound, Denied, Unused } from "./errors.ets";
export declare function load(id: string): Promise<string> rejects NotFound | Denied;
export declare function find(id: string): string throws NotFound;
export declare function retry<T, E>(work: () => T throws E): T throws E | { again(times: number): void };
export function leak(text: string): string throws SyntaxError {
  var found = JSON.parse(text) as string;
  debugger;
  return JSON.parse(found);
}`,
  "src/handlers.ets": `import { find, load } from "./store.js";
try { find("a"); } catch (e) {
  const { issues } = e;
  console.log(\`\${e.message}\`, e.issues.map((issue) => issue.path.length), issues[0].path);
  console.log(JSON.parse("1").member);
}
load("a").catch((e) => e.message.length);
find("b");
await find;`,
  "src/view.etsx": `import { find } from "./store";
import type { NotFound } from "./errors";
export const View = (): unknown throws NotFound => <p>{find("a")}</p>;`,
  "src/plain.ts": `import { find, load } from "./store.ets";
export const length: number = find("a").length;
load("a");`,
};

describe.each([
  ["ESLint 10 and TypeScript 6", []],
  ["ESLint 9 and TypeScript 5", ["eslint-9", "typescript-5"]],
])("%s", (_, older) => {
  test("core rules, rules with types, and our diagnostics", () => {
    const box = project({ ...SOURCES, "eslint.config.js": config() }, older);
    const messages = lint(box);
    expect(brief(messages)).toEqual([
      "src/handlers.ets:5 errorscript/errors",
      "src/handlers.ets:5 no-unsafe-member-access",
      "src/handlers.ets:8 errorscript/errors",
      "src/handlers.ets:9 await-thenable",
      "src/plain.ts:3 no-floating-promises",
      "src/store.ets:1 no-unused-vars",
      "src/store.ets:6 no-var",
      "src/store.ets:7 no-debugger",
      "src/store.ets:8 no-unsafe-return",
    ]);
    expect(messages[2]).toMatchObject({
      message: "Unhandled thrown type: NotFound. (TS18063, see src/store.ets:3)",
      column: 1,
      endColumn: 10,
    });
    expect(messages[5].message).toContain("'Unused'");
  });

  test("no fix drops or moves a clause, and the other fixes are made", () => {
    const rules = {
      "@typescript-eslint/method-signature-style": "error",
      "@typescript-eslint/prefer-function-type": "error",
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/array-type": "error",
      "prefer-arrow-callback": "error",
      "no-multi-spaces": "error",
      semi: "error",
    };
    const lines = [
      [`import { A } from "./errors";`, `import type { A } from "./errors";`],
      [
        "export interface I { m(): void throws A; n(): void }",
        "export interface I { m(): void throws A; n: () => void }",
      ],
      ["setTimeout(function () throws A {});"],
      ["setTimeout(function () {});", "setTimeout(() => {});"],
      ["export declare function f(): Array<A> throws A;", "export declare function f(): A[] throws A;"],
      ["export function g(): void /* why */ throws   A {}", "export function g(): void /* why */ throws A {}"],
      ["export let h: () => void throws A", "export let h: () => void throws A;"],
    ];
    const box = project(
      {
        "eslint.config.js": config({
          preset: "recommended",
          parserOptions: {},
          rules: { ...rules, "errorscript/errors": "off" },
        }),
        "errors.ets": "export class A extends Error {}",
        "a.ets": lines.map(([before]) => before).join("\n"),
      },
      older,
    );
    expect(brief(lint(box, "--fix"))).toEqual(["a.ets:2 method-signature-style", "a.ets:3 prefer-arrow-callback"]);
    expect(box.read("a.ets")).toBe(lines.map((line) => line.at(-1)).join("\n"));
  });
});

test("a .ts file gets our diagnostics under checkTs, and warnings stay warnings", () => {
  const text = `JSON.parse("");\nexport const amount: number = "1";`;
  const box = project({
    "eslint.config.js": config({ preset: "recommended", parserOptions: {} }),
    "checked/tsconfig.json": tsconfig({}, { errorscript: { checkTs: true } }),
    "checked/a.ts": text,
    "checked/b.ets": `try { JSON.parse(""); } catch (e) { if (e instanceof URIError) console.log(e); }`,
    "unchecked/tsconfig.json": tsconfig(),
    "unchecked/a.ts": text,
  });
  expect(lint(box)).toMatchObject([
    { file: "checked/a.ts", line: 1, ruleId: "errorscript/errors", severity: 2 },
    { file: "checked/b.ets", ruleId: "errorscript/warnings", severity: 1, message: expect.stringContaining("TS18505") },
  ]);
});

test("a file that cannot be linted gets one message", () => {
  const box = project({
    "eslint.config.js": config({ parserOptions: { project: ["./tsconfig.*.json"] } }),
    "tsconfig.app.json": tsconfig({}, { include: ["src"] }),
    "src/a.ets": "\nfunction f(): void throws A, B {}",
    "src/b.ets": "function f(): void throws A {",
    "outside.ets": "export {};",
  });
  expect(lint(box).map(({ file, line, message }) => [file, line, message])).toEqual([
    ["outside.ets", undefined, expect.stringMatching(/No tsconfig.json has .*outside.ets/)],
    ["src/a.ets", 2, expect.stringContaining("Did you mean 'throws A | B'?")],
    ["src/b.ets", 1, "Parsing error: '}' expected."],
  ]);
});

test("in an editor, unsaved text is checked, and changes to other files are seen", () => {
  const box = project({
    "eslint.config.js": config(),
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": tsconfig({ noEmit: true }, { include: ["src"] }),
    "src/lib.ets": "export declare function run(): void;",
    "src/main.ets": "export {};",
    "editor.js": `
      import { writeFileSync } from "node:fs";
      import { ESLint } from "eslint";
      const eslint = new ESLint();
      async function show(text) {
        const [{ messages }] = await eslint.lintText(text, { filePath: "src/main.ets" });
        console.log(messages.map(({ ruleId }) => ruleId).join());
      }
      await show('import { run } from "./lib"; run();');
      writeFileSync("src/lib.ets", "export declare function run(): Promise<void> throws Error;");
      await show('import { run } from "./lib"; run();');
      writeFileSync("src/new.ets", "export declare function run(): void throws Error;");
      await show('import { run } from "./new"; run();');`,
  });
  expect(box.node("editor.js")).toMatchObject({
    stdout: "\nerrorscript/errors,@typescript-eslint/no-floating-promises\nerrorscript/errors\n",
    stderr: "",
  });
});

test("this repository's examples pass", () => {
  // The shop only pretends to wait for a bank, and ErrorScript proves that the promises which it drops cannot reject.
  const off = ["require-await", "no-floating-promises", "no-misused-promises"];
  const rules = Object.fromEntries(off.map((name) => [`@typescript-eslint/${name}`, "off"]));
  const box = project({ "eslint.config.js": config({ rules }) });
  for (const name of ["shop", "vite", "webpack", "esbuild"])
    cpSync(join(ROOT, "playground", name), box.path(name), { recursive: true });
  expect(brief(lint(box, "shop/src", "vite/main.ets", "webpack/main.ets", "esbuild/main.ets"))).toEqual([]);
});
