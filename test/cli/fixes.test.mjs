import { expect, test } from "vitest";
import { LanguageClient } from "../support/language-client.mjs";
import { PRELUDE, sandbox, tsconfig } from "../support/sandbox.mjs";
import { fullTest } from "../support/suite.mjs";

const LIB = `import { A } from "./prelude";
class Hidden extends A {}
export default class Anonymous extends Error {}
export interface Row { id: number }
interface Private { id: number }
export declare function hide(): void throws Hidden;
export declare function anonymous(): void throws Anonymous;
export declare function row(): Row throws A;
export declare function secret(): Private throws A;
export declare function mixed(): void throws "text" | { code: 1 } | A;
`;
const HEAD = `import { a, b, pa, both, flag } from "./prelude";\nimport * as lib from "./lib.js";\n`;

const BRANCHES = "with an instanceof branch";
const WRAP = /^Wrap in try\/catch$/;

/** The code with `‸` at the cursor, and a part of the title of the fix. */
const CASES = [
  ["‸pa();", "void"],
  ["flag && ‸pa().then(() => 1);", ".catch"],
  ["‸(flag ? pa : undefined)?.();", ".catch"],
  ["export async function f() {\n  ‸await pa();\n}", ".catch"],
  ["if (flag) {\n  ‸a();\n}", "@ts-expect-exception"],
  ["‸a();", WRAP],
  ["console.log(‸a(), b(), `one\ntwo`, [\n  1,\n]);", BRANCHES],
  ["const error = 1;\nconsole.log(error, ‸a());", BRANCHES],
  ["const n = ‸a();\nconsole.log(n.toFixed());", BRANCHES],
  ["export const { id } = ‸lib.row(), copy: lib.Row = { id };", WRAP],
  ["const hidden = ‸lib.secret();\nhidden.id;", WRAP],
  ["if (flag) ‸a();\nelse console.log();", WRAP],
  ["if (flag) {} else if (‸a()) {}", WRAP],
  ["export function f(): number throws never {\n\treturn ‸a();\n}", BRANCHES],
  ["export const f = (): number throws never => ‸a();", WRAP],
  ["setTimeout(‸() => a());", BRANCHES],
  ["setTimeout(‸() => {\n  a();\n  b();\n});", BRANCHES],
  ["‸lib.mixed();", BRANCHES],
  ["‸lib.hide();", BRANCHES],
  ["‸lib.anonymous();", BRANCHES],
  ["import type { A, B } from './prelude';\nexport type Both = A | B;\n‸a();", BRANCHES],
  ["class A {}\n‸a();", BRANCHES],
  ["{\n  using r = (‸a(), null);\n  console.log(r);\n}", WRAP],
  ["export function f(): void throws RangeError { ‸a(); b(); }", "throws clause"],
  ["export function f(): void throws ‸never { throw 1; }", "throws clause"],
  ["export function f(x: unknown): void throws ‸Error { throw x; }", "throws clause"],
  ["export async function f() { ‸await pa(); b(); }", "Add the clause"],
  ["export const f = async (n: number) => { ‸await pa(); return lib.row(); };", "Add the clause"],
  ["export const f: (n: number) => unknown = async n => ‸await pa();", "Add the clause"],
  ["export function ‸f(): () => void { lib.hide(); return () => {}; }", "Add the clause"],
  ["export function ‸f() throws Error { return both(); }", "Add the clause 'rejects"],
  ["export const ‸f = (x: unknown) => typeof x === 'string' && a() > 0;", "Add the clause"],
  ["export class K { ‸constructor() { lib.anonymous(); } }", "Add the clause"],
  ["try {\n  a();\n  b();\n} ‸catch (e) {\n  console.log(e);\n}", "Add an instanceof"],
  ["try { a(); } ‸catch {}", "Add an instanceof"],
  ["try {\n  ‸pa();\n} catch {}", "Add 'await'"],
  [
    "class Coded extends Error { code = 1 }\ntry {\n  a();\n  throw new Coded();\n} catch (e) {\n  console.log(e.‸code);\n}",
    "Test for Coded",
  ],
];

fullTest("each fix gives the expected text, which checks", async () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ verbatimModuleSyntax: true }),
    "prelude.ets": PRELUDE,
    "lib.ets": LIB,
    "main.ets": "",
  });
  const client = await LanguageClient.start(box);
  const report = [];
  for (const [index, [marked, title]] of CASES.entries()) {
    await client.type("main.ets", HEAD + marked.replace("‸", ""));
    const actions = await client.request("codeAction", "main.ets", HEAD + marked);
    const action = actions.find((each) =>
      typeof title === "string" ? each.title.includes(title) : title.test(each.title),
    );
    const fixed = action
      ? client.edited(action.edit)["main.ets"]
      : `MISSING among ${actions.map((each) => each.title)}`;
    box.write({ [`fixed${index}.ets`]: fixed });
    report.push(
      `// ${index}: ${action?.title}\n${fixed
        .split("\n")
        .filter((line) => !HEAD.split("\n").includes(line))
        .join("\n")}\n`,
    );
  }
  await expect(report.join("\n")).toMatchFileSnapshot("./fixes.expected.txt");
  expect(box.etsc("--noEmit").stdout).toBe("");
});

test("a fix keeps CRLF, and a directive in JSX is a JSX comment", async () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ jsx: "preserve", noImplicitAny: false }),
    "a.etsx": `<p>\r\n  {JSON.parse("")}\r\n</p>;\r\n`,
  });
  const client = await LanguageClient.start(box);
  const actions = await client.request("codeAction", "a.etsx", "‸JSON");
  const texts = actions.map(({ edit }) => client.edited(edit)["a.etsx"]);
  expect(texts.at(-1)).toContain("\r\n  {/* @ts-expect-exception */}\r\n");
  for (const text of texts) {
    expect(text).not.toMatch(/[^\r]\n/);
    expect(box.write({ "a.etsx": text }).etsc("--noEmit").stdout).toBe("");
  }
});

test("no clause is offered that would hide a callback's errors", async () => {
  const box = sandbox({ "a.ets": "export async function f(g: () => void) { g(); await Promise.reject(1); }" });
  const client = await LanguageClient.start(box);
  const titles = (await client.request("codeAction", "a.ets", "‸await")).map(({ title }) => title);
  expect(titles).toContain("Wrap in try/catch");
  expect(titles.join()).not.toContain("Add the clause");
});
