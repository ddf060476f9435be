import { generate, parse, transform, traverse } from "errorscript";
import { describe, expect, test } from "vitest";

const erased = (text, fileName) => transform(text, { emit: "ts", fileName });

/** `FunctionDeclaration throws A` for each clause. */
function clausesIn(text, fileName) {
  const found = [];
  traverse(parse(text, { fileName }), {
    enter({ node, key, parent }) {
      if (key === "throwsType" || key === "rejectsType")
        found.push(`${parent.type} ${key.slice(0, -4)} ${text.slice(node.start, node.end)}`);
    },
  });
  return found;
}

const POSITIONS = [
  ["function f(): T throws A | B {}", "FunctionDeclaration throws A | B"],
  ["function f() throws A {}", "FunctionDeclaration throws A"],
  ["function f(x): x is T throws A {}", "FunctionDeclaration throws A"],
  ["function f(x): asserts x throws A {}", "FunctionDeclaration throws A"],
  ["function f(): T throws { code: 1 } {}", "FunctionDeclaration throws { code: 1 }"],
  ["function f(): T\n  throws A\n  rejects B {}", "FunctionDeclaration throws A", "FunctionDeclaration rejects B"],
  ["function f()\n  throws\n    | A\n    | B\n{}", "FunctionDeclaration throws | A\n    | B"],
  ["declare function f(): T rejects B throws A;", "TSDeclareFunction throws A", "TSDeclareFunction rejects B"],
  ["x = function* () throws typeof e {};", "FunctionExpression throws typeof e"],
  ["x = (): T throws A => 1;", "ArrowFunctionExpression throws A"],
  ["x = async <T>(y: T): P<T> rejects A<T> => y;", "ArrowFunctionExpression rejects A<T>"],
  ["x = c ? (y): T throws A => 1 : 2;", "ArrowFunctionExpression throws A"],
  ["x = { m() throws A {}, get g(): T throws B {} };", "ObjectMethod throws A", "ObjectMethod throws B"],
  [
    "class K { constructor() throws A {} set s(v) throws B {} #p() throws C {} }",
    "ClassMethod throws A",
    "ClassMethod throws B",
    "ClassPrivateMethod throws C",
  ],
  ["abstract class K { abstract m(): T throws A; }", "TSDeclareMethod throws A"],
  ["type F = () => () => void throws A;", "TSFunctionType throws A"],
  ["type F = [new () => T throws A, B];", "TSConstructorType throws A"],
  [
    "interface I { m(): T throws A, (): T throws B; new (): T throws C }",
    "TSMethodSignature throws A",
    "TSCallSignatureDeclaration throws B",
    "TSConstructSignatureDeclaration throws C",
  ],
];

describe("parse", () => {
  test.each(POSITIONS)("%j", (text, ...expected) => {
    expect(clausesIn(text)).toEqual(expected);
  });

  test("a clause belongs to the nearest signature", () => {
    const outer = parse("type F = () => () => void throws A;").program.body[0].typeAnnotation;
    expect([outer.throwsType, outer.typeAnnotation.typeAnnotation.throwsType.typeName.name]).toEqual([undefined, "A"]);
  });

  test(".etsx has JSX", () => {
    expect(clausesIn("x = (): T throws A => <p>throws B</p>;", "a.etsx")).toEqual(["ArrowFunctionExpression throws A"]);
  });

  test.each([
    ["function f(): void throws {}", "a.ets(1,20): A throws clause needs a type. Write 'throws unknown'"],
    ["function f(): void throws A, B {}", "Did you mean 'throws A | B'?"],
    ["interface I { m(): void throws A, B<C>[]; }", "Did you mean 'throws A | B<C>[]'?"],
    ["x = () throws A => 1;", "needs a return type"],
    ["\nconst = 1;", "a.ets(2,7)"],
  ])("%j is refused", (text, message) => {
    expect(() => parse(text, { fileName: "a.ets" })).toThrow(message);
    expect(erased(text).diagnostics.length).toBeGreaterThan(0);
  });
});

describe("generate", () => {
  const squeeze = (clauses) => clauses.map((each) => each.replace(/[\s;]+|(?<=s )\|/g, ""));

  test.each(POSITIONS)("prints %j back, with or without clauses", (text, ...expected) => {
    const ast = parse(text);
    expect(squeeze(clausesIn(generate(ast).code))).toEqual(squeeze(expected));
    expect(generate(ast, { clauses: false, comments: false }).code).toBe(generate(parse(erased(text).code)).code);
  });

  test("a codemod can rename the type in a clause", () => {
    const ast = parse("function f(): void throws Old {}");
    traverse(ast, { Identifier: ({ node }) => void (node.name === "Old" && (node.name = "New")) });
    expect(generate(ast).code).toBe("function f(): void throws New {}");
  });
});

describe("the keywords stay names", () => {
  test.each([
    "let throws = 1, rejects = throws;",
    "interface I { m(): void\n throws: number\n n(): void\n rejects(): void }",
    "interface I { m(): void\n throws\n rejects }",
    "interface I { m(): void\n throws<T>(x: T): void }",
    "declare class K { m(): void\n throws?: A\n n()\n rejects = 1 }",
    "declare function f(): void\nthrows(1)",
    "declare function f(): void\nthrows`x`",
    "declare function f(): void\nthrows as unknown",
    "type F = () => void\nthrows[0] = 1",
    "type throws = 1; function f(): throws {}",
    "function f(throws): throws is string {}",
    "x = c ? (y) : throws => 1;",
    "expect(f).rejects.toThrow(); a.throws(b);",
  ])("%j", (text) => {
    expect(erased(text)).toMatchObject({ code: text, diagnostics: [] });
  });
});

describe("transform", () => {
  test("gives JavaScript and a map, and checks nothing", () => {
    const text = `import { a } from "./a.ets";\nexport const f = (n: Missing): number throws B => a(n);`;
    const { code, map, diagnostics } = transform(text, { fileName: "f.ets" });
    expect(code.replace(/\s+/g, " ")).toBe(`import { a } from "./a.js"; export const f = (n) => a(n); `);
    expect(map).toMatchObject({
      version: 3,
      sources: ["f.ets"],
      sourcesContent: [text],
      mappings: expect.stringMatching(/\w/),
    });
    expect(diagnostics).toEqual([]);
  });

  test("takes compiler options as a tsconfig has them", () => {
    const compilerOptions = { module: "commonjs", jsx: "react-jsx" };
    expect(transform("export const p = <p />;", { fileName: "a.etsx", compilerOptions }).code).toContain(
      `require("react/jsx-runtime")`,
    );
    expect(() => transform("", { compilerOptions: { module: "nope" } })).toThrow("'--module'");
    expect(() => transform("", { emit: "css" })).toThrow("'js' or 'ts'");
  });

  test("places syntax errors in the original", () => {
    expect(transform("const f = (): void throws A => { let = ; };").diagnostics).toMatchObject([
      { file: "input.ets", line: 1, column: 40, code: 1109 },
    ]);
  });
});
