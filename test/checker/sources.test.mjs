import { expect, test } from "vitest";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

/** A function's parameters and body, and what its tags say of the cause of its error and of where the value came from. */
const FUNCTIONS = [
  ["(req: Req) { JSON.parse(req.query.at); }", "input $0.query.at"],
  ["({ query: { at } }: Req) { const text = `${at.trim()}`; JSON.parse(text.slice(1)); }", "input $0.query.at"],
  ["(c: Context) { new URL(String(c.req.query('to'))); }", "input $0.req.query()"],
  ["(c: Context) { return c.req.json().then(({ pattern }) => new RegExp(pattern)); }", "input $0.req.json().pattern"],
  ["(_: 1, req: Req) { parse({ text: cleaned(req.query.at), other: req.url }); }", "input $1.query.at"],
  ["(req: Req) { for (const each of req.list) JSON.parse(each); }", "input $0.list[]"],
  ["(req: Req) { req.list.map((each) => JSON.parse(each)); }", "input $0.list[]"],
  ["(req: Req) { parseEach(...req.list); }", "input $0.list[]"],
  ["(req: Req) { JSON.parse({ ...req.query, at: req.url }.at); }", "input $0.url"],
  ["(req: Req) { JSON.parse(req.list.map((a) => ({ a, b: req.url })).find(Boolean)!.a); }", "input $0.list[]"],
  ["() { JSON.parse(localStorage.getItem('a') ?? '1'); }", "world;input localStorage.getItem()"],
  ["(req: Req) { if (!/^a/.test(req.url)) throw new Error(); }", "input $0.url"],
  ["(req: Req, rows: Map<string, 1>) { if (!rows.get(req.url)) throw new Error(); }", "input $1.get() >$0.url"],
  ["(req: Req) { try { JSON.parse(req.url); } catch { throw new Error(); } }", "input $0.url"],
  ["(used: number, quota: number) { if (used > quota) throw new Error(); }", "own $0 $1"],
  ["(required: boolean) { if (required) throw new Error(); }", "own $0"],
  ["(url: string) { return fetch(url); }", "world"],
];

test("an error has a cause, and remembers where its value came from", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ declaration: true, outDir: "dist" }, { errorscript: { strictErrors: true } }),
    "index.ets": `
      interface Req { url: string; list: string[]; query: { at: string } }
      interface Context { req: { query(name: string): string; json(): Promise<{ pattern: string }> } }
      const cleaned = (text: string) => text.toLowerCase();
      const parseEach = (...texts: string[]) => texts.forEach((text) => JSON.parse(text));
      const parse = (options: { text: string; other: string }) => JSON.parse(options.text);
      ${FUNCTIONS.map(([code], index) => `export function f${index}${code}`).join("\n")}`,
  });
  expect(box.etsc().status).toBe(0);
  const blocks = box.read("dist/index.d.ts").split("export declare function");
  const found = FUNCTIONS.map(([code], index) => [
    code,
    [...blocks[index].matchAll(/@cause (.*)/g)].map(([, text]) => text).join(";"),
  ]);
  expect(found).toEqual(FUNCTIONS);
});
