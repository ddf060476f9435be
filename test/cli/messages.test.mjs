import { describe, expect, test } from "vitest";
import { brief, sandbox, tsconfig } from "../support/sandbox.mjs";

const project = (text, options) => sandbox({ "tsconfig.json": tsconfig(options), "a.ets": text });

test("every kind of arrow function is told that its clause needs a return type", () => {
  const heads = ["async (c)", "async <T>(c: T)", "async c", "c", "(c)", "<T>(c: T)", "()", "async ()"];
  const text = heads.map((head) => `void (${head} ${head.includes("async") ? "rejects" : "throws"} never => 1);`);
  const found = project(text.join("\n"), { noImplicitAny: false }).check();
  expect(brief(found)).toEqual(heads.map((_, index) => `a.ets:${index + 1} 18512`));
});

test("the help offers a clause only where one can stand", () => {
  const box = project(`JSON.parse("");
    export function f(): void throws never { JSON.parse(""); }
    setTimeout(() => JSON.parse(""));
    Promise.reject(new RangeError());`);
  expect(box.etsc("--noEmit", "--pretty").stdout.match(/(?<=help:\S* ).*/g)).toEqual([
    "Catch it with try/catch.",
    "Catch it with try/catch, or pass it on with a `throws` clause on the enclosing function.",
    "Catch it inside the callback: no caller is there to catch it.",
    "Await it inside try/catch, add `.catch(...)`, or discard the promise with `void`.",
  ]);
});

test("a long union is shortened in a message, and written in full by a fix", () => {
  const names = Array.from({ length: 300 }, (_, index) => `E${1000 + index}`);
  const box = project(`${names.map((name) => `class ${name} extends Error {}`).join("\n")}
    declare function fail(): void throws ${names.join(" | ")};
    export function f(): void throws never { fail(); }`);
  expect(box.check()[0].message).toMatch(
    /^Unhandled thrown type: E1000( \| E10\d\d){20} \| \.{3} 278 more \.{3} \| E1299\.$/,
  );
  box.etsc("--noEmit", "--fix");
  expect(box.read("a.ets")).toContain(`f(): void throws ${names.join(" | ")} {`);
});

describe("TypeScript's complaints about a typed variable", () => {
  const DECLARED = `class Io extends Error { code = ""; }
    declare function read(): string throws Io; declare function load(): Promise<void> rejects Io | RangeError;
    declare function show(text: string): void; declare function done(rest: never): void;\n`;
  const caught = (use) => `try { JSON.parse(read()); } catch (e) { ${use} }`;
  const messagesFor = (lines, options) =>
    project(DECLARED + lines.join("\n"), options)
      .check()
      .map(({ message }) => message);

  test("name the call that brings the error without the member", () => {
    const messages = messagesFor([
      ...["e.code;", `e["code"];`, "const { code } = e;"].map(caught),
      "try { JSON.parse(read()); } catch ({ code }) {}",
      "load().catch((e) => e.code);",
      "load().catch(({ code }) => code);",
      `try { decodeURI(JSON.parse(read())); } catch (e) { if (!("at" in e)) e.code; }`,
    ]);
    expect(messages.map((message) => message.match(/'\w+' comes from.*/g))).toEqual([
      ...[4, 5, 6, 7].map((line) => [`'SyntaxError' comes from 'JSON.parse' on line ${line}.`]),
      ...[8, 9].map((line) => [`'RangeError' comes from 'load' on line ${line}.`]),
      ["'SyntaxError' comes from 'JSON.parse' on line 10.", "'URIError' comes from 'decodeURI' on line 10."],
    ]);
  });

  test("lead down to where that error is thrown", () => {
    const box = project(`function f() {\n  throw new RangeError();\n}\ntry { f(); } catch (e) { e.code; }`);
    expect(box.check()[0].related.map(({ line, message }) => `${line} ${message}`)).toEqual([
      "4 Comes from 'f'.",
      "2 Thrown here.",
    ]);
  });

  test("offer `any` where TypeScript would have given `any`", () => {
    const offers = (lines, options) => messagesFor(lines, options).map((message) => message.includes("'(e: any)'"));
    const loose = { useUnknownInCatchVariables: false };
    const uses = ["e.code;", "show(e);", "const s: string = e;", `let s = ""; s = e;`].map(caught);
    expect(offers(uses, loose)).toEqual([true, true, true, true]);
    expect(offers(["show(1);", "done(e);"].map(caught), loose)).toEqual([false, false]);
    expect(offers([caught("e.code;"), "load().catch((e) => e.code);"])).toEqual([false, true]);
    expect(messagesFor([uses[0].replace("(e)", "(e: any)"), "load().catch((e: any) => e.code);"], loose)).toEqual([]);
  });
});
