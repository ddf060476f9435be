import { expect, test } from "vitest";
import { expectedIn, foundIn } from "../support/marks.mjs";
import { sandbox, tsconfig } from "../support/sandbox.mjs";

test("the warning names each package whose unknown code can escape, however far down, and none that is caught", () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const box = sandbox({
    "tsconfig.json": tsconfig({}, { errorscript: { strictErrors: true } }),
    ...Object.fromEntries(names.map((name) => [`node_modules/${name}/index.d.ts`, `export function ${name}(): void;`])),
    "main.ets": `${names.map((name) => `import { ${name} } from "${name}";`).join(" ")}
      function deep() { c(); d(); e(); e(); }
      function helper() { a(); b(); deep(); try { f(); } catch {} }
      export function run(): void throws never { helper(); }`,
  });
  const [{ code, related }, ...rest] = box.check();
  expect([code, rest]).toEqual([18508, []]);
  const packages = related.flatMap(({ message }) => /in the package '(\w+)'/.exec(message)?.[1] ?? []);
  expect(packages.sort()).toEqual(["a", "b", "c", "d", "e"]);
});

test("a method that is read from `any` is the one that the type of the value shows, or else unknown", () => {
  const source = `
    interface Post { tags: string[]; author: { friends: string[]; rest: any; load(): void } }
    declare const post: Post;
    declare const anything: any;
    const tagsOf = (each: any) => each.tags.map((tag: any) => tag);
    const parsed = (each: any) => each.tags.map((tag: any) => JSON.parse(tag));
    const knows = (user: any) => user.friends.includes("a");
    const isKnown = (each: any) => knows(each.author);
    const hidden = (user: any) => user.rest.trim();
    const loaded = (each: any) => each.author.load();
    export function typed(given: Post): void throws never { tagsOf(post); isKnown(post); tagsOf(given); }
    export function listed(): void throws never { const list: any = []; list.push(1); }
    export function returned(): unknown throws never { const list: any = []; list.push(1); return list; }
    export function callback(): void throws never { parsed(post); } //! 18063 SyntaxError
    export function untyped(): void throws never { tagsOf(anything); } //! 18508
    export function partly(): void throws never { hidden(post.author); } //! 18508
    export function abstract(): void throws never { loaded(post); } //! 18508`;
  const box = sandbox({ "tsconfig.json": tsconfig({}, { errorscript: { strictErrors: true } }), "main.ets": source });
  expect(
    foundIn(
      source,
      "main.ets",
      box.check().filter(({ code }) => code !== 18069),
    ),
  ).toEqual(expectedIn(source));
});

test("a wrapper that tests an untyped result for `then` has the effects of a promise's methods", () => {
  const source = `
    declare const anything: any;
    const timed = <F extends (...args: any[]) => any>(target: F): F =>
      function (...args: any[]) {
        const result = target(...args);
        if (typeof result?.then === "function") result.catch(() => {}).finally(() => {});
        return result;
      } as F;
    const list = timed(() => [1].map((each) => each));
    const load = timed(async () => { throw new RangeError(); });
    const untyped = (): any => Promise.resolve(1);
    export function data(): void throws never { list(); }
    export async function promise(): Promise<void> rejects never { await load(); } //! 18064 RangeError
    export async function chained(): Promise<void> rejects never { await untyped().then(() => JSON.parse(anything)); } //! 18064 SyntaxError
    export function other(): void throws never { timed(() => anything)(); } //! 18508`;
  const box = sandbox({ "tsconfig.json": tsconfig({}, { errorscript: { strictErrors: true } }), "main.ets": source });
  const diagnostics = box.check().filter(({ code }) => code !== 18069);
  expect(foundIn(source, "main.ets", diagnostics)).toEqual(expectedIn(source));
  expect(diagnostics.at(-1).related.at(-1).message).toMatch(
    /^The errors of '(?:result\.catch|\.finally)' are not known/,
  );
});

test("a package's component loses the rejection of a handler whose result it declares as void", () => {
  const source = `import { Button } from "widgets";
    const save = async () => { throw new RangeError(); };
    export const pressed = <Button onPress={save} />; //! 18064 RangeError
    export const held = <Button onHold={save} />; //! 18064 RangeError
    export const awaited = <Button onConfirm={save} />;`;
  const box = sandbox({
    "tsconfig.json": tsconfig({ jsx: "preserve" }, { errorscript: { strictErrors: true } }),
    "node_modules/widgets/index.d.ts": `type Handler = () => void;
      export function Button(props: { onPress?: Handler | null; onHold?(): void; onConfirm?: () => Promise<void> | void }): null;`,
    "main.etsx": source,
  });
  expect(foundIn(source, "main.etsx", box.check())).toEqual(expectedIn(source));
});

test("a stream's method is known in the versions of Node's types that declare it in a base class", () => {
  const box = sandbox({
    "tsconfig.json": tsconfig({ types: ["node"] }, { errorscript: { strictErrors: true } }),
    "node_modules/@types/node/index.d.ts": `declare module "stream" {
      class WritableBase { end(): this }
      export class Writable extends WritableBase {}
    }`,
    "main.ets": `import type { Writable } from "stream";
      export function finish(stream: Writable): void throws never { stream.end(); }`,
  });
  expect(box.check()).toEqual([]);
});
