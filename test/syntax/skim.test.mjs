import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, transform, traverse } from "errorscript";
import { describe, expect, test } from "vitest";
import { brief, ROOT, sandbox, tsconfig } from "../support/sandbox.mjs";

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** `§` stands for a clause, which must be found and erased, with all else left as it is. */
function expectErased(text, fileName = "a.ets", clause = " throws Error") {
  const { code, diagnostics } = transform(text.replaceAll("§", clause), { emit: "ts", fileName });
  expect({ code, diagnostics }).toEqual({ code: text.replaceAll("§", clause.replace(/[^\n]/g, "")), diagnostics: [] });
}

describe("code that Babel steps over", () => {
  test.each([
    "const a = '}', b = \"{\", c = `}${{ d: `{${1}` }.d}`; /* } */ // {",
    "const a = /[/}]'/, b = 1 / 2, c = (b) / 2 + '/'; if (b) /}'/.test('');",
    "let a = 1; a++ / 2; '/'; a! / 2; '/'; void !/'/.test(''); a && !/'\\//.test('');",
    "function a() {}\n/'/.test('');",
    "const a = { return: 1 }; a.return / 2; '/'; function b() { return /'/; }",
    "#!/bin/node '\nlet a;",
    "let a = {}\nconst b = 1;",
    "let a = [] as\nconst\nlet b;",
    "@dec()\nexport class A {}\n@dec\nexport class B {}",
    "do a(); while (b); if (a) b(); else c();",
  ])("%j", (before) => {
    expectErased(`${before}\n((): void§ => {})();\n${before.replace(/^#!.*/, "")}\nfunction f(): void§ {}`);
  });

  test.each([
    "switch (a) { case 1: b(); break; default: c(); ((): void§ => {})(); d(); }",
    "if (a) b(); /* c */ else if (d) e(); else f = (): void§ => {};",
    "do a(); while (((): void§ => {})());",
    "class A { a = {}\n static b = 1; ['c'](): void§ {} d() {}\n async e(): Promise<void>§ {} }",
    "interface A { a: {}\n type: 1; (): void§; b: 2; }",
    "x = `a${{ b: 1 }}c${(): void§ => {}}`;",
    "interface I { m(): void§ }\n@dec()\nexport class A {}\nexport function f(): void§ {}",
    "@dec((): void§ => {})\nexport class A {}",
  ])("%j", (text) => expectErased(text));

  test("JSX", () => {
    expectErased(
      "function a() { b(); }\nconst c = <p title='}'>it's {d} {(): void§ => {}}</p>;\nfunction e(): void§ {}",
      "a.etsx",
    );
  });

  test("a clause is found on any signature of real code", () => {
    const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
    expect(files.length).toBeGreaterThan(100);
    for (const [index, name] of files.entries()) {
      const text = readFileSync(join(ROOT, "src", name), "utf8");
      const ends = [];
      traverse(parse(text), { Function: ({ node }) => void (node.returnType && ends.push(node.returnType.end)) });
      const at = ends[index % ends.length];
      if (!at || /§|\.etsx?["'`]/.test(text)) continue;
      expectErased(`${text.slice(0, at)}§${text.slice(at)}`);
    }
  });
});

test.each([
  "x = (y): T§ => y;",
  "declare function f(): void\nthrows(1)\nx = (y): T§ => y;",
  "export const f = async (y: T): P<T>§ => { g(); }",
  "f(1, <T>(y: T): T§ => y, { m(): T§ {} })",
  "x = c ? (y): T§ => y : z",
  "class K { p = (y): T§ => y\n m()§ {} }",
  "function f(g: () => T§, h: T): T§ {}",
  "interface I { m(): T§\n n(): T§ }",
])("a clause may be broken over lines in %j", (text) => {
  for (const clause of ["\n throws\n | A\n | B", "\n throws (A | B)\n rejects (A | B)", "\n throws A\n rejects [A]"]) {
    const { code, diagnostics } = transform(`a()\n${text.replaceAll("§", clause)}\nb()`, { emit: "ts" });
    expect([code.replace(/\s/g, ""), diagnostics]).toEqual([`a()${text}b()`.replace(/[\s§]/g, ""), []]);
  }
});

describe("a clause beside syntax that Babel lacks", () => {
  test.each([
    "class A { @d! n(): void§ {} @a!.b().c m(@d! x): void§ {} @d! ['k'](): void§ {} }",
    "@d! class A { m(): void§ {} }",
    `enum E { ["c"] = 2 } function f(): void§ {}`,
    `enum E { ["c"] = ((): number§ => 2)() }`,
    `import source w from "./w.wasm"; function f(): void§ {}`,
  ])("%j", (text) => expectErased(text));

  test("the method is in the output", () => {
    expect(transform("class A { @d! n(): void throws Error {} }").code).toContain("n() { }");
  });

  test("on a line with a syntax error, only the error is reported", () => {
    const { diagnostics } = transform("let a = ; function f(): void throws Error {}");
    expect(diagnostics).toMatchObject([{ code: 1109, column: 9 }]);
  });
});

describe("inputs that would take for ever, or overflow the stack", () => {
  test("nested casts", () => expectErased(`x = ${"<any>(g(".repeat(40)}(): void§ => {}${"))".repeat(40)};`));

  test.each(["interface I", "declare class K"])("%s, with thousands of clauses on lines of their own", (head) => {
    const text = `${head} {\n${repeat(5000, (index) => `m${index}(): void§`)}\nn(): void\nthrows(a): void }`;
    expectErased(text, "a.ets", "\n  throws (A | B)");
  });

  test("a chain of `else if`", () => {
    const chain = repeat(5000, (index) => `if (n === ${index}) f(); else`);
    expectErased(`function f(n): void§ { ${chain} g((): void§ => {}); }`);
    expect(parse(`${chain} g();`).program.body[0].alternate.alternate.test.right.value).toBe(2);
  });

  test("a file that is refused is blamed where it is too deep, and its importers are not", () => {
    const box = sandbox({
      "tsconfig.json": tsconfig(),
      "deep.ets": `export type T = 1;\nexport const f = (): unknown throws never => ${"!".repeat(20_000)}1;`,
      "other.ets": "export {};",
      "main.ets": `import d, { f, type T } from "./deep.ets"; import * as all from "./deep";
        export { f as g } from "./deep.js"; export const t: T | all.T = f(d, all.f);
        import { absent } from "./other"; void absent;`,
    });
    expect(brief(box.check())).toEqual(["deep.ets:2 18520", "main.ets:3 2305"]);
  });
});
