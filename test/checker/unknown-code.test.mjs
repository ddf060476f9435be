import { expect, test } from "vitest";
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
